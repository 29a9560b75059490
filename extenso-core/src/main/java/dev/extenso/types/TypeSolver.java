package dev.extenso.types;

import dev.extenso.term.Oversight;
import dev.extenso.types.TypeConstraint.Choice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Unifies types, wakes the constraints that wait on them, and chooses when nothing is forced. */
final class TypeSolver {
  private final ArrayDeque<TypeConstraint> woken = new ArrayDeque<>();
  private final Map<Choice, ArrayDeque<TypeConstraint>> deferred = new TreeMap<>();
  private final List<Ty> named = new ArrayList<>();
  private long steps;
  private boolean chosen;
  private boolean overflowed;

  /** Whether a choice has been made, so that a conflict may be that choice's fault. */
  boolean hasChosen() {
    return chosen;
  }

  /** Runs a constraint again when the open type changes, or else makes its choice. */
  void defer(TypeConstraint constraint, Choice choice, Ty type) {
    ArrayDeque<TypeConstraint> queue = deferred.get(choice);
    if (queue == null) {
      queue = new ArrayDeque<>();
      deferred.put(choice, queue);
    }
    constraint.awaited = choice;
    queue.add(constraint);
    watch(constraint, type);
  }

  void watch(TypeConstraint constraint, Ty type) {
    if (type.find() instanceof Ty.Open open) {
      if (open.waiting == null) {
        open.waiting = new ArrayList<>(2);
      }
      open.waiting.add(constraint);
    }
  }

  /** Notes the type of a predicate that is found by name. What stays open in it becomes i. */
  void foundByName(Ty type) {
    named.add(type);
  }

  void solve() {
    do {
      for (TypeConstraint next = woken.poll(); next != null; next = woken.poll()) {
        Oversight.pace(steps++);
        if (next.awaited != null) {
          next.awaited = null;
          next.advance();
        }
      }
    } while (!overflowed && choose());
    for (Ty type : named) {
      if (admits(type)) {
        close(type, true);
      }
    }
  }

  private boolean choose() {
    for (Map.Entry<Choice, ArrayDeque<TypeConstraint>> waiting : deferred.entrySet()) {
      Choice choice = waiting.getKey();
      ArrayDeque<TypeConstraint> queue = waiting.getValue();
      for (TypeConstraint next = queue.poll(); next != null; next = queue.poll()) {
        if (next.awaited == choice) {
          chosen = true;
          next.choose(choice);
          woken.add(next);
          return true;
        }
      }
    }
    return false;
  }

  /** Ends each predicate type of open arity in o, and if asked makes the other open types i. */
  void close(Ty type, boolean individuals) {
    for (Ty parameter : type.parameters()) {
      close(parameter, individuals);
    }
    if (type.end() instanceof Ty.Open open) {
      if (open.predicate) {
        bind(open, new Ty.Truth(open.origin));
      } else if (individuals) {
        bind(open, new Ty.Individual(open.origin));
      }
    }
  }

  /** Makes two types the same, if it can. After a failure they may be partly unified. */
  boolean unify(Ty left, Ty right) {
    Oversight.pace(steps++);
    return !admits(left) || !admits(right) || match(left, right);
  }

  /** Whether a type is small enough to work on. If one is not, the attempt must fail. */
  boolean admits(Ty type) {
    overflowed = overflowed || Scheme.isTooLarge(type);
    return !overflowed;
  }

  boolean hasOverflowed() {
    return overflowed;
  }

  private boolean match(Ty left, Ty right) {
    Ty a = left.find();
    Ty b = right.find();
    while (a != b) {
      if (a instanceof Ty.Open open) {
        return bind(open, b);
      }
      if (b instanceof Ty.Open open) {
        return bind(open, a);
      }
      if (a instanceof Ty.Arrow x && b instanceof Ty.Arrow y) {
        if (!match(x.parameter, y.parameter)) {
          return false;
        }
        shareFirmness(x, y);
        a = x.result.find();
        b = y.result.find();
      } else if (a instanceof Ty.Truth && b instanceof Ty.Truth) {
        shareFirmness(a, b);
        return true;
      } else {
        return a instanceof Ty.Rigid x
            ? b instanceof Ty.Rigid y && x.index == y.index
            : a instanceof Ty.Individual && b instanceof Ty.Individual;
      }
    }
    return true;
  }

  private static void shareFirmness(Ty a, Ty b) {
    if (a.origin.cause().firm && !b.origin.cause().firm) {
      b.origin = a.origin;
    } else if (b.origin.cause().firm && !a.origin.cause().firm) {
      a.origin = b.origin;
    }
  }

  private boolean bind(Ty.Open open, Ty type) {
    if (type instanceof Ty.Open other) {
      merge(open, other);
    } else if ((open.predicate && !type.isPredicate()) || occurs(open, type)) {
      return false;
    } else {
      wake(open);
    }
    open.bound = type;
    return true;
  }

  private void merge(Ty.Open from, Ty.Open into) {
    if (from.role.compareTo(into.role) > 0) {
      into.role = from.role;
    }
    if (from.predicate != into.predicate) {
      wake(from.predicate ? into : from);
      into.origin = from.predicate ? from.origin : into.origin;
      into.predicate = true;
    }
    if (into.waiting == null) {
      into.waiting = from.waiting;
    } else if (from.waiting != null) {
      if (from.waiting.size() > into.waiting.size()) {
        from.waiting.addAll(into.waiting);
        into.waiting = from.waiting;
      } else {
        into.waiting.addAll(from.waiting);
      }
    }
    from.waiting = null;
  }

  private void wake(Ty.Open open) {
    if (open.waiting != null) {
      woken.addAll(open.waiting);
      open.waiting = null;
    }
  }

  /** Whether a type is the other or a part of it. */
  static boolean occurs(Ty part, Ty whole) {
    Ty type = whole.find();
    while (type != part && type instanceof Ty.Arrow arrow) {
      if (occurs(part, arrow.parameter)) {
        return true;
      }
      type = arrow.result.find();
    }
    return type == part;
  }
}
