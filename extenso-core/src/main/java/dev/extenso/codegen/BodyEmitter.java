package dev.extenso.codegen;

import static dev.extenso.codegen.Unit.CHOICE;
import static dev.extenso.codegen.Unit.CODE;
import static dev.extenso.codegen.Unit.CONT;
import static dev.extenso.codegen.Unit.TERM;
import static dev.extenso.codegen.Unit.VARIANT;
import static dev.extenso.codegen.Unit.type;

import dev.extenso.machine.Code;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Trait;
import dev.extenso.machine.Variant;
import dev.extenso.optimize.Linked;
import dev.extenso.optimize.Step;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.lang.reflect.Method;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles the steps of a clause up to its next call. What follows the call is a method of its own,
 * reached through a continuation, or directly if the callee comes straight back with it.
 */
final class BodyEmitter {
  private static final Functor ARG = Functor.of("arg", 3);

  private final TermEmitter terms;
  private final Emitter out;
  private final Linked clause;
  private final int next;
  private final int barrier;
  private Unit.@Nullable Resumption after;

  /** Where a last call of the variant itself can jump to, if this method is its entry. */
  @Nullable Label loop;

  /** Runs before the first call or the end of the clause. */
  @Nullable Runnable beforeLeaving;

  BodyEmitter(TermEmitter terms, Linked clause, int next, int barrier) {
    this.terms = terms;
    this.out = terms.out;
    this.clause = clause;
    this.next = next;
    this.barrier = barrier;
  }

  /** Compiles the steps from a position on. */
  void rest(int from) {
    Label failure = new Label();
    List<Step> steps = clause.steps();
    int position = from;
    while (position < steps.size() && !(steps.get(position) instanceof Step.Call)) {
      inline(steps.get(position++), failure);
    }
    if (beforeLeaving != null) {
      beforeLeaving.run();
    }
    if (position < steps.size()) {
      call((Step.Call) steps.get(position), position + 1);
    } else {
      out.load(next);
      out.op(Opcodes.ARETURN);
    }
    if (position > from) {
      out.mark(failure);
      out.op(Opcodes.ACONST_NULL);
      out.op(Opcodes.ARETURN);
    }
  }

  /** Compiles a step that is not a call. */
  void inline(Step step, Label failure) {
    if (step instanceof Step.Test test) {
      test(test, failure);
    } else if (step instanceof Step.Unify unify) {
      unify(unify, failure);
    } else if (step instanceof Step.Barrier keep) {
      out.allocate(Unit.BARRIER);
      out.load(barrier);
      out.construct(Unit.BARRIER, type(CHOICE));
      terms.define(keep.slot());
    } else if (step instanceof Step.Fail) {
      // A real test, so that the code after it is not dead, which would upset its stack frames.
      out.machine();
      out.jump(Opcodes.IFNONNULL, failure);
    } else {
      int choice = step instanceof Step.CutTo cut ? terms.dereferenced(cut.slot()) : barrier;
      out.machine();
      if (step instanceof Step.CutTo) {
        out.field(choice, Unit.BARRIER, "choice", type(CHOICE));
      } else {
        out.load(choice);
      }
      out.callMachine("cut", "(" + type(CHOICE) + ")V");
    }
  }

  private void unify(Step.Unify unify, Label failure) {
    Term left = unify.left();
    Term right = unify.right();
    if (unify.fresh() && !terms.isNew(left)) {
      out.bindFresh(terms.dereferenced(left), terms.dereferenced(right));
      return;
    }
    boolean swap = terms.isNew(left) || (left instanceof Struct && !terms.isNew(right));
    terms.build(swap ? right : left);
    terms.match(swap ? left : right, failure);
  }

