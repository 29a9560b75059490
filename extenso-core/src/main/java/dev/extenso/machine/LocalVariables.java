package dev.extenso.machine;

import dev.extenso.core.Type;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Makes the variables that occur only inside a {@code not} local to it, in a clause that is a term.
 * The goal is hidden in a constant, so that the negation sees only the variables that it shares.
 */
public final class LocalVariables {
  private static final Functor LOCAL = Functor.of("$local", 2);

  private static final Functor CALL = Functor.of("call", 1);

  private final Library library;

  /** The first argument of {@code $local/2}: a goal, whose first slots are those it shares. */
  public static final class Hidden extends Atomic {
    private final Stored pattern;

    private Hidden(Stored pattern) {
      this.pattern = pattern;
    }

    /** The goal, given the list of the values that it shares. */
    public Term goal(Machine m, Term shared) {
      Term[] frame = new Term[pattern.slots];
      int slot = 0;
      for (Term rest = shared.deref(); rest instanceof Struct cell; rest = cell.arg(1).deref()) {
        frame[slot++] = cell.arg(0);
      }
      return m.build(pattern.term, frame);
    }

    @Override
    public String toString() {
      return pattern.toString();
    }
  }

  public LocalVariables(Library library) {
    this.library = library;
  }

  /** The body to run for a stored clause. It is the same term if it has no negation. */
  public Term scope(Term head, Term body) {
    if (!negates(body)) {
      return body;
    }
    Set<Term> outside = slots(head);
    outside.addAll(slots(mapNegations(body, negation -> Functor.MINUS.name)));
    return mapNegations(body, negation -> localize((Struct) negation, outside));
  }

  private boolean negates(Term body) {
    for (Term part : Solver.parts(body)) {
      if (isNegation(part)) {
        return true;
      }
      for (int i = 0; part instanceof Struct struct && i < struct.arity(); i++) {
        if (isGoal(struct, i) && negates(struct.arg(i))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isNegation(Term goal) {
    Library.Entry entry = goal instanceof Struct struct ? library.find(struct.functor) : null;
    return entry != null && entry.has(Trait.NEGATION);
  }

  private boolean isGoal(Struct struct, int position) {
    if (Solver.isControl(struct) || struct.is(CALL)) {
      return true;
    }
    Library.Entry entry = library.find(struct.functor);
    return entry != null && entry.type().parameters().get(position).equals(Type.O);
  }

  private Term mapNegations(Term goal, UnaryOperator<Term> change) {
    if (!(goal instanceof Struct struct)) {
      return goal;
    } else if (isNegation(struct)) {
      return change.apply(struct);
    }
    Term[] args = struct.args();
    for (int i = 0; i < args.length; i++) {
      args[i] = isGoal(struct, i) ? mapNegations(args[i], change) : args[i];
    }
    return Struct.of(struct.functor, args);
  }

  private Term localize(Struct negation, Set<Term> outside) {
    List<Term> shared = new ArrayList<>(slots(negation));
    shared.retainAll(outside);
    Term list = Terms.list(shared);
    Term goal = scope(list, negation.arg(0));
    if (new HashSet<>(shared).containsAll(slots(goal))) {
      return Struct.of(negation.functor, goal);
    }
    Stored both = Stored.of(Struct.cons(list, goal));
    Hidden hidden = new Hidden(new Stored(((Struct) both.term).arg(1), both.slots));
    return Struct.of(negation.functor, Struct.of(LOCAL, hidden, list));
  }

  private static Set<Term> slots(Term term) {
    Set<Term> slots = new LinkedHashSet<>();
    Terms.eachLeaf(
        term,
        leaf -> {
          if (leaf instanceof Slot) {
            slots.add(leaf);
          }
        });
    return slots;
  }
}
