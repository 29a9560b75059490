package dev.extenso.explain;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Type;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds goals and facts that leave a problem over relations without a solution, and of which none
 * can be dropped. It deletes ever smaller runs of them, and asks the solver each time.
 *
 * <p>The goals are those of the query, and of the clauses to which it hands a relation. The facts
 * are those of the predicates that restrict: without which there would be a solution. Any other
 * predicate, such as the colours to choose from, stays whole.
 */
final class ConflictSearch {
  /** What the solver makes of a problem. */
  enum Verdict {
    SOLVED,
    UNSOLVABLE,

    /** It raises an error, or takes too long. */
    UNKNOWN
  }

  /** A goal of a clause's top conjunction, or a fact. */
  static final class Item {
    final @Nullable Definition owner;
    final @Nullable Clause clause;
    final int index;

    Item(@Nullable Definition owner, @Nullable Clause clause, int index) {
      this.owner = owner;
      this.clause = clause;
      this.index = index;
    }
  }

  private final Map<Functor, Definition> program;
  private final GoalClause query;
  private final Clause whole;
  private final BiFunction<List<Definition>, GoalClause, Verdict> solver;
  private final List<Item> goals = new ArrayList<>();
  private final Set<Item> dropped = new HashSet<>();

  ConflictSearch(
      Map<Functor, Definition> program,
      GoalClause query,
      BiFunction<List<Definition>, GoalClause, Verdict> solver) {
    this.program = program;
    this.query = query;
    this.solver = solver;
    this.whole = new Clause(List.of(), query.variables(), query.goal(), Atom.TRUE, query.span());
  }

  static List<Expr> conjuncts(Expr body) {
    return body instanceof Expr.And and
        ? and.parts()
        : body.equals(Expr.TRUE) ? List.of() : List.of(body);
  }

  /** Whether a clause has a relation of its own to solve for. */
  static boolean declaresRelation(Clause clause) {
    return clause.variables().stream()
        .anyMatch(
            variable ->
                variable.type().isPredicate()
                    && !clause.head().contains(new Expr.Reference(variable)));
  }

  /** The definition to which a goal hands a relation, or that solves for one itself. */
  static @Nullable Definition solver(Expr goal, Map<Functor, Definition> program) {
    Expr function = goal instanceof Expr.Apply apply ? apply.function() : goal;
    Definition called =
        function instanceof Expr.Constant constant && !constant.library()
            ? program.get(constant.name())
            : null;
    return called != null
            && (called.type().parameters().stream().anyMatch(Type::isPredicate)
                || called.clauses().stream().anyMatch(ConflictSearch::declaresRelation))
        ? called
        : null;
  }

  /** The goals, outermost first, and then the facts. */
  List<Item> run() {
    List<Item> kept = new ArrayList<>();
    Set<Definition> opened = Collections.newSetFromMap(new IdentityHashMap<>());
    for (List<Item> level = items(null, whole); !level.isEmpty(); ) {
      goals.addAll(level);
      List<Item> needed = reduce(level, List.of());
      kept.addAll(needed);
      level = new ArrayList<>();
      for (Item item : needed) {
        Definition called =
            solver(conjuncts(Objects.requireNonNull(item.clause).body()).get(item.index), program);
        for (Clause clause :
            called != null && opened.add(called) ? called.clauses() : List.<Clause>of()) {
          level.addAll(items(called, clause));
        }
      }
    }
    List<Item> facts = new ArrayList<>();
    for (Definition definition : program.values()) {
      List<Item> rows = new ArrayList<>();
      for (int i = 0; i < definition.facts().size(); i++) {
        rows.add(new Item(definition, null, i));
      }
      if (!rows.isEmpty() && verdictWithout(rows, rows) == Verdict.SOLVED) {
        facts.addAll(rows);
      }
    }
    kept.addAll(reduce(facts, facts));
    // Dropping one thing can make another needless that was needed before.
    for (int size = -1; size != kept.size(); ) {
      size = kept.size();
      kept.removeIf(item -> conflictsWithout(List.of(item), facts) && dropped.add(item));
    }
    return kept;
  }

  private static List<Item> items(@Nullable Definition owner, Clause clause) {
    List<Item> items = new ArrayList<>();
    for (int i = 0; i < conjuncts(clause.body()).size(); i++) {
      items.add(new Item(owner, clause, i));
    }
    return items;
  }

  private List<Item> reduce(List<Item> items, List<Item> facts) {
    List<Item> kept = new ArrayList<>(items);
    for (int run = Integer.highestOneBit(kept.size()); run > 0; run /= 2) {
      for (int end = kept.size(); end > 0; end -= run) {
        List<Item> trial = kept.subList(Math.max(0, end - run), end);
        if (conflictsWithout(trial, facts)) {
          dropped.addAll(trial);
          trial.clear();
        }
      }
    }
    return kept;
  }

  private boolean conflictsWithout(List<Item> trial, List<Item> facts) {
    return verdictWithout(trial, facts) == Verdict.UNSOLVABLE;
  }

  /** The facts are all those of the predicates that may lose some. */
  private Verdict verdictWithout(List<Item> trial, List<Item> facts) {
    Set<Item> gone = new HashSet<>(dropped);
    gone.addAll(trial);
    Map<Functor, List<Term>> rows = new HashMap<>();
    for (Item fact : facts) {
      Definition owner = Objects.requireNonNull(fact.owner);
      List<Term> left = rows.computeIfAbsent(owner.name(), name -> new ArrayList<>());
      if (!gone.contains(fact)) {
        left.add(owner.facts().get(fact.index));
      }
    }
    IdentityHashMap<Clause, List<Expr>> bodies = new IdentityHashMap<>();
    for (Item goal : goals) {
      if (goal.clause != null && gone.contains(goal)) {
        bodies
            .computeIfAbsent(goal.clause, clause -> new ArrayList<>(conjuncts(clause.body())))
            .set(goal.index, Expr.TRUE);
      }
    }
    List<Definition> changed = new ArrayList<>();
    for (Definition old : program.values()) {
      changed.add(
          new Definition(
              old.name(),
              old.type(),
              old.clauses().stream().map(clause -> with(clause, bodies)).toList(),
              rows.getOrDefault(old.name(), old.facts()),
              old.dynamic(),
              old.table(),
              old.span(),
              old.written()));
    }
    return solver.apply(
        changed, new GoalClause(query.variables(), with(whole, bodies).body(), query.span()));
  }

  private static Clause with(Clause clause, IdentityHashMap<Clause, List<Expr>> bodies) {
    List<Expr> goals = bodies.get(clause);
    return goals == null
        ? clause
        : new Clause(
            clause.head(),
            clause.variables(),
            new Expr.And(goals, Type.O),
            clause.source(),
            clause.span());
  }
}
