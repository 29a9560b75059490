package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Type;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The minimum Herbrand model of a program, given by its minimal tuples. */
public final class Model {
  /** A tuple that has no smaller one beside it, and the first T_P↑n that holds it. */
  record Fact(Functor name, List<Basic> arguments, int stage) {}

  record Listing(List<Fact> facts, List<String> notes) {}

  private static final Functor GOAL = Functor.of("the goal", 0);

  private final Domains domains;
  private final ImmediateConsequence consequence;
  private final Watch watch;

  private Model(
      ProgramOfH program,
      List<Expr.Constant> roots,
      @Nullable Expr goal,
      @Nullable Integer depth,
      Watch watch) {
    this.watch = watch;
    List<ProgramOfH.Reached> starts = new ArrayList<>();
    Map<Functor, Span> places = new HashMap<>();
    for (Expr.Constant root : roots) {
      starts.add(
          new ProgramOfH.Reached(
              goal != null && root.name() == GOAL ? goal : root, root.span(), null));
      places.put(root.name(), root.span());
    }
    this.domains = new Domains(new Universe(program.reach(starts), depth, watch));
    this.consequence =
        new ImmediateConsequence(
            instance ->
                goal != null && instance.name() == GOAL ? List.of(goal) : program.clauses(instance),
            instance -> places.getOrDefault(instance.name(), roots.get(0).span()),
            domains,
            watch);
  }

  /** The facts of the program's own predicates: by stage if asked, by predicate, then in order. */
  static Listing list(
      ProgramOfH program, @Nullable Integer depth, boolean stages, BooleanSupplier stop) {
    return Watch.guarded(
        () -> {
          List<Expr.Constant> predicates = program.predicates();
          Model model = new Model(program, predicates, null, depth, new Watch(stop));
          List<Fact> facts = model.facts(predicates, stages);
          if (stages) {
            facts.sort(Comparator.comparingInt(Fact::stage));
          }
          return new Listing(facts, model.domains.universe.notes());
        });
  }

  /**
   * The minimal values of a goal's variables that make it true in the model. The universe is that
   * of the whole program and the goal.
   *
   * @param depth the deepest terms to consider, or null if there are no function symbols
   */
  public static List<List<Basic>> solutions(
      ProgramOfH program, GoalClause query, @Nullable Integer depth, BooleanSupplier stop) {
    return Watch.guarded(
        () -> {
          Expr open =
              query.variables().isEmpty()
                  ? query.goal()
                  : new Expr.Lambda(query.variables(), query.goal());
          Expr goal = Substitution.ofTypes(Map.of()).apply(open);
          Expr.Constant name = new Expr.Constant(GOAL, false, goal.type(), query.span());
          List<Expr.Constant> roots = program.predicates();
          roots.add(name);
          Model model = new Model(program, roots, goal, depth, new Watch(stop));
          return model.facts(List.of(name), false).stream().map(Fact::arguments).toList();
        });
  }

  private List<Fact> facts(List<Expr.Constant> predicates, boolean stages) {
    // Every size is checked before any table is made, so that a refusal comes at once.
    Map<ProgramOfH.Instance, List<List<Term>>> choices = new LinkedHashMap<>();
    for (Expr.Constant predicate : predicates) {
      ProgramOfH.Instance instance = ProgramOfH.Instance.of(predicate);
      try {
        choices.put(instance, domains.relationArguments(predicate.type()));
      } catch (TooLarge size) {
        throw consequence.refusal(instance, size);
      }
    }
    choices.forEach(
        (instance, all) -> all.forEach(relations -> consequence.table(instance, relations)));
    consequence.iterate(stages);
    List<Fact> facts = new ArrayList<>();
    choices.forEach((instance, all) -> facts.addAll(minimalFacts(instance, all, stages)));
    return facts;
  }

  private List<Fact> minimalFacts(
      ProgramOfH.Instance predicate, List<List<Term>> choices, boolean stages) {
    List<Type> types = predicate.type().parameters();
    List<Fact> facts = new ArrayList<>();
    for (List<Term> relations : choices) {
      List<Extension> smaller = justBelow(predicate, relations);
      consequence
          .table(predicate, relations)
          .rows
          .forEach(
              (row, stage) -> {
                watch.tick();
                int horizon = stages ? stage : Integer.MAX_VALUE - 1;
                if (smaller.stream()
                    .allMatch(table -> table.rows.getOrDefault(row, Integer.MAX_VALUE) > horizon)) {
                  List<Term> tuple = Evaluator.merge(predicate.type(), row.terms(), relations);
                  facts.add(new Fact(predicate.name(), domains.basic(types, tuple), stage));
                }
              });
    }
    facts.sort(
        Comparator.comparing((Fact fact) -> individuals(fact), Basic::compare)
            .thenComparing(Fact::arguments, Basic::compare));
    return facts;
  }

  private static List<Basic> individuals(Fact fact) {
    return fact.arguments().stream().filter(Basic.Individual.class::isInstance).toList();
  }

  /** The tables for the same relations less one tuple. By monotonicity, no others need be tried. */
  private List<Extension> justBelow(ProgramOfH.Instance predicate, List<Term> relations) {
    List<Type> types = predicate.type().parameters().stream().filter(Type::isPredicate).toList();
    List<Extension> tables = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      for (Term lower : domains.of(types.get(i)).justBelow(relations.get(i))) {
        List<Term> smaller = new ArrayList<>(relations);
        smaller.set(i, lower);
        tables.add(consequence.table(predicate, smaller));
      }
    }
    return tables;
  }
}
