package dev.extenso.ordered;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Prolog, depth first, for one goal.
 *
 * <p>Solving a goal calls {@code next} once for each answer. It returns null when it has no more,
 * or else the scope up to which all choices are cut off.
 */
final class Resolver {
  /** Keeps the interpreter within the JVM's default stack. */
  private static final int DEEPEST = 160;

  private static final int LONGEST_LIST = 150;

  /** What a cut cuts back to: a call of a predicate, or a construct that is opaque to cuts. */
  private static final class CutScope {
    final CutScope outer;

    /** The call's variant, if it is of a relation and loops are watched. */
    Tree call;

    boolean answered;

    CutScope(CutScope outer) {
      this.outer = outer;
    }
  }

  private static final class Ball extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final transient Tree term;

    /** The calls of catch/3 that had exited when this was thrown. */
    final transient List<CutScope> past = new ArrayList<>();

    Ball(Tree term) {
      super(null, null, false, false);
      this.term = term;
    }
  }

  private final ClauseStore store;
  private final BottomUp model;
  private final Predicate<String> modelled;
  private final TreeBindings bindings = new TreeBindings();
  private final StringBuilder output = new StringBuilder();
  private int steps;
  private int depth;

  /** Whether to note repeated calls. A negation in a relation's rule is then left to the model. */
  boolean watchesLoops;

  /** A call of a relation repeated an ancestor, so the whole search tree is infinite. */
  boolean repeated;

  /** It did so before that ancestor's first answer, so depth-first search never gets past it. */
  boolean stuckBeforeOutput;

  /** Some answers came from the model, whose order means nothing. */
  boolean readTable;

  /** Calls of the names that are {@code modelled} are answered from the model. */
  Resolver(ClauseStore store, BottomUp model, Predicate<String> modelled, int steps) {
    this.store = store;
    this.model = model;
    this.modelled = modelled;
    this.steps = steps;
  }

  /** Only declared tables are answered from the model. */
  static Resolver inOrder(List<Tree> program) {
    ClauseStore store = new ClauseStore(program);
    return new Resolver(store, new BottomUp(store), store::isTabled, 1500);
  }

  /** Every relation is answered from the model, each answer once. */
  static Resolver byModel(List<Tree> program) {
    ClauseStore store = new ClauseStore(program);
    return new Resolver(store, new BottomUp(store), BottomUp::covers, 100_000);
  }

  /** Throws {@link NoVerdict} if the goal does not end in time. */
  Observed run(Tree reported, Tree goal) {
    List<String> answers = new ArrayList<>();
    String ending = Observed.ENDED;
    try {
      forEach(goal, null, () -> answers.add(Observed.plain(bindings.resolve(reported))));
    } catch (Ball ball) {
      ending = Observed.thrown(ball.term);
    }
    return new Observed(answers, output.toString(), ending);
  }

  List<Tree> groundInstances(Tree template, Tree goal) {
    List<Tree> found = new ArrayList<>();
    try {
      forEach(goal, null, () -> found.add(ground(template)));
    } catch (Ball ball) {
      throw new NoVerdict("a rule is not safe");
    }
    return found;
  }

  private void forEach(Tree goal, CutScope outer, Runnable action) {
    int mark = bindings.mark();
    call(
        goal,
        outer,
        () -> {
          action.run();
          return null;
        });
    bindings.undo(mark);
  }

  private CutScope call(Tree goal, CutScope outer, Supplier<CutScope> next) {
    CutScope scope = new CutScope(outer);
    CutScope cut = solve(goal, scope, next);
    return cut == scope ? null : cut;
  }

  /** Leaves the bindings of the first answer, if there is one. */
  private boolean first(Tree goal, CutScope outer) {
    int mark = bindings.mark();
    CutScope found = new CutScope(null);
    if (call(goal, outer, () -> found) == found) {
      return true;
    }
    bindings.undo(mark);
    return false;
  }

  private CutScope solve(Tree goal, CutScope scope, Supplier<CutScope> next) {
    if (--steps < 0 || depth >= DEEPEST) {
      throw new NoVerdict("too long");
    }
    depth++;
    try {
      return step(goal, scope, next);
    } finally {
      depth--;
    }
  }

  private CutScope step(Tree goal, CutScope scope, Supplier<CutScope> next) {
    Tree a = goal.args().isEmpty() ? null : goal.arg(0);
    Tree b = goal.args().size() < 2 ? null : goal.arg(1);
    return switch (goal.name()) {
      case "true" -> next.get();
      case "fail" -> null;
      case "," -> solve(a, scope, () -> solve(b, scope, next));
      case ";" ->
          a.is("->", 2)
              ? solve(first(a.arg(0), scope) ? a.arg(1) : b, scope, next)
              : either(a, b, scope, next);
      case "->" -> first(a, scope) ? solve(b, scope, next) : null;
      case "!" -> cutAfter(scope, next);
      case "call" -> call(a, scope, next);
      case "once" -> first(a, scope) ? next.get() : null;
      case "\\+" -> {
        yield (scope.call != null ? holds(a) : first(a, scope)) ? null : next.get();
      }
      case "not" -> holds(a) ? null : next.get();
      case "forall" -> first(Tree.of(",", a, Tree.of("\\+", b)), scope) ? null : next.get();
      case "limit" -> limit(evaluate(a), b, scope, next);
      case "catch" -> attempt(goal, scope, next);
      case "throw" -> throw new Ball(ground(a));
      case "findall" -> unify(goal.arg(2), Tree.list(all(a, b, scope), Tree.NIL), next);
      case "aggregate_all" -> {
        Tree result = aggregate(a.name(), all(a.args().isEmpty() ? a : a.arg(0), b, scope));
        yield result == null ? null : unify(goal.arg(2), result, next);
      }
      case "msort" ->
          unify(b, Tree.list(ground(a).items().stream().sorted().toList(), Tree.NIL), next);
      case "freeze", "dif" -> {
        List<Tree> waiting = new ArrayList<>(bindings.waiting());
        waiting.add(goal);
        bindings.setWaiting(waiting);
        yield wake(next);
      }
      case "=" -> unify(a, b, next);
      case "\\=" -> first(Tree.of("=", a, b), scope) ? null : next.get();
      case "==" -> identical(a, b) ? next.get() : null;
      case "\\==" -> identical(a, b) ? null : next.get();
      case "var" -> bindings.follow(a).isVariable() ? next.get() : null;
      case "is" -> unify(a, Tree.number(evaluate(b)), next);
      case "<", ">", "=<", ">=", "=:=", "=\\=" ->
          compare(goal.name(), evaluate(a), evaluate(b)) ? next.get() : null;
      case "write", "nl" -> {
        output.append(a == null ? "\n" : Observed.plain(ground(a)));
        yield next.get();
      }
      case "assertz", "asserta" -> {
        store.add(ground(a), goal.name().equals("asserta"));
        yield next.get();
      }
      case "retract" -> retract(a, next);
      case "retractall" -> {
        forEach(Tree.of("retract", a), scope, () -> {});
        yield next.get();
      }
      default -> resolve(goal, scope, next);
    };
  }

  private CutScope either(Tree left, Tree right, CutScope scope, Supplier<CutScope> next) {
    int mark = bindings.mark();
    CutScope cut = solve(left, scope, next);
    if (cut != null) {
      return cut;
    }
    bindings.undo(mark);
    return solve(right, scope, next);
  }

  /** A cut that comes later reaches at least as far back. */
  private static CutScope cutAfter(CutScope scope, Supplier<CutScope> next) {
    CutScope cut = next.get();
    return cut != null ? cut : scope;
  }

  private CutScope resolve(Tree goal, CutScope outer, Supplier<CutScope> next) {
    CutScope scope = new CutScope(outer);
    boolean fromModel = modelled.test(goal.name());
    readTable |= fromModel;
    if (watchesLoops && !fromModel && BottomUp.covers(goal.name())) {
      scope.call = bindings.variant(goal);
      for (CutScope above = outer; above != null; above = above.outer) {
        repeated |= scope.call.equals(above.call);
        stuckBeforeOutput |= scope.call.equals(above.call) && !above.answered && output.isEmpty();
      }
    }
    Supplier<CutScope> exit =
        () -> {
          scope.answered = true;
          return next.get();
        };
    int mark = bindings.mark();
    for (Tree stored : fromModel ? model.facts(goal.name()) : store.of(goal.name())) {
      Tree clause = fromModel ? stored : bindings.renamed(stored);
      CutScope cut = unify(goal, clause.head(), () -> solve(clause.body(), scope, exit));
      if (cut != null) {
        return cut == scope ? null : cut;
      }
      bindings.undo(mark);
    }
    return null;
  }

  private boolean holds(Tree fact) {
    return model.facts(fact.name()).contains(ground(fact));
  }

  private CutScope retract(Tree pattern, Supplier<CutScope> next) {
    int mark = bindings.mark();
    for (Tree fact : store.of(pattern.name())) {
      if (bindings.unify(pattern, fact)) {
        if (!bindings.waiting().isEmpty()) {
          throw new NoVerdict("a woken goal may run before or after the removal");
        }
        store.remove(fact);
        CutScope cut = next.get();
        if (cut != null) {
          return cut;
        }
      }
      bindings.undo(mark);
    }
    return null;
  }

  private CutScope limit(long most, Tree goal, CutScope outer, Supplier<CutScope> next) {
    CutScope enough = new CutScope(null);
    long[] given = {0};
    CutScope cut = call(goal, outer, () -> ++given[0] < most ? next.get() : cutAfter(enough, next));
    return cut == enough ? null : cut;
  }

  private CutScope attempt(Tree goal, CutScope outer, Supplier<CutScope> next) {
    CutScope self = new CutScope(null);
    int mark = bindings.mark();
    try {
      return call(
          goal.arg(0),
          outer,
          () -> {
            try {
              return next.get();
            } catch (Ball ball) {
              ball.past.add(self);
              throw ball;
            }
          });
    } catch (Ball ball) {
      bindings.undo(mark);
      if (ball.past.contains(self) || !bindings.unify(goal.arg(1), ball.term)) {
        throw ball;
      }
      return wake(() -> call(goal.arg(2), outer, next));
    }
  }

  private List<Tree> all(Tree template, Tree goal, CutScope outer) {
    List<Tree> found = new ArrayList<>();
    forEach(goal, outer, () -> found.add(ground(template)));
    if (found.size() > LONGEST_LIST) {
      throw new NoVerdict("too long");
    }
    return found;
  }

  /** Null if there is no such value. */
  private static Tree aggregate(String kind, List<Tree> found) {
    return switch (kind) {
      case "count" -> Tree.number(found.size());
      case "sum" -> Tree.number(found.stream().mapToLong(Tree::value).sum());
      case "max" -> found.isEmpty() ? null : Collections.max(found);
      case "min" -> found.isEmpty() ? null : Collections.min(found);
      case "bag" -> Tree.list(found, Tree.NIL);
      case "set" -> Tree.list(found.stream().distinct().sorted().toList(), Tree.NIL);
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private CutScope unify(Tree a, Tree b, Supplier<CutScope> next) {
    return bindings.unify(a, b) ? wake(next) : null;
  }

  /** Fails on a broken dif/2, and runs a frozen goal whose variable has a value. */
  private CutScope wake(Supplier<CutScope> next) {
    List<Tree> due = new ArrayList<>();
    for (Tree goal : bindings.waiting()) {
      if (goal.is("dif", 2)
          ? identical(goal.arg(0), goal.arg(1))
          : !bindings.follow(goal.arg(0)).isVariable()) {
        due.add(goal);
      }
    }
    if (due.stream().allMatch(goal -> goal.is("dif", 2))) {
      return due.isEmpty() ? next.get() : null;
    } else if (due.size() > 1) {
      throw new NoVerdict("goals that wake together run in no fixed order");
    }
    List<Tree> rest = new ArrayList<>(bindings.waiting());
    rest.removeAll(due);
    bindings.setWaiting(rest);
    return call(due.get(0).arg(1), null, next);
  }

  private boolean identical(Tree a, Tree b) {
    return bindings.resolve(a).equals(bindings.resolve(b));
  }

  private Tree ground(Tree tree) {
    Tree value = bindings.resolve(tree);
    if (!value.isGround()) {
      throw new NoVerdict("a variable would be written, stored or sorted");
    }
    return value;
  }

  private static boolean compare(String operator, long a, long b) {
    return switch (operator) {
      case "<" -> a < b;
      case ">" -> a > b;
      case "=<" -> a <= b;
      case ">=" -> a >= b;
      case "=:=" -> a == b;
      default -> a != b;
    };
  }

  private long evaluate(Tree expression) {
    Tree tree = bindings.follow(expression);
    if (tree.isVariable()) {
      throw error("instantiation_error");
    } else if (tree.isNumber()) {
      return tree.value();
    } else if (tree.args().size() != 2) {
      throw new NoVerdict("not an expression");
    }
    long a = evaluate(tree.arg(0));
    long b = evaluate(tree.arg(1));
    if (b == 0 && (tree.is("//", 2) || tree.is("mod", 2))) {
      throw error("evaluation_error");
    }
    long value =
        switch (tree.name()) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "//" -> a / b;
          case "mod" -> a % b;
          case "min" -> Math.min(a, b);
          case "max" -> Math.max(a, b);
          default -> throw new NoVerdict("not an expression");
        };
    if (value < 0 || value > Integer.MAX_VALUE) {
      throw new NoVerdict("not a small natural number");
    }
    return value;
  }

  private static Ball error(String kind) {
    return new Ball(Tree.of("error", Tree.of(kind), Tree.NIL));
  }
}
