package dev.extenso.grounding;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Survey;
import dev.extenso.constraint.Literals;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Trait;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.tabling.SideSearch;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds a finite set that a relation must lie within for some goals to hold. It looks for negations
 * of the form {@code not((R(X), not(Allowed(X))))}, and joins what they allow through conjunctions
 * and rules.
 *
 * <p>A bound is a list of tuples, which may have slots; null stands for no bound. Whatever is not
 * understood counts as true, which can only make a bound larger.
 */
final class Bounds {
  /** What all the goals that it runs may take. A larger bound could not be solved for. */
  private static final long MOST_STEPS = 30_000_000;

  private static final long LARGEST = Round.LARGEST / 4;

  private static final int DEEPEST = 200;
  private static final int STEP = 20;

  private final Groundwork groundwork;
  private final Machine m;
  private final Sought target;
  private final Set<Procedure> unfolding = new HashSet<>();

  /** The variables that stand for relations which have not been made yet. */
  private final Set<Term> unmade = new HashSet<>();

  private long steps;
  private int depth;

  private Bounds(Groundwork groundwork, Sought target) {
    this.groundwork = groundwork;
    this.m = SideSearch.machine(groundwork.client);
    this.target = target;
  }

  /** Gives a relation its bound, if a list of goals has one. */
  static boolean find(Groundwork groundwork, Sought relation, Term goals) {
    Bounds search = new Bounds(groundwork, relation);
    List<Struct> copies = new ArrayList<>();
    Literals.items(search.m.copy(goals)).forEach(goal -> copies.add((Struct) goal));
    Set<Stored> bound = search.ofAll(copies, Set.of());
    if (bound != null && isGround(bound)) {
      relation.bound(bound.stream().map(tuple -> (Struct) tuple.term).toList());
    }
    return relation.isBounded();
  }

  private static boolean isGround(Set<Stored> bound) {
    return bound.stream().allMatch(tuple -> tuple.slots == 0);
  }

  private boolean isTarget(Term value) {
    return Symbol.is(value) && Symbol.id((Struct) value) == target.id;
  }

  /** The doubtful variables are those that a goal which was passed over might have bound. */
  private @Nullable Set<Stored> ofAll(List<Struct> goals, Set<Var> doubtful) {
    if ((steps += STEP) > MOST_STEPS || depth > DEEPEST) {
      return null;
    }
    m.checkLimits();
    Set<Stored> bound = null;
    boolean mentioned = false;
    depth++;
    Set<Var> mayBeBound = new HashSet<>(doubtful);
    for (Struct goal : goals) {
      Struct call = Primitive.resolved(goal);
      if (Primitive.is(call, Primitive.Kind.RELATION)) {
        unmade.add(call.arg(0).deref());
      }
      if (Closure.anyWithin(call, this::isTarget) && (bound == null || !isGround(bound))) {
        mentioned = true;
        bound = meet(bound, of(call, mayBeBound));
      }
      if (!Terms.isGround(call) && undoing(() -> denied(call) == null ? null : Set.of()) == null) {
        mayBeBound.addAll(Terms.variables(call));
      }
    }
    if ((bound == null || !isGround(bound)) && (mentioned || depth > 1)) {
      bound = meet(bound, afterKnownGoal(goals, doubtful));
    }
    depth--;
    return bound;
  }

  /** Runs the first goal that can be run, and unites the bounds of the others over its answers. */
  private @Nullable Set<Stored> afterKnownGoal(List<Struct> goals, Set<Var> doubtful) {
    Set<Var> passed = new HashSet<>(doubtful);
    for (int i = 0; i < goals.size(); i++) {
      Struct goal = goals.get(i);
      List<Var> variables = Terms.variables(goal);
      Struct template = TabledSearch.template(variables);
      boolean runs =
          !Symbol.isWithin(goal)
              && !Primitive.is(goal, Primitive.Kind.RELATION)
              && (Collections.disjoint(passed, variables)
                  || Closure.of(goal).isSilent()
                  || Primitive.is(goal, Primitive.Kind.UNIFY));
      List<Stored> answers = runs ? answers(List.of(goal), template) : null;
      if (answers == null) {
        passed.addAll(variables);
        continue;
      }
      List<Struct> others = new ArrayList<>(goals);
      others.remove(i);
      Set<Stored> union = new LinkedHashSet<>();
      for (Stored answer : answers) {
        if (!unite(
            union,
            () -> answer.unify(m, template) ? ofAll(others, variablesOf(passed)) : Set.of())) {
          return null;
        }
      }
      return union;
    }
    return null;
  }

  private static Set<Var> variablesOf(Collection<? extends Term> terms) {
    return new HashSet<>(Terms.variables(Terms.list(new ArrayList<>(terms))));
  }

