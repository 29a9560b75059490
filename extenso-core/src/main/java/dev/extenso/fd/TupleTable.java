package dev.extenso.fd;

import dev.extenso.machine.Cell;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** That a tuple is one of some rows. It keeps the rows that are still possible (Ullmann, 2007). */
final class TupleTable extends Propagator {
  private static final Functor TUPLES_IN = Functor.of("tuples_in", 2);

  private final IntVar[] tuple;
  private final Cell<List<Endpoint[]>> possible;

  private TupleTable(Statement statement, IntVar[] tuple, List<Endpoint[]> rows) {
    super(statement);
    this.tuple = tuple;
    this.possible = new Cell<>(statement.m);
    possible.set(statement.m, rows);
  }

  static List<Endpoint[]> rows(Term relation) {
    List<Endpoint[]> rows = new ArrayList<>();
    for (Term row : Statement.items(relation)) {
      rows.add(Statement.integers(row));
    }
    return rows;
  }

  /** Each tuple gets a statement of its own, so that answers show only those that are open. */
  static void post(Statement whole) {
    List<Term> tuples = Statement.items(whole.arg(0));
    List<Endpoint[]> rows = rows(whole.arg(1));
    for (Term items : tuples) {
      Struct goal = Struct.of(TUPLES_IN, Struct.cons(items, Atom.NIL), whole.arg(1));
      Statement statement = new Statement(whole.solver, goal);
      IntVar[] tuple = statement.variables(items);
      statement.add(new TupleTable(statement, tuple, fitting(tuple, rows)));
    }
  }

  /** The rows of the tuple's length that have one value wherever it has one variable. */
  private static List<Endpoint[]> fitting(IntVar[] tuple, List<Endpoint[]> rows) {
    int[] firsts = new int[tuple.length];
    for (int i = 0; i < tuple.length; i++) {
      firsts[i] = Arrays.asList(tuple).indexOf(tuple[i]);
    }
    List<Endpoint[]> kept = new ArrayList<>();
    for (Endpoint[] row : rows) {
      boolean fits = row.length == tuple.length;
      for (int i = 0; fits && i < row.length; i++) {
        fits = row[i].is(row[firsts[i]]);
      }
      if (fits) {
        kept.add(row);
      }
    }
    return kept;
  }

  @Override
  void attach() {
    watch(IntVar.Event.DOMAIN, tuple);
  }

  @Override
  boolean isIdempotent() {
    return true;
  }

  @Override
  boolean propagate() {
    List<Endpoint[]> before = Objects.requireNonNull(possible.get());
    List<Endpoint[]> rows = new ArrayList<>();
    for (Endpoint[] row : before) {
      int i = 0;
      while (i < row.length && tuple[i].contains(row[i])) {
        i++;
      }
      if (i == row.length) {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      return false;
    } else if (rows.size() < before.size()) {
      possible.set(statement.m, rows);
    }
    int open = 0;
    for (int i = 0; i < tuple.length; i++) {
      if (!tuple[i].isFixed() && !tuple[i].restrict(column(rows, i))) {
        return false;
      }
      open += tuple[i].isFixed() ? 0 : 1;
    }
    return open > 1 || retire();
  }

  private IntSet column(List<Endpoint[]> rows, int index) {
    IntSet domain = tuple[index].domain();
    long size = domain.size().word;
    Set<Endpoint> seen = new HashSet<>();
    IntSetBuilder values = new IntSetBuilder();
    for (Endpoint[] row : rows) {
      if (seen.add(row[index])) {
        if (seen.size() == size) {
          return domain;
        }
        values.add(row[index], row[index]);
      }
    }
    return values.build();
  }
}
