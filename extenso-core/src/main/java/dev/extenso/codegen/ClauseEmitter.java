package dev.extenso.codegen;

import static dev.extenso.codegen.Unit.CHOICE;
import static dev.extenso.codegen.Unit.CONT;
import static dev.extenso.codegen.Unit.type;

import dev.extenso.machine.Settings;
import dev.extenso.optimize.Linked;
import dev.extenso.optimize.Step;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles the start of a clause. Its head and the tests that follow run before any choice point
 * exists, and one is made only if they succeed, no cut comes next and another clause could match.
 *
 * <p>Fresh arguments are bound last, since that cannot fail: {@code f([Y|_]) :- Y is 1} then builds
 * the list around the number, with no variable for {@code Y}.
 */
final class ClauseEmitter {
  private final Emitter out;
  private final TermEmitter terms;
  private final Linked clause;
  private final Holes holes;
  private final int arity;

  /** The local that holds the clauses still to be tried after this one, a bit each. */
  private final int others;

  private final @Nullable String retry;
  private final long excluded;
  private int position;
  private int oldMark;
  private int stamp;

  /**
   * Prepares a clause, in a method whose parameters are those of the procedure's entry.
   *
   * @param retry the class of the alternative, or null for the last clause
   * @param excluded the clauses that must fail if this one's guard succeeds without binding
   */
  ClauseEmitter(Emitter out, Linked clause, Holes holes, @Nullable String retry, long excluded) {
    this.holes = holes;
    this.out = out;
    this.terms = new TermEmitter(out);
    this.clause = clause;
    this.arity = clause.head().arity();
    this.others = arity + 2;
    this.retry = retry;
    this.excluded = excluded;
  }

  /** How many steps can run before the choice point. */
  static int guardLength(Linked clause, Settings settings) {
    int length = 0;
    while (settings.uses(Settings.Optimization.GUARDS)
        && length < clause.steps().size()
        && Steps.isGuard(clause.steps().get(length))) {
      length++;
    }
    return length;
  }

  private boolean isFresh(int argument) {
    return out.unit.variant.isFresh(argument);
  }

  /** Ends where the head or guard has failed and been undone. */
  void emit(@Nullable Label loop) {
    List<Step> steps = clause.steps();
    int guard = guardLength(clause, out.unit.settings);
    boolean commits = guard < steps.size() && steps.get(guard) instanceof Step.Cut;
    int barrier = out.newLocal();
    if (Steps.needBarrier(steps.subList(commits ? guard + 1 : guard, steps.size()))) {
      out.register("top", type(CHOICE));
      out.store(barrier);
    }
    for (int i = 0; i < arity; i++) {
      if (holes.includes(i) && !holes.continues(clause, i) && isOwnVariable(i)) {
        holes.fill(out, i);
      }
    }
    boolean inside = bindsInside(guard);
    boolean undoes = retry != null && (inside || hasPatterns());
    if (undoes) {
      attempt(!inside);
    }
    Label failure = new Label();
    BodyEmitter body = new BodyEmitter(terms, clause, arity + 1, barrier);
    List<Integer> outputs = head(failure);
    for (Step step : steps.subList(0, guard)) {
      body.inline(step, failure);
    }
    if (retry != null && !commits) {
      leaveChoice(retry, undoes);
    } else if (undoes) {
      finishAttempt("commit");
    }
    body.loop = loop;
    body.beforeLeaving = () -> outputs.forEach(this::output);
    body.rest(commits ? guard + 1 : guard);
    out.mark(failure);
    if (undoes) {
      finishAttempt("abandon");
    }
  }

  /** Matches the arguments that are not fresh, and returns the fresh ones that are left to bind. */
  private List<Integer> head(Label failure) {
    List<Integer> outputs = new ArrayList<>();
    for (int i = 0; i < arity; i++) {
      if (!isFresh(i)) {
        out.load(i + 1);
        terms.match(clause.head().arg(i), failure);
      }
    }
    for (int i = 0; i < arity; i++) {
      if (isFresh(i) && !holes.continues(clause, i) && isOwnVariable(i)) {
        out.load(i + 1);
        terms.define((Slot) clause.head().arg(i));
      } else if (isFresh(i)) {
        outputs.add(i);
      }
    }
    return outputs;
  }

  /** Whether a fresh argument simply is one of the clause's variables. */
  private boolean isOwnVariable(int argument) {
    if (!(clause.head().arg(argument) instanceof Slot slot) || isComputed(slot)) {
      return false;
    }
    for (int i = 0; i < arity; i++) {
      Term other = clause.head().arg(i);
      if (isFresh(i) ? i < argument && other.equals(slot) : Rule.count(other, slot) > 0) {
        return false;
      }
    }
    return true;
  }

  private void output(int argument) {
    Term pattern = clause.head().arg(argument);
    if (!holes.includes(argument)) {
      out.bindFresh(argument + 1, terms.dereferenced(pattern));
    } else if (!holes.continues(clause, argument)) {
      Holes.bind(out, argument, terms.dereferenced(pattern));
    } else if (pattern instanceof Struct.S2 cell) {
      int built = terms.built(new Struct.S2(cell.functor, cell.a0, Atom.NIL));
      Holes.bind(out, argument, built);
      out.load(built);
      terms.define((Slot) cell.a1);
    } else {
      out.load(argument + 1);
      terms.define((Slot) pattern);
    }
  }

