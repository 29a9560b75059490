package dev.extenso.law;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Writes a random goal over one or two relations, which raises no error when they are known.
 *
 * <p>A relation under a negation is written as {@code <<Q>>} where it is introduced and as {@code
 * <Q>} where it is used, so that the judge can put a list in its place.
 */
final class GoalWriter {
  static final String LIBRARY =
"""
d(1). d(2). d(3).
pair(X, Y) :- member(X-Y, [1-2, 2-1, 2-3, 3-3]).
two(1). two(2).
reach(R, _, X, X) :- R(X).
reach(R, E, X, Y) :- R(X), E(X, Z), reach(R, E, Z, Y).
left(E, X, Y) :- E(X, Y).
left(E, X, Y) :- left(E, X, Z), E(Z, Y).
wins(R, X) :- e(X, Y), R(Y), not(wins(R, Y)).
climbs(R, X) :- d(Y), Y > X, R(Y), \\+ climbs(R, Y).
fires(R, X) :- R(X).
fires(R, X) :- d(X), size([Y]>>(d(Y), Y > X, fires(R, Y)), N), N >= 2.
first(R, X) :- d(X), R(X), !.
first(_, 3).
branch(R, X) :- d(X), ( R(X), ! ; X =:= 2 ).
total([], _, 0).
total([X|Xs], R, N) :- total(Xs, R, M), ( R(X) -> N is M + X ; N = M ).
few(N) :- N < 2.
few(3).
apply_to(R, X) :- R(X).
""";

  private final Random random;
  private final boolean commits;
  private final List<String> sets = new ArrayList<>(List.of("S"));
  private final List<String> graphs = new ArrayList<>();
  private int names;

  /** Whether some count or condition may range over a relation with an unbound argument. */
  boolean ranges;

