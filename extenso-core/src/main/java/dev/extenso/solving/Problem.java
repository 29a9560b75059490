package dev.extenso.solving;

import dev.extenso.analysis.Survey;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.Theory;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.grounding.Grounder;
import dev.extenso.grounding.Sought;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Procedures;
import dev.extenso.rules.Criterion;
import dev.extenso.rules.RelationMark;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A goal to solve for, as its caller gave it. */
public final class Problem {
  final Criterion criterion;
  final boolean anyOrder;
  final Struct goal;
  final Term cost;

  /** The variables that answers give values, and which of them are relations to solve for. */
  final Struct template;

  final BitSet relations = new BitSet();

  private final List<Term> hidden;
  private final Map<Term, Struct> marks = new HashMap<>();

  /** What the rules do with the relations. */
  final Survey survey;

  /**
   * Describes a call.
   *
   * @param named a list of what is known about the variables, each as a {@link RelationMark}
   * @param hidden variables that nothing else uses
   */
  public Problem(
      Machine m,
      Criterion criterion,
      boolean anyOrder,
      Term goal,
      Term cost,
      Term named,
      List<Term> hidden) {
    this.criterion = criterion;
    this.anyOrder = anyOrder;
    this.cost = cost;
    this.hidden = hidden;
    this.goal =
        Closure.is(goal)
            ? (Struct) goal
            : m.session
                .procedures
                .library(Functor.of(goal instanceof UnknownRelation ? "$apply" : "call", 1))
                .goal(goal);
    Literals.items(named).forEach(mark -> marks.put(((Struct) mark).arg(0).deref(), (Struct) mark));
    List<Var> variables = Terms.variables(Struct.of(Functor.MINUS, this.goal, cost));
    Set<Term> unknown = new HashSet<>(hidden);
    for (Var variable : variables) {
      if (variable instanceof UnknownRelation
          && !Survey.of(List.of(this.goal), Set.of(variable)).closesFirst()) {
        unknown.add(variable);
      }
    }
    variables.removeAll(hidden);
    this.template = TabledSearch.template(variables);
    for (int i = 0; i < variables.size(); i++) {
      relations.set(i, unknown.contains(variables.get(i)));
    }
    this.survey = Survey.of(List.of(this.goal), unknown);
  }

  String name(Term variable) {
    Struct mark = marks.get(variable);
    return mark == null ? "_" : RelationMark.name(mark);
  }

  /** The goal as the user wrote it, with no detail. */
  Term outline() {
    Term dots = Atom.of("...");
    return criterion == Criterion.PLAIN
        ? Closure.of(goal).describe(goal.args())
        : criterion.hasCost()
            ? Struct.of(criterion.word(), dots, dots)
            : Struct.of(criterion.word(), dots);
  }

  /**
   * Starts a grounder on the goal, after the constraints that its relations have already. Returns
   * those of the template.
   */
  List<Sought> begin(Machine m, Grounder grounder) {
    Procedures procedures = m.session.procedures;
    Snapshot whole = Snapshot.of(m, Struct.of("$all", goal, template, cost, Terms.list(hidden)));
    Struct copy =
        (Struct) m.copy(Struct.of(Functor.MINUS, whole.term(), Terms.list(whole.literals())));
    Struct parts = (Struct) copy.arg(0);
    Struct values = (Struct) parts.arg(1);
    Map<Term, Sought> sought = new LinkedHashMap<>();
    List<Sought> visible = new ArrayList<>();
    List<Term> wanted = new ArrayList<>();
    for (int i = 0; i < values.arity(); i++) {
      wanted.add(relations.get(i) ? Atom.NIL : values.arg(i));
      if (relations.get(i)) {
        visible.add(relation(grounder, template.arg(i)));
        sought.put(values.arg(i).deref(), visible.get(visible.size() - 1));
      }
    }
    List<Term> copies = Literals.items(parts.arg(3));
    for (int i = 0; i < copies.size(); i++) {
      if (hidden.get(i) instanceof UnknownRelation
          && !Survey.of(List.of(goal), Set.of(hidden.get(i))).closesFirst()) {
        sought.put(copies.get(i), relation(grounder, hidden.get(i)));
      }
    }
    List<Struct> goals = new ArrayList<>();
    for (Term literal : Literals.items(copy.arg(1))) {
      Struct stated =
          Theory.states(literal) || Terms.anyLeaf(literal, sought::containsKey)
              ? asGoal(procedures, (Struct) literal)
              : null;
      if (stated != null) {
        goals.add(stated);
      }
    }
    boolean mayBound = criterion != Criterion.MINIMAL || survey.mayBound() || !goals.isEmpty();
    goals.add((Struct) parts.arg(0));
    if (criterion.hasCost()) {
      Var value = m.newVar();
      wanted.add(value);
      goals.add(procedures.library(Functor.of("is", 2)).goal(value, parts.arg(2)));
    }
    grounder.begin(goals, TabledSearch.template(wanted), sought, mayBound);
    return visible;
  }

  private Sought relation(Grounder grounder, Term variable) {
    Struct mark = marks.get(variable);
    return grounder.relation(name(variable), mark == null ? 1 : RelationMark.arity(mark));
  }

  /** A constraint as a goal, or null if it can be left to act on the answers. */
  private static @Nullable Struct asGoal(Procedures procedures, Struct literal) {
    Procedure not = procedures.library(Functor.of("not", 1));
    if (literal.is(Literals.HOLDS)) {
      return Closure.extend(
          procedures.library(Functor.of("$apply", 1)).goal(literal.arg(0)),
          Arrays.asList(((Struct) literal.arg(1).deref()).args()));
    }
    if (literal.is(Functor.EQUALS)) {
      return procedures.library(Functor.EQUALS).goal(literal.args());
    }
    if (Theory.states(literal) && literal.arg(1).deref() instanceof Struct stated) {
      return procedures.library(stated.functor).goal(stated.args());
    }
    if (literal.is(Literals.WHEN)) {
      return literal.arg(2).deref() instanceof Struct forced && Closure.is(forced)
          ? not.goal(forced.args())
          : null;
    }
    if (!literal.is(Literals.DENY)) {
      return null;
    }
    List<Struct> body = new ArrayList<>();
    for (Term part : Literals.items(literal.arg(1))) {
      body.add(
          part instanceof Struct inner
              ? Objects.requireNonNull(asGoal(procedures, inner))
              : procedures.library(Functor.of("undefined", 0)).goal());
    }
    List<Term> free = new ArrayList<>(Terms.variables(literal));
    free.removeAll(Literals.quantified(literal));
    return not.goal(procedures.part(free, body).goal(free.toArray(MetaCall.NONE)));
  }
}
