package dev.extenso.rules;

import dev.extenso.arith.Functions;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Recognises the arithmetic that reads the world. */
public final class Evaluables {
  private Evaluables() {}

  /** A function that a call evaluates and whose value can change between calls, or null. */
  public static @Nullable Functor impure(Struct goal) {
    return Closure.of(goal).has(Trait.EVALUATES) ? impureWithin(goal.args()) : null;
  }

  /** The same for some expressions. */
  public static @Nullable Functor impureWithin(Term... expressions) {
    ArrayDeque<Term> parts = new ArrayDeque<>(Arrays.asList(expressions));
    for (Term next = parts.poll(); next != null; next = parts.poll()) {
      Term part = next.deref();
      Functor function = part instanceof Atom atom ? atom.functor(0) : null;
      if (part instanceof Struct struct) {
        function = struct.functor;
        parts.addAll(Arrays.asList(struct.args()));
      }
      if (function != null && Functions.isImpure(function)) {
        return function;
      }
    }
    return null;
  }
}