  /**
   * A goal that {@code commits} may use once/1 and cuts, which keep to the law only under a
   * criterion.
   */
  GoalWriter(Random random, int secondArity, boolean commits) {
    this.random = random;
    this.commits = commits;
    if (secondArity > 0) {
      (secondArity == 1 ? sets : graphs).add("T");
    }
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String fresh(String stem) {
    return stem + ++names;
  }

  private String number() {
    return String.valueOf(1 + random.nextInt(3));
  }

  private String term(List<String> bound) {
    return bound.isEmpty() || random.nextInt(4) == 0 ? number() : any(bound);
  }

  private static List<String> with(List<String> bound, String more) {
    List<String> all = new ArrayList<>(bound);
    all.add(more);
    return all;
  }

  private String set() {
    String plain = any(sets);
    int kind = random.nextInt(14);
    ranges |= kind == 3;
    return switch (kind) {
      case 0 -> "(" + plain + ", two)";
      case 1 -> "(" + plain + " ; {" + number() + "})";
      case 2 -> "minus(d, " + plain + ")";
      case 3 -> "image(" + graph() + ", " + plain + ")";
      case 4 -> graphs.isEmpty() ? plain : "T(" + number() + ")";
      default -> plain;
    };
  }

  private String graph() {
    return graphs.isEmpty() ? "e" : any("e", "T", "T", "(e, T)", "(pair ; T)");
  }

  private String applied(String predicate, String... args) {
    return (predicate.matches("<?\\w+>?") ? predicate + "(" : "apply_to(" + predicate + ", ")
        + String.join(", ", args)
        + ")";
  }

  /** A goal that binds a variable. */
  String generator(String variable, List<String> bound) {
    int kind = random.nextInt(9);
    ranges |= kind >= 4;
    return switch (kind) {
      case 0 -> "d(" + variable + ")";
      case 1 -> "e(" + term(bound) + ", " + variable + ")";
      case 2, 3 -> "d(" + variable + "), " + applied(set(), variable);
      case 4 -> applied(any(sets), variable) + ", d(" + variable + ")";
      case 5 ->
          graphs.isEmpty()
              ? applied(set(), variable)
              : "T(" + any(term(bound), "_") + ", " + variable + ")";
      default -> applied(set(), variable);
    };
  }

  String formula(int depth, List<String> bound) {
    if (depth == 0) {
      return leaf(bound);
    }
    String x = fresh("X");
    Supplier<String> part = () -> formula(random.nextInt(depth), bound);
    Supplier<String> inner = () -> formula(random.nextInt(depth), with(bound, x));
    return switch (random.nextInt(17)) {
      case 0, 1 -> "(" + part.get() + ", " + part.get() + ")";
      case 2, 3 -> "(" + part.get() + " ; " + part.get() + ")";
      case 4 -> "not(" + part.get() + ")";
      case 5 -> "\\+ " + "(" + part.get() + ")";
      case 6 -> "(" + generator(x, bound) + ", " + inner.get() + ")";
      case 7 -> any("not", "\\+ ") + "((" + generator(x, bound) + ", " + inner.get() + "))";
      case 8 -> "forall((" + generator(x, bound) + "), " + inner.get() + ")";
      case 9 -> "(" + part.get() + " -> " + part.get() + " ; " + part.get() + ")";
      case 10 ->
          "(" + generator(x, bound) + any(" -> ", " *-> ") + inner.get() + " ; " + part.get() + ")";
      case 11 -> {
        String domain = any("d", "two", set());
        ranges |= !domain.matches("d|two");
        yield "every(" + domain + ", [" + x + "]>>(" + inner.get() + "))";
      }
      case 12, 13 -> {
        String n = fresh("N");
        yield "(" + measure(n, depth - 1, bound) + ", " + test(n, bound) + ")";
      }
      case 14 -> list(x, bound);
      case 15 -> quantifier(depth, bound);
      default ->
          !commits
              ? leaf(bound)
              : "("
                  + any(
                      "once((" + generator(x, bound) + "))",
                      "first(" + set() + ", " + x + ")",
                      "branch(" + set() + ", " + x + ")",
                      "limit(2, (" + generator(x, bound) + "))")
                  + ", "
                  + inner.get()
                  + ")";
    };
  }

  private String quantifier(int depth, List<String> bound) {
    String name = fresh("Q");
    ranges = true;
    sets.add("<" + name + ">");
    String body = "<" + name + ">(" + term(bound) + ") ; " + formula(depth - 1, bound);
    String other = formula(random.nextInt(depth), bound);
    sets.remove(sets.size() - 1);
    return "not((<<" + name + ">>, (" + body + "), " + other + "))";
  }

  private String leaf(List<String> bound) {
    String t = term(bound);
    String u = term(bound);
    int kind = random.nextInt(22);
    ranges |= kind >= 16 || (kind == 4 && !graphs.isEmpty());
    return switch (kind) {
      case 0, 1 -> "not(" + applied(set(), t) + ")";
      case 2 -> t + any(" < ", " =\\= ", " \\== ", " @>= ", " = ") + u;
      case 3 -> "e(" + t + ", " + u + ")";
      case 4 -> "reach(" + set() + ", " + graph() + ", " + t + ", " + u + ")";
      case 5 -> "climbs(" + set() + ", " + t + ")";
      case 6 -> "fires(" + set() + ", " + t + ")";
      case 7 -> graphs.isEmpty() ? applied(set(), t) : "T(" + t + ", " + u + ")";
      case 8 ->
          "catch(("
              + applied(set(), t)
              + ", _ is 1 / ("
              + u
              + " - 2)), _, "
              + any("true", "fail")
              + ")";
      case 16 -> "subrelation(" + set() + ", " + set() + ")";
      case 17 -> "same_relation(" + set() + ", " + any(set(), "two") + ")";
      case 18 -> "empty(" + set() + ")";
      case 19 ->
          "not(not(" + any("tc", "rtc", "left") + "(" + graph() + ", " + t + ", " + u + ")))";
      case 20 ->
          graphs.isEmpty()
              ? "subrelation(two, " + set() + ")"
              : any("function(two, d, T)", "subrelation(T, e)", "every(d, tc(T, 1))");
      default -> applied(set(), t);
    };
  }

  /** A goal that binds a variable to a number, once at most. */
  String measure(String n, int depth, List<String> bound) {
    String x = fresh("X");
    String list = fresh("L");
    int kind = random.nextInt(11);
    if (kind < 2) {
      ranges = true;
      return "size(" + (kind == 0 && !graphs.isEmpty() ? "T" : set()) + ", " + n + ")";
    }
    if (kind == 2) {
      return "total([1, 2, 3], " + set() + ", " + n + ")";
    }
    String source =
        "("
            + generator(x, bound)
            + (depth == 0
                ? ""
                : ", \\+ \\+ " + "(" + formula(random.nextInt(depth), with(bound, x)) + ")")
            + ")";
    return switch (kind) {
      case 3, 4 -> "aggregate_all(count, " + source + ", " + n + ")";
      case 5, 6 ->
          "aggregate_all(sum("
              + x
              + any("", " - 2", " * 0.5", " * 3")
              + "), "
              + source
              + ", "
              + n
              + ")";
      case 7 -> "aggregate_all(" + any("max", "min") + "(" + x + "), " + source + ", " + n + ")";
      case 8 ->
          "findall("
              + x
              + ", "
              + source
              + ", "
              + list
              + "), max_member("
              + n
              + ", [0|"
              + list
              + "])";
      default ->
          "findall("
              + x
              + ", "
              + source
              + ", "
              + list
              + "), "
              + any("length", "sum_list")
              + "("
              + list
              + ", "
              + n
              + ")";
    };
  }

  private String test(String n, List<String> bound) {
    String t = term(bound);
    return switch (random.nextInt(8)) {
      case 0 -> "few(" + n + ")";
      case 1 -> n + " * " + n + " > " + t;
      case 2 -> "not(2 * " + n + " - 1 < " + t + ")";
      case 3 -> n + any(" = ", " \\== ") + t;
      default -> n + any(" < ", " =< ", " > ", " >= ", " =:= ", " =\\= ") + t;
    };
  }

  private String list(String x, List<String> bound) {
    String list = fresh("L");
    return "("
        + any("findall(" + x + ", (", "setof(" + x + ", (")
        + generator(x, bound).replace("_,", number() + ",")
        + "), "
        + list
        + "), "
        + any(
            list + " \\== []",
            list + " = []",
            list + " = [_, _]",
            "memberchk(" + term(bound) + ", " + list + ")",
            "last(" + list + ", 2)")
        + ")";
  }
}