  private void test(Step.Test test, Label failure) {
    if (Steps.isArithmetic(test) && ArithmeticEmitter.isSmall(test)) {
      ArithmeticEmitter arithmetic = new ArithmeticEmitter(terms, test, test.site());
      if (Steps.isComparison(test)) {
        arithmetic.compare(failure);
      } else {
        result(arithmetic.evaluate(), test.goal().arg(0), failure);
      }
      return;
    }
    Label done = new Label();
    if (test.builtin().has(Trait.CONSTRAINS) && ArithmeticEmitter.isSmall(test)) {
      new ConstraintEmitter(terms, test).shortcut(failure, done);
    }
    int[] args = new int[test.goal().arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = terms.dereferenced(test.goal().arg(i));
    }
    Method method = test.builtin().method();
    Runnable invocation =
        () -> {
          out.machine();
          for (int arg : args) {
            out.load(arg);
          }
          out.callStatic(method);
        };
    if (Steps.isObserver(test)) {
      invocation.run();
    } else {
      out.located(test.builtin().name, test.site(), invocation);
    }
    if (method.getReturnType() == boolean.class) {
      out.jump(Opcodes.IFEQ, failure);
    }
    out.mark(done);
  }

  private void result(int value, Term target, Label failure) {
    if (terms.isNew(target)) {
      out.load(value);
      terms.define((Slot) target);
      terms.markNumber((Slot) target);
      return;
    }
    out.machine();
    terms.build(target);
    out.load(value);
    out.callMachine("unifyAtomic", "(" + Unit.terms(2) + ")Z");
    out.jump(Opcodes.IFEQ, failure);
  }

  private void call(Step.Call call, int following) {
    Procedure called = call.callee().procedure;
    if (called.inLibrary() && called.name == ARG && call.callee().mode.kind != Mode.Kind.GUARDED) {
      argument(call.goal(), following);
    }
    int[] args = new int[call.goal().arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = terms.built(call.goal().arg(i));
    }
    if (call.site() != null) {
      out.machine();
      out.constant(call.site(), Unit.SITE);
      out.code.visitFieldInsn(Opcodes.PUTFIELD, Unit.MACHINE, "site", type(Unit.SITE));
    }
    if (following < clause.steps().size()) {
      callAndContinue(call.callee(), args, resumption(following));
    } else if (loop != null && call.callee() == out.unit.variant) {
      for (int i = 0; i < args.length; i++) {
        out.load(args[i]);
        out.store(i + 1);
      }
      out.jump(Opcodes.GOTO, loop);
    } else {
      invoke(call.callee(), args, next);
      out.op(Opcodes.ARETURN);
    }
  }

  /** The method for the steps from a position on, which is written when it is first needed. */
  private Unit.Resumption resumption(int following) {
    Unit.Resumption known = after;
    if (known != null) {
      return known;
    }
    List<Step> rest = clause.steps().subList(following, clause.steps().size());
    BitSet live = Steps.slots(rest);
    live.and(terms.defined);
    Unit.Resumption point =
        new Unit.Resumption(
            clause, following, out.unit.newName("after"), live, Steps.needBarrier(rest));
    after = point;
    out.unit.resumptions.add(point);
    Emitter method = out.unit.method(point.method(), point.descriptor());
    int count = live.cardinality();
    TermEmitter inner = TermEmitter.withParameters(method, live);
    // The outputs of the call are bound variables now; what is built from them should skip those.
    Step.Call call = (Step.Call) clause.steps().get(following - 1);
    for (int i = 0; i < call.goal().arity(); i++) {
      if (call.callee().isFresh(i)
          && call.goal().arg(i) instanceof Slot slot
          && live.get(slot.index)) {
        inner.dereferenced(slot);
      }
    }
    new BodyEmitter(inner, clause, count + 1, count + 2).rest(following);
    method.end();
    return point;
  }

