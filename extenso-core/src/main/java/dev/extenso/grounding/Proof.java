package dev.extenso.grounding;

import dev.extenso.analysis.CallGraph;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Trait;
import dev.extenso.machine.Yield;
import dev.extenso.rules.Primitive;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A proof with goals left to ground. They are taken from left to right, as a real run takes them,
 * except that one which needs a value waits while later goals can give it:
 *
 * <pre>S(X), X &gt; 1, d(X)   is grounded as   d(X), S(X), X &gt; 1   if S has no bound</pre>
 */
final class Proof extends Cont {
  /** A goal that waits, and why. It has no error if it could range over the candidates instead. */
  record Skipped(Struct goal, @Nullable PrologError error) {}

  final Round round;
  final Frame frame;
  final @Nullable Chain<Struct> goals;

  /** Newest first. */
  private final @Nullable Chain<Skipped> skipped;

  /** Whether the first goal may wait no longer. */
  private final boolean forced;

  /** A generator runs the same proof for each of its answers, so it keeps what does not change. */
  private @Nullable Proof rest;

  private @Nullable KnownGoals known;

  Proof(Round round, Frame frame, @Nullable Chain<Struct> goals, @Nullable Chain<Skipped> skipped) {
    this(round, frame, goals, skipped, false);
  }

  private Proof(
      Round round,
      Frame frame,
      @Nullable Chain<Struct> goals,
      @Nullable Chain<Skipped> skipped,
      boolean forced) {
    this.round = round;
    this.frame = frame;
    this.goals = goals;
    this.skipped = skipped;
    this.forced = forced;
  }

  Struct first() {
    return Objects.requireNonNull(goals).head;
  }

  /** The way to run its first goal, if that has turned out to have no unknown relation. */
  @Nullable KnownGoals known() {
    return known;
  }

  private @Nullable Chain<Struct> tail() {
    return Objects.requireNonNull(goals).tail;
  }

  /** What follows the first goal: those that wait get another try. */
  Proof rest() {
    rest = rest == null ? followedBy(tail()) : rest;
    return rest;
  }

  /** The same, with other goals after them. */
  private Proof followedBy(@Nullable Chain<Struct> later) {
    Chain<Struct> all = later;
    for (Chain<Skipped> each = skipped; each != null; each = each.tail) {
      all = new Chain<>(each.head.goal(), all);
    }
    return new Proof(round, frame, all, null);
  }

  /** This proof with other goals in place of its first. */
  Proof instead(Struct... others) {
    Chain<Struct> all = tail();
    for (int i = others.length - 1; i >= 0; i--) {
      all = new Chain<>(others[i], all);
    }
    return new Proof(round, frame, all, skipped, forced);
  }

  /** All the goals left, in their order. */
  List<Struct> remaining() {
    List<Struct> all = new ArrayList<>();
    Chain.list(skipped).forEach(waiting -> all.add(waiting.goal()));
    for (Chain<Struct> each = goals; each != null; each = each.tail) {
      all.add(each.head);
    }
    return all;
  }

  @Override
  public @Nullable Cont run(Machine m) {
    if (--m.fuel < 0) {
      round.charge(frame.site());
      return Yield.then(m, this);
    }
    if (known != null && !round.hasQuantities) {
      return known.run();
    }
    if (goals == null) {
      return skipped == null ? Conclusion.reach(round, frame) : force();
    }
    if (goals.head.functor == Script.JUNCTION.functor) {
      return skipped == null && !frame.isOrdered() ? Conclusion.join(this) : instead();
    }
    Struct goal = Primitive.resolved(goals.head);
    Script script = round.groundwork.script(Closure.of(goal));
    if (skipped != null && !mayOvertake(goal)) {
      return skip(null);
    }
    Var relation = Locals.undeclared(script, goal);
    if (relation != null) {
      return Locals.declare(this, goal, relation);
    }
    if (Primitive.is(goal, Primitive.Kind.RELATION)) {
      return instead();
    }
    if (Symbol.is(goal)) {
      return Applications.ask(this, goal);
    }
    Quantity quantity = round.hasQuantities ? Quantity.within(goal) : null;
    if (Symbol.isWithin(goal)
        || (frame.table() == round.subgoals.root && script.makesRelations())
        || (script.predicates.length > 0
            && script.role == Script.Role.OTHER
            && script.lines() != null
            && Locals.mayMakeRelation(goal))) {
      return symbolic(script, goal);
    }
    if (quantity == null
        && !frame.isOrdered()
        && goals != frame.table().goals
        && script.searches()) {
      return tabled(goal);
    }
    if (quantity == null || script.procedure instanceof Primitive || script.procedure.isSilent()) {
      KnownGoals made = new KnownGoals(this, script, goal);
      known = skipped == null && goal == goals.head ? made : null;
      return made.run();
    }
    if (script.role == Script.Role.ARITHMETIC || script.role == Script.Role.BETWEEN) {
      return Sums.evaluate(this, goal, quantity);
    }
    return script.role == Script.Role.NOT
            || (!script.procedure.inLibrary() && script.lines() != null)
        ? symbolic(script, goal)
        : quantity.enumerate(this);
  }

