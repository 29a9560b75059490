package dev.extenso.rules;

import dev.extenso.core.Clause;
import dev.extenso.core.Expr;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.machine.Closure;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.Site;
import dev.extenso.rules.Primitive.Kind;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Mutables;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a typed clause into a rule. Each lambda, union, disjunction and conditional becomes a
 * procedure of its own, whose first arguments are the variables that it shares with the clause.
 *
 * <pre>
 * p(N, L) :- map([X]>>(X > N ; X = 0), L).
 * becomes   p(N, L) :- map(p'(N), L).    p'(N, X) :- X > N.    p'(N, X) :- X = 0.
 * </pre>
 */
public final class Lowering {
  private final Context context;
  private final Origin origin;
  private final Site site;
  private final Occurrences occurrences;
  private final Map<Integer, Variable> variables = new HashMap<>();
  private int nextSlot = 1 << 28;
  private boolean assigns;
  private @Nullable AsWritten literal;

  private Lowering(Context context, Origin origin, Span span, List<Expr> exprs) {
    this.context = context;
    this.origin = origin;
    this.site = new Site(origin.owner(), origin.library() ? null : span);
    this.occurrences = Occurrences.all(exprs);
  }

  public static Rule clause(Context context, Origin origin, Clause clause) {
    return clause(context, origin, clause, null);
  }

  static Rule clause(Context context, Origin origin, Clause clause, @Nullable AsWritten literal) {
    List<Expr> all = new ArrayList<>(clause.head());
    all.add(clause.body());
    Lowering lowering = new Lowering(context, origin, clause.span(), all);
    lowering.literal = literal;
    RuleBody body = lowering.body(null);
    List<Term> head = new ArrayList<>();
    List<Variable> locals = new ArrayList<>(clause.variables());
    for (Expr parameter : clause.head()) {
      head.add(lowering.value(parameter));
      if (parameter instanceof Expr.Reference reference) {
        locals.removeIf(local -> local.index() == reference.variable().index());
      }
    }
    clause.variables().forEach(lowering::remember);
    lowering.declare(locals, body);
    lowering.goal(clause.body(), List.of(), body);
    return body.rule(head);
  }

  /**
   * A query as a procedure of the given variables, inside the goal that an option asks for, if any.
   */
  public static RuleProcedure query(
      Context context,
      Origin origin,
      GoalClause query,
      List<Variable> visible,
      @Nullable Request request) {
    Lowering lowering = new Lowering(context, origin, query.span(), List.of(query.goal()));
    List<Term> head = new ArrayList<>();
    for (Variable variable : visible) {
      head.add(new Slot(variable.index()));
      lowering.occurrences.note(variable.index());
    }
    RuleBody body = lowering.body(null);
    lowering.declare(query.variables(), body);
    lowering.goal(query.goal(), List.of(), body);
    if (lowering.assigns && context.startChangingTerms()) {
      return query(context, origin, query, visible, request);
    }
    if (request != null) {
      List<Term> shared = new ArrayList<>(head);
      Term cost = Atom.NIL;
      for (Variable variable : query.variables()) {
        cost = variable.name().equals(request.cost()) ? new Slot(variable.index()) : cost;
      }
      if (cost != Atom.NIL && !shared.contains(cost)) {
        shared.add(cost);
      }
      Struct inner = lowering.part(List.of(body.rule(shared)), shared, false);
      body = lowering.body(null);
      lowering.select(request.criterion(), request.anyOrder(), inner, cost, body);
    }
    return (RuleProcedure) Closure.of(lowering.part(List.of(body.rule(head)), head, false));
  }

  private void remember(Variable variable) {
    variables.put(variable.index(), variable);
  }

  private void select(
      Criterion criterion, boolean anyOrder, Struct goal, Term cost, RuleBody body) {
    List<Variable> shared = new ArrayList<>();
    for (Term slot : goal.args()) {
      Variable variable = variables.get(((Slot) slot).index);
      if (variable != null) {
        shared.add(variable);
      }
    }
    declare(shared, body);
    body.select(criterion, anyOrder, goal, cost, shared);
  }

  RuleBody body(@Nullable Slot barrier) {
    RuleBody body = new RuleBody(context, site, barrier);
    AsWritten notes = literal;
    if (notes != null) {
      body.listener = (rule, terms) -> notes.noteRule(rule, terms, variables);
    }
    return body;
  }

  /** Adds a call of minimal/1 or its kin, and returns false for any other formula. */
  private boolean selection(Expr formula, boolean anyOrder, RuleBody body) {
    if (!(formula instanceof Expr.Apply apply
        && apply.function() instanceof Expr.Constant constant
        && constant.library())) {
      return false;
    }
    Criterion criterion = Criterion.of(constant.name());
    Expr first = apply.arguments().get(0);
    if (criterion != null) {
      select(
          criterion,
          anyOrder,
          lift(first, shared(first)),
          criterion.hasCost() ? value(apply.arguments().get(1)) : Atom.NIL,
          body);
    }
    return criterion != null;
  }

  private void declare(List<Variable> declared, RuleBody body) {
    for (Variable variable : declared) {
      remember(variable);
      if (variable.type().isPredicate()) {
        occurrences.note(variable.index());
        body.add(Kind.RELATION, RelationMark.of(variable));
      }
    }
  }

  Slot newSlot() {
    return new Slot(nextSlot++);
  }

  /** Adds the goals that prove an expression applied to arguments. */
  void goal(Expr expr, List<Term> args, RuleBody body) {
    if (expr instanceof Expr.And and) {
      for (Expr part : and.parts()) {
        goal(part, args, body);
      }
    } else if (expr instanceof Expr.Equal equal) {
      body.add(Kind.UNIFY, written(equal.left()), written(equal.right()));
    } else if (expr instanceof Expr.Truth truth) {
      if (!truth.value()) {
        body.add(Kind.FAIL);
      }
    } else if (expr instanceof Expr.Exists exists) {
      declare(exists.variables(), body);
      for (Variable variable : exists.variables()) {
        if (variable.type() instanceof Type.Parameter) {
          occurrences.note(variable.index());
          body.add(Kind.RELATION, RelationMark.of(variable));
        }
      }
      goal(exists.body(), args, body);
    } else if (expr instanceof Expr.Cut) {
      if (body.barrier == null) {
        body.add(Kind.CUT);
      } else {
        body.add(Kind.CUT_TO, body.barrier);
      }
    } else if (expr instanceof Expr.Opaque opaque) {
      opaque(opaque.body(), body);
    } else if (expr instanceof Expr.Conditional || (expr instanceof Expr.Or && args.isEmpty())) {
      branches(expr, body);
    } else if (!(expr instanceof Expr.Apply apply && args.isEmpty() && control(apply, body))) {
      body.add(applied(expr, args), written(expr));
    }
  }

  /** Where a call is written, unless it applies a variable or a lambda. */
  public static @Nullable Span written(Expr call) {
    if (call instanceof Expr.Apply apply) {
      return written(apply.function());
    } else if (call instanceof Expr.Named named) {
      return named.span();
    }
    return call instanceof Expr.Constant constant ? constant.span() : null;
  }

  /** Adds a formula whose cuts are its own. */
  void opaque(Expr formula, RuleBody body) {
    if (Occurrences.cuts(formula)) {
      body.goals.add(lift(formula, shared(formula)));
    } else {
      goal(formula, List.of(), body);
    }
  }

  /** Writes out the library's simplest control predicates. Returns false for any other goal. */
  private boolean control(Expr.Apply apply, RuleBody body) {
    if (!(apply.function() instanceof Expr.Constant constant) || !constant.library()) {
      return false;
    }
    Expr first = apply.arguments().get(0);
    if (literal != null) {
      return selection(apply, false, body);
    }
    Span span = constant.span();
    Expr formula;
    switch (constant.name().toString()) {
      case "\\+/1" -> formula = unless(first, span);
      case "once/1" -> formula = new Expr.Conditional(first, Expr.TRUE, Expr.FALSE, false, span);
      case "ignore/1" -> formula = new Expr.Conditional(first, Expr.TRUE, Expr.TRUE, false, span);
      case "forall/2" -> {
        Expr counterexample = unless(apply.arguments().get(1), span);
        formula =
            unless(new Expr.And(List.of(new Expr.Opaque(first), counterexample), Type.O), span);
      }
      case "not/1" -> {
        // Waiting for a variable to be bound makes no sense of a test for whether it is.
        if (!GroundNegation.testsInstantiation(first, context.procedures)) {
          return GroundNegation.endsWhenGround(first, context.procedures)
              && groundNegation(constant, first, body);
        }
        formula = unless(first, span);
      }
      case "any_order/1" -> {
        return selection(first, true, body);
      }
      default -> {
        return selection(apply, false, body);
      }
    }
    branches(formula, body);
    return true;
  }

  /** Adds {@code (ground(Vars) -> \+ Goal ; not(Goal))}, and returns true. */
  private boolean groundNegation(Expr.Constant not, Expr formula, RuleBody body) {
    List<Term> head = new ArrayList<>();
    for (int variable : Occurrences.free(formula).counts.keySet()) {
      head.add(new Slot(variable));
      occurrences.note(variable);
    }
    RuleBody ground = body(null);
    for (Term variable : head) {
      ground.goals.add(context.procedures.library(Functor.of("ground", 1)).goal(variable));
    }
    ground.add(Kind.CUT);
    branches(unless(formula, not.span()), ground);
    RuleBody open = body(null);
    open.add(context.procedures.library(not.name()).goal(value(formula)), not.span());
    List<Rule> rules = List.of(ground.rule(head), open.rule(head));
    RuleProcedure choice =
        new RuleProcedure(context, origin.trustedPart(head.size()), rules, false);
    choice.meaning = rules.get(1);
    body.goals.add(choice.goal(head.toArray(MetaCall.NONE)));
    return true;
  }

  private static Expr unless(Expr formula, Span span) {
    return new Expr.Conditional(formula, Expr.FALSE, Expr.TRUE, false, span);
  }

  /** The variables of an expression that occur outside it too. */
  List<Term> shared(Expr expr) {
    List<Term> shared = new ArrayList<>();
    for (Map.Entry<Integer, Integer> entry : Occurrences.free(expr).counts.entrySet()) {
      if (entry.getValue() < occurrences.count(entry.getKey())) {
        shared.add(new Slot(entry.getKey()));
      }
    }
    return shared;
  }

  private void branches(Expr expr, RuleBody body) {
    new Branches(this, context, literal != null).add(expr, body);
  }

  /** A new variable that two goals of the clause share. */
  Slot sharedSlot() {
    Slot slot = newSlot();
    occurrences.note(slot.index);
    occurrences.note(slot.index);
    return slot;
  }

  Struct part(List<Rule> rules, List<Term> head, boolean cutsCaller) {
    return new RuleProcedure(context, origin.part(head.size()), rules, cutsCaller)
        .goal(head.toArray(MetaCall.NONE));
  }

  private Term written(Term term) {
    return origin.library() ? term : context.written(term);
  }

  /** An expression as a term: an individual, a variable or a closure. */
  Term value(Expr expr) {
    if (expr instanceof Expr.Individual individual) {
      return written(individual.term());
    } else if (expr instanceof Expr.Reference reference) {
      return new Slot(reference.variable().index());
    }
    return applied(expr, List.of());
  }

  /** An expression applied to arguments, as a closure. */
  private Struct applied(Expr expr, List<Term> args) {
    if (expr instanceof Expr.Apply apply) {
      List<Term> all = new ArrayList<>();
      for (Expr argument : apply.arguments()) {
        all.add(value(argument));
      }
      all.addAll(args);
      if (apply.function() instanceof Expr.Constant constant && constant.library()) {
        Evaluables.markWritten(context.procedures.library(constant.name()), all);
      }
      return applied(apply.function(), all);
    }
    Struct function;
    if (expr instanceof Expr.Constant constant) {
      Procedures procedures = context.procedures;
      Functor name = constant.name();
      assigns |= Mutables.isAssignment(name.name);
      function = (constant.library() ? procedures.library(name) : procedures.own(name)).goal();
    } else if (expr instanceof Expr.Reference) {
      function = context.primitive(Kind.APPLY).goal(value(expr));
    } else if (expr instanceof Expr.Known known) {
      function = context.primitive(Kind.KNOWN).goal(new Slot(known.variable().index()));
    } else if (expr instanceof Expr.Named named) {
      function = context.primitive(Kind.NAMED).goal(written(named.term()));
    } else if (expr instanceof Expr.Equal equal) {
      function = context.primitive(Kind.UNIFY).goal(written(equal.left()), written(equal.right()));
    } else if (expr instanceof Expr.Truth truth) {
      function = context.primitive(truth.value() ? Kind.TRUE : Kind.FAIL).goal();
    } else {
      List<Term> captured = new ArrayList<>();
      for (int variable : Occurrences.free(expr).counts.keySet()) {
        captured.add(new Slot(variable));
        occurrences.note(variable);
      }
      function = lift(expr, captured);
    }
    return Closure.extend(function, args);
  }

  /** Makes a procedure of an expression, and returns it applied to the captured variables. */
  private Struct lift(Expr expr, List<Term> captured) {
    List<Rule> rules = new ArrayList<>();
    int arity = expr.type().parameters().size();
    boolean union = expr instanceof Expr.Or && arity > 0;
    for (Expr alternative : union ? ((Expr.Or) expr).parts() : List.of(expr)) {
      List<Term> head = new ArrayList<>(captured);
      Expr rest = alternative;
      // A cut in one lambda of a union must not cut the others.
      while (rest instanceof Expr.Lambda lambda
          && !(union && (literal != null || Occurrences.cuts(lambda.body())))) {
        for (Variable parameter : lambda.parameters()) {
          remember(parameter);
          head.add(new Slot(parameter.index()));
        }
        rest = lambda.body();
      }
      List<Term> args = new ArrayList<>();
      while (head.size() + args.size() < captured.size() + arity) {
        args.add(newSlot());
      }
      head.addAll(args);
      RuleBody body = body(null);
      goal(rest, args, body);
      rules.add(body.rule(head));
    }
    Origin name = origin.part(captured.size() + arity);
    RuleProcedure part = new RuleProcedure(context, name, rules, false);
    if (literal != null) {
      literal.noteLifted(part, new AsWritten.Lifted(expr, captured, variables));
    }
    return part.goal(captured.toArray(MetaCall.NONE));
  }
}
