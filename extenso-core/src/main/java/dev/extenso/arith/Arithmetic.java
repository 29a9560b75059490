package dev.extenso.arith;

import dev.extenso.term.Atom;
import dev.extenso.term.Fold;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Order;
import dev.extenso.term.Oversight;
import dev.extenso.term.PrologError;
import dev.extenso.term.Ratio;
import dev.extenso.term.Real;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Evaluates arithmetic expressions of any depth, and compares numbers by value. */
public final class Arithmetic {
  /**
   * How far an expression is taken for a tree. Each level uses one, and compound arguments divide
   * the rest, so at most this many parts are left to a {@link Fold}.
   */
  private static final int SHALLOW = 64;

  private static final long EXACT_IN_DOUBLE = 1L << 53;
  private static final Functor PLUS = Functor.of("+", 2);
  private static final Functor TIMES = Functor.of("*", 2);
  private static final Functor QUOTIENT = Functor.of("//", 2);
  private static final Functor MOD = Functor.of("mod", 2);

  private Arithmetic() {}

  /** Evaluates an expression. Its random numbers, if it has any, follow no seed. */
  public static Num eval(Term expression) {
    return expression.deref() instanceof Num number ? number : eval(expression, null, SHALLOW);
  }

  /** Evaluates an expression, taking random numbers from the given generator. */
  public static Num eval(Term expression, Supplier<Random> random) {
    return eval(expression, random, SHALLOW);
  }

  private static Num eval(Term expression, @Nullable Supplier<Random> random, int room) {
    Term term = expression.deref();
    if (term instanceof Num number) {
      return number;
    }
    if (!(term instanceof Struct call) || call.functor == Functor.CONS) {
      return leaf(term, random);
    }
    if (room == 0) {
      return (Num) new Folding(random).of(call);
    }
    if (call instanceof Struct.S2 pair && isCommon(pair.functor)) {
      int less = pair.a0 instanceof Num || pair.a1 instanceof Num ? room - 1 : room / 2;
      Num left = eval(pair.a0, random, less);
      return common(pair.functor, left, eval(pair.a1, random, less));
    }
    Functions.require(call.functor);
    Num[] values = new Num[call.arity()];
    for (int i = 0; i < values.length; i++) {
      values[i] = eval(call.arg(i), random, (room - 1) / values.length);
    }
    return Functions.apply(call.functor, values, random);
  }

  /** These need no table and no reflection, so a short query does not pay for either. */
  private static boolean isCommon(Functor name) {
    return name == PLUS
        || name == Functor.MINUS
        || name == TIMES
        || name == Functor.SLASH
        || name == QUOTIENT
        || name == MOD;
  }

  private static Num common(Functor name, Num x, Num y) {
    if (name == PLUS) {
      return Elementary.add(x, y);
    } else if (name == Functor.MINUS) {
      return Elementary.subtract(x, y);
    } else if (name == TIMES) {
      return Elementary.multiply(x, y);
    } else if (name == Functor.SLASH) {
      return Elementary.divide(x, y);
    }
    return name == QUOTIENT ? Integers.quotient(x, y) : Integers.mod(x, y);
  }

  private static Num leaf(Term term, @Nullable Supplier<Random> random) {
    if (term instanceof Num number) {
      return number;
    } else if (term instanceof Var) {
      throw PrologError.instantiation();
    } else if (term instanceof Atom name && name != Atom.NIL) {
      if (Oversight.isOutsideText(name)) {
        throw PrologError.type("evaluable", name.functor(0).indicator());
      }
      return Functions.apply(name.functor(0), new Num[0], random);
    } else if (term instanceof Str string) {
      if (!isCharacter(string.value) || Oversight.isOutsideText(string)) {
        throw PrologError.type("[]", string);
      }
      return Int.of(string.value.codePointAt(0));
    } else if (term instanceof Struct list) {
      return character(list);
    }
    throw PrologError.type("evaluable", term);
  }

