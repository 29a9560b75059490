package dev.extenso.grounding;

import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Universal;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The predicate value that stands for a {@link Sought} relation while a goal is grounded: {@code
 * $sought(Id, Sign)}. The sign says whether a tuple would help the goal there (1), harm it (-1), or
 * may do either (0). Negation flips it, so the tables of a goal are kept apart by sign. A bounded
 * relation needs no sign, and always has 0.
 */
final class Symbol extends Universal {
  static final int HELPS = 1;
  static final int HARMS = -1;
  static final int EITHER = 0;
  static final Symbol INSTANCE = new Symbol();

  private Symbol() {
    super(Functor.of("$sought", 2));
  }

  static Struct of(Sought relation) {
    return INSTANCE.goal(Int.of(relation.id), Int.of(relation.isBounded() ? EITHER : HELPS));
  }

  static boolean is(Term term) {
    return Closure.is(term) && Closure.of(term) == INSTANCE;
  }

  static int id(Struct symbol) {
    return (int) ((Int) symbol.arg(0).deref()).value;
  }

  static int sign(Struct symbol) {
    return (int) ((Int) symbol.arg(1).deref()).value;
  }

  /** The tuple of a call. */
  static Struct tuple(Struct call) {
    return UnknownRelation.tuple(Arrays.copyOfRange(call.args(), 2, call.arity()));
  }

  static boolean isWithin(Term goal) {
    return Closure.anyWithin(goal, Symbol::is);
  }

  /** A goal with each sign multiplied by a factor. */
  static Struct signed(Struct goal, int factor) {
    return factor == HELPS
        ? goal
        : replaced(
            goal,
            symbol ->
                sign(symbol) == EITHER
                    ? null
                    : INSTANCE.goal(symbol.arg(0), Int.of((long) sign(symbol) * factor)));
  }

  /** A goal with other predicates in place of its symbols. The function gives null to keep one. */
  static Struct replaced(Struct goal, Function<Struct, @Nullable Struct> replacement) {
    Term[] args = goal.args();
    boolean changed = false;
    for (int i = 0; i < args.length; i++) {
      if (args[i].deref() instanceof Struct inner && Closure.is(inner)) {
        args[i] = replaced(inner, replacement);
        changed |= args[i] != inner;
      }
    }
    Struct other = is(goal) ? replacement.apply(goal) : null;
    if (other == null) {
      return changed ? Struct.of(goal.functor, args) : goal;
    }
    return Closure.extend(other, Arrays.asList(args).subList(2, args.length));
  }

  @Override
  protected Cont call(Machine m, Term[] args, Cont next) {
    throw PrologError.undecidable(Atom.of("..."), "a relation being solved for has left its goal");
  }
}
