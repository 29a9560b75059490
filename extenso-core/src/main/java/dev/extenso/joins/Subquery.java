package dev.extenso.joins;

import dev.extenso.arith.Arithmetic;
import dev.extenso.arith.Elementary;
import dev.extenso.datalog.NotDatalog;
import dev.extenso.datalog.Op;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Real;
import org.jspecify.annotations.Nullable;

/** A step that runs a loop of its own, over views that are complete. */
abstract class Subquery extends JoinStep {
  final JoinStep[] steps;

  Subquery(JoinStep[] steps) {
    this.steps = steps;
  }

  @Override
  void prepare(Toil toil) {
    for (JoinStep step : steps) {
      step.prepare(toil);
    }
  }

  /** Runs the steps from one on. Each solution is added to the total, or else ends the search. */
  final boolean search(Join join, int[] registers, int level, Aggregate.@Nullable Total total) {
    if (level == steps.length) {
      return total == null || total.add(registers);
    }
    JoinStep step = steps[level];
    for (boolean found = step.first(join, registers); found; found = step.next(join, registers)) {
      join.work++;
      join.checkIfDue();
      if (search(join, registers, level + 1, total)) {
        return true;
      }
    }
    return false;
  }

  /** Tests that there is no solution. */
  static final class Absent extends Subquery {
    Absent(JoinStep[] steps) {
      super(steps);
    }

    @Override
    boolean first(Join join, int[] registers) {
      return !search(join, registers, 0, null);
    }
  }

  /** Counts the solutions or combines their values, once for each group and lane. */
  static final class Aggregate extends Subquery {
    private final Op op;
    private final int value;
    private final boolean inOrder;

    /** The registers of what it shares with the rule, and then that of its result. */
    private final int[] group;

    private final @Nullable WideSet[] known = new WideSet[Pass.LANES];

    /** If it runs {@code inOrder}, it meets its values as Prolog would, which rounding shows. */
    Aggregate(Op op, JoinStep[] steps, int[] group, int value, boolean inOrder) {
      super(steps);
      this.op = op;
      this.group = group;
      this.value = value;
      this.inOrder = inOrder;
    }

    @Override
    boolean first(Join join, int[] registers) {
      WideSet results = known[join.lane];
      if (results == null) {
        results = new WideSet(group.length, RowStore.first(group.length - 1), null);
        known[join.lane] = results;
      }
      int result = group[group.length - 1];
      if (!results.complete(registers, group)) {
        Total total = new Total(join.symbols);
        search(join, registers, 0, total);
        registers[result] = total.result();
        int[] row = new int[group.length];
        for (int i = 0; i < row.length; i++) {
          row[i] = registers[group[i]];
        }
        results.addAll(row, 0, row.length);
        join.work += 8;
      }
      return registers[result] != Symbols.NONE;
    }

    final class Total {
      private final Symbols symbols;
      private long count;
      private @Nullable Num combined = op == Op.SUM ? Int.of(0) : null;

      Total(Symbols symbols) {
        this.symbols = symbols;
      }

      /** Takes in a solution, and returns false to ask for the next. */
      boolean add(int[] registers) {
        if (op == Op.COUNT) {
          count++;
          return false;
        }
        Num next = (Num) symbols.term(registers[value]);
        Num before = combined;
        if (before == null) {
          combined = next;
        } else if (op == Op.SUM) {
          refuseIf(next instanceof Real);
          combined = Elementary.add(before, next);
        } else {
          int sign = Arithmetic.compare(next, before);
          refuseIf(sign == 0 && !next.equals(before));
          combined = (op == Op.MIN ? sign < 0 : sign > 0) ? next : before;
        }
        return false;
      }

      private void refuseIf(boolean orderShows) {
        if (orderShows && !inOrder) {
          throw new NotDatalog("an aggregate of floats depends on their order");
        }
      }

      int result() {
        Num result = op == Op.COUNT ? Int.of(count) : combined;
        return result == null ? Symbols.NONE : symbols.ofResult(result);
      }
    }
  }
}
