package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Variable;
import dev.extenso.notation.Expressions;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paper's relation "is derived in one step": every goal that follows from a goal. */
final class Derivation {
  private final ProgramOfH program;
  private final Watch watch;

  Derivation(ProgramOfH program, Watch watch) {
    this.program = program;
    this.watch = watch;
  }

  /** The first goal of a derivation. The query's variables get the indexes -1, -2, ... */
  DerivedGoal start(GoalClause query) {
    Substitution types = Substitution.ofTypes(Map.of());
    Map<Integer, Expr> renaming = new HashMap<>();
    rename(query.variables().stream().map(types::apply).toList(), 0, renaming);
    List<Expr> formulas = new ArrayList<>();
    addConjuncts(Substitution.of(renaming, watch).apply(types.apply(query.goal())), formulas);
    return new DerivedGoal(formulas, query.variables().size(), null);
  }

  List<DerivedGoal> successors(DerivedGoal goal) {
    watch.tick();
    int at = select(goal.formulas());
    Expr formula = goal.formulas().get(at);
    if (formula instanceof Expr.Truth truth) {
      return truth.value() ? List.of(dropEmpty(goal, at)) : List.of();
    } else if (formula instanceof Expr.Equal equal) {
      return unify(goal, at, equal);
    } else if (formula instanceof Expr.Exists exists) {
      return List.of(open(goal, at, exists));
    }
    return formula instanceof Expr.Apply apply
        ? reduce(goal, at, apply.function(), apply.arguments())
        : reduce(goal, at, formula, List.of());
  }

  /**
   * Any choice of conjunct is complete. Truth values and equations go first because they never
   * branch and can only end a search sooner.
   */
  private static int select(List<Expr> formulas) {
    int equation = -1;
    for (int i = 0; i < formulas.size(); i++) {
      if (formulas.get(i) instanceof Expr.Truth) {
        return i;
      } else if (equation < 0 && formulas.get(i) instanceof Expr.Equal) {
        equation = i;
      }
    }
    return Math.max(equation, 0);
  }

  private List<DerivedGoal> reduce(DerivedGoal goal, int at, Expr function, List<Expr> arguments) {
    if (function instanceof Expr.Constant constant) {
      List<DerivedGoal> goals = new ArrayList<>();
      for (Expr body : program.clauses(ProgramOfH.Instance.of(constant))) {
        watch.tick();
        if (!clashes(body, arguments)) {
          goals.add(rewrite(goal, DerivationRule.CLAUSE, at, body, arguments));
        }
      }
      return goals;
    } else if (function instanceof Expr.Reference unknown) {
      return List.of(
          instantiate(goal, at, Template.smallest(unknown.variable(), goal.variableCount())));
    } else if (function instanceof Expr.Lambda lambda) {
      List<Variable> others = lambda.parameters().subList(1, lambda.parameters().size());
      Expr body = others.isEmpty() ? lambda.body() : new Expr.Lambda(others, lambda.body());
      Map<Integer, Expr> argument = Map.of(lambda.parameters().get(0).index(), arguments.get(0));
      Expr reduced = Substitution.of(argument, watch).apply(body);
      return List.of(
          rewrite(goal, DerivationRule.BETA, at, reduced, arguments.subList(1, arguments.size())));
    } else if (function instanceof Expr.Or union) {
      return choose(goal, at, union, arguments);
    }
    List<Expr> parts = new ArrayList<>();
    for (Expr part : ((Expr.And) function).parts()) {
      parts.add(Substitution.application(part, arguments));
    }
    return List.of(
        rewrite(goal, DerivationRule.INTERSECTION, at, Expressions.and(parts), List.of()));
  }

  /**
   * Each application of an unknown relation uses a member of its own. Going back to an earlier
   * member would give only an instance of the answer that the new member gives.
   */
  private List<DerivedGoal> choose(DerivedGoal goal, int at, Expr.Or union, List<Expr> arguments) {
    Expr left = union.parts().get(0);
    List<Expr> others = union.parts().subList(1, union.parts().size());
    Expr right = others.size() == 1 ? others.get(0) : new Expr.Or(others, union.type());
    boolean member = Template.isMember(left);
    boolean justMade = goal.step() != null && goal.step().rule() == DerivationRule.TEMPLATE;
    List<DerivedGoal> goals = new ArrayList<>(2);
    if (!member || justMade) {
      goals.add(rewrite(goal, DerivationRule.LEFT_OF_UNION, at, left, arguments));
    }
    if (!member || !justMade) {
      goals.add(rewrite(goal, DerivationRule.RIGHT_OF_UNION, at, right, arguments));
    }
    return goals;
  }

