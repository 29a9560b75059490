package dev.extenso.codegen;

import dev.extenso.arith.Arithmetic;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/** What generated code calls. The arithmetic gives {@link #SLOW} when a word will not do. */
public final class Support {
  /** Sends an expression to general arithmetic, which also gets the true result of this value. */
  public static final long SLOW = Long.MIN_VALUE;

  /** What a clause in a method of its own returns when its head or guard fails. */
  public static final Cont NEXT_CLAUSE =
      new Cont() {
        @Override
        public @Nullable Cont run(Machine m) {
          return null;
        }
      };

  private Support() {}

  public static Object[] constants(Class<?> compiled) {
    return ((UnitLoader) compiled.getClassLoader()).constants;
  }

  /** Dereferences a variable. Longer chains than one link are rare. */
  public static Term follow(Term variable) {
    Term next = ((Var) variable).ref;
    return next == null ? variable : next instanceof Var ? next.deref() : next;
  }

  /** Makes a variable the tail of a cell, and returns it. */
  public static Term fill(Term cell, Term variable) {
    ((Struct.S2) cell).a1 = variable;
    return variable;
  }

  /** The argument that arg/3 gives, or null unless that is a plain matter. */
  public static @Nullable Term argument(Term position, Term term) {
    return position instanceof Int index
            && term instanceof Struct struct
            && index.value >= 1
            && index.value <= struct.functor.arity
        ? struct.arg((int) index.value - 1)
        : null;
  }

  /** The hash that clauses are selected by. */
  public static int key(Term term) {
    if (term instanceof Struct struct) {
      return struct.functor.hash;
    }
    return term instanceof Atom atom
        ? atom.hashCode()
        : term instanceof Int number ? number.hashCode() : 0;
  }

  /** Whether a dereferenced term is a word or could be bound to one. */
  public static boolean mayBeWord(Term term) {
    return term instanceof Var || term instanceof Int;
  }

  public static Num number(Term term) {
    return term instanceof Num number ? number : Arithmetic.eval(term);
  }

  public static long add(long a, long b) {
    long sum = a + b;
    return ((a ^ sum) & (b ^ sum)) < 0 ? SLOW : sum;
  }

  public static long subtract(long a, long b) {
    long difference = a - b;
    return ((a ^ b) & (a ^ difference)) < 0 ? SLOW : difference;
  }

  public static long multiply(long a, long b) {
    long low = a * b;
    return Math.multiplyHigh(a, b) == low >> 63 ? low : SLOW;
  }

  /** The one quotient that overflows comes out as {@link #SLOW} by itself. */
  public static long quotient(long a, long b) {
    return b == 0 ? SLOW : a / b;
  }

  public static long divide(long a, long b) {
    return b == 0 || a % b != 0 ? SLOW : a / b;
  }

  public static long floorDivide(long a, long b) {
    return b == 0 ? SLOW : Math.floorDiv(a, b);
  }

  public static long modulo(long a, long b) {
    return b == 0 ? SLOW : Math.floorMod(a, b);
  }

  public static long remainder(long a, long b) {
    return b == 0 ? SLOW : a % b;
  }

  public static long min(long a, long b) {
    return Math.min(a, b);
  }

  public static long max(long a, long b) {
    return Math.max(a, b);
  }

  public static long and(long a, long b) {
    return a & b;
  }

  public static long or(long a, long b) {
    return a | b;
  }

  public static long xor(long a, long b) {
    return a ^ b;
  }

  public static long shiftLeft(long a, long b) {
    return b >= 0 && b < 63 && a << b >> b == a ? a << b : SLOW;
  }

  public static long shiftRight(long a, long b) {
    return b >= 0 && b < 64 ? a >> b : SLOW;
  }

  public static long negate(long a) {
    return -a;
  }

  public static long abs(long a) {
    return a < 0 ? -a : a;
  }

  public static long complement(long a) {
    return ~a;
  }

  /** A quotient of floats, or NaN if a divisor that overflowed would be hidden by it. */
  public static double divide(double a, double b) {
    return Double.isFinite(b) ? a / b : Double.NaN;
  }
}
