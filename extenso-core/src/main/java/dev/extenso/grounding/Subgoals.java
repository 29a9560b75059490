package dev.extenso.grounding;

import dev.extenso.circuit.Circuit;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.rules.Primitive;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tables of a round. A new table runs above a choice point, and its caller goes on from there
 * once it has failed back. Tables that wait for each other are completed together, by the oldest.
 */
final class Subgoals {
  private static final Functor KEY = Functor.of("$key", 3);
  private static final Functor STATE = Functor.of("$state", 3);

  private final Round round;
  private final Machine m;
  private final Map<Portable, Subgoal> tables = new HashMap<>();
  private final List<Subgoal> stack = new ArrayList<>();

  final Map<Procedure, Optional<Factoring>> factorings = new HashMap<>();

  /** The table of the whole goal. */
  final Subgoal root = new Subgoal(Subgoal.Wanted.SET, false);

  Subgoals(Round round) {
    this.round = round;
    this.m = round.m;
    stack.add(root);
  }

  /**
   * Finds the table of a call of a procedure with rules. Its answers are values of the template.
   */
  @Nullable Cont ofCall(
      Frame caller,
      Subgoal.Wanted wanted,
      Struct goal,
      Struct template,
      Function<Subgoal, @Nullable Cont> then) {
    return find(caller, wanted, goal, template, then);
  }

  /** The same for a row of goals. */
  @Nullable Cont ofGoals(
      Frame caller,
      Subgoal.Wanted wanted,
      List<Struct> goals,
      Struct template,
      Function<Subgoal, @Nullable Cont> then) {
    Struct only = goals.size() == 1 ? Primitive.resolved(goals.get(0)) : null;
    Script script = only == null ? null : round.groundwork.script(Closure.of(only));
    boolean direct =
        only != null
            && script != null
            && wanted == Subgoal.Wanted.SET
            && script.role == Script.Role.OTHER
            && Symbol.isWithin(only)
            && script.lines() != null;
    return find(caller, wanted, direct && only != null ? only : Terms.list(goals), template, then);
  }

  private @Nullable Cont find(
      Frame caller,
      Subgoal.Wanted wanted,
      Term goals,
      Struct template,
      Function<Subgoal, @Nullable Cont> then) {
    Portable key = Portable.of(round, Struct.of(KEY, Int.of(wanted.ordinal()), goals, template));
    Subgoal known = tables.get(key);
    if (known != null) {
      return then.apply(known.isTest ? known : usedBy(caller, known));
    }
    Subgoal table = new Subgoal(wanted, template.arity() == 0);
    tables.put(key, table);
    table.key = key.snapshot.term();
    round.count(key);
    table.place = stack.size();
    table.lowest = table.place;
    stack.add(table);
    Choice barrier =
        m.push(new Completing(table, Cont.of(done -> then.apply(usedBy(caller, table)))));
    round.premises.set(m, null);
    Constraints.of(m).startAfresh();
    if (!(key.instance(round) instanceof Struct copy)) {
      return null;
    }
    Frame frame = new Frame(table, copy.arg(2).deref(), barrier, caller.site());
    Term body = copy.arg(1).deref();
    if (Closure.is(body)) {
      return new Alternatives(round, frame, (Struct) body);
    }
    table.goals = chain(body);
    return new Proof(round, frame, table.goals, null);
  }

  private static Subgoal usedBy(Frame caller, Subgoal table) {
    if (!table.complete) {
      caller.table().lowest = Math.min(caller.table().lowest, table.lowest);
    }
    return table;
  }

  static @Nullable Chain<Struct> chain(Term list) {
    List<Term> goals = Literals.items(list);
    Chain<Struct> chain = null;
    for (int i = goals.size() - 1; i >= 0; i--) {
      chain = new Chain<>((Struct) goals.get(i), chain);
    }
    return chain;
  }

