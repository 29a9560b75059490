package dev.extenso.codegen;

import static dev.extenso.codegen.Unit.INT;
import static dev.extenso.codegen.Unit.NUM;
import static dev.extenso.codegen.Unit.SUPPORT;
import static dev.extenso.codegen.Unit.TERM;
import static dev.extenso.codegen.Unit.type;

import dev.extenso.arith.Functions;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Site;
import dev.extenso.optimize.Step;
import dev.extenso.rules.Rule;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Real;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles {@code is/2} and comparisons. The clause holds only the case in which every value fits a
 * word. Anything else calls a method of its own, which tries unboxed floats and then general
 * numbers.
 */
final class ArithmeticEmitter {
  private static final String REAL = "dev/extenso/term/Real";
  private static final String ARITHMETIC = "dev/extenso/arith/Arithmetic";

  private final Emitter out;
  private final TermEmitter terms;
  private final Step.Test test;
  private final @Nullable Site site;
  private final List<Term> operands;
  private final BitSet slots = new BitSet();
  private final boolean unboxed;

  ArithmeticEmitter(TermEmitter terms, Step.Test test, @Nullable Site site) {
    this(
        terms,
        test,
        site,
        Steps.isComparison(test) ? Arrays.asList(test.goal().args()) : List.of(test.goal().arg(1)));
  }

  ArithmeticEmitter(TermEmitter terms, Step.Test test, @Nullable Site site, List<Term> operands) {
    this.out = terms.out;
    this.terms = terms;
    this.test = test;
    this.site = site;
    this.operands = operands;
    this.unboxed = out.unit.settings.uses(Settings.Optimization.UNBOXED_ARITHMETIC);
    for (Term operand : operands) {
      slots.or(Rule.slots(operand));
    }
  }

  private static @Nullable String wordOperation(Functor function) {
    return switch (function.toString()) {
      case "+/2" -> "add";
      case "-/2" -> "subtract";
      case "*/2" -> "multiply";
      case "///2" -> "quotient";
      case "//2" -> "divide";
      case "div/2" -> "floorDivide";
      case "mod/2" -> "modulo";
      case "rem/2" -> "remainder";
      case "min/2" -> "min";
      case "max/2" -> "max";
      case "/\\/2" -> "and";
      case "\\//2" -> "or";
      case "xor/2" -> "xor";
      case "<</2" -> "shiftLeft";
      case ">>/2" -> "shiftRight";
      case "-/1" -> "negate";
      case "abs/1" -> "abs";
      case "\\/1" -> "complement";
      default -> null;
    };
  }

  static boolean fitsWords(Term term) {
    if (!(term instanceof Struct struct)) {
      return term instanceof Slot || term instanceof Int;
    }
    return wordOperation(struct.functor) != null
        && fitsWords(struct.arg(0))
        && (struct.arity() == 1 || fitsWords(struct.arg(1)));
  }

  /** Whether this is small enough to be walked on the Java stack. */
  static boolean isSmall(Step.Test test) {
    return Terms.size(test.goal(), 200) < 200;
  }

  /** Compiles a comparison. */
  void compare(Label failure) {
    Label slow = new Label();
    Label done = new Label();
    compareWords(failure, slow, done);
    out.mark(slow);
    general("Z");
    out.jump(Opcodes.IFEQ, failure);
    out.mark(done);
  }

  /** Compiles the case of a comparison in which every value fits a word, if there is one. */
  void compareWords(Label failure, Label slow, Label done) {
    if (words(slow)) {
      int left = word(operands.get(0), slow);
      int right = word(operands.get(1), slow);
      out.loadLong(left);
      out.loadLong(right);
      out.op(Opcodes.LCMP);
      out.jump(unless(), failure);
      out.jump(Opcodes.GOTO, done);
    }
  }

  /** The same for one expression, whose value it pushes. False if there is no such case. */
  boolean evaluateWords(Label slow) {
    if (!words(slow)) {
      return false;
    }
    out.loadLong(word(operands.get(0), slow));
    out.callStatic(INT, "of", "(J)" + type(INT));
    return true;
  }

  /** The jump that is taken when the comparison does not hold. */
  private int unless() {
    return switch (Steps.name(test)) {
      case "<", "#<" -> Opcodes.IFGE;
      case ">", "#>" -> Opcodes.IFLE;
      case "=<", "#=<" -> Opcodes.IFGT;
      case ">=", "#>=" -> Opcodes.IFLT;
      case "=:=", "#=" -> Opcodes.IFNE;
      default -> Opcodes.IFEQ;
    };
  }

  /** Compiles the right side of {@code is/2}, and returns the local that holds its value. */
  int evaluate() {
    Label slow = new Label();
    Label done = new Label();
    int result = out.newLocal();
    if (evaluateWords(slow)) {
      out.store(result);
      out.jump(Opcodes.GOTO, done);
    }
    out.mark(slow);
    general(type(TERM));
    out.store(result);
    out.mark(done);
    return result;
  }

