package dev.extenso.tabling;

import dev.extenso.joins.RowTable;
import dev.extenso.machine.Cont;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Yield;
import dev.extenso.search.Scheduler;
import dev.extenso.search.Task;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answers of a goal that was evaluated a set at a time. */
final class JoinedAnswers extends FlatAnswers {
  private final RowTable rows;

  /** The rows that the search had given already. */
  private BitSet given = new BitSet();

  JoinedAnswers(RowTable rows) {
    this.rows = rows;
  }

  @Override
  public int size() {
    return rows.size();
  }

  @Override
  int arity() {
    return rows.arity;
  }

  @Override
  Term value(int row, int column) {
    return rows.value(row, column);
  }

  /** Leaves some answers out of what is {@linkplain #feed fed}. */
  void omit(List<TableAnswer> answers, LimitGuard limits) {
    List<Term> values = new ArrayList<>();
    for (TableAnswer answer : answers) {
      values.add(answer.value.term());
    }
    given = rows.find(values, limits);
  }

  int remaining() {
    return size() - given.cardinality();
  }

  /** The task that gives the rows to a search as its own answers. */
  Task remainder(TabledSearch search) {
    return new Task(search.root) {
      @Override
      protected Cont start(Scheduler scheduler, Machine m) {
        scheduler.begin(null, m.depth());
        return feed(row -> search.answer(get(row)));
      }
    };
  }

  /** Takes one row. Returns null for the next, or else what to run. */
  interface Taker {
    @Nullable Cont take(int row);
  }

  /** Gives the rows one by one, on backtracking. The last leaves no choice point. */
  Cont feed(Taker taker) {
    return new Cont() {
      private int row = given.nextClearBit(0);

      @Override
      public @Nullable Cont run(Machine m) {
        if (row >= size()) {
          return null;
        } else if (--m.fuel < 0) {
          return Yield.then(m, this);
        }
        int current = row;
        row = given.nextClearBit(row + 1);
        if (row < size()) {
          m.push(this);
        }
        return taker.take(current);
      }
    };
  }
}