  /** Rule 2. */
  DerivedGoal instantiate(DerivedGoal goal, int at, Template template) {
    Map<Integer, Expr> theta = Map.of(template.target.index(), template.expression());
    DerivationStep step =
        new DerivationStep(goal, DerivationRule.TEMPLATE, at, theta, template.variables, template);
    return take(step, goal.formulas().get(at));
  }

  private List<DerivedGoal> unify(DerivedGoal goal, int at, Expr.Equal equation) {
    Unifier unifier = new Unifier(watch);
    if (!unifier.unify(equation.left(), equation.right())) {
      return List.of();
    }
    return List.of(
        take(
            new DerivationStep(
                goal, DerivationRule.UNIFY, at, unifier.substitution(), List.of(), null),
            Expr.TRUE));
  }

  /** Rule 12, for a whole run of quantifiers. */
  private DerivedGoal open(DerivedGoal goal, int at, Expr.Exists exists) {
    Map<Integer, Expr> renaming = new HashMap<>();
    List<Variable> fresh = rename(exists.variables(), goal.variableCount(), renaming);
    Expr body = Substitution.of(renaming, watch).apply(exists.body());
    return take(new DerivationStep(goal, DerivationRule.EXISTS, at, Map.of(), fresh, null), body);
  }

  private static List<Variable> rename(
      List<Variable> variables, int used, Map<Integer, Expr> renaming) {
    List<Variable> fresh = new ArrayList<>();
    for (Variable variable : variables) {
      Variable renamed = new Variable(variable.name(), -(used + fresh.size() + 1), variable.type());
      fresh.add(renamed);
      renaming.put(variable.index(), Expressions.of(renamed));
    }
    return fresh;
  }

  private static DerivedGoal dropEmpty(DerivedGoal goal, int at) {
    List<Expr> formulas = new ArrayList<>(goal.formulas());
    formulas.remove(at);
    DerivationRule rule =
        at == 0 ? DerivationRule.EMPTY_ON_THE_LEFT : DerivationRule.EMPTY_ON_THE_RIGHT;
    return new DerivedGoal(
        formulas,
        goal.variableCount(),
        new DerivationStep(goal, rule, at, Map.of(), List.of(), null));
  }

  private DerivedGoal rewrite(
      DerivedGoal goal, DerivationRule rule, int at, Expr function, List<Expr> arguments) {
    DerivationStep step = new DerivationStep(goal, rule, at, Map.of(), List.of(), null);
    return take(step, Substitution.application(function, arguments));
  }

  /** Rules 7 and 8: the other conjuncts stay, under the step's substitution. */
  private DerivedGoal take(DerivationStep step, Expr replacement) {
    List<Expr> before = step.from().formulas();
    List<Expr> formulas = new ArrayList<>(before.subList(0, step.position()));
    addConjuncts(replacement, formulas);
    formulas.addAll(before.subList(step.position() + 1, before.size()));
    if (!step.theta().isEmpty()) {
      formulas = Substitution.of(step.theta(), watch).apply(formulas);
    }
    return new DerivedGoal(formulas, step.from().variableCount() + step.introduced().size(), step);
  }

  private static void addConjuncts(Expr formula, List<Expr> into) {
    if (formula instanceof Expr.And and) {
      and.parts().forEach(part -> addConjuncts(part, into));
    } else {
      into.add(formula);
    }
  }

  /**
   * Whether a clause equates a parameter with a term whose outermost symbol is not the argument's.
   */
  private static boolean clashes(Expr clause, List<Expr> arguments) {
    if (!(clause instanceof Expr.Lambda lambda)) {
      return false;
    }
    Expr body = lambda.body() instanceof Expr.Exists exists ? exists.body() : lambda.body();
    for (Expr part : body instanceof Expr.And and ? and.parts() : List.of(body)) {
      if (part instanceof Expr.Equal equal && equal.left() instanceof Slot slot) {
        for (int i = 0; i < lambda.parameters().size(); i++) {
          if (lambda.parameters().get(i).index() == slot.index
              && arguments.get(i) instanceof Expr.Individual argument
              && differ(argument.term(), equal.right())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean differ(Term a, Term b) {
    if (a instanceof Slot || b instanceof Slot) {
      return false;
    }
    return a instanceof Struct struct ? !b.is(struct.functor) : !a.equals(b);
  }
}
