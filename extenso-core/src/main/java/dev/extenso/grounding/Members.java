package dev.extenso.grounding;

import dev.extenso.constraint.Literals;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.Universal;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A closed relation: its first argument is the list of its tuples. */
public final class Members extends Universal {
  private static final Members INSTANCE = new Members();

  private Members() {
    super(Functor.of("$members", 1));
  }

  /** The relation with exactly these tuples, given as a list. */
  public static Struct relation(Term tuples) {
    return INSTANCE.goal(tuples);
  }

  /** The tuples of a term, if it is a closed relation. */
  public static @Nullable List<Term> tuples(Term term) {
    return Closure.is(term) && Closure.of(term) instanceof Members
        ? Literals.items(((Struct) term).arg(0))
        : null;
  }

  /** Matches the arguments after the first with each tuple that the first lists. */
  public static @Nullable Cont member(Machine m, Term[] args, Cont next) {
    Struct tuple = UnknownRelation.tuple(Arrays.copyOfRange(args, 1, args.length));
    return m.alternatives(tuple, Literals.items(args[0]).iterator(), next);
  }

  @Override
  protected @Nullable Cont call(Machine m, Term[] args, Cont next) {
    Struct tuple = UnknownRelation.tuple(Arrays.copyOfRange(args, 1, args.length));
    return isExtensional(tuple)
        ? member(m, args, next)
        : extensional(
            m, tuple, closed -> m.alternatives(closed, Literals.items(args[0]).iterator(), next));
  }

  /** Whether each predicate in a tuple is a closed relation. */
  static boolean isExtensional(Struct tuple) {
    return firstPredicate(tuple) < 0;
  }

  private static int firstPredicate(Struct tuple) {
    for (int i = 0; i < tuple.arity(); i++) {
      if (tuple.arg(i).deref() instanceof Struct value
          && Closure.is(value)
          && (Closure.of(value) != INSTANCE || value.arity() > 1)) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Goes on with a tuple whose predicates have become closed relations. They must be finite and
   * ground.
   */
  static @Nullable Cont extensional(
      Machine m, Struct tuple, Function<Struct, @Nullable Cont> then) {
    int at = firstPredicate(tuple);
    if (at < 0) {
      return then.apply(tuple);
    }
    Struct predicate = (Struct) tuple.arg(at).deref();
    Term[] columns = new Term[Math.max(0, Closure.of(predicate).name.arity - predicate.arity())];
    Arrays.setAll(columns, i -> m.newVar());
    Procedures procedures = m.session.procedures;
    Var found = m.newVar();
    Struct each =
        procedures
            .library(Functor.of("complete", 1))
            .goal(Closure.extend(predicate, Arrays.asList(columns)));
    return m.call(
        procedures
            .library(Functor.of("findall", 3))
            .goal(UnknownRelation.tuple(columns), each, found),
        Cont.of(
            done -> {
              if (!Terms.isGround(found)) {
                throw PrologError.undecidable(
                    Closure.of(predicate).describe(predicate.args()),
                    "a closed relation can only hold predicates whose tuples are ground");
              }
              List<Term> tuples = Literals.items(Terms.resolve(found));
              tuples.sort(Order::compare);
              Term[] args = tuple.args();
              args[at] = relation(Terms.list(tuples));
              return extensional(m, UnknownRelation.tuple(args), then);
            }));
  }
}
