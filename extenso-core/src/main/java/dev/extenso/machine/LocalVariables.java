package dev.extenso.machine;

import dev.extenso.core.Type;
import dev.extenso.term.Atomic;
import dev.extenso.term.Copying;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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

  /** A negation, by identity, and the variables that it shares. */
  private record Use(Struct negation, List<Term> shared) {}

  /** One negation may stand in many places of a body whose parts are shared. */
  private final Map<Use, Term> localized = new HashMap<>();

  public LocalVariables(Library library) {
    this.library = library;
  }

  /** The body to run for a stored clause. It is the same term if it has no negation. */
  public Term scope(Term head, Term body) {
    // The last copy marks what the negations share, as a pattern must.
    return negates(body) ? Terms.resolve(scoped(head, body)) : body;
  }

  private Term scoped(Term head, Term body) {
    if (!negates(body)) {
      return body;
    }
    Set<Term> outside = slots(head);
    outside.addAll(slots(mapNegations(body, negation -> Functor.MINUS.name)));
    return mapNegations(body, negation -> localize((Struct) negation, outside));
  }

  private boolean negates(Term body) {
    ArrayDeque<Term> later = new ArrayDeque<>();
    Visits visits = null;
    int cells = 0;
    for (Term next = body; next != null; next = later.poll()) {
      if (isNegation(next)) {
        return true;
      } else if (next instanceof Struct struct && hasGoals(struct)) {
        if (visits == null && (cells += struct.arity()) > Visits.FREE) {
          visits = new Visits();
        }
        int arity = visits == null || visits.enters(struct) ? struct.arity() : 0;
        for (int i = 0; i < arity; i++) {
          if (isGoal(struct, i)) {
            later.push(struct.arg(i));
          }
        }
      }
    }
    return false;
  }

  private boolean isNegation(Term goal) {
    Library.Entry entry = goal instanceof Struct struct ? library.find(struct.functor) : null;
    return entry != null && entry.has(Trait.NEGATION);
  }

  private boolean hasGoals(Struct struct) {
    boolean any = false;
    for (int i = 0; i < struct.arity() && !any; i++) {
      any = isGoal(struct, i);
    }
    return any && !isNegation(struct);
  }

  private boolean isGoal(Struct struct, int position) {
    if (Solver.isControl(struct) || struct.is(CALL)) {
      return true;
    }
    Library.Entry entry = library.find(struct.functor);
    return entry != null && entry.type().parameters().get(position).equals(Type.O);
  }

  private Term mapNegations(Term goal, UnaryOperator<Term> change) {
    return new Copying() {
      @Override
      protected boolean enters(Struct struct) {
        return hasGoals(struct);
      }

      @Override
      protected Term leaf(Term term) {
        return isNegation(term) ? change.apply(term) : term;
      }

      @Override
      protected Term combine(Struct struct, Term[] parts) {
        for (int i = 0; i < parts.length; i++) {
          parts[i] = isGoal(struct, i) ? parts[i] : struct.arg(i);
        }
        return super.combine(struct, parts);
      }
    }.of(goal);
  }

  private Term localize(Struct negation, Set<Term> outside) {
    List<Term> shared = new ArrayList<>(slots(negation));
    shared.retainAll(outside);
    Use use = new Use(negation, shared);
    Term known = localized.get(use);
    if (known == null) {
      known = hide(negation, shared);
      localized.put(use, known);
    }
    return known;
  }

  private Term hide(Struct negation, List<Term> shared) {
    Term list = Terms.list(shared);
    Term goal = scoped(list, negation.arg(0));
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
