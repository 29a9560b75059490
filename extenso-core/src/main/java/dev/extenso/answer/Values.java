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
final class Values implements Comparator<List<Value>> {
  private final Solution solution;

  /** Whether each relation's tuples are already distinct and in order, as the engine's are. */
  private final boolean ordered;

  Values(Solution solution, boolean ordered) {
    this.solution = solution;
    this.ordered = ordered;
  }

  /** The value of one of the query's variables. */
  Value of(Term term, Type type) {
    Solution.Tuples known = type.isPredicate() ? solution.relations().get(term) : null;
    return known == null || (known.tuples().isEmpty() && !known.closed())
        ? new Value.Individual(term)
        : relation(known.tuples(), type, !known.closed());
  }

  private Value component(Term term, Type type) {
    if (!type.isPredicate()) {
      return new Value.Individual(term);
    }
    Solution.Tuples known = solution.relations().get(term);
    return relation(known == null ? List.of() : known.tuples(), type, false);
  }

  private Value relation(List<Struct> tuples, Type type, boolean open) {
    if (type == Type.O) {
      return new Value.Truth(!tuples.isEmpty());
    }
    List<Type> types = type.parameters();
    List<List<Value>> rows = new ArrayList<>(tuples.size());
    for (Struct tuple : tuples) {
      Value[] row = new Value[types.size()];
      for (int i = 0; i < row.length; i++) {
        row[i] = component(tuple.arg(i), types.get(i));
      }
      rows.add(List.of(row));
    }
    return new Value.Relation(
        types.size(), Collections.unmodifiableList(ordered ? rows : order(rows)), open);
  }

  private List<List<Value>> order(List<List<Value>> rows) {
    Set<List<Value>> ground = new TreeSet<>(this);
    Set<List<Value>> seen = new TreeSet<>(this);
    List<List<Value>> others = new ArrayList<>();
    for (List<Value> row : rows) {
      if (isGround(row)) {
        ground.add(row);
      } else if (seen.add(row)) {
        others.add(row);
      }
    }
    others.addAll(0, ground);
    return others;
  }

  private static boolean isGround(List<Value> row) {
    for (Value value : row) {
      if (value instanceof Value.Individual individual && !Terms.isGround(individual.term())) {
        return false;
      } else if (value instanceof Value.Relation relation) {
        for (List<Value> tuple : relation.tuples()) {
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
  public int compare(List<Value> left, List<Value> right) {
    int order = 0;
    for (int i = 0; order == 0 && i < left.size(); i++) {
      if (left.get(i) instanceof Value.Individual a && right.get(i) instanceof Value.Individual b) {
        order = Order.compare(a.term(), b.term());
      } else if (left.get(i) instanceof Value.Truth a && right.get(i) instanceof Value.Truth b) {
        order = Boolean.compare(a.value(), b.value());
      } else {
        order = compare((Value.Relation) left.get(i), (Value.Relation) right.get(i));
      }
    }
    return order;
  }

  private int compare(Value.Relation left, Value.Relation right) {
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
