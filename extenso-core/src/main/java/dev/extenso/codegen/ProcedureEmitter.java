package dev.extenso.codegen;

import static dev.extenso.codegen.Unit.CONT;
import static dev.extenso.codegen.Unit.TERM;
import static dev.extenso.codegen.Unit.type;

import dev.extenso.machine.Code;
import dev.extenso.machine.Settings;
import dev.extenso.optimize.Compiled;
import dev.extenso.optimize.Linked;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * Compiles the entry of a variant: {@code run(machine, args..., next, candidates)}. A call passes
 * no candidates, and they are chosen by its arguments; backtracking passes those that are left.
 */
final class ProcedureEmitter {
  private static final String ENTRY = "run";

  /** Up to this many clauses are tested for in turn; more are switched on. */
  private static final int FEW_CLAUSES = 3;

  private final Unit unit;
  private final List<Linked> clauses;
  private final boolean separate;
  private final Holes holes;
  private final int arity;
  private final int candidates;
  private final List<Exclusion> guards = new ArrayList<>();
  private @Nullable String retry;

  /** If {@code separate}, each clause gets a method. */
  ProcedureEmitter(Unit unit, List<Linked> clauses, boolean separate) {
    this.unit = unit;
    this.clauses = clauses;
    this.separate = separate;
    boolean loops = !separate && unit.settings.uses(Settings.Optimization.LIST_HOLES);
    this.holes = loops ? new Holes(unit.variant, clauses) : new Holes(unit.variant);
    this.arity = unit.variant.procedure.name.arity;
    this.candidates = arity + 2;
    for (Linked clause : clauses) {
      guards.add(
          new Exclusion(clause, unit.variant, ClauseEmitter.guardLength(clause, unit.settings)));
    }
  }

  private static String descriptor(int arity) {
    return Unit.step(Unit.terms(arity) + type(CONT) + "J");
  }

  /** Calls the entry, with the machine, the arguments and the continuation on the stack. */
  static void callEntry(Emitter out) {
    out.word(0);
    out.callStatic(out.unit.name, ENTRY, descriptor(out.unit.variant.procedure.name.arity));
  }

  /** Pushes the entry's parameters after the machine. */
  static void loadParameters(Emitter out, int arity) {
    for (int i = 1; i <= arity + 1; i++) {
      out.load(i);
    }
    out.loadLong(arity + 2);
  }

  void emit() {
    if (clauses.size() > 1) {
      List<String> fields = new ArrayList<>(Collections.nCopies(arity, type(TERM)));
      fields.addAll(List.of(type(CONT), "J"));
      retry = unit.continuation(Unit.CHOICE, ENTRY, fields);
    }
    adapters();
    Emitter out = unit.method(ENTRY, descriptor(arity));
    Label start = new Label();
    Label[] starts = new Label[clauses.size()];
    Arrays.setAll(starts, i -> new Label());
    Label dispatch = new Label();
    if (retry != null) {
      out.loadLong(candidates);
      out.compareLong(0, Opcodes.IFNE, dispatch);
    }
    out.mark(start);
    takeFuel(out);
    if (retry != null) {
      IndexEmitter.select(out, clauses, candidates, starts);
    }
    out.mark(dispatch);
    Label[] tests = new Label[clauses.size() + 1];
    Arrays.setAll(tests, i -> new Label());
    if (clauses.size() > FEW_CLAUSES) {
      out.loadLong(candidates);
      out.callStatic("java/lang/Long", "numberOfTrailingZeros", "(J)I");
      out.code.visitTableSwitchInsn(
          0, clauses.size() - 1, tests[clauses.size()], Arrays.copyOf(tests, clauses.size()));
    }
    for (int i = 0; i < clauses.size(); i++) {
      out.mark(tests[i]);
      if (retry != null) {
        out.loadLong(candidates);
        out.word(1L << i);
        out.op(Opcodes.LAND);
        out.compareLong(0, Opcodes.IFEQ, tests[i + 1]);
        IndexEmitter.keep(out, candidates, ~(1L << i));
      }
      out.mark(starts[i]);
      clause(out, i, start);
    }
    out.mark(tests[clauses.size()]);
    out.op(Opcodes.ACONST_NULL);
    out.op(Opcodes.ARETURN);
    out.end();
    resume();
  }