  /** Adds the bound of one case, and undoes its bindings. False if it has none. */
  private boolean unite(Set<Stored> union, Supplier<@Nullable Set<Stored>> bound) {
    Set<Stored> found = undoing(bound);
    if (found != null) {
      union.addAll(found);
    }
    return found != null;
  }

  private @Nullable Set<Stored> undoing(Supplier<@Nullable Set<Stored>> work) {
    Choice mark = m.push(Cont.FAIL);
    Set<Stored> result = work.get();
    m.pop(mark);
    return result;
  }

  private @Nullable Set<Stored> of(Struct goal, Set<Var> mayBeBound) {
    Script script = groundwork.script(Closure.of(goal));
    List<Struct> denied = denied(goal);
    if (denied != null) {
      List<Var> outer = Terms.variables(goal);
      // To Prolog's negation, a variable that is unbound when it runs is its own.
      outer.removeIf(
          variable ->
              script.role != Script.Role.NOT
                  && !script.procedure.inLibrary()
                  && !mayBeBound.contains(variable));
      return ofDenial(denied, outer);
    }
    if (script.role == Script.Role.COMPLETE) {
      return ofAll(List.of(groundwork.goal(goal.arg(0))), variablesOf(List.of(goal)));
    }
    List<Script.Line> lines = script.role == Script.Role.OTHER ? script.lines() : null;
    if (lines == null || !unfolding.add(script.procedure)) {
      return null;
    }
    Set<Stored> union = new LinkedHashSet<>();
    boolean bounded = true;
    for (int i = 0; bounded && i < lines.size(); i++) {
      Script.Line line = lines.get(i);
      bounded =
          unite(
              union,
              () -> {
                List<Struct> body = unfold(line, goal);
                return body == null ? Set.of() : ofAll(body, variablesOf(List.of(goal)));
              });
    }
    unfolding.remove(script.procedure);
    return bounded ? union : null;
  }

  /** A rule's goals for a call, without its cut; null if its head does not match. */
  private @Nullable List<Struct> unfold(Script.Line line, Struct call) {
    Term[] values = new Term[line.rule().slots()];
    if (!Alternatives.matches(m, line.rule(), call, values)) {
      return null;
    }
    List<Struct> goals = new ArrayList<>(Objects.requireNonNullElse(line.condition(), List.of()));
    goals.addAll(line.body());
    goals.removeIf(goal -> goal.functor == Script.JUNCTION.functor);
    goals.replaceAll(goal -> (Struct) m.build(goal, values));
    return goals;
  }

  /** The goals that a negation of any kind denies, or null if the goal is none. */
  private @Nullable List<Struct> denied(Struct goal) {
    Script script = groundwork.script(Closure.of(goal));
    if (script.role == Script.Role.NOT || script.role == Script.Role.UNPROVABLE) {
      return List.of(groundwork.goal(goal.arg(0)));
    }
    if (script.role == Script.Role.FORALL) {
      return List.of(groundwork.goal(goal.arg(0)), groundwork.library("\\+", goal.arg(1)));
    }
    if (script.procedure instanceof BuiltinProcedure
        && Set.of("\\=", "\\==", "dif").contains(goal.name().name)) {
      return List.of(groundwork.library("=", goal.args()));
    }
    List<Script.Line> lines =
        script.procedure instanceof RuleProcedure rules && rules.origin.isPart()
            ? script.lines()
            : null;
    if (lines == null || lines.size() != 2 || lines.get(0).condition() == null) {
      return null;
    }
    // The parts that \+ and a ground not/1 are written out as.
    Script.Line otherwise = lines.get(1);
    if (otherwise.body().size() == 1
        && script.procedure.inLibrary()
        && Closure.of(otherwise.body().get(0)).has(Trait.NEGATION)) {
      return denied(Objects.requireNonNull(unfold(otherwise, goal)).get(0));
    }
    List<Struct> goals =
        lines.get(0).fails() && otherwise.condition() == null && otherwise.body().isEmpty()
            ? unfold(lines.get(0), goal)
            : null;
    return goals == null
        ? null
        : goals.subList(0, Objects.requireNonNull(lines.get(0).condition()).size());
  }