  private void callAndContinue(Variant callee, int[] args, Unit.Resumption point) {
    String frameClass = out.unit.continuation(CONT, point.method(), point.parameters());
    int frame = out.newLocal();
    out.allocate(frameClass);
    loadLive(point);
    out.construct(frameClass, String.join("", point.parameters()));
    out.store(frame);
    invoke(callee, args, frame);
    if (out.unit.settings.uses(Settings.Optimization.DIRECT_RETURN)) {
      Label elsewhere = new Label();
      int result = out.newLocal();
      out.store(result);
      out.load(result);
      out.load(frame);
      out.jump(Opcodes.IF_ACMPNE, elsewhere);
      callRest(point);
      out.op(Opcodes.ARETURN);
      out.mark(elsewhere);
      out.load(result);
    }
    out.op(Opcodes.ARETURN);
  }

  private void callRest(Unit.Resumption point) {
    out.machine();
    loadLive(point);
    out.callStatic(out.unit.name, point.method(), point.descriptor());
  }

  private void loadLive(Unit.Resumption point) {
    BitSet live = point.slots();
    for (int slot = live.nextSetBit(0); slot >= 0; slot = live.nextSetBit(slot + 1)) {
      out.load(terms.local(slot));
    }
    out.load(next);
    if (point.cuts()) {
      out.load(barrier);
    }
  }

  private void invokeBuiltin(BuiltinProcedure builtin, Mode mode, int[] args, int continuation) {
    out.takeFuel();
    out.op(Opcodes.POP);
    for (int arg : args) {
      out.deref(arg);
    }
    out.machine();
    for (int arg : args) {
      out.load(arg);
    }
    if (builtin.method().getParameterCount() == args.length + 3) {
      out.constant(mode, "dev/extenso/machine/Mode");
    }
    out.load(continuation);
    out.located(builtin.name, null, () -> out.callStatic(builtin.method()));
  }

  /** Reads an argument in place of calling arg/3, whenever the position is given. */
  private void argument(Struct goal, int following) {
    Label general = new Label();
    Label failure = new Label();
    int position = terms.dereferenced(goal.arg(0));
    int term = terms.dereferenced(goal.arg(1));
    BitSet before = (BitSet) terms.defined.clone();
    int value = out.newLocal();
    out.load(position);
    out.load(term);
    out.callStatic(Unit.SUPPORT, "argument", "(" + Unit.terms(2) + ")" + type(TERM));
    out.store(value);
    out.load(value);
    out.jump(Opcodes.IFNULL, general);
    out.takeFuel();
    out.op(Opcodes.POP);
    out.load(value);
    boolean canFail = !terms.isNew(goal.arg(2));
    terms.match(goal.arg(2), failure);
    if (following == clause.steps().size()) {
      out.load(next);
    } else {
      callRest(resumption(following));
    }
    out.op(Opcodes.ARETURN);
    if (canFail) {
      out.mark(failure);
      out.op(Opcodes.ACONST_NULL);
      out.op(Opcodes.ARETURN);
    }
    out.mark(general);
    terms.defined.and(before);
  }

  /** Each call is a place of its own in the bytecode, so the JIT sees one class of callee there. */
  private void invoke(Variant callee, int[] args, int continuation) {
    if (callee.procedure instanceof BuiltinProcedure builtin
        && !builtin.isTest()
        && callee.mode.kind != Mode.Kind.GUARDED) {
      invokeBuiltin(builtin, callee.mode, args, continuation);
      return;
    }
    boolean own = callee == out.unit.variant;
    if (!own) {
      out.constant(callee, VARIANT);
      out.get(VARIANT, "code", type(CODE));
    }
    out.machine();
    boolean direct = own || args.length <= Code.DIRECT_ARITY;
    if (direct) {
      for (int arg : args) {
        out.load(arg);
      }
    } else {
      out.array(args.length, i -> out.load(args[i]));
    }
    out.load(continuation);
    if (own) {
      ProcedureEmitter.callEntry(out);
    } else {
      String parameters = direct ? Unit.terms(args.length) : "[" + type(TERM);
      out.callVirtual(CODE, direct ? "call" : "enter", Unit.step(parameters + type(CONT)));
    }
  }
}
