package dev.extenso.constraint;

import dev.extenso.machine.Chain;
import dev.extenso.machine.Machine;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A constraint that some literals are not all true.
 *
 * <p>One that still has an equation or a tuple can be met by doing nothing: individuals are
 * infinitely many, and a relation need hold only the tuples that it was given. So it only waits.
 * One whose literals are all denials has to make one of them false, which may take a choice.
 */
final class Denial extends Constraint {
  final Normal normal;

  /** The denial that implies this one, given a tuple; it is reported instead. */
  @Nullable Struct origin;

  /** The literal that each tuple of its relation is matched against. */
  private @Nullable Term principal;

  private Denial(Machine m, Normal normal, @Nullable Struct origin) {
    super(m);
    this.normal = normal;
    this.origin = origin;
  }

  static boolean post(Constraints store, Struct term, @Nullable Struct origin) {
    Normal normal = Normal.of(store, term);
    if (normal == null) {
      return true;
    }
    Denial denial = new Denial(store.m, normal, origin);
    if (!normal.equations().isEmpty()) {
      // It cannot be violated before its first equation holds.
      Term equation = normal.equations().get(0);
      store.record(denial);
      denial.watch(store.m, Literals.first(equation));
      denial.watch(store.m, Literals.second(equation));
      return true;
    }
    for (Term literal : normal.others()) {
      if (literal.is(Literals.HOLDS)
          && (denial.principal == null
              || (!Terms.isGround(Literals.second(denial.principal))
                  && Terms.isGround(Literals.second(literal))))) {
        denial.principal = literal;
      }
    }
    return denial.principal == null ? denial.oblige(store) : denial.await(store, denial.principal);
  }

  @Override
  boolean wake(Constraints store) {
    return post(store, normal.term(), origin);
  }

  private boolean await(Constraints store, Term literal) {
    Machine m = store.m;
    UnknownRelation relation = (UnknownRelation) Literals.first(literal);
    UnknownRelation.Fact fact = relation.fact(Literals.second(literal));
    store.record(this);
    if (fact != null && normal.others().size() == 1) {
      // Its origin may now be dropped as met by this, so this has to be reported itself.
      origin = null;
      fact.denied.set(m, true);
      store.wakeAll(fact.watchers);
    } else {
      watchLiterals(store);
    }
    (fact == null ? relation.openDenials : relation.groundDenials).add(m, this);
    Chain<Struct> tuples = (fact == null ? relation.tuples : relation.loose).get();
    for (; tuples != null; tuples = tuples.tail) {
      match(store, tuples.head);
    }
    return true;
  }

  /** Posts what this denial says about one tuple of its principal relation. */
  void match(Constraints store, Struct tuple) {
    Term literal = Objects.requireNonNull(principal);
    Struct derived = normal.replacing(literal, Literals.equation(Literals.second(literal), tuple));
    store.enqueue(derived, origin == null ? normal.term() : origin);
  }

  private boolean oblige(Constraints store) {
    List<Term> options = normal.others();
    // Values that nothing else mentions meet all disequalities on universals at once.
    options.removeIf(o -> Literals.isDisequality(o) && Literals.mentions(o, normal.universals()));
    if (options.isEmpty()) {
      return false;
    }
    if (options.size() == 1 && !Literals.mentions(options.get(0), normal.universals())) {
      store.refute(options.get(0));
      return true;
    }
    store.record(this);
    store.undecided.add(store.m, this);
    watchLiterals(store);
    return true;
  }

  private void watchLiterals(Constraints store) {
    for (Term literal : normal.others()) {
      UnknownRelation.Fact fact = fact(literal);
      if (fact != null) {
        fact.watchers.add(store.m, this);
      } else if (Literals.isDisequality(literal)) {
        for (Term variable : Literals.free(literal)) {
          if (!normal.universals().contains(variable)) {
            watch(store.m, variable);
          }
        }
      }
    }
  }

  /** What is known of the ground tuple that a literal affirms or denies, if it is one of those. */
  static UnknownRelation.@Nullable Fact fact(Term literal) {
    Term tuple = literal.is(Literals.HOLDS) ? literal : Literals.deniedTuple(literal);
    return tuple == null
        ? null
        : ((UnknownRelation) Literals.first(tuple)).fact(Literals.second(tuple));
  }
}