  /** Whether a slot's first use gives it a value before any call, so that it needs no variable. */
  private boolean isComputed(Slot slot) {
    for (Step step : clause.steps()) {
      if (step instanceof Step.Call) {
        return false;
      } else if (Steps.slots(List.of(step)).get(slot.index)) {
        boolean assigns =
            step instanceof Step.Unify
                || (step instanceof Step.Test test && Steps.name(test).equals("is"));
        return assigns && Step.terms(step).get(0).equals(slot);
      }
    }
    return false;
  }

  private boolean hasPatterns() {
    for (int i = 0; i < arity; i++) {
      if (!isFresh(i) && !(clause.head().arg(i) instanceof Slot)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the head or the guard might bind a variable of the caller's that is no argument. */
  private boolean bindsInside(int guard) {
    BitSet seen = new BitSet();
    for (int i = 0; i < arity; i++) {
      Term pattern = clause.head().arg(i);
      Term[] parts = pattern instanceof Struct struct ? struct.args() : new Term[] {pattern};
      for (int j = 0; j < parts.length && !isFresh(i) && !(pattern instanceof Atomic); j++) {
        if (!(parts[j] instanceof Slot slot) || seen.get(slot.index)) {
          return true;
        }
        seen.set(slot.index);
      }
    }
    for (int i = 0; i < arity; i++) {
      if (clause.head().arg(i) instanceof Slot slot && !isComputed(slot)) {
        seen.set(slot.index);
      }
    }
    for (Step step : clause.steps().subList(0, guard)) {
      boolean observes =
          step instanceof Step.Fail
              || (step instanceof Step.Test test
                  && (Steps.isComparison(test) || Steps.isObserver(test)));
      boolean assigns =
          step instanceof Step.Test test
              && Steps.isArithmetic(test)
              && test.goal().arg(0) instanceof Slot slot
              && !seen.get(slot.index);
      if (!observes && !assigns) {
        return true;
      }
      seen.or(Steps.slots(List.of(step)));
    }
    return false;
  }

  /**
   * Has every binding trailed, if another clause may follow. A stamp of 0 says that this was not
   * needed.
   *
   * @param onlyIfUnbound whether nothing can be bound unless a whole argument is
   */
  private void attempt(boolean onlyIfUnbound) {
    position = out.newLocal();
    oldMark = out.newWideLocal();
    stamp = out.newWideLocal();
    Label alone = new Label();
    out.register("trailTop", "I");
    out.code.visitVarInsn(Opcodes.ISTORE, position);
    out.register("mark", "J");
    out.storeLong(oldMark);
    out.word(0);
    out.storeLong(stamp);
    out.loadLong(others);
    out.compareLong(0, Opcodes.IFEQ, alone);
    if (onlyIfUnbound) {
      Label unbound = new Label();
      for (int i = 0; i < arity; i++) {
        if (!isFresh(i) && !(clause.head().arg(i) instanceof Slot)) {
          out.load(i + 1);
          out.code.visitTypeInsn(Opcodes.INSTANCEOF, Unit.VAR);
          out.jump(Opcodes.IFNE, unbound);
        }
      }
      out.jump(Opcodes.GOTO, alone);
      out.mark(unbound);
    }
    takeStamp();
    out.mark(alone);
  }

  private void takeStamp() {
    out.machine();
    out.callMachine("attempt", "()J");
    out.storeLong(stamp);
  }

  private void finishAttempt(String how) {
    Label alone = new Label();
    out.loadLong(stamp);
    out.compareLong(0, Opcodes.IFEQ, alone);
    out.machine();
    out.code.visitVarInsn(Opcodes.ILOAD, position);
    out.loadLong(oldMark);
    out.callMachine(how, "(IJ)V");
    out.mark(alone);
  }

  private void leaveChoice(String alternative, boolean attempted) {
    Label none = new Label();
    Label done = new Label();
    if (excluded != 0) {
      Label bound = new Label();
      if (attempted) {
        out.register("trailTop", "I");
        out.code.visitVarInsn(Opcodes.ILOAD, position);
        out.jump(Opcodes.IF_ICMPNE, bound);
      }
      IndexEmitter.keep(out, others, ~excluded);
      out.mark(bound);
    }
    out.loadLong(others);
    out.compareLong(0, Opcodes.IFEQ, none);
    Label stamped = new Label();
    if (attempted) {
      out.loadLong(stamp);
      out.compareLong(0, Opcodes.IFNE, stamped);
    } else {
      stamp = out.newWideLocal();
    }
    takeStamp();
    out.mark(stamped);
    holes.fillAll(out, stamp);
    out.machine();
    out.allocate(alternative);
    ProcedureEmitter.loadParameters(out, arity);
    out.construct(alternative, Unit.terms(arity) + type(CONT) + "J");
    if (attempted) {
      out.code.visitVarInsn(Opcodes.ILOAD, position);
    } else {
      out.register("trailTop", "I");
    }
    out.loadLong(stamp);
    out.integer(RuleProcedure.isOpen(out.unit.variant) ? 1 : 0);
    out.callMachine("link", "(" + type(CHOICE) + "IJZ)V");
    out.jump(Opcodes.GOTO, done);
    out.mark(none);
    if (attempted) {
      finishAttempt("commit");
    }
    out.mark(done);
  }
}
