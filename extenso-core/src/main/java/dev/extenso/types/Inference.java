package dev.extenso.types;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.syntax.Node;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Infers the types of one group of mutually recursive predicates, and elaborates their clauses. It
 * assumes that the environment has the types of all the other predicates that they use.
 */
final class Inference {
  private static final class Member {
    final SourcePredicate procedure;
    final List<Scopes> scopes = new ArrayList<>();
    final List<Draft> bodies = new ArrayList<>();
    List<Ty> parameters = List.of();

    Member(SourcePredicate procedure) {
      this.procedure = procedure;
      for (SourceClause rule : procedure.rules.values()) {
        scopes.add(new Scopes(rule.parts(), rule.paper(), Set.of()));
      }
    }
  }

  private final List<Member> members = new ArrayList<>();
  private final Runnable pulse;

  /** The last attempt, with what it found. */
  final Attempt attempt;

  Inference(
      List<SourcePredicate> group,
      TypeEnvironment environment,
      Attempt.Individuals individuals,
      Runnable pulse) {
    this.pulse = pulse;
    for (SourcePredicate procedure : group) {
      members.add(new Member(procedure));
    }
    Attempt next;
    int number = 0;
    do {
      next = new Attempt(environment, individuals, number++);
      infer(next);
    } while (next.demoted);
    attempt = next;
  }

  private void infer(Attempt next) {
    for (Member member : members) {
      SourcePredicate procedure = member.procedure;
      if (procedure.declared == null) {
        member.parameters = Ty.open(procedure.name.arity, Ty.Role.ANY);
        next.group.put(procedure.name, member.parameters);
      } else {
        member.parameters = Scheme.rigid(procedure.declared, procedure.declaredOrigin());
      }
      requireIndividuals(member, next);
    }
    for (Member member : members) {
      member.bodies.clear();
      for (SourceClause rule : member.procedure.rules.values()) {
        pulse.run();
        Typing typing =
            new Typing(next, member.scopes.get(member.bodies.size()), rule.paper(), rule.context());
        typing.head(rule.args(), member.parameters);
        Node body = rule.body();
        member.bodies.add(body == null ? Draft.TRUE : typing.goals.goal(body));
      }
    }
    List<Scopes> clauses = new ArrayList<>();
    for (Member member : members) {
      clauses.addAll(member.scopes);
    }
    next.solve(clauses, members.get(0).procedure.span);
    for (Member member : members) {
      for (int i = 0; i < member.parameters.size() && !next.failed; i++) {
        next.solver.close(member.parameters.get(i), false);
      }
    }
  }

  /** Facts, the database and a table's aggregates all hold terms. */
  private static void requireIndividuals(Member member, Attempt next) {
    SourcePredicate procedure = member.procedure;
    boolean facts = !procedure.facts.heads.isEmpty();
    for (int i = 0; i < member.parameters.size(); i++) {
      TypeReason origin;
      if (facts) {
        origin = procedure.facts.origin(i);
      } else if (procedure.rules.isEmpty()) {
        origin = new TypeReason(procedure.dynamic ? Cause.DYNAMIC : Cause.NO_RULES, procedure.span);
      } else if (procedure.table != null && procedure.table.get(i).kind() != TableMode.Kind.INDEX) {
        origin = new TypeReason(Cause.AGGREGATED, procedure.span);
      } else {
        continue;
      }
      Ty parameter = member.parameters.get(i);
      if (!next.solver.unify(parameter, new Ty.Individual(origin))) {
        Span span = Objects.requireNonNull(origin.span());
        next.report(Mismatches.matched(span, origin.cause(), parameter.find()));
      }
    }
  }

  /** Gives the environment the group's types. After an error they fit every use. */
  void publish() {
    for (Member member : members) {
      SourcePredicate procedure = member.procedure;
      if (procedure.declared == null) {
        attempt.environment.define(
            procedure.name,
            attempt.failed
                ? Scheme.anything(procedure.name.arity)
                : Scheme.generalize(procedure.name, member.parameters));
      }
    }
  }

  /** One for each predicate that the host does not implement; none after an error. */
  List<Definition> definitions() {
    List<Definition> definitions = new ArrayList<>();
    for (Member member : members) {
      if (!attempt.failed && !member.procedure.external) {
        definitions.add(definition(member));
      }
    }
    return definitions;
  }

  private Definition definition(Member member) {
    SourcePredicate procedure = member.procedure;
    Finalizer types = new Finalizer(member.parameters);
    Type type = types.predicate(member.parameters);
    List<Term> facts = procedure.facts.view();
    List<Clause> clauses = new ArrayList<>();
    int fact = 0;
    int rule = 0;
    for (Map.Entry<Integer, SourceClause> entry : procedure.rules.entrySet()) {
      while (fact < facts.size() && procedure.facts.number(fact) < entry.getKey()) {
        clauses.add(procedure.facts.clause(fact++));
      }
      pulse.run();
      clauses.add(
          clause(entry.getValue(), member.scopes.get(rule), member.bodies.get(rule), types));
      rule++;
    }
    while (rule > 0 && fact < facts.size()) {
      clauses.add(procedure.facts.clause(fact++));
    }
    return new Definition(
        procedure.name,
        type,
        List.copyOf(clauses),
        rule > 0 ? List.of() : facts,
        procedure.dynamic,
        procedure.table,
        procedure.span,
        procedure.dynamic ? procedure.initial : procedure.facts);
  }

  private static Clause clause(SourceClause rule, Scopes scopes, Draft body, Finalizer types) {
    scopes.settle(false);
    Elaborator elaborator = new Elaborator(scopes, types, rule.context());
    List<Variable> variables = elaborator.bind(scopes.root);
    List<Expr> head = new ArrayList<>(rule.args().size());
    for (Node arg : rule.args()) {
      head.add(elaborator.parameter(arg));
    }
    return new Clause(head, variables, elaborator.expr(body), rule.term(), rule.span());
  }
}
