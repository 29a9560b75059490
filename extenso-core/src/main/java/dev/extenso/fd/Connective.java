package dev.extenso.fd;

/** That a truth value is a function of two others. */
final class Connective extends Propagator {
  // A function has bit 2x + y set if it is true of x and y.
  static final int AND = 0b1000;
  static final int OR = 0b1110;
  static final int XOR = 0b0110;
  static final int EQUIVALENT = 0b1001;
  static final int IMPLIES = 0b1011;
  static final int IMPLIED = 0b1101;

  private final int function;
  private final IntVar x;
  private final IntVar y;
  private final IntVar z;

  Connective(Statement statement, int function, IntVar x, IntVar y, IntVar z) {
    super(statement);
    this.function = function;
    this.x = x;
    this.y = y;
    this.z = z;
  }

  @Override
  void attach() {
    watch(IntVar.Event.FIXED, x, y, z);
  }

  /** The rows of the truth table that agree with a variable, which is true in the given ones. */
  private static int rows(IntVar variable, int whereTrue) {
    return !variable.isFixed() ? 0b1111 : variable.min().isZero() ? ~whereTrue : whereTrue;
  }

  private static boolean keep(IntVar variable, int whereTrue, int rows) {
    boolean mayBeTrue = (rows & whereTrue) != 0;
    return mayBeTrue == ((rows & ~whereTrue) != 0) || variable.fix(mayBeTrue);
  }

  @Override
  boolean propagate() {
    int given = 0b1111 & rows(x, 0b1100) & rows(y, 0b1010);
    int rows = given & rows(z, function);
    if (rows == 0) {
      return false;
    }
    if (rows == given && ((rows & function) == 0 || (rows & ~function) == 0)) {
      return z.fix((rows & function) != 0) && retire();
    }
    return keep(x, 0b1100, rows) && keep(y, 0b1010, rows);
  }
}
