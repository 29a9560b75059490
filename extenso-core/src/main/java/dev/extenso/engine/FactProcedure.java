package dev.extenso.engine;

import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.store.ClauseTable;
import dev.extenso.store.Rows;
import dev.extenso.term.Functor;
import dev.extenso.term.PackedFacts;
import dev.extenso.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table of ground facts. It is indexed on demand and never compiled. */
final class FactProcedure extends Procedure {
  private final List<Term> facts;
  private final boolean temporary;
  private @Nullable Rows table;

  FactProcedure(Functor name, List<Term> facts, boolean temporary) {
    super(name);
    this.facts = facts;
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

  private synchronized Rows rows() {
    if (table == null && facts instanceof PackedFacts packed) {
      table = new Rows(new ClauseTable(packed), name.arity);
    } else if (table == null) {
      ClauseTable built = new ClauseTable(facts.size());
      for (Term fact : facts) {
        built.add(fact, null, false);
      }
      table = new Rows(built, name.arity);
    }
    return table;
  }

  @Override
  protected Code link(Variant variant) {
    Rows rows = rows();
    boolean open = variant.mode.isComplete();
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        m.fuel--;
        return rows.call(m, args, open, next);
      }
    };
  }
}
