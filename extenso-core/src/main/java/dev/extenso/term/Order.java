package dev.extenso.term;

import java.math.BigInteger;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The standard order of terms: variables, numbers, strings, atoms, then compound terms. */
public final class Order {
  private Order() {}

  /** Whether two terms are the same, as {@code ==/2} tests. */
  public static boolean identical(Term left, Term right) {
    return walk(left, right, false, null) == 0;
  }

  public static boolean identical(Term left, Term right, Meter meter) {
    return walk(left, right, false, meter) == 0;
  }

  public static int compare(Term left, Term right) {
    return walk(left, right, true, null);
  }

  public static int compare(Term left, Term right, Meter meter) {
    return walk(left, right, true, meter);
  }

  private static int walk(Term left, Term right, boolean ordering, @Nullable Meter meter) {
    ArrayDeque<Term> later = null;
    Visits visits = null;
    int cells = 0;
    Term a = left.deref();
    Term b = right.deref();
    while (true) {
      if (a != b) {
        if (a instanceof Struct x && b instanceof Struct y && x.functor == y.functor) {
          if (visits == null && (cells += x.arity()) > Visits.FREE) {
            visits = new Visits(meter);
          }
          int last = visits == null || visits.enters(x, y) ? x.arity() - 1 : -1;
          int i = 0;
          while (i <= last && sameLeaf(x.arg(i).deref(), y.arg(i).deref())) {
            i++;
          }
          if (i <= last) {
            for (int j = last; j > i; j--) {
              later = later == null ? new ArrayDeque<>() : later;
              later.push(y.arg(j));
              later.push(x.arg(j));
            }
            a = x.arg(i).deref();
            b = y.arg(i).deref();
            continue;
          }
        } else if (!a.equals(b)) {
          return ordering ? different(a, b) : 1;
        }
      }
      if (later == null || later.isEmpty()) {
        return 0;
      }
      a = later.pop().deref();
      b = later.pop().deref();
    }
  }

  private static boolean sameLeaf(Term a, Term b) {
    return a == b || (a instanceof Int x && b instanceof Int y && x.value == y.value);
  }

  /** Orders two terms that differ at the top. */
  private static int different(Term a, Term b) {
    if (a instanceof Int x && b instanceof Int y) {
      return Long.compare(x.value, y.value);
    }
    int byKind = Integer.compare(rank(a), rank(b));
    if (byKind != 0) {
      return byKind;
    }
    if (a instanceof Var x && b instanceof Var y) {
      return Long.compare(x.id(), y.id());
    }
    if (a instanceof Slot x && b instanceof Slot y) {
      return Integer.compare(x.index, y.index);
    }
    if (a instanceof Num x && b instanceof Num y) {
      return numbers(x, y);
    }
    if (a instanceof Str x && b instanceof Str y) {
      return text(x.value, y.value);
    }
    if (a instanceof Struct x && b instanceof Struct y) {
      int byArity = Integer.compare(x.arity(), y.arity());
      int byName = byArity != 0 ? byArity : text(x.name().name, y.name().name);
      return byName != 0 ? byName : Long.compare(x.functor.serial(), y.functor.serial());
    }
    return text(a.toString(), b.toString());
  }

  private static int rank(Term term) {
    if (term instanceof Struct) {
      return 7;
    } else if (term instanceof Atom) {
      return 5;
    } else if (term instanceof Num) {
      return 3;
    } else if (term instanceof Str) {
      return 4;
    } else if (term instanceof Atomic) {
      return 6;
    }
    return term instanceof Var ? 0 : term instanceof Slot ? 1 : 2;
  }

  /** By value; a float comes before the integer that it equals. */
  private static int numbers(Num a, Num b) {
    if (a instanceof Real x && b instanceof Real y) {
      boolean nan = Double.isNaN(x.value);
      return nan || Double.isNaN(y.value) ? (nan ? -1 : 1) : Double.compare(x.value, y.value);
    }
    if (b instanceof Real) {
      return -numbers(b, a);
    }
    if (a instanceof Real x && !Double.isFinite(x.value)) {
      return x.value > 0 ? 1 : -1;
    }
    int byValue = compareExactly(a, b);
    return byValue != 0 ? byValue : -1;
  }

  /** Compares two finite numbers by value. */
  public static int compareExactly(Num a, Num b) {
    BigInteger[] x = fraction(a);
    BigInteger[] y = fraction(b);
    return Huge.PIECES.multiply(x[0], y[1]).compareTo(Huge.PIECES.multiply(y[0], x[1]));
  }

  /** A numerator and a positive denominator. */
  private static BigInteger[] fraction(Num number) {
    if (number instanceof Ratio ratio) {
      return new BigInteger[] {ratio.numerator, ratio.denominator};
    } else if (number instanceof Real real) {
      int shift = 52 - Math.getExponent(real.value);
      BigInteger mantissa = BigInteger.valueOf((long) Math.scalb(real.value, shift));
      return new BigInteger[] {
        mantissa.shiftLeft(Math.max(-shift, 0)), BigInteger.ONE.shiftLeft(Math.max(shift, 0))
      };
    }
    return new BigInteger[] {
      number instanceof Big big ? big.value : BigInteger.valueOf(((Int) number).value),
      BigInteger.ONE
    };
  }

  /** Compares text by code points. */
  public static int text(String a, String b) {
    int shared = Math.min(a.length(), b.length());
    Oversight.checkIfLong(shared);
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(a.codePointAt(i), b.codePointAt(i));
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
