package dev.extenso.optimize;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.store.Selection;
import dev.extenso.term.Atom;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a variant's clauses until they have been called often enough to be compiled. */
public final class Interpreter extends Code {
  private final Compiled.Compiler compiler;
  private final Variant variant;
  private final List<Linked> clauses;
  private final boolean open;

  /** For each slot of each clause, the last step that reads it. */
  private final int[][] lastUse;

  private int callsLeft;
  private @Nullable Compiled compiled;

  public Interpreter(Compiled.Compiler compiler, int calls, Variant variant, List<Linked> clauses) {
    this.compiler = compiler;
    this.variant = variant;
    this.clauses = clauses;
    this.open = RuleProcedure.isOpen(variant);
    this.callsLeft = calls;
    this.lastUse = new int[clauses.size()][];
    for (int i = 0; i < lastUse.length; i++) {
      lastUse[i] = lastUses(clauses.get(i));
    }
  }

  private static int[] lastUses(Linked clause) {
    int[] last = new int[clause.slots()];
    for (int i = 0; i < clause.steps().size(); i++) {
      BitSet slots = Rule.slots(Terms.list(Step.terms(clause.steps().get(i))));
      for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
        last[slot] = i;
      }
    }
    return last;
  }

  @Override
  public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
    if (callsLeft == 0) {
      // Compiling needs much of the Java stack, so it starts from the trampoline.
      return Cont.of(later -> start(m, args, next));
    }
    return start(m, args, next);
  }

  private @Nullable Cont start(Machine m, Term[] args, Cont next) {
    Compiled code = count();
    if (code != null) {
      return code.enter(m, args, next);
    }
    if (m.mustPause(variant, args)) {
      return m.pause(variant, args, next);
    }
    int first = candidate(args, 0);
    // The trampoline runs it: these frames are too large for a few hundred to nest on a small
    // stack.
    return first < 0 ? null : new Attempt(args, first, next);
  }

  /** Counts a call, or a return to a clause. Gives the compiled code, once there is some. */
  private @Nullable Compiled count() {
    if (callsLeft != Settings.NEVER && callsLeft-- <= 0) {
      callsLeft = Settings.NEVER;
      Compiled code = compiler.compile(variant, clauses);
      if (code != null) {
        variant.code = code;
        compiled = code;
      }
    }
    return compiled;
  }

  /** The first clause from a position on whose head does not clash with the call, or -1. */
  private int candidate(Term[] args, int from) {
    for (int i = from; i < clauses.size(); i++) {
      Struct head = clauses.get(i).head();
      int same = 0;
      while (same < args.length && Selection.mayMatch(head.arg(same), args[same].deref())) {
        same++;
      }
      if (same == args.length) {
        return i;
      }
    }
    return -1;
  }

  private final class Attempt extends Cont {
    private final Term[] args;
    private final int index;
    private final Cont next;

    Attempt(Term[] args, int index, Cont next) {
      this.args = args;
      this.index = index;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      Choice barrier = m.top;
      int other = candidate(args, index + 1);
      if (other >= 0) {
        m.push(new Attempt(args, other, next)).open = open;
      }
      Linked clause = clauses.get(index);
      Term[] frame = new Term[clause.slots()];
      for (int i = 0; i < args.length; i++) {
        Term pattern = clause.head().arg(i);
        if (!variant.isFresh(i) && !m.match(pattern, args[i], frame)) {
          return null;
        }
      }
      for (int i = 0; i < args.length; i++) {
        Term pattern = clause.head().arg(i);
        if (variant.isFresh(i) && pattern instanceof Slot slot && frame[slot.index] == null) {
          frame[slot.index] = args[i];
        } else if (variant.isFresh(i)) {
          m.bind((Var) args[i].deref(), m.build(pattern, frame));
        }
      }
      // A frame is complete before its first call, as resumed branches share it.
      for (Step step : clause.steps()) {
        if (step instanceof Step.Barrier keep) {
          frame[keep.slot().index] = new Choice.Barrier(barrier);
        }
      }
      for (int i = 0; i < frame.length; i++) {
        frame[i] = frame[i] == null ? m.newVar() : frame[i];
      }
      return new Rest(index, 0, frame, barrier, next).run(m);
    }
  }

  /** The steps of a clause from some position on. */
  private final class Rest extends Cont {
    private final int index;
    private final Linked clause;
    private final int position;
    private final Term[] frame;
    private final Choice barrier;
    private final Cont next;

    Rest(int index, int position, Term[] frame, Choice barrier, Cont next) {
      this.index = index;
      this.clause = clauses.get(index);
      this.position = position;
      this.frame = frame;
      this.barrier = barrier;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      // A clause that is called once may still be returned to for every candidate of a search.
      Compiled code = position == 0 ? null : count();
      if (code != null) {
        return code.resume(m, Compiled.point(index, position), frame, barrier, next);
      }
      List<Step> steps = clause.steps();
      for (int i = position; i < steps.size(); i++) {
        Step step = steps.get(i);
        if (step instanceof Step.Call call) {
          if (call.site() != null) {
            m.site = call.site();
          }
          Cont after =
              i + 1 == steps.size() ? next : new Rest(index, i + 1, live(i + 1), barrier, next);
          return call.callee().code.enter(m, arguments(m, call.goal()), after);
        } else if (!perform(m, step)) {
          return null;
        }
      }
      return next;
    }

    /** The frame without the slots that are done with: one may hold a lazy list's first cell. */
    private Term[] live(int from) {
      Term[] kept = new Term[frame.length];
      for (int i = 0; i < kept.length; i++) {
        kept[i] = lastUse[index][i] >= from ? frame[i] : Atom.NIL;
      }
      return kept;
    }

    private boolean perform(Machine m, Step step) {
      if (step instanceof Step.Test test) {
        return test.builtin().test(m, arguments(m, test.goal()), test.site());
      } else if (step instanceof Step.Unify unify) {
        Term left = m.build(unify.left(), frame);
        Term right = m.build(unify.right(), frame);
        return unify.fresh() ? m.bind((Var) left.deref(), right) : m.unify(left, right);
      } else if (step instanceof Step.Cut) {
        m.cut(barrier);
      } else if (step instanceof Step.CutTo cut) {
        m.cut(((Choice.Barrier) frame[cut.slot().index].deref()).choice);
      }
      return !(step instanceof Step.Fail);
    }

    private Term[] arguments(Machine m, Struct goal) {
      Term[] args = new Term[goal.arity()];
      for (int i = 0; i < args.length; i++) {
        args[i] = m.build(goal.arg(i), frame);
      }
      return args;
    }
  }
}