  /** Dereferences the variables, and if words may do, tests that they are words. */
  private boolean words(Label slow) {
    boolean fits = unboxed;
    for (Term operand : operands) {
      fits &= fitsWords(operand);
    }
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      terms.dereferenced(new Slot(slot));
    }
    for (int slot = slots.nextSetBit(0); fits && slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      out.unlessInstance(terms.local(slot), INT, slow);
    }
    return fits;
  }

  /** Computes an expression into a new local, so that the stack is empty at each jump. */
  private int word(Term term, Label slow) {
    int local = out.newWideLocal();
    if (term instanceof Struct struct) {
      int first = word(struct.arg(0), slow);
      int second = struct.arity() == 2 ? word(struct.arg(1), slow) : -1;
      out.loadLong(first);
      if (second >= 0) {
        out.loadLong(second);
      }
      String operation = Objects.requireNonNull(wordOperation(struct.functor));
      out.callStatic(SUPPORT, operation, second >= 0 ? "(JJ)J" : "(J)J");
      out.storeLong(local);
      out.loadLong(local);
      out.compareLong(Support.SLOW, Opcodes.IFEQ, slow);
      return local;
    }
    if (term instanceof Slot slot) {
      out.field(terms.local(slot.index), INT, "value", "J");
    } else {
      out.word(((Int) term).value);
    }
    out.storeLong(local);
    return local;
  }

  /** Writes the method for all other cases, and calls it. */
  private void general(String result) {
    String name = out.unit.newName("arithmetic");
    String descriptor = "(" + type(Unit.MACHINE) + Unit.terms(slots.cardinality()) + ")" + result;
    Emitter method = out.unit.method(name, descriptor);
    TermEmitter inner = TermEmitter.withParameters(method, slots);
    out.machine();
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      out.load(terms.local(slot));
    }
    out.callStatic(out.unit.name, name, descriptor);
    if (unboxed && operands.size() == 1 && isFloat(operands.get(0))) {
      floats(inner);
    }
    method.located(test.builtin().name, site, () -> numbers(inner));
    method.op(operands.size() == 1 ? Opcodes.ARETURN : Opcodes.IRETURN);
    method.end();
  }

  /**
   * Whether an expression is a float, computed by float operations, if its variables are floats.
   */
  private static boolean isFloat(Term term) {
    if (!(term instanceof Struct struct)) {
      return term instanceof Slot || term instanceof Real;
    }
    return switch (struct.functor.toString()) {
      case "+/2", "-/2", "*/2", "//2" ->
          isFloat(struct.arg(0))
              ? isFloat(struct.arg(1)) || struct.arg(1) instanceof Int
              : struct.arg(0) instanceof Int && isFloat(struct.arg(1));
      case "-/1", "sqrt/1" -> isFloat(struct.arg(0));
      default -> false;
    };
  }

  private void floats(TermEmitter inner) {
    Emitter method = inner.out;
    Label other = new Label();
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      method.unlessInstance(inner.local(slot), REAL, other);
    }
    int value = method.newWideLocal();
    real(inner, operands.get(0));
    method.op(Opcodes.DUP2);
    method.code.visitVarInsn(Opcodes.DSTORE, value);
    // An overflow or an undefined result on the way shows in the end, and is then raised properly.
    method.callStatic("java/lang/Double", "isFinite", "(D)Z");
    method.jump(Opcodes.IFEQ, other);
    method.allocate(REAL);
    method.code.visitVarInsn(Opcodes.DLOAD, value);
    method.construct(REAL, "D");
    method.op(Opcodes.ARETURN);
    method.mark(other);
  }

  private static void real(TermEmitter inner, Term term) {
    Emitter method = inner.out;
    if (term instanceof Slot slot) {
      method.field(inner.local(slot.index), REAL, "value", "D");
    } else if (term instanceof Num number) {
      method.code.visitLdcInsn(number.toDouble());
    } else {
      Struct struct = (Struct) term;
      for (Term arg : struct.args()) {
        real(inner, arg);
      }
      switch (struct.functor.toString()) {
        case "+/2" -> method.op(Opcodes.DADD);
        case "-/2" -> method.op(Opcodes.DSUB);
        case "*/2" -> method.op(Opcodes.DMUL);
        case "-/1" -> method.op(Opcodes.DNEG);
        case "sqrt/1" -> method.callStatic("java/lang/Math", "sqrt", "(D)D");
        default -> method.callStatic(SUPPORT, "divide", "(DD)D");
      }
    }
  }

  private void numbers(TermEmitter inner) {
    Emitter method = inner.out;
    for (Term operand : operands) {
      number(inner, operand);
    }
    if (operands.size() == 2) {
      String name = Steps.name(test);
      if (name.startsWith(">")) {
        method.op(Opcodes.SWAP);
      }
      String relation = name.length() == 1 ? "less" : name.length() == 2 ? "lessOrEqual" : "equal";
      method.callStatic(ARITHMETIC, relation, "(" + type(NUM) + type(NUM) + ")Z");
      if (name.equals("=\\=")) {
        method.integer(1);
        method.op(Opcodes.IXOR);
      }
    }
  }

  private static void number(TermEmitter inner, Term term) {
    Method function = term instanceof Struct struct ? Functions.method(struct.functor) : null;
    if (function != null) {
      for (Term arg : ((Struct) term).args()) {
        number(inner, arg);
      }
      inner.out.callStatic(function);
    } else if (term instanceof Num) {
      inner.out.constant(term, NUM);
    } else {
      inner.build(term);
      inner.out.callStatic(SUPPORT, "number", "(" + type(TERM) + ")" + type(NUM));
    }
  }
}
