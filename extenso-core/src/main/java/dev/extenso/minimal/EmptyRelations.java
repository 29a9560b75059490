package dev.extenso.minimal;

import dev.extenso.grounding.Members;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a goal is false because every proof of it applies an empty relation. A search cannot
 * show that if a generator comes first, as in {@code nat(X), R(X)}.
 *
 * <p>It computes the least model of the program with all individuals left out, in which whatever is
 * not understood counts as true.
 */
final class EmptyRelations {
  private static final int MOST_CALLS = 200;
  private static final int DEEPEST_VALUE = 4;

  /** A predicate value without its individuals. With no procedure, it stands for any term. */
  private record Shape(@Nullable Procedure procedure, List<Shape> args, boolean hasEmpty) {
    static final Shape ANY = new Shape(null, List.of(), false);
    static final Shape EMPTY = new Shape(null, List.of(), true);

    static Shape of(Procedure procedure, List<Shape> args) {
      return new Shape(procedure, args, args.stream().anyMatch(Shape::hasEmpty));
    }

    Shape appliedTo(List<Shape> more) {
      List<Shape> all = new ArrayList<>(args);
      all.addAll(more);
      return procedure == null ? this : of(procedure, all);
    }
  }

  private final Set<Shape> possible = new HashSet<>();
  private final Set<Shape> visited = new HashSet<>();

  private EmptyRelations() {}

  static boolean refutes(Term goal) {
    EmptyRelations model = new EmptyRelations();
    Shape root = shape(goal, Map.of(), 0);
    int before;
    do {
      before = model.possible.size();
      model.visited.clear();
      if (model.mayHold(root)) {
        return false;
      }
    } while (model.possible.size() > before);
    return true;
  }

  private static Shape shape(Term term, Map<Term, Shape> slots, int depth) {
    Term value = term.deref();
    List<Term> tuples = Members.tuples(value);
    if (tuples != null) {
      return tuples.isEmpty() ? Shape.EMPTY : Shape.ANY;
    }
    if (value instanceof Slot) {
      return cut(slots.getOrDefault(value, Shape.ANY), depth);
    }
    if (!Closure.is(value) || depth > DEEPEST_VALUE) {
      return Shape.ANY;
    }
    List<Shape> args = new ArrayList<>();
    for (Term arg : ((Struct) value).args()) {
      args.add(shape(arg, slots, depth + 1));
    }
    return Shape.of(Closure.of(value), args);
  }

  private static Shape cut(Shape shape, int depth) {
    if (shape.procedure == null) {
      return shape;
    }
    return depth > DEEPEST_VALUE
        ? Shape.ANY
        : Shape.of(shape.procedure, shape.args.stream().map(arg -> cut(arg, depth + 1)).toList());
  }

  private boolean mayHold(Shape call) {
    if (!call.hasEmpty || possible.contains(call)) {
      return true;
    }
    if (call.procedure == null || !visited.add(call)) {
      return false;
    }
    boolean holds = visited.size() + possible.size() > MOST_CALLS || follows(call);
    if (holds) {
      possible.add(call);
    }
    return holds;
  }

  private boolean follows(Shape call) {
    List<Shape> args = call.args;
    if (call.procedure != null && call.procedure.has(Trait.TRANSPARENT)) {
      return mayHold(args.get(0).appliedTo(args.subList(1, args.size())));
    }
    return !(call.procedure instanceof RuleProcedure procedure)
        || procedure.rules().stream().anyMatch(rule -> mayHold(rule, args));
  }

  private boolean mayHold(Rule rule, List<Shape> args) {
    if (rule.head().arity() != args.size()) {
      return true;
    }
    Map<Term, Shape> slots = new HashMap<>();
    for (int i = 0; i < args.size(); i++) {
      if (rule.head().arg(i) instanceof Slot slot) {
        slots.put(slot, args.get(i));
      }
    }
    return rule.body().stream().allMatch(goal -> mayHold(shape(goal, slots, 0)));
  }
}
