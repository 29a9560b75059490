package dev.extenso.builtins.numbers;

import dev.extenso.arith.Arithmetic;
import dev.extenso.arith.Elementary;
import dev.extenso.arith.Functions;
import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Yield;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Oversight;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Relations between integers. */
public final class Counting {
  private static final Int ONE = Int.of(1);

  private Counting() {}

  private static void checkBound(Term term) {
    if (!Args.isInteger(term)) {
      throw Args.within("between", 3, Args.expected("integer", term));
    }
  }

  private static boolean isInfinite(Term bound) {
    return bound instanceof Atom atom && (atom.name.equals("inf") || atom.name.equals("infinite"));
  }

  @Builtin(
      name = "$small_range",
      doc = "Checks between/3's arguments. True if $between can do the work.")
  public static boolean isSmallRange(Machine m, Term low, Term high, Term value) {
    checkBound(low);
    if (!isInfinite(high)) {
      checkBound(high);
    }
    if (!(value instanceof Var)) {
      checkBound(value);
      return true;
    }
    return low instanceof Int && high instanceof Int last && last.value < Long.MAX_VALUE;
  }

  @Builtin(name = "$between", doc = "between/3 as a test, or over a range within 64 bits.")
  public static @Nullable Cont between(Machine m, Term low, Term high, Term value, Cont next) {
    if (value instanceof Var variable) {
      return new Range(((Int) low).value, ((Int) high).value, variable, next).run(m);
    }
    boolean within =
        Arithmetic.lessOrEqual((Num) low, (Num) value)
            && (isInfinite(high) || Arithmetic.lessOrEqual((Num) value, (Num) high));
    return within ? next : null;
  }

  /** Not a {@code Candidates}, whose calls the JIT could not inline in this, the hottest loop. */
  private static final class Range extends Cont {
    private final long last;
    private final Var variable;
    private final Cont next;
    private long current;

    Range(long first, long last, Var variable, Cont next) {
      this.current = first;
      this.last = last;
      this.variable = variable;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      if (m.isOverdrawn()) {
        return Yield.then(m, this);
      }
      long value = current++;
      if (value < last) {
        m.push(this);
      }
      return value <= last && m.bind(variable, new Int(value)) ? next : null;
    }
  }

  @Builtin(
      name = "succ",
      doc = "The second natural number is one more than the first. One must be known.",
      example = "succ(X, 4)",
      answer = "X = 3")
  public static boolean succ(Machine m, Term smaller, Term larger) {
    if (smaller instanceof Var) {
      return Args.natural(larger) > 0 && m.unify(smaller, Elementary.subtract((Num) larger, ONE));
    }
    Args.natural(smaller);
    if (!(larger instanceof Var)) {
      Args.natural(larger);
    }
    return m.unifyAtomic(larger, Elementary.add((Num) smaller, ONE));
  }

  @Builtin(
      name = "plus",
      doc = "The third integer is the sum of the others. Two must be known.",
      example = "plus(2, X, 5)",
      answer = "X = 3")
  public static boolean plus(Machine m, Term x, Term y, Term sum) {
    if (x instanceof Var) {
      return m.unify(x, Elementary.subtract(Args.integer(sum), Args.integer(y)));
    } else if (y instanceof Var) {
      return m.unify(y, Elementary.subtract(Args.integer(sum), Args.integer(x)));
    }
    Num total = Elementary.add(Args.integer(x), Args.integer(y));
    return m.unify(sum instanceof Var ? sum : Args.integer(sum), total);
  }

  @Builtin(
      name = "numlist",
      doc = "The integers from the first to the second. Fails if there are none.",
      example = "numlist(1, 4, L)",
      answer = "L = [1, 2, 3, 4]")
  public static boolean numlist(Machine m, Term low, Term high, Term list) {
    Num first = Args.integer(low);
    Num item = Args.integer(high);
    long count = Args.clamped(Elementary.add(Elementary.subtract(item, first), ONE));
    if (count <= 0) {
      return false;
    }
    Term built = Atom.NIL;
    for (int left = Args.reserve(m, count); left > 0; left--) {
      Oversight.pace(left);
      built = Struct.cons(item, built);
      item = Elementary.subtract(item, ONE);
    }
    return m.unify(list, built);
  }

  @Builtin(
      name = "current_arithmetic_function",
      effect = Effect.ORDERED,
      doc = "The term is a call of an evaluable function.",
      example = "current_arithmetic_function(sin(_))")
  public static @Nullable Cont function(Machine m, Term call, Cont next) {
    List<Term> calls = new ArrayList<>();
    for (Functor function : Functions.all()) {
      Term[] args = new Term[function.arity];
      for (int i = 0; i < args.length; i++) {
        args[i] = m.newVar();
      }
      calls.add(args.length == 0 ? function.name : Struct.of(function, args));
    }
    return m.alternatives(call, calls.iterator(), next);
  }
}