  private @Nullable Cont symbolic(Script script, Struct goal) {
    Groundwork groundwork = round.groundwork;
    return switch (script.role) {
      case NOT ->
          Groundwork.isSettled(goal)
              ? deny(groundwork.goal(goal.arg(0)))
              : skip(
                  PrologError.undecidable(
                      described(goal), "it needs the value of an unbound variable"));
      case UNPROVABLE -> deny(groundwork.goal(goal.arg(0)));
      case FORALL -> deny(groundwork.goal(goal.arg(0)), groundwork.library("\\+", goal.arg(1)));
      case COMPLETE ->
          frame.isOrdered()
              ? consumeSet(groundwork.goal(goal.arg(0)))
              : instead(groundwork.goal(goal.arg(0)));
      case SIZE -> Tally.size(this, goal);
      case AGGREGATE -> Tally.aggregate(this, goal);
      case FINDALL -> Collected.findall(this, goal);
      default -> script.lines() == null ? RealRun.instead(this) : call(script, goal);
    };
  }

  /** A goal for a message, with its relations' names. */
  private Term described(Struct goal) {
    Struct named =
        Symbol.replaced(
            goal,
            symbol ->
                round.groundwork.library("$apply", Atom.of(round.groundwork.of(symbol).name)));
    return Closure.of(named).describe(named.args());
  }

  private @Nullable Cont deny(Struct... denied) {
    List<Struct> negated = new ArrayList<>();
    for (Struct goal : denied) {
      negated.add(Symbol.signed(goal, Symbol.HARMS));
    }
    if (denied.length == 1 && Symbol.is(denied[0]) && Applications.isPlain(denied[0])) {
      return round.assume(Applications.literal(round, negated.get(0)) ^ 1) ? rest() : null;
    }
    return round.subgoals.ofGoals(
        frame,
        Subgoal.Wanted.SET,
        negated,
        TabledSearch.template(List.of()),
        test -> round.assume(round.subgoals.truth(test) ^ 1) ? rest() : null);
  }

  private static boolean isSymbolic(@Nullable Chain<Struct> goals) {
    Chain<Struct> rest = goals;
    while (rest != null
        && !Symbol.isWithin(rest.head)
        && !Primitive.is(rest.head, Primitive.Kind.RELATION)) {
      rest = rest.tail;
    }
    return rest != null;
  }

  private @Nullable Cont call(Script script, Struct goal) {
    Script.Line only = script.inline(skipped == null && !isSymbolic(tail()));
    if (only != null) {
      Term[] values = new Term[only.rule().slots()];
      return Alternatives.matches(round.m, only.rule(), goal, values)
          ? new Proof(
              round,
              frame.in(only.rule().site()),
              Alternatives.instance(round.m, only.body(), values, tail()),
              skipped,
              forced)
          : null;
    }
    if (frame.isOrdered() && script.procedure.table() != null) {
      return consumeSet(goal);
    }
    Struct template = TabledSearch.template(Groundwork.free(goal));
    Subgoal.Wanted wanted = frame.isOrdered() ? Subgoal.Wanted.LIST : Subgoal.Wanted.SET;
    Supplier<@Nullable Cont> plain =
        () ->
            round.subgoals.ofCall(
                frame, wanted, goal, template, table -> use(table, goal, template));
    return frame.isOrdered() ? plain.get() : Factoring.call(this, goal, plain);
  }

