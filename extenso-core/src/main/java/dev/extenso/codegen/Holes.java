package dev.extenso.codegen;

import dev.extenso.machine.Choices;
import dev.extenso.machine.Variant;
import dev.extenso.optimize.Linked;
import dev.extenso.optimize.Step;
import dev.extenso.rules.Rule;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * The fresh arguments that a loop passes to itself as the tail of the cell that it has just built.
 * Their locals may hold that cell in place of a variable, and the next round fills in its tail, so
 * the list is built without a variable between cells.
 *
 * <pre>app([H|T], L, [H|R]) :- app(T, L, R).    makes no variable for R</pre>
 *
 * <p>A hole becomes a real variable before a choice point or anything else could see it.
 */
final class Holes {
  private final Variant variant;
  private final List<Integer> positions = new ArrayList<>();

  /** No argument is a hole. */
  Holes(Variant variant) {
    this.variant = variant;
  }

  Holes(Variant variant, List<Linked> clauses) {
    this(variant);
    for (int i = 0;
        i < variant.procedure.name.arity && positions.size() < Choices.SPARE_STAMPS;
        i++) {
      boolean built = false;
      for (Linked clause : clauses) {
        built |= variant.isFresh(i) && clause.head().arg(i) instanceof Struct && passed(clause, i);
      }
      if (built) {
        positions.add(i);
      }
    }
  }

  boolean includes(int position) {
    return positions.contains(position);
  }

  /** Whether a clause's loop takes on a hole at a position: the one it was given, or a new tail. */
  boolean continues(Linked clause, int position) {
    return includes(position) && passed(clause, position);
  }

  private boolean passed(Linked clause, int position) {
    Term pattern = clause.head().arg(position);
    Term tail = pattern instanceof Struct.S2 cell ? cell.a1 : pattern;
    List<Step> steps = clause.steps();
    if (!(tail instanceof Slot slot) || steps.isEmpty() || Rule.count(clause.head(), tail) != 1) {
      return false;
    }
    List<Step> before = steps.subList(0, steps.size() - 1);
    for (Step step : before) {
      if (step instanceof Step.Call) {
        return false;
      }
    }
    return steps.get(before.size()) instanceof Step.Call call
        && call.callee() == variant
        && call.goal().arg(position).equals(tail)
        && !Steps.slots(before).get(slot.index);
  }

  /**
   * Makes every hole a variable.
   *
   * @param stamp the local with the stamp of a choice point that they must be older than, or -1
   */
  void fillAll(Emitter out, int stamp) {
    for (int i = 0; i < positions.size(); i++) {
      fill(out, positions.get(i), stamp, i);
    }
  }

  void fill(Emitter out, int position) {
    fill(out, position, -1, 0);
  }

  private static void fill(Emitter out, int position, int stamp, int ordinal) {
    Label done = new Label();
    out.unlessInstance(position + 1, Unit.PAIR, done);
    out.load(position + 1);
    if (stamp < 0) {
      out.machine();
      out.callMachine("newVar", "()" + Unit.type(Unit.VAR));
    } else {
      out.allocate(Unit.VAR);
      out.loadLong(stamp);
      out.word(2L * (ordinal + 1));
      out.op(Opcodes.LSUB);
      out.construct(Unit.VAR, "J");
    }
    out.callStatic(Unit.SUPPORT, "fill", "(" + Unit.terms(2) + ")" + Unit.type(Unit.TERM));
    out.store(position + 1);
    out.mark(done);
  }

  /** Gives the value in a local to the hole or variable at a position. */
  static void bind(Emitter out, int position, int value) {
    Label variable = new Label();
    Label done = new Label();
    out.unlessInstance(position + 1, Unit.PAIR, variable);
    out.load(position + 1);
    out.cast(Unit.PAIR);
    out.load(value);
    out.code.visitFieldInsn(Opcodes.PUTFIELD, Unit.PAIR, "a1", Unit.type(Unit.TERM));
    out.jump(Opcodes.GOTO, done);
    out.mark(variable);
    out.bindFresh(position + 1, value);
    out.mark(done);
  }
}