  /** That a table of a test has an answer. */
  int truth(Subgoal test) {
    if (test.answers.isEmpty() && test.complete) {
      return Circuit.FALSE;
    }
    return (test.answers.isEmpty()
            ? test.outcome(Portable.of(round, Atom.NIL))
            : test.answers.get(0))
        .literal(round.circuit, test.complete);
  }

  /** Goes on with each answer of a table, now or when it comes. */
  @Nullable Cont consume(Subgoal table, Struct template, Proof next) {
    if (table.isTest) {
      return round.assume(truth(table)) ? next : null;
    }
    if (table.complete
        && table.ground
        && table.wanted == Subgoal.Wanted.SET
        && Terms.isGround(template)) {
      Subgoal.Outcome answer = table.find(Portable.of(round, template));
      return answer != null && round.assume(answer.literal(round.circuit, true)) ? next : null;
    }
    if (table.complete) {
      return new Reading(table, null, template, next);
    }
    Term state = Struct.of(STATE, template, next.frame.head(), Terms.list(next.remaining()));
    table.waiting.add(
        new Subgoal.Waiting(next.frame, Portable.of(round, state), round.premises.get()));
    return null;
  }

  private final class Reading extends Cont {
    private final Subgoal table;
    private final Subgoal.@Nullable Waiting waiting;
    private final Term template;
    private final Cont next;
    private int position;

    Reading(Subgoal table, Subgoal.@Nullable Waiting waiting, Term template, Cont next) {
      this.table = table;
      this.waiting = waiting;
      this.template = template;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine machine) {
      int at = waiting == null ? position : waiting.position;
      if (at == table.answers.size()) {
        return null;
      }
      position = at + 1;
      if (waiting != null) {
        waiting.position = position;
      }
      m.push(this);
      Subgoal.Outcome answer = table.answers.get(at);
      return round.assume(answer.literal(round.circuit, table.complete))
              && answer.value.unify(round, template)
          ? next
          : null;
    }
  }

  /**
   * Runs once a table's own rules are done. If it is the oldest of its group, it feeds those that
   * wait.
   */
  private final class Completing extends Cont {
    private final Subgoal leader;
    private final Cont next;
    private int place;
    private int reader;
    private boolean fed;

    Completing(Subgoal leader, Cont next) {
      this.leader = leader;
      this.next = next;
      this.place = leader.place;
    }

    @Override
    public @Nullable Cont run(Machine machine) {
      while (leader.lowest == leader.place) {
        if (place == stack.size()) {
          if (!fed) {
            finishGroup();
            break;
          }
          place = leader.place;
          fed = false;
        }
        Subgoal table = stack.get(place);
        leader.lowest = Math.min(leader.lowest, table.lowest);
        if (reader == table.waiting.size()) {
          place++;
          reader = 0;
        } else if (table.waiting.get(reader++).position < table.answers.size()) {
          fed = true;
          m.push(this);
          return resume(table, table.waiting.get(reader - 1));
        }
      }
      return next;
    }

    private void finishGroup() {
      while (stack.size() > leader.place) {
        Subgoal table = stack.remove(stack.size() - 1);
        // A proof that has used it early can no longer take another way.
        if (!table.waiting.isEmpty() || table.isTest) {
          escalate(table);
        }
        table.finish();
      }
    }

    private @Nullable Cont resume(Subgoal table, Subgoal.Waiting waiting) {
      round.premises.set(m, waiting.premises);
      Constraints.of(m).startAfresh();
      if (!(waiting.state.instance(round) instanceof Struct state)) {
        waiting.position = table.answers.size();
        return null;
      }
      Frame frame =
          new Frame(waiting.frame.table(), state.arg(1).deref(), null, waiting.frame.site());
      return new Reading(
          table, waiting, state.arg(0), new Proof(round, frame, chain(state.arg(2)), null));
    }
  }

  /** Makes a table's troubles those of the whole round. */
  void escalate(Subgoal table) {
    round.open |= table.open;
    round.stuck = round.stuck == null ? table.stuck : round.stuck;
    round.needsRealRun |= table.opaque || table.relation >= 0;
  }
}