  private static Num character(Struct list) {
    Term item = list.arg(0).deref();
    Term end = list.arg(1).deref();
    // Brackets that the source writes ask for a character's code, wherever the character is from.
    boolean written =
        end != Atom.NIL && end instanceof Atom name && name.functor(0).name == Atom.NIL;
    if (end != Atom.NIL && !written) {
      throw PrologError.type("[]", list);
    } else if (item instanceof Var) {
      throw PrologError.instantiation();
    } else if (item instanceof Int code) {
      return code;
    } else if (item instanceof Atom atom
        && isCharacter(atom.name)
        && (written || !Oversight.isOutsideText(list))) {
      return Int.of(atom.name.codePointAt(0));
    }
    throw PrologError.type("character", item);
  }

  /** Whether a text is one character, which as a string or in a list evaluates to its code. */
  public static boolean isCharacter(String text) {
    return !text.isEmpty() && text.length() == Character.charCount(text.codePointAt(0));
  }

  /** A shared part is evaluated once, unless it draws a random number or reads a clock. */
  private static final class Folding extends Fold {
    private final @Nullable Supplier<Random> random;

    Folding(@Nullable Supplier<Random> random) {
      this.random = random;
    }

    @Override
    protected boolean enters(Struct call) {
      if (call.functor != Functor.CONS && !isCommon(call.functor)) {
        Functions.require(call.functor);
      }
      return call.functor != Functor.CONS;
    }

    @Override
    protected Term leaf(Term term) {
      if (term instanceof Atom name && Functions.isImpure(name.functor(0))) {
        unrepeatable();
      }
      return Arithmetic.leaf(term, random);
    }

    @Override
    protected Term combine(Struct call, Term first, Term second) {
      return isCommon(call.functor)
          ? common(call.functor, (Num) first, (Num) second)
          : Functions.apply(call.functor, new Num[] {(Num) first, (Num) second}, random);
    }

    @Override
    protected Term combine(Struct call, Term[] parts) {
      if (Functions.isImpure(call.functor)) {
        unrepeatable();
      }
      return Functions.apply(call.functor, Arrays.copyOf(parts, parts.length, Num[].class), random);
    }
  }

  public static boolean less(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return a.value < b.value;
    }
    return ordered(x, y) && compareMixed(x, y) < 0;
  }

  public static boolean lessOrEqual(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return a.value <= b.value;
    }
    return ordered(x, y) && compareMixed(x, y) <= 0;
  }

  public static boolean equal(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return a.value == b.value;
    }
    return ordered(x, y) && compareMixed(x, y) == 0;
  }

  /** Compares exactly, by value. NaN is below every other number, and the two zeros are equal. */
  public static int compare(Num x, Num y) {
    if (x instanceof Int a && y instanceof Int b) {
      return Long.compare(a.value, b.value);
    }
    return ordered(x, y) ? compareMixed(x, y) : Boolean.compare(isNan(y), isNan(x));
  }

  static boolean isNan(Num x) {
    return x instanceof Real real && Double.isNaN(real.value);
  }

  private static boolean ordered(Num x, Num y) {
    return !isNan(x) && !isNan(y);
  }

  private static int compareMixed(Num x, Num y) {
    if (fitsDouble(x) && fitsDouble(y)) {
      double a = x.toDouble();
      double b = y.toDouble();
      return a < b ? -1 : a > b ? 1 : 0;
    }
    if (x instanceof Real a && Double.isInfinite(a.value)) {
      return a.value > 0 ? 1 : -1;
    } else if (y instanceof Real b && Double.isInfinite(b.value)) {
      return b.value > 0 ? -1 : 1;
    } else if (x instanceof Real || y instanceof Real || x instanceof Ratio || y instanceof Ratio) {
      return Order.compareExactly(x, y);
    }
    return Operands.integer(x).compareTo(Operands.integer(y));
  }

  private static boolean fitsDouble(Num x) {
    return x instanceof Int n
        ? -EXACT_IN_DOUBLE <= n.value && n.value <= EXACT_IN_DOUBLE
        : x instanceof Real;
  }
}
