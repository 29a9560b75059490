package dev.extenso.fd;

import dev.extenso.arith.Integers;
import dev.extenso.term.Functor;
import org.jspecify.annotations.Nullable;

/** The functions of expressions that are not linear. One of a single operand ignores the second. */
enum Operation {
  TIMES,
  QUOTIENT,
  FLOOR_QUOTIENT,
  MOD,
  REM,
  POWER,
  MIN,
  MAX,
  ABS,
  AND,
  OR,
  XOR,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  MSB,
  LSB,
  POPCOUNT;

  static @Nullable Operation of(Functor functor) {
    if (functor.arity == 1) {
      return switch (functor.name.name) {
        case "abs" -> ABS;
        case "msb" -> MSB;
        case "lsb" -> LSB;
        case "popcount" -> POPCOUNT;
        default -> null;
      };
    }
    return switch (functor.arity == 2 ? functor.name.name : "") {
      case "*" -> TIMES;
      case "//" -> QUOTIENT;
      case "div" -> FLOOR_QUOTIENT;
      case "mod" -> MOD;
      case "rem" -> REM;
      case "^" -> POWER;
      case "min" -> MIN;
      case "max" -> MAX;
      case "/\\" -> AND;
      case "\\/" -> OR;
      case "xor" -> XOR;
      case "<<" -> SHIFT_LEFT;
      case ">>" -> SHIFT_RIGHT;
      default -> null;
    };
  }

  /** Whether it is the first operand that {@link #defined} is about, and not the second. */
  boolean guardsFirst() {
    return this == MSB || this == LSB || this == POPCOUNT;
  }

  /** The values of an operand for which it has a value. So has a power of 1 or -1. */
  IntSet defined() {
    return switch (this) {
      case QUOTIENT, FLOOR_QUOTIENT, MOD, REM -> IntSet.ALL.without(Endpoint.ZERO);
      case MSB, LSB -> IntSet.range(Endpoint.ONE, Endpoint.SUP);
      case POWER, POPCOUNT -> IntSet.NATURAL;
      default -> IntSet.ALL;
    };
  }

  /** Null if it has no value for these. */
  @Nullable Endpoint apply(Endpoint x, Endpoint y) {
    return switch (this) {
      case TIMES -> x.times(y);
      case QUOTIENT -> y.isZero() ? null : x.truncDiv(y);
      case FLOOR_QUOTIENT -> y.isZero() ? null : x.floorDiv(y);
      case MOD -> y.isZero() ? null : x.mod(y);
      case REM -> y.isZero() ? null : x.minus(x.truncDiv(y).times(y));
      case POWER -> y.signum() >= 0 || x.isUnit() ? x.power(y.abs()) : null;
      case MIN -> x.min(y);
      case MAX -> x.max(y);
      case ABS -> x.abs();
      case AND -> Endpoint.integer(Integers.and(x.number(), y.number()));
      case OR -> Endpoint.integer(Integers.or(x.number(), y.number()));
      case XOR -> Endpoint.integer(Integers.xor(x.number(), y.number()));
      case SHIFT_LEFT -> Endpoint.integer(Integers.shiftLeft(x.number(), y.number()));
      case SHIFT_RIGHT -> Endpoint.integer(Integers.shiftRight(x.number(), y.number()));
      case MSB -> x.signum() <= 0 ? null : Endpoint.of(x.bits() - 1L);
      case LSB -> x.signum() <= 0 ? null : Endpoint.of(x.toBig().getLowestSetBit());
      case POPCOUNT -> x.signum() < 0 ? null : Endpoint.of(x.toBig().bitCount());
    };
  }

  /** The propagator which says that {@code z} is its value for {@code x} and {@code y}. */
  Propagator propagator(Statement statement, IntVar x, IntVar y, IntVar z) {
    return switch (this) {
      case TIMES ->
          x == y
              ? new Power(statement, x, statement.constant(Endpoint.TWO), z)
              : new Product(statement, x, y, z);
      case QUOTIENT, FLOOR_QUOTIENT -> new Quotient(statement, this, x, y, z);
      case MOD, REM -> new Remainder(statement, this, x, y, z);
      case POWER -> new Power(statement, x, y, z);
      case MIN, MAX, ABS -> new Extremum(statement, this, x, y, z);
      default -> new Bitwise(statement, this, x, y, z);
    };
  }
}
