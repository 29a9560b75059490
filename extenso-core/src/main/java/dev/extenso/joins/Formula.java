package dev.extenso.joins;

import dev.extenso.arith.Arithmetic;
import dev.extenso.term.Big;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** An arithmetic expression over registers. Small integers take a path that allocates nothing. */
final class Formula {
  /** The result of {@link #quick} where only {@link #value} can tell. */
  static final long UNKNOWN = Long.MIN_VALUE;

  /** Sums and products of values within these bounds cannot overflow. */
  private static final long LARGEST = 1L << 61;

  private static final long LARGEST_FACTOR = 1L << 30;

  private enum Kind {
    REGISTER,
    CONSTANT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    QUOTIENT,
    MODULO,
    LEAST,
    GREATEST,
    OTHER
  }

  private final Term expression;
  private final Kind kind;
  private final long operand;
  private final Formula[] parts;

  Formula(Term expression) {
    this.expression = expression;
    this.kind = kind(expression);
    this.operand =
        expression instanceof Slot slot
            ? slot.index
            : expression instanceof Int integer ? within(integer.value, LARGEST) : UNKNOWN;
    this.parts =
        kind != Kind.OTHER && expression instanceof Struct call
            ? new Formula[] {new Formula(call.arg(0)), new Formula(call.arg(1))}
            : new Formula[0];
  }

  private static Kind kind(Term expression) {
    if (!(expression instanceof Struct call)) {
      return expression instanceof Slot ? Kind.REGISTER : Kind.CONSTANT;
    }
    return switch (call.functor.toString()) {
      case "+/2" -> Kind.ADD;
      case "-/2" -> Kind.SUBTRACT;
      case "*/2" -> Kind.MULTIPLY;
      case "///2" -> Kind.QUOTIENT;
      case "mod/2" -> Kind.MODULO;
      case "min/2" -> Kind.LEAST;
      case "max/2" -> Kind.GREATEST;
      default -> Kind.OTHER;
    };
  }

  private static long within(long value, long bound) {
    return value > -bound && value < bound ? value : UNKNOWN;
  }

  long quick(int[] registers) {
    if (kind == Kind.REGISTER) {
      int number = registers[(int) operand];
      return Symbols.isSmall(number) ? number : UNKNOWN;
    }
    return parts.length == 0
        ? operand
        : combine(parts[0].quick(registers), parts[1].quick(registers));
  }

  private long combine(long x, long y) {
    if (x == UNKNOWN || y == UNKNOWN) {
      return UNKNOWN;
    }
    return switch (kind) {
      case ADD -> within(x + y, LARGEST);
      case SUBTRACT -> within(x - y, LARGEST);
      case MULTIPLY -> Math.max(Math.abs(x), Math.abs(y)) < LARGEST_FACTOR ? x * y : UNKNOWN;
      case QUOTIENT -> y == 0 ? UNKNOWN : x / y;
      case MODULO -> y == 0 ? UNKNOWN : Math.floorMod(x, y);
      case LEAST -> Math.min(x, y);
      case GREATEST -> Math.max(x, y);
      default -> UNKNOWN;
    };
  }

  /**
   * Null if evaluating it is an error, or a variable holds anything but a number.
   *
   * @throws PrologError if a resource runs out
   */
  @Nullable Num value(Join join, int[] registers) {
    long quick = quick(registers);
    if (quick != UNKNOWN) {
      return Int.of(quick);
    }
    Term instance = instance(expression, join.symbols, registers);
    if (instance == null || instance instanceof Num) {
      return (Num) instance;
    }
    try {
      Num value = Arithmetic.eval(instance);
      join.work += 8 + (value instanceof Big big ? big.value.bitLength() / 8 : 0);
      join.checkIfDue();
      return value;
    } catch (PrologError error) {
      if (error.formal().is(Functor.of("resource_error", 1))) {
        throw error;
      }
      return null;
    }
  }

  private static @Nullable Term instance(Term part, Symbols symbols, int[] registers) {
    if (part instanceof Slot slot) {
      return symbols.term(registers[slot.index]) instanceof Num number ? number : null;
    }
    if (!(part instanceof Struct call) || call.knownGround()) {
      return part;
    }
    Term[] args = call.args();
    for (int i = 0; i < args.length; i++) {
      Term arg = instance(args[i], symbols, registers);
      if (arg == null) {
        return null;
      }
      args[i] = arg;
    }
    return Struct.of(call.functor, args);
  }
}
