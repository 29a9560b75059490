package dev.extenso.rules;

import dev.extenso.arith.Arithmetic;
import dev.extenso.arith.Functions;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Copying;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises the arithmetic that reads the world, and marks what the source writes in it. */
public final class Evaluables {
  private static final List<String> TOTALS = List.of("sum", "avg", "max", "min");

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

  /** Marks the constants in those arguments of a library predicate that it evaluates. */
  static void markWritten(Procedure procedure, List<Term> args) {
    String name = procedure.name.name.name;
    if (procedure.has(Trait.EVALUATES)) {
      for (int i = name.equals("is") ? 1 : 0; i < args.size(); i++) {
        args.set(i, new Marking().of(args.get(i)));
      }
    } else if ((name.equals("aggregate_all") || name.equals("aggregate"))
        && !args.isEmpty()
        && args.get(0) instanceof Struct total
        && TOTALS.contains(total.name().name)
        && total.arity() > 0) {
      Term[] parts = total.args().clone();
      parts[0] = new Marking().of(parts[0]);
      args.set(0, Struct.of(total.functor, parts));
    }
  }

  /** Puts in place of each text what no text from outside can be equal to. */
  private static final class Marking extends Copying {
    @Override
    protected boolean enters(Struct struct) {
      return struct.functor != Functor.CONS;
    }

    @Override
    protected Term leaf(Term term) {
      if (term instanceof Atom name) {
        return name == Atom.NIL ? name : name.asWritten();
      }
      if (term instanceof Struct list && list.arg(1) == Atom.NIL) {
        return Struct.cons(list.arg(0), Atom.NIL.asWritten());
      }
      return term instanceof Str text && Arithmetic.isCharacter(text.value)
          ? Int.of(text.value.codePointAt(0))
          : term;
    }
  }
}
