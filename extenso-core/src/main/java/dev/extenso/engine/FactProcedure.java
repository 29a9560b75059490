package dev.extenso.engine;

import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.store.ClauseTable;
import dev.extenso.store.NarrowRows;
import dev.extenso.store.Rows;
import dev.extenso.term.Functor;
import dev.extenso.term.PackedFacts;
import dev.extenso.term.Term;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A table of ground facts. It is indexed on demand and never compiled. */
final class FactProcedure extends Procedure implements Supplier<Rows> {
  private final List<Term> facts;
  private final boolean temporary;
  private volatile @Nullable Rows table;
  private final @Nullable NarrowRows narrow;

  FactProcedure(Functor name, List<Term> facts, boolean temporary) {
    super(name);
    this.facts = facts;
    this.temporary = temporary;
    boolean fits =
        name.arity > 0
            && name.arity <= NarrowRows.MOST_COLUMNS
            && facts.size() <= NarrowRows.MOST_ROWS
            && !(facts instanceof PackedFacts);
    this.narrow = fits ? new NarrowRows(facts, this) : null;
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
    return facts;
  }

  /** The general table. */
  @Override
  public Rows get() {
    Rows rows = table;
    return rows == null ? build() : rows;
  }

  private synchronized Rows build() {
    Rows rows = table;
    if (rows == null && facts instanceof PackedFacts packed) {
      rows = new Rows(new ClauseTable(packed));
    } else if (rows == null) {
      ClauseTable built = new ClauseTable(facts.size());
      for (Term fact : facts) {
        built.add(fact, null, false);
      }
      rows = new Rows(built);
    }
    table = rows;
    return rows;
  }

  @Override
  public Code link(Variant variant) {
    boolean open = variant.mode.isComplete();
    if (narrow != null) {
      return new Narrow(narrow, variant);
    }
    Rows rows = get();
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        return m.isOverdrawn() ? m.pause(variant, args, next) : rows.call(m, args, open, next);
      }
    };
  }

  private static final class Narrow extends Code {
    private final NarrowRows rows;
    private final Variant variant;
    private final boolean open;

    Narrow(NarrowRows rows, Variant variant) {
      this.rows = rows;
      this.variant = variant;
      this.open = variant.mode.isComplete();
    }

    @Override
    public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
      return lookUp(
          m, args[0], args.length > 1 ? args[1] : null, args.length > 2 ? args[2] : null, next);
    }

    @Override
    public @Nullable Cont call(Machine m, Term a, Cont next) {
      return lookUp(m, a, null, null, next);
    }

    @Override
    public @Nullable Cont call(Machine m, Term a, Term b, Cont next) {
      return lookUp(m, a, b, null, next);
    }

    @Override
    public @Nullable Cont call(Machine m, Term a, Term b, Term c, Cont next) {
      return lookUp(m, a, b, c, next);
    }

    private @Nullable Cont lookUp(
        Machine m, Term a, @Nullable Term b, @Nullable Term c, Cont next) {
      if (m.isOverdrawn()) {
        return m.pause(
            variant,
            b == null ? new Term[] {a} : c == null ? new Term[] {a, b} : new Term[] {a, b, c},
            next);
      }
      return rows.call(
          m, a.deref(), b == null ? null : b.deref(), c == null ? null : c.deref(), open, next);
    }
  }
}
