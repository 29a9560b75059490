package dev.extenso.types;

import dev.extenso.core.Expr;
import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Oversight;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * Turns the draft of one clause into the core language, once its types are known.
 *
 * <pre>
 * λV1.λV2.add 1 V1 V2      add 1
 * G, where G is an i       the goal that G names
 * </pre>
 */
final class Elaborator implements Function<Node.Variable, Term> {
  private static final Functor QUALIFY = Functor.of("$qualify", 2);

  private final Scopes scopes;
  private final Finalizer types;
  private long drafts;
  private Atom context;
  private int count;

  Elaborator(Scopes scopes, Finalizer types, Atom context) {
    this.context = context;
    this.scopes = scopes;
    this.types = types;
  }

  /** Numbers the variables that a region binds. */
  List<Variable> bind(Region region) {
    List<Variable> variables = new ArrayList<>(region.bound.size());
    for (Local local : region.bound) {
      local.variable = new Variable(local.name, count++, types.type(local.type));
      variables.add(local.variable);
    }
    return variables;
  }

  @Override
  public Term apply(Node.Variable node) {
    return new Slot(variable(node).index());
  }

  private Variable variable(Node node) {
    return Objects.requireNonNull(scopes.local(node).variable);
  }

  private Term term(Node node) {
    return Nodes.toTerm(node, this);
  }

  /** An argument of a head. */
  Expr parameter(Node node) {
    return node instanceof Node.Variable ? of(variable(node)) : new Expr.Individual(term(node));
  }

  private static Expr of(Variable variable) {
    return variable.type() == Type.I
        ? new Expr.Individual(new Slot(variable.index()))
        : new Expr.Reference(variable);
  }

  Expr expr(Draft draft) {
    Oversight.pace(drafts++);
    if (draft instanceof Draft.Data data) {
      return new Expr.Individual(term(data.term()));
    } else if (draft instanceof Draft.Use use) {
      return use(use);
    } else if (draft instanceof Draft.Call call) {
      return call(call);
    } else if (draft instanceof Draft.Within within) {
      Atom outer = context;
      context = within.context();
      Expr part = expr(within.part());
      context = outer;
      return part;
    } else if (draft instanceof Draft.Hole hole) {
      return expr(hole.filled);
    } else if (draft instanceof Draft.Junction junction) {
      return junction(junction.all(), all(junction.parts()), types.type(junction.type()));
    } else if (draft instanceof Draft.Equal equal) {
      return new Expr.Equal(term(equal.left()), term(equal.right()));
    } else if (draft instanceof Draft.Cases cases) {
      return cases(cases.branches());
    } else if (draft instanceof Draft.Apply apply) {
      return applied(expr(apply.function()), all(apply.args()));
    } else if (draft instanceof Draft.Lambda lambda) {
      return lambda(lambda);
    } else if (draft instanceof Draft.Exists exists) {
      return exists(bind(exists.region()), expr(exists.body()));
    } else if (draft instanceof Draft.Named named) {
      return named(term(named.term()), types.type(named.type()), named.term().span());
    } else if (draft instanceof Draft.Called called) {
      Node written = called.written();
      return written != null && isCompletedAtRunTime(written)
          ? named(term(written), Type.O, written.span())
          : opaque(expr(called.formula()));
    }
    return ((Draft.Done) draft).expr();
  }

  private Expr named(Term term, Type type, Span span) {
    return new Expr.Named(context == Modules.USER ? term : qualified(term), type, span);
  }

  private Term qualified(Term term) {
    return term.is(Modules.QUALIFIED) ? term : Struct.of(Modules.QUALIFIED, context, term);
  }

  private Expr call(Draft.Call call) {
    Expr constant =
        new Expr.Constant(call.name(), call.library(), types.predicate(call.types()), call.span());
    List<Expr> args = all(call.args());
    if (call.qualified() == 0) {
      return applied(constant, args);
    }
    List<Variable> fresh = new ArrayList<>();
    List<Expr> goals = new ArrayList<>();
    for (int i = 0; i < Math.min(args.size(), Long.SIZE); i++) {
      if ((call.qualified() >>> i & 1) != 0 && args.get(i) instanceof Expr.Individual given) {
        Expr passed = new Expr.Individual(qualified(given.term()));
        if (given.term() instanceof Slot && !call.library()) {
          // Its value may have a module already, and the callee's head may expect just one.
          Variable variable = new Variable("V" + (fresh.size() + 1), count++, Type.I);
          fresh.add(variable);
          Expr qualify = new Expr.Constant(QUALIFY, true, Type.firstOrder(2), call.span());
          goals.add(new Expr.Apply(qualify, List.of(passed, of(variable))));
          passed = of(variable);
        }
        args.set(i, passed);
      }
    }
    goals.add(applied(constant, args));
    return exists(fresh, junction(true, goals, Type.O));
  }

  private List<Expr> all(List<Draft> drafts) {
    List<Expr> exprs = new ArrayList<>(drafts.size());
    for (Draft draft : drafts) {
      exprs.add(expr(draft));
    }
    return exprs;
  }

  private Expr use(Draft.Use use) {
    Variable variable = variable(use.variable());
    if (variable.type() == Type.I && use.expected().isPredicate()) {
      Type type = types.type(use.expected());
      return named(new Slot(variable.index()), type, use.variable().span());
    }
    return use.called() ? new Expr.Known(variable) : of(variable);
  }

