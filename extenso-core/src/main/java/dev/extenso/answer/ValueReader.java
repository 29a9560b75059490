package dev.extenso.answer;

import dev.extenso.core.Type;
import dev.extenso.engine.Solution;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads values off a solution in which every argument of a predicate type is a relation's slot. */
final class ValueReader implements Comparator<List<ReportedValue>> {
  private final Solution solution;

  /** Whether each relation's tuples are already distinct and in order, as the engine's are. */
  private final boolean ordered;

  ValueReader(Solution solution, boolean ordered) {
    this.solution = solution;
    this.ordered = ordered;
  }

  /** The value of one of the query's variables. */
  ReportedValue of(Term term, Type type) {
    Solution.Tuples known = type.isPredicate() ? solution.relations().get(term) : null;
    return known == null || (known.tuples().isEmpty() && !known.closed())
        ? new ReportedValue.Individual(term)
        : relation(known.tuples(), type, !known.closed());
  }

  private ReportedValue component(Term term, Type type) {
    if (!type.isPredicate()) {
      return new ReportedValue.Individual(term);
    }
    Solution.Tuples known = solution.relations().get(term);
    return relation(known == null ? List.of() : known.tuples(), type, false);
  }

  private ReportedValue relation(List<Struct> tuples, Type type, boolean open) {
    if (type == Type.O) {
      return new ReportedValue.Truth(!tuples.isEmpty());
    }
    List<Type> types = type.parameters();
    List<List<ReportedValue>> rows = new ArrayList<>(tuples.size());
    for (Struct tuple : tuples) {
      ReportedValue[] row = new ReportedValue[types.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = component(tuple.arg(i), types.get(i));
      }
      rows.add(List.of(row));
    }
    return new ReportedValue.Relation(
        types.size(), Collections.unmodifiableList(ordered ? rows : order(rows)), open);
  }

  private List<List<ReportedValue>> order(List<List<ReportedValue>> rows) {
    Set<List<ReportedValue>> ground = new TreeSet<>(this);
    Set<List<ReportedValue>> seen = new TreeSet<>(this);
    List<List<ReportedValue>> others = new ArrayList<>();
    for (List<ReportedValue> row : rows) {
      if (isGround(row)) {
        ground.add(row);
      } else if (seen.add(row)) {
        others.add(row);
      }
    }
    others.addAll(0, ground);
    return others;
  }

  private static boolean isGround(List<ReportedValue> row) {
    for (ReportedValue value : row) {
      if (value instanceof ReportedValue.Individual individual
          && !Terms.isGround(individual.term())) {
        return false;
      } else if (value instanceof ReportedValue.Relation relation) {
        for (List<ReportedValue> tuple : relation.tuples()) {
          if (!isGround(tuple)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Compares two tuples of one type. */
  @Override
  public int compare(List<ReportedValue> left, List<ReportedValue> right) {
    int order = 0;
    for (int i = 0; order == 0 && i < left.size(); i++) {
      if (left.get(i) instanceof ReportedValue.Individual a
          && right.get(i) instanceof ReportedValue.Individual b) {
        order = Order.compare(a.term(), b.term());
      } else if (left.get(i) instanceof ReportedValue.Truth a
          && right.get(i) instanceof ReportedValue.Truth b) {
        order = Boolean.compare(a.value(), b.value());
      } else {
        order =
            compare((ReportedValue.Relation) left.get(i), (ReportedValue.Relation) right.get(i));
      }
    }
    return order;
  }

  private int compare(ReportedValue.Relation left, ReportedValue.Relation right) {
    int shared = Math.min(left.tuples().size(), right.tuples().size());
    for (int i = 0; i < shared; i++) {
      int order = compare(left.tuples().get(i), right.tuples().get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(left.tuples().size(), right.tuples().size());
  }
}