  /** A known goal that takes a search of its own is worth a table. */
  private @Nullable Cont tabled(Struct goal) {
    Struct template = TabledSearch.template(Terms.variables(goal));
    return round.subgoals.ofGoals(
        frame, Subgoal.Wanted.SET, List.of(goal), template, table -> use(table, goal, template));
  }

  /** In Prolog's order: a goal that is searched completely. */
  private @Nullable Cont consumeSet(Struct goal) {
    Struct template = TabledSearch.template(Groundwork.free(goal));
    return round.subgoals.ofGoals(
        frame,
        Subgoal.Wanted.SET,
        List.of(goal),
        template,
        table -> {
          frame.table().unordered |= table.answers.size() > 1;
          return use(table, goal, template);
        });
  }

  private @Nullable Cont use(Subgoal table, Struct goal, Struct template) {
    if (table.isTest) {
      return round.subgoals.consume(table, template, rest());
    }
    if (table.relation >= 0) {
      return Locals.declare(this, goal, (Var) template.arg(table.relation).deref());
    }
    if (table.opaque || (frame.isOrdered() && !table.complete)) {
      return RealRun.instead(this);
    }
    if (table.stuck != null) {
      return isPure(goal) ? skip(table.stuck) : fail(table.stuck);
    }
    if (table.open && mayWait() && isPure(goal)) {
      return skip(null);
    }
    frame.table().open |= table.open;
    frame.table().unordered |= table.unordered;
    return round.subgoals.consume(table, template, rest());
  }

  /** Whether the first goal could be put after others, rather than range over the candidates. */
  boolean mayWait() {
    return !forced && !frame.isOrdered() && (tail() != null || skipped != null);
  }

  private boolean isPure(Struct goal) {
    return CallGraph.effect(goal, round.m.session) == Effect.PURE;
  }

  /** Puts off the first goal. */
  @Nullable Cont skip(@Nullable PrologError error) {
    if (frame.isOrdered()) {
      return RealRun.instead(this);
    }
    return forced && error != null
        ? fail(error)
        : new Proof(round, frame, tail(), new Chain<>(new Skipped(first(), error), skipped));
  }

  private @Nullable Cont fail(PrologError error) {
    frame.table().stuck = frame.table().stuck == null ? error : frame.table().stuck;
    return null;
  }

  /**
   * A goal may go first unless that shows it, or one that depends on order, other bindings than a
   * real run would.
   */
  private boolean mayOvertake(Struct goal) {
    Set<Var> own = new HashSet<>(Groundwork.free(goal));
    Set<Var> promised = new HashSet<>();
    boolean pure = own.isEmpty() || isPure(goal);
    for (Skipped waiting : Chain.list(skipped)) {
      List<Var> theirs = Groundwork.free(waiting.goal());
      theirs.removeAll(promised);
      Struct other = Primitive.resolved(waiting.goal());
      if (Closure.of(other).has(Trait.NEGATION)) {
        continue;
      }
      if (!Collections.disjoint(own, theirs) && !(pure && isPure(other))) {
        return false;
      }
      promised.addAll(theirs);
    }
    return true;
  }

  /** Every goal left is waiting. The first that can will range over the candidates. */
  private @Nullable Cont force() {
    List<Skipped> all = Chain.list(skipped);
    int chosen = 0;
    while (chosen < all.size()
        && all.get(chosen).error() != null
        && Closure.of(Primitive.resolved(all.get(chosen).goal())).has(Trait.NEGATION)) {
      chosen++;
    }
    Skipped first = all.remove(chosen % all.size());
    Chain<Struct> later = null;
    for (int i = all.size() - 1; i >= 0; i--) {
      later = new Chain<>(all.get(i).goal(), later);
    }
    return new Proof(round, frame, new Chain<>(first.goal(), later), null, true);
  }
}