  /** In {@code G = !, call((p, G))} the cut is part of the formula that is called. */
  private boolean isCompletedAtRunTime(Node formula) {
    boolean open = false;
    for (Node leaf : Control.leaves(formula)) {
      open |= leaf instanceof Node.Variable && leaf != formula;
    }
    Forms.Walk walk = new Forms.Walk(formula);
    for (Node next = walk.next(); open && next != null; next = walk.next()) {
      Atom name = Forms.name(next);
      if (next instanceof Node.Variable) {
        open = types.type(scopes.local(next).type) == Type.I;
      } else {
        boolean binder =
            name != null && (Forms.isNegation(name) || name == Forms.LAMBDA || name == Forms.CARET);
        open = !binder && !(next instanceof Node.Application);
      }
    }
    return open;
  }

  private static Expr applied(Expr function, List<Expr> args) {
    if (args.isEmpty()) {
      return function;
    }
    return function instanceof Expr.Apply inner
        ? new Expr.Apply(inner.function(), Forms.concat(inner.arguments(), args))
        : new Expr.Apply(function, args);
  }

  private static Expr junction(boolean all, List<Expr> parts, Type type) {
    if (parts.size() < 2) {
      return parts.isEmpty() ? (all ? Expr.TRUE : Expr.FALSE) : parts.get(0);
    }
    return all ? new Expr.And(parts, type) : new Expr.Or(parts, type);
  }

  private static Expr exists(List<Variable> variables, Expr body) {
    return variables.isEmpty() ? body : new Expr.Exists(variables, body);
  }

  private Expr cases(List<Draft.Branch> branches) {
    ArrayDeque<Expr> alternatives = new ArrayDeque<>();
    for (int i = branches.size() - 1; i >= 0; i--) {
      Draft.Branch branch = branches.get(i);
      Draft condition = branch.condition();
      if (condition == null) {
        alternatives.push(expr(branch.then()));
      } else {
        Expr otherwise = junction(false, new ArrayList<>(alternatives), Type.O);
        alternatives.clear();
        alternatives.push(
            new Expr.Conditional(
                expr(condition), expr(branch.then()), otherwise, branch.soft(), branch.span()));
      }
    }
    return junction(false, new ArrayList<>(alternatives), Type.O);
  }

  private Expr lambda(Draft.Lambda lambda) {
    List<Variable> locals = bind(lambda.region());
    List<Variable> parameters = new ArrayList<>();
    List<Expr> parts = new ArrayList<>();
    boolean implicit = true;
    for (Node node : lambda.parameters()) {
      Variable own = node instanceof Node.Variable ? variable(node) : null;
      implicit &= own != null && scopes.local(node).implicit;
      if (own != null && remove(locals, own)) {
        parameters.add(own);
      } else {
        Variable parameter = new Variable("V" + (parameters.size() + 1), count++, Type.I);
        parameters.add(parameter);
        parts.add(new Expr.Equal(new Slot(parameter.index()), term(node)));
      }
    }
    Expr body = expr(lambda.body());
    if (implicit && body instanceof Expr.Apply apply && endsWith(apply.arguments(), parameters)) {
      List<Expr> given = apply.arguments().subList(0, apply.arguments().size() - parameters.size());
      if (!parameters.isEmpty()) {
        return applied(apply.function(), List.copyOf(given));
      }
    }
    if (!locals.isEmpty() || !parts.isEmpty()) {
      // Only a formula can be quantified, so the body gets the arguments that it lacks.
      List<Expr> more = new ArrayList<>();
      for (Type type : body.type().parameters()) {
        Variable parameter = new Variable("V" + (parameters.size() + 1), count++, type);
        parameters.add(parameter);
        more.add(of(parameter));
      }
      parts.add(applied(body, more));
      body = exists(locals, junction(true, parts, Type.O));
    }
    return parameters.isEmpty() ? opaque(body) : new Expr.Lambda(parameters, body);
  }

  private static boolean remove(List<Variable> variables, Variable variable) {
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i) == variable) {
        variables.remove(i);
        return true;
      }
    }
    return false;
  }

  private static boolean endsWith(List<Expr> args, List<Variable> parameters) {
    int offset = args.size() - parameters.size();
    for (int i = 0; offset >= 0 && i < parameters.size(); i++) {
      if (!isVariable(args.get(offset + i), parameters.get(i))) {
        return false;
      }
    }
    return offset >= 0;
  }

  private static boolean isVariable(Expr expr, Variable variable) {
    return expr instanceof Expr.Reference reference
        ? reference.variable() == variable
        : expr instanceof Expr.Individual individual
            && individual.term() instanceof Slot slot
            && slot.index == variable.index();
  }

  private static Expr opaque(Expr formula) {
    ArrayDeque<Expr> later = new ArrayDeque<>();
    for (Expr next = formula; next != null; next = later.poll()) {
      if (next instanceof Expr.Cut) {
        return new Expr.Opaque(formula);
      } else if (next instanceof Expr.And and) {
        later.addAll(and.parts());
      } else if (next instanceof Expr.Or or) {
        later.addAll(or.parts());
      } else if (next instanceof Expr.Exists exists) {
        later.add(exists.body());
      } else if (next instanceof Expr.Conditional conditional) {
        later.add(conditional.then());
        later.add(conditional.otherwise());
      }
    }
    return formula;
  }
}