  /**
   * The bound that follows from some goals having no proof, whatever values the outer variables
   * have.
   */
  private @Nullable Set<Stored> ofDenial(List<Struct> goals, List<Var> outer) {
    if ((steps += STEP) > MOST_STEPS || !Terms.variables(Terms.list(outer)).equals(outer)) {
      return null;
    }
    Struct application = null;
    List<List<Struct>> exceptions = new ArrayList<>();
    for (int i = 0; i < goals.size(); i++) {
      Struct goal = Primitive.resolved(goals.get(i));
      List<Struct> exception = denied(goal);
      if (exception != null) {
        exceptions.add(exception);
      } else if (application == null && isTarget(goal)) {
        application = goal;
      } else {
        return unfoldDenial(goals, i, outer);
      }
    }
    Struct tuple = application == null ? null : Symbol.tuple(application);
    if (tuple == null
        || !Arrays.stream(tuple.args()).allMatch(arg -> arg.deref() instanceof Var)
        || Terms.variables(tuple).size() < tuple.arity()
        || !Collections.disjoint(outer, Terms.variables(tuple))) {
      return null;
    }
    Set<Stored> union = new LinkedHashSet<>();
    for (List<Struct> exception : exceptions) {
      List<Stored> allowed =
          isGenerator(exception, Terms.variables(Terms.list(outer, tuple)))
              ? answers(exception, tuple)
              : null;
      if (allowed == null) {
        return null;
      }
      union.addAll(allowed);
    }
    return union;
  }

  /** Whether goals give, while these variables are unbound, every value that they would accept. */
  private boolean isGenerator(List<Struct> goals, List<Var> variables) {
    if (Terms.anyLeaf(Terms.list(goals), unmade::contains)) {
      return false;
    }
    return goals.stream().allMatch(goal -> CallGraph.effect(goal, m.session) == Effect.PURE)
        || !Survey.inspects(goals, new HashSet<>(variables));
  }

  private @Nullable Set<Stored> unfoldDenial(List<Struct> goals, int at, List<Var> outer) {
    Struct goal = Primitive.resolved(goals.get(at));
    Script script = groundwork.script(Closure.of(goal));
    Function<List<Struct>, @Nullable Set<Stored>> with =
        body -> {
          List<Struct> all = new ArrayList<>(goals);
          all.remove(at);
          all.addAll(at, body);
          return ofDenial(all, outer);
        };
    if (Primitive.is(goal, Primitive.Kind.UNIFY)) {
      return undoing(() -> m.unify(goal.arg(0), goal.arg(1)) ? with.apply(List.of()) : null);
    }
    if (script.role == Script.Role.COMPLETE) {
      return with.apply(List.of(groundwork.goal(goal.arg(0))));
    }
    List<Script.Line> lines =
        script.role == Script.Role.OTHER && Closure.anyWithin(goal, this::isTarget)
            ? script.lines()
            : null;
    if (lines == null
        || ((RuleProcedure) script.procedure).hasCut()
        || !unfolding.add(script.procedure)) {
      return null;
    }
    Set<Stored> bound = null;
    for (Script.Line line : lines) {
      bound =
          meet(
              bound,
              undoing(
                  () -> {
                    List<Struct> body = unfold(line, goal);
                    return body == null ? null : with.apply(body);
                  }));
    }
    unfolding.remove(script.procedure);
    return bound;
  }

  private @Nullable Set<Stored> meet(@Nullable Set<Stored> left, @Nullable Set<Stored> right) {
    if (left == null || right == null) {
      return left == null ? right : left;
    }
    Set<Stored> both = new LinkedHashSet<>();
    if (isGround(left) && isGround(right)) {
      both.addAll(left);
      both.retainAll(right);
      return both;
    }
    if ((long) left.size() * right.size() > LARGEST) {
      return isGround(left) ? left : right;
    }
    for (Stored one : left) {
      for (Stored other : right) {
        unite(
            both,
            () -> {
              Term tuple = one.instance(m);
              return other.unify(m, tuple) ? Set.of(Stored.of(tuple)) : Set.of();
            });
      }
    }
    return both;
  }

  /** The values that goals may give a term, or null if they are not all found. */
  private @Nullable List<Stored> answers(List<Struct> goals, Term values) {
    List<Integer> before =
        groundwork.relations.stream().map(relation -> relation.candidates().size()).toList();
    Grounder grounder = new Grounder(groundwork, LARGEST);
    grounder.begin(Terms.list(goals), values);
    try {
      if (steps > MOST_STEPS || !grounder.advance(MOST_STEPS - steps)) {
        return null;
      }
    } catch (Round.Explosion tooMany) {
      return null;
    } finally {
      steps += grounder.steps();
    }
    // This is a single round, so a goal may have missed candidates that came later.
    for (Sought relation : groundwork.relations) {
      if (!relation.isBounded()
          && relation.wasRanged()
          && relation.candidates().size()
              > (relation.id < before.size() ? before.get(relation.id) : 0)) {
        return null;
      }
    }
    Round round = grounder.round();
    List<Stored> found = new ArrayList<>();
    for (Grounder.Entry entry : grounder.entries()) {
      found.add(Stored.of(entry.values().snapshot.term()));
    }
    return round.open || round.stuck != null || round.hasChecks() || !round.outsiders.isEmpty()
        ? null
        : found;
  }
}
