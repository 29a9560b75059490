package dev.extenso.engine;

import dev.extenso.live.LiveStore;
import dev.extenso.live.PinnedFacts;
import dev.extenso.live.RowCursor;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.store.Rows;
import dev.extenso.store.Selection;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a live table, as it was when the query started. */
final class LiveProcedure extends Procedure {
  record Source(LiveStore.Key table) implements Supplied {
    @Override
    public Procedure procedure(Functor name, boolean temporary) {
      return new LiveProcedure(name, table, temporary);
    }
  }

  final LiveStore.Key table;
  private final boolean temporary;

  private LiveProcedure(Functor name, LiveStore.Key table, boolean temporary) {
    super(name);
    this.table = table;
    this.temporary = temporary;
  }

  @Override
  public boolean isTemporary() {
    return temporary;
  }

  @Override
  public boolean isSilent() {
    return true;
  }

  @Override
  public List<Term> facts(Machine m) {
    return PinnedFacts.read(m, table);
  }

  @Override
  public Code link(Variant variant) {
    boolean open = variant.mode.isComplete();
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        if (m.isOverdrawn()) {
          return m.pause(variant, args, next);
        }
        @Nullable Term[] values = new Term[args.length];
        for (int i = 0; i < args.length; i++) {
          args[i] = args[i].deref();
          values[i] = m.isGround(args[i]) ? args[i] : null;
        }
        RowCursor first = find(PinnedFacts.read(m, table).candidates(values), args);
        return first == null ? null : take(m, args, first, open, next);
      }
    };
  }

  private static @Nullable RowCursor find(@Nullable RowCursor from, Term[] args) {
    RowCursor at = from;
    while (at != null && !Selection.mayMatch(at.row(), args)) {
      at = at.next();
    }
    return at;
  }

  private static @Nullable Cont take(
      Machine m, Term[] args, RowCursor at, boolean open, Cont next) {
    RowCursor upcoming = find(at.next(), args);
    if (upcoming != null) {
      m.push(Cont.of(back -> take(back, args, upcoming, open, next))).open = open;
    }
    return Rows.unify(m, args, at.row()) ? next : null;
  }
}
