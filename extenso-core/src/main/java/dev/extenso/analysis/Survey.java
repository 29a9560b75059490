package dev.extenso.analysis;

import dev.extenso.core.Type;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.RelationMark;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows unknown relations through the rules that they are given to, to see whether constraints
 * can say all that happens to them. It looks at shapes: predicate values without their individuals.
 *
 * <pre>
 * R(a), not(R(b))          can be said with constraints
 * \+ R(a)    size(R, 2)    not((R(X), X &gt; 3))          have to be solved for
 * </pre>
 */
public final class Survey {

  private static final int DEEPEST_CALL = 150;

  /**
   * The negations of one every/2 within another. Constraints would multiply out the inner one's
   * choices.
   */
  private static final int TWO_UNIVERSALS = 4;

  /** What a call stands under, from least to most. */
  private enum Scope {
    PLAIN,
    COMMITMENT,
    CONDITION
  }

  private record Visit(Shape call, Scope scope, int negations, boolean recurs) {
    // Written out, since the JVM takes tens of milliseconds to link a record's own.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Visit that
          && call.equals(that.call)
          && scope == that.scope
          && negations == that.negations
          && recurs == that.recurs;
    }

    @Override
    public int hashCode() {
      return 31 * call.hashCode() + negations;
    }
  }

  /** For each call seen: whether it surely closes the relations. */
  private final Map<Visit, Boolean> visited = new HashMap<>();

  /** The calls that may give an element as one of their values. */
  private final Set<Shape> leavesElements = new HashSet<>();

  private int depth;
  private boolean applied;
  private boolean closes;
  private boolean conditioned;
  private boolean committed;
  private boolean inspected;

  /** Whether an element is inspected by more than a cut. */
  private boolean tested;

  private boolean computed;
  private boolean nested;

  /** How many of the calls being visited are recursive. */
  private int recursions;

  /**
   * Whether a relation gets tuples with variables in a recursion or for every element of a set, and
   * whether a negation or a condition ranges over one.
   */
  private boolean invents;

  private boolean ranges;
  private boolean unseen;

  private Survey() {}

  /** Surveys goals, some of whose variables or slots are unknown relations. */
  public static Survey of(List<Struct> goals, Set<? extends Term> relations) {
    Survey survey = new Survey();
    Map<Term, Shape> shapes = new HashMap<>();
    relations.forEach(relation -> shapes.put(relation, Shape.UNKNOWN));
    survey.closes = survey.body(goals, -1, Scope.PLAIN, Scope.PLAIN, 0, shapes);
    return survey;
  }

  /** Whether goals may test one of some variables in a way that depends on its being bound. */
  public static boolean inspects(List<Struct> goals, Set<? extends Term> variables) {
    Survey survey = new Survey();
    Map<Term, Shape> shapes = new HashMap<>();
    variables.forEach(variable -> shapes.put(variable, Shape.ELEMENT));
    survey.body(goals, -1, Scope.PLAIN, Scope.PLAIN, 0, shapes);
    return survey.inspected;
  }

  /** Whether a goal is given a predicate that takes relations. */
  public static boolean takesRelations(Struct goal) {
    return Closure.anyWithin(
        goal,
        value ->
            value != goal
                && Closure.is(value)
                && Closure.of(value).parameters().stream()
                    .skip(((Struct) value).arity())
                    .anyMatch(Type::isPredicate));
  }

  /** Whether a goal such as minimal/1 closes the relations before any other uses them. */
  public boolean closesFirst() {
    return closes && !applied;
  }

  /**
   * Whether a count, a condition or a quantifier depends on them, which constraints would get
   * wrong.
   */
  public boolean needsSolver() {
    return conditioned;
  }

  /**
   * Whether constraints would be right, but might not get to an answer: their elements are computed
   * with, they are deeply quantified, or a recursion could go on making tuples that a negation then
   * rules out.
   */
  public boolean suitsSolver() {
    return needsElements() || nested || (invents && ranges);
  }

  /** Whether some goal needs the value of an element. */
  public boolean needsElements() {
    return computed || inspected;
  }

  /** Whether anything that depends on order sees them or their elements. */
  public boolean meetsOrder() {
    return conditioned || committed || inspected;
  }

  /**
   * Whether constraints are right too, given that a cut in a plain query commits to the first
   * answer found.
   */
  public boolean suitsConstraints() {
    return !conditioned && !tested;
  }

  /** Whether some goal could be a bound on them. */
  public boolean mayBound() {
    return ranges || unseen;
  }

  /** Whether they are given to a predicate that is not known yet. */
  public boolean isIncomplete() {
    return unseen;
  }

  /**
   * The goals before a position stand under another scope. Returns whether they surely close the
   * relations.
   */
  private boolean body(
      List<Struct> goals,
      int cut,
      Scope before,
      Scope after,
      int negations,
      Map<Term, Shape> shapes) {
    boolean closed = false;
    for (int i = 0; i < goals.size(); i++) {
      Struct goal = goals.get(i);
      Shape call = Shape.of(goal, shapes);
      if (Primitive.is(goal, Primitive.Kind.RELATION)) {
        if (depth > 0
            && call.args().get(0) == Shape.FRESH
            && RelationMark.isCertain(goal)
            && shapes.values().stream().anyMatch(shape -> shape.has(Shape.Sort.UNKNOWN))) {
          shapes.put(goal.arg(0), Shape.UNKNOWN);
          conditioned |= negations > 0;
        }
        continue;
      }
      boolean closing = visit(call, i < cut ? before : after, negations);
      closed |= closing;
      Procedure procedure = Closure.of(goal);
      boolean binds =
          !procedure.has(Trait.NEGATION)
              && (!procedure.has(Trait.FILTER) || Primitive.is(goal, Primitive.Kind.UNIFY));
      boolean open =
          Primitive.is(goal, Primitive.Kind.UNIFY)
              ? call.has(Shape.Sort.ELEMENT) && !call.args().contains(Shape.OTHER)
              : !closing && call.has(Shape.Sort.UNKNOWN);
      Terms.eachLeaf(
          goal,
          leaf -> {
            Shape old = shapes.getOrDefault(leaf, Shape.FRESH);
            if (binds && (old == Shape.FRESH || old == Shape.ELEMENT)) {
              shapes.put(
                  leaf,
                  open
                      ? (old == Shape.ELEMENT || yieldsElements(call) ? Shape.ELEMENT : Shape.OTHER)
                      : Shape.OTHER);
            } else if (closing && old.has(Shape.Sort.UNKNOWN)) {
              shapes.put(leaf, Shape.OTHER);
            }
          });
    }
    return closed;
  }

  /** Whether a call may leave one of its fresh variables as an element. */
  private boolean yieldsElements(Shape call) {
    return leavesElements.contains(call)
        || (call.procedure() instanceof Primitive primitive
            && !call.args().isEmpty()
            && (primitive.kind == Primitive.Kind.UNIFY || call.args().get(0) == Shape.UNKNOWN));
  }

  private boolean visit(Shape call, Scope scope, int negations) {
    Procedure procedure = call.procedure();
    boolean holds = call.has(Shape.Sort.UNKNOWN);
    if (procedure == null) {
      return call == Shape.UNKNOWN && apply(scope, negations);
    }
    if (!holds && !call.has(Shape.Sort.ELEMENT)) {
      return false;
    }
    Visit visit = new Visit(call, scope, negations, recursions > 0);
    Boolean known = visited.putIfAbsent(visit, false);
    if (known != null) {
      return known;
    }
    if (depth > DEEPEST_CALL) {
      unseen = true;
      return false;
    }
    depth++;
    boolean closing = enter(procedure, call, scope, negations);
    depth--;
    visited.put(visit, closing);
    return closing;
  }

  private boolean apply(Scope scope, int negations) {
    nested |= negations == TWO_UNIVERSALS;
    applied = true;
    conditioned |= scope == Scope.CONDITION;
    committed |= scope == Scope.COMMITMENT;
    return false;
  }

  private boolean enter(Procedure procedure, Shape call, Scope scope, int negations) {
    List<Shape> args = call.args();
    if (procedure.has(Trait.CLOSES)) {
      return call.has(Shape.Sort.UNKNOWN);
    }
    if (procedure instanceof Primitive primitive) {
      if (!primitive.applies() || primitive.kind == Primitive.Kind.NAMED) {
        return false;
      }
      Shape function = args.get(0);
      if (function == Shape.UNKNOWN && args.size() == 1 && primitive.kind == Primitive.Kind.KNOWN) {
        // call/1 of an unbound goal is an error, as in Prolog.
        return false;
      }
      boolean open =
          function == Shape.UNKNOWN && (args.contains(Shape.FRESH) || args.contains(Shape.ELEMENT));
      invents |= open && (recursions > 0 || (negations == 2 && args.contains(Shape.FRESH)));
      ranges |= open && (negations > 0 || scope == Scope.CONDITION);
      if (function.sort() != Shape.Sort.CALL) {
        unseen |= function != Shape.UNKNOWN;
        return visit(function, scope, negations);
      }
      List<Shape> all = new ArrayList<>(function.args());
      all.addAll(args.subList(1, args.size()));
      return pass(call, new Shape(Shape.Sort.CALL, function.procedure(), all), scope, negations);
    }
    if (procedure instanceof RuleProcedure rules) {
      boolean closing = !rules.rules().isEmpty();
      int recursive = CallGraph.component(rules).isRecursive() ? 1 : 0;
      recursions += recursive;
      for (Rule rule : rules.rules()) {
        closing &= rule(rules, rule, call, scope, negations);
      }
      recursions -= recursive;
      return closing;
    }
    if (call.has(Shape.Sort.ELEMENT) && procedure.inLibrary()) {
      inspected |= procedure.declaredEffect() == Effect.ORDERED;
      tested |= procedure.declaredEffect() == Effect.ORDERED && !procedure.has(Trait.COMMITS);
      computed |= procedure.has(Trait.EVALUATES) || procedure.has(Trait.CONSTRAINS);
    }
    boolean passes =
        procedure.has(Trait.TRANSPARENT)
            || procedure.has(Trait.COMMITS)
            || procedure.has(Trait.INTERRUPTS);
    boolean closing = false;
    Scope inner =
        procedure.declaredEffect() != Effect.ORDERED
            ? Scope.PLAIN
            : passes ? Scope.COMMITMENT : Scope.CONDITION;
    for (int i = 0; i < Math.min(args.size(), procedure.parameters().size()); i++) {
      if (procedure.parameters().get(i).isPredicate()) {
        closing |=
            pass(
                    call,
                    args.get(i),
                    stronger(scope, inner),
                    Math.min(negations + (procedure.has(Trait.NEGATION) ? 1 : 0), TWO_UNIVERSALS))
                && passes;
      }
    }
    return closing;
  }

  /** Visits a call whose outcome is that of another. */
  private boolean pass(Shape outer, Shape inner, Scope scope, int negations) {
    boolean closing = visit(inner, scope, negations);
    if (inner.procedure() != null && yieldsElements(inner)) {
      leavesElements.add(outer);
    }
    return closing;
  }

  private static Scope stronger(Scope a, Scope b) {
    return a.compareTo(b) > 0 ? a : b;
  }

  private boolean rule(RuleProcedure procedure, Rule rule, Shape call, Scope scope, int negations) {
    Map<Term, Shape> shapes = new HashMap<>();
    for (int i = 0; i < call.args().size() && i < rule.head().arity(); i++) {
      Shape arg = call.args().get(i);
      Terms.eachLeaf(
          rule.head().arg(i),
          slot -> shapes.merge(slot, arg, (old, other) -> old == Shape.OTHER ? old : other));
    }
    int cut = rule.lastCut();
    boolean isLast = rule == procedure.rules().get(procedure.rules().size() - 1);
    boolean condition = !isLast && (procedure.origin.isPart() || procedure.inLibrary());
    // The cuts of the pure library do not change its meaning.
    if (cut >= 0
        && procedure.inLibrary()
        && !call.has(Shape.Sort.UNKNOWN)
        && procedure.declaredEffect() != Effect.ORDERED) {
      return false;
    }
    for (int i = 0; i < call.args().size(); i++) {
      boolean seen = call.args().get(i) == Shape.ELEMENT && procedure.inspects(i);
      inspected |= seen;
      tested |= seen && procedure.origin.isPart();
    }
    boolean closing =
        body(
            rule.body(),
            cut,
            stronger(scope, condition ? Scope.CONDITION : Scope.COMMITMENT),
            scope,
            negations,
            shapes);
    if (Terms.anyLeaf(rule.head(), slot -> shapes.get(slot) == Shape.ELEMENT)) {
      leavesElements.add(call);
    }
    return closing;
  }
}