  /** {@link Compiled#resume}. */
  private void resume() {
    String parameters = "I[" + type(TERM) + type(Unit.CHOICE) + type(CONT);
    Emitter out = new Emitter(unit, unit.main, Opcodes.ACC_PUBLIC, "resume", Unit.step(parameters));
    TreeMap<Integer, Unit.Resumption> points = new TreeMap<>();
    for (Unit.Resumption resumption : unit.resumptions) {
      int index = 0;
      while (clauses.get(index) != resumption.clause()) {
        index++;
      }
      points.put(Compiled.point(index, resumption.step()), resumption);
    }
    Label none = new Label();
    out.code.visitVarInsn(Opcodes.ILOAD, 2);
    Iterator<Label> cases = out.switchOn(points.keySet(), none).iterator();
    for (Unit.Resumption point : points.values()) {
      out.mark(cases.next());
      out.load(1);
      BitSet slots = point.slots();
      for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
        out.load(3);
        out.integer(slot);
        out.op(Opcodes.AALOAD);
      }
      out.load(5);
      if (point.cuts()) {
        out.load(4);
      }

      out.callStatic(unit.name, point.method(), point.descriptor());
      out.op(Opcodes.ARETURN);
    }
    out.mark(none);
    out.op(Opcodes.ACONST_NULL);
    out.op(Opcodes.ARETURN);
    out.end();
  }

  private void clause(Emitter out, int index, Label start) {
    String alternative = index + 1 < clauses.size() ? retry : null;
    if (!separate) {
      int used = out.used();
      new ClauseEmitter(out, clauses.get(index), holes, alternative, excluded(index)).emit(start);
      out.release(used);
      return;
    }
    Emitter method = unit.method("clause" + index, descriptor(arity));
    new ClauseEmitter(method, clauses.get(index), holes, alternative, excluded(index)).emit(null);
    method.constant(Support.NEXT_CLAUSE, CONT);
    method.op(Opcodes.ARETURN);
    method.end();
    Label failed = new Label();
    out.machine();
    loadParameters(out, arity);
    out.callStatic(unit.name, "clause" + index, descriptor(arity));
    out.op(Opcodes.DUP);
    out.constant(Support.NEXT_CLAUSE, CONT);
    out.jump(Opcodes.IF_ACMPEQ, failed);
    out.op(Opcodes.ARETURN);
    out.mark(failed);
    out.op(Opcodes.POP);
  }

  private long excluded(int index) {
    long excluded = 0;
    for (int other = index + 1; other < clauses.size(); other++) {
      if (guards.get(index).excludes(guards.get(other))) {
        excluded |= 1L << other;
      }
    }
    return excluded;
  }

  private void takeFuel(Emitter out) {
    Label empty = new Label();
    out.takeFuel();
    out.jump(Opcodes.IFLT, empty);
    if (unit.variant.bit != 0) {
      Label quiet = new Label();
      if (unit.variant.consumed >= 0) {
        out.deref(unit.variant.consumed + 1);
        out.unlessInstance(unit.variant.consumed + 1, Unit.VAR, quiet);
      }
      out.register(unit.variant.mode.isComplete() ? "alarm" : "orderedAlarm", "J");
      out.word(unit.variant.bit);
      out.op(Opcodes.LAND);
      out.compareLong(0, Opcodes.IFNE, empty);
      out.mark(quiet);
    }
    out.later(
        () -> {
          out.mark(empty);
          holes.fillAll(out, -1);
          out.machine();
          out.constant(unit.variant, Unit.VARIANT);
          out.array(arity, i -> out.load(i + 1));
          out.load(arity + 1);
          out.callMachine(
              "pause", "(" + type(Unit.VARIANT) + "[" + type(TERM) + type(CONT) + ")" + type(CONT));
          out.op(Opcodes.ARETURN);
        });
  }

  /** The methods of {@link Code}, which lead to the entry. */
  private void adapters() {
    Emitter enter =
        new Emitter(
            unit, unit.main, Opcodes.ACC_PUBLIC, "enter", Unit.step("[" + type(TERM) + type(CONT)));
    enter.load(1);
    for (int i = 0; i < arity; i++) {
      enter.load(2);
      enter.integer(i);
      enter.op(Opcodes.AALOAD);
    }
    enter.load(3);
    finish(enter);
    if (arity <= Code.DIRECT_ARITY) {
      Emitter call =
          new Emitter(
              unit,
              unit.main,
              Opcodes.ACC_PUBLIC,
              "call",
              Unit.step(Unit.terms(arity) + type(CONT)));
      for (int i = 1; i <= arity + 2; i++) {
        call.load(i);
      }
      finish(call);
    }
  }

  private static void finish(Emitter adapter) {
    callEntry(adapter);
    adapter.op(Opcodes.ARETURN);
    adapter.end();
  }
}
