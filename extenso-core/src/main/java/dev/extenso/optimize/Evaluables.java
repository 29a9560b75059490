package dev.extenso.optimize;

import dev.extenso.arith.Functions;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises arithmetic in goals. */
public final class Evaluables {
  private static final Set<String> PREDICATES = Set.of("is", "<", ">", "=<", ">=", "=:=", "=\\=");

  private Evaluables() {}

  public static boolean isArithmetic(Atom predicate) {
    return PREDICATES.contains(predicate.name);
  }

  /** A function written in a goal whose value can change between calls, or null. */
  public static @Nullable Functor impure(Struct goal) {
    ArrayDeque<Term> parts = new ArrayDeque<>(Arrays.asList(goal.args()));
    for (Term part = parts.poll(); part != null; part = parts.poll()) {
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
