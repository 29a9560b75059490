package dev.extenso.tabling;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** One answer of a table. */
public final class TableAnswer {
  /** How far an answer is known to hold. */
  public enum Status {
    TRUE,
    /** It holds if one of its derivations does, which is not decided yet. */
    CONDITIONAL,
    UNDEFINED,
    /** False after all, or replaced by a better one. */
    DROPPED
  }

  public final Snapshot value;
  Status status;

  /** Each is a conjunction of answers, negated tables, assumptions and "undefined". */
  @Nullable Chain<Chain<Object>> derivations;

  TableAnswer(Snapshot value, Status status) {
    this.value = value;
    this.status = status;
  }

  public boolean isUndefined() {
    return status == Status.UNDEFINED;
  }

  /** Unifies with a caller's variables and passes on what the answer's truth depends on. */
  public boolean deliver(Machine m, Term template) {
    if (status == Status.DROPPED || !value.unify(m, template)) {
      return false;
    }
    if (status != Status.TRUE) {
      Object condition = status == Status.UNDEFINED ? Literals.UNDEFINED : this;
      Chain.push(m, Constraints.of(m).conditions, condition);
    }
    return true;
  }
}
