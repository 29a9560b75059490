package dev.extenso.explain;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Settling;
import dev.extenso.core.Type;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Trait;
import dev.extenso.rescue.LoopMonitor;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.source.SourceProgram;
import dev.extenso.source.SourceWalk;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The machine on which an explanation is worked out, and what it asks the engine. */
final class Oracle {
  /** A search has used up its steps. The explanation goes on without it. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  final Machine m;
  final SourceProgram program;
  private final long allowance;
  private long deadline;

  /** Each search gets so many steps. */
  Oracle(Machine m, SourceProgram program, long allowance) {
    this.m = m;
    this.program = program;
    this.allowance = allowance;
    m.monitor = new LoopMonitor(m);
  }

  void beginSearch() {
    beginSearch(1);
  }

  void beginSearch(int fraction) {
    deadline = m.steps() + allowance / fraction;
  }

  /**
   * Runs a part of a search until it stops or fails, and undoes it. An error only ends it: the
   * query itself did not come that way.
   */
  void attempt(Cont.Action start) {
    Choice floor = m.push(Cont.STOP);
    try {
      if (m.steps() > deadline || m.run(Cont.of(start), floor, deadline - m.steps()) != null) {
        throw new Exhausted();
      }
    } catch (PrologError error) {
      if (error.formal() instanceof Struct formal && formal.name().name.equals("resource_error")) {
        throw error;
      }
    } finally {
      m.pop(floor);
    }
  }

  /** Goes on once the constraints that a proof has put off are known to hold. */
  Cont settled(Term template, Cont.Action then) {
    return Settling.then(Constraints.of(m), Settling.Level.EVERYTHING, template, Cont.of(then));
  }

  /** The first so many instances of a goal with slots that hold, each once. */
  List<Term> answers(Term goal, long most) {
    Set<Stored> found = new LinkedHashSet<>();
    attempt(
        machine -> {
          Term call = m.copy(goal);
          return m.call(
              program.completely(program.asCall(call)),
              settled(
                  call,
                  done -> found.add(Stored.of(call)) && found.size() >= most ? Cont.STOP : null));
        });
    return found.stream().map(answer -> answer.term).toList();
  }

  /**
   * Whether a goal has something that the program wrote: its predicate, or one that it is given.
   */
  static boolean showsProgram(Struct goal) {
    return Closure.anyWithin(goal, value -> Closure.is(value) && !Closure.of(value).inLibrary());
  }

  /** The goal whose answers a built-in passes on, as once/1 does, or null. */
  static @Nullable Term wrapped(Struct call) {
    Procedure procedure = Closure.of(call);
    List<Term> goals = goals(call);
    boolean passes =
        procedure.has(Trait.TRANSPARENT)
            || procedure.has(Trait.INTERRUPTS)
            || procedure.has(Trait.COMMITS)
            || procedure.has(Trait.CLOSES);
    return passes && !goals.isEmpty() ? goals.get(0) : null;
  }

  /** The goal that a call says has no answer, or null. */
  static @Nullable Term negated(Struct call) {
    Procedure procedure = Closure.of(call);
    boolean negates =
        procedure.has(Trait.NEGATION)
            || (procedure.inLibrary() && procedure.name.name.name.equals("\\+"));
    return negates ? call.arg(0) : SourceWalk.failedCondition(call);
  }

  /** The arguments of a built-in that are goals. */
  static List<Term> goals(Struct call) {
    List<Term> goals = new ArrayList<>();
    Procedure procedure = Closure.of(call);
    List<Type> types =
        procedure instanceof BuiltinProcedure || SourceProgram.isGrouping(procedure)
            ? procedure.parameters()
            : List.of();
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).equals(Type.O)) {
        goals.add(call.arg(i));
      }
    }
    return goals;
  }
}
