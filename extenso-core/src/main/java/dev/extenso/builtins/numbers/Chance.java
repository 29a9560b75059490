package dev.extenso.builtins.numbers;

import static dev.extenso.machine.Effect.SIDE_EFFECT;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The random predicates that need the generator itself. */
public final class Chance {
  private Chance() {}

  @Builtin(
      name = "set_random",
      effect = SIDE_EFFECT,
      doc = "seed(Term) makes the session's random numbers repeatable; seed(random) does not.",
      example = "set_random(seed(7)), random(_X), set_random(seed(7)), random(_X)")
  public static void seed(Machine m, Term option) {
    if (!option.is(Functor.of("seed", 1))) {
      throw PrologError.domain("random_option", Args.bound(option));
    }
    Term seed = Args.bound(((Struct) option).arg(0).deref());
    // Java's generator gives nearly the same first number for seeds that are close together.
    long mixed = new java.util.SplittableRandom(Terms.lastingHash(seed)).nextLong();
    m.session.set(Random.class, seed == Atom.of("random") ? new Random() : new Random(mixed));
  }

  @Builtin(
      name = "random_permutation",
      effect = SIDE_EFFECT,
      doc = "A list in a random order.",
      example = "random_permutation([b, a], _L), msort(_L, S)",
      answer = "S = [a, b]")
  public static boolean permutation(Machine m, Term list, Term shuffled) {
    boolean forward = Args.end(list) == Atom.NIL;
    List<Term> items = Args.list(forward || shuffled instanceof Var ? list : shuffled);
    Collections.shuffle(items, new Dice(m).get());
    return m.unify(forward ? shuffled : list, Terms.list(items));
  }
}
