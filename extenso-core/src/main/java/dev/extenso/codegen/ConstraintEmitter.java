package dev.extenso.codegen;

import dev.extenso.optimize.Step;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles the case of {@code #=} and its kin in which they are plain arithmetic on words.
 *
 * <pre>Y #= X + 1    becomes    if X is a word and Y a word or unbound:  Y is X + 1</pre>
 */
final class ConstraintEmitter {
  private final TermEmitter terms;
  private final Emitter out;
  private final Step.Test test;

  ConstraintEmitter(TermEmitter terms, Step.Test test) {
    this.terms = terms;
    this.out = terms.out;
    this.test = test;
  }

  /** Falls through, with no slot newly defined, where the solver is needed. */
  void shortcut(Label failure, Label done) {
    Term left = test.goal().arg(0);
    Term right = test.goal().arg(1);
    boolean equation = Steps.name(test).equals("#=");
    Label slow = new Label();
    if (equation && left instanceof Slot result && isKnown(right)) {
      evaluate(result, right, failure, slow, done);
    } else if (equation && right instanceof Slot result && isKnown(left)) {
      evaluate(result, left, failure, slow, done);
    } else if (isKnown(left) && isKnown(right)) {
      new ArithmeticEmitter(terms, test, null, List.of(left, right))
          .compareWords(failure, slow, done);
    }
    out.mark(slow);
  }

  /** Whether an expression may be a word here. Constraints have no {@code /}. */
  private boolean isKnown(Term expression) {
    if (!(expression instanceof Struct struct)) {
      return ArithmeticEmitter.fitsWords(expression) && !terms.isNew(expression);
    }
    return struct.functor != Functor.SLASH
        && ArithmeticEmitter.fitsWords(struct)
        && isKnown(struct.arg(0))
        && (struct.arity() == 1 || isKnown(struct.arg(1)));
  }

  private void evaluate(Slot result, Term expression, Label failure, Label slow, Label done) {
    boolean isNew = terms.isNew(result);
    int local = isNew ? terms.local(result.index) : terms.dereferenced(result);
    if (!new ArithmeticEmitter(terms, test, null, List.of(expression)).evaluateWords(slow)) {
      return;
    }
    if (isNew) {
      out.store(local);
    } else {
      int value = out.newLocal();
      out.store(value);
      out.load(local);
      out.callStatic(Unit.SUPPORT, "mayBeWord", "(" + Unit.terms(1) + ")Z");
      out.jump(Opcodes.IFEQ, slow);
      out.machine();
      out.load(local);
      out.load(value);
      out.callMachine("unifyAtomic", "(" + Unit.terms(2) + ")Z");
      out.jump(Opcodes.IFEQ, failure);
    }
    out.jump(Opcodes.GOTO, done);
  }
}
