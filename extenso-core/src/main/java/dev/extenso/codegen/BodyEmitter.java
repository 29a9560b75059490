package dev.extenso.codegen;

import static dev.extenso.codegen.Unit.CHOICE;
import static dev.extenso.codegen.Unit.CODE;
import static dev.extenso.codegen.Unit.CONT;
import static dev.extenso.codegen.Unit.TERM;
import static dev.extenso.codegen.Unit.VARIANT;
import static dev.extenso.codegen.Unit.type;

import dev.extenso.machine.Code;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import dev.extenso.optimize.Linked;
import dev.extenso.optimize.Step;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles the steps of a clause up to its next call. What follows the call is a method of its own,
 * reached through a continuation, or directly if the callee comes straight back with it.
 */
final class BodyEmitter {
  private final TermEmitter terms;
  private final Emitter out;
  private final Linked clause;
  private final int next;
  private final int barrier;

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
      out.load(barrier);
      terms.define(keep.slot());
    } else if (step instanceof Step.Fail) {
      // A real test, so that the code after it is not dead, which would upset its stack frames.
      out.machine();
      out.jump(Opcodes.IFNONNULL, failure);
    } else {
      int choice = step instanceof Step.CutTo cut ? terms.dereferenced(cut.slot()) : barrier;
      out.machine();
      out.load(choice);
      out.cast(CHOICE);
      out.callMachine("cut", "(" + type(CHOICE) + ")V");
    }
  }

  private void unify(Step.Unify unify, Label failure) {
    Term left = unify.left();
    Term right = unify.right();
    if (unify.fresh() && !terms.isNew(left)) {
      terms.bindFresh(terms.dereferenced(left), right);
      return;
    }
    boolean swap = terms.isNew(left) || (left instanceof Struct && !terms.isNew(right));
    terms.build(swap ? right : left);
    terms.match(swap ? left : right, failure);
  }

  private void test(Step.Test test, Label failure) {
    if (Steps.isArithmetic(test) && ArithmeticEmitter.isSmall(test)) {
      ArithmeticEmitter arithmetic = new ArithmeticEmitter(terms, test, clause.place());
      if (Steps.isComparison(test)) {
        arithmetic.compare(failure);
      } else {
        result(arithmetic.evaluate(), test.goal().arg(0), failure);
      }
      return;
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
      out.located(test.builtin().name, clause.place(), invocation);
    }
    if (method.getReturnType() == boolean.class) {
      out.jump(Opcodes.IFEQ, failure);
    }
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
    List<Step> rest = clause.steps().subList(following, clause.steps().size());
    int[] args = new int[call.goal().arity()];
    for (int i = 0; i < args.length; i++) {
      terms.build(call.goal().arg(i));
      args[i] = out.newLocal();
      out.store(args[i]);
    }
    if (call.located()) {
      out.machine();
      out.constant(clause.site(), Unit.SITE);
      out.code.visitFieldInsn(Opcodes.PUTFIELD, Unit.MACHINE, "site", type(Unit.SITE));
    }
    if (!rest.isEmpty()) {
      callAndContinue(call.callee(), args, following, rest);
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

  private void callAndContinue(Variant callee, int[] args, int following, List<Step> rest) {
    BitSet live = Steps.slots(rest);
    live.and(terms.defined);
    boolean cuts = Steps.needBarrier(rest);
    List<String> fields = new ArrayList<>(Collections.nCopies(live.cardinality(), type(TERM)));
    fields.add(type(CONT));
    if (cuts) {
      fields.add(type(CHOICE));
    }
    String parameters = String.join("", fields);
    String name = out.unit.newName("after");
    String frameClass = out.unit.continuation(name, fields);
    out.unit.resumptions.add(new Unit.Resumption(clause, following, name, live, cuts));
    int frame = out.newLocal();
    out.allocate(frameClass);
    loadLive(live, cuts);
    out.construct(frameClass, parameters);
    out.store(frame);
    invoke(callee, args, frame);
    if (out.unit.settings.uses(Settings.Optimization.DIRECT_RETURN)) {
      Label elsewhere = new Label();
      int result = out.newLocal();
      out.store(result);
      out.load(result);
      out.load(frame);
      out.jump(Opcodes.IF_ACMPNE, elsewhere);
      out.machine();
      loadLive(live, cuts);
      out.callStatic(out.unit.name, name, Unit.step(parameters));
      out.op(Opcodes.ARETURN);
      out.mark(elsewhere);
      out.load(result);
    }
    out.op(Opcodes.ARETURN);

    Emitter method = out.unit.method(name, Unit.step(parameters));
    int count = live.cardinality();
    new BodyEmitter(TermEmitter.withParameters(method, live), clause, count + 1, count + 2)
        .rest(following);
    method.end();
  }

  private void loadLive(BitSet live, boolean cuts) {
    for (int slot = live.nextSetBit(0); slot >= 0; slot = live.nextSetBit(slot + 1)) {
      out.load(terms.local(slot));
    }
    out.load(next);
    if (cuts) {
      out.load(barrier);
    }
  }

  /** Each call is a place of its own in the bytecode, so the JIT sees one class of callee there. */
  private void invoke(Variant callee, int[] args, int continuation) {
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
