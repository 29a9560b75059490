package dev.extenso.tabling;

import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Machine;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** True, ground answers that are kept as bare values. Each is built when it is asked for. */
abstract class FlatAnswers extends AbstractList<TableAnswer> implements RandomAccess {
  abstract int arity();

  abstract Term value(int row, int column);

  /** The answers of a complete table in a fraction of the memory, or else as they are. */
  static List<TableAnswer> packed(List<TableAnswer> answers) {
    if (answers.isEmpty() || answers instanceof FlatAnswers) {
      return answers;
    }
    int arity = ((Struct) answers.get(0).value.term()).arity();
    for (TableAnswer answer : answers) {
      Snapshot value = answer.value;
      if (answer.status != TableAnswer.Status.TRUE
          || value.isConstrained()
          || value.stored.slots > 0
          || value.stored.weight() > 0
          || arity == 0) {
        return answers;
      }
    }
    Term[] cells = new Term[Math.multiplyExact(answers.size(), arity)];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = ((Struct) answers.get(i / arity).value.term()).arg(i % arity);
    }
    return new InArray(cells, arity);
  }

  @Override
  public final TableAnswer get(int row) {
    Term[] values = new Term[arity()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value(row, i);
    }
    return new TableAnswer(
        Snapshot.ofGround(TabledSearch.template(values)), TableAnswer.Status.TRUE);
  }

  final boolean unify(Machine m, int row, Struct template) {
    for (int i = 0; i < template.arity(); i++) {
      if (!m.unify(template.arg(i), value(row, i))) {
        return false;
      }
    }
    return true;
  }

  private static final class InArray extends FlatAnswers {
    private final Term[] cells;
    private final int arity;

    InArray(Term[] cells, int arity) {
      this.cells = cells;
      this.arity = arity;
    }

    @Override
    int arity() {
      return arity;
    }

    @Override
    Term value(int row, int column) {
      return cells[row * arity + column];
    }

    @Override
    public int size() {
      return arity == 1 ? cells.length : cells.length / arity;
    }
  }
}
