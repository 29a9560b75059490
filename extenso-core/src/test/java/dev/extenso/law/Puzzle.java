package dev.extenso.law;

import dev.extenso.api.Answer;
import dev.extenso.api.Limits;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import dev.extenso.api.Relation;
import dev.extenso.api.TunedEngine;
import dev.extenso.api.Value;
import dev.extenso.machine.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One random goal, and the truth about it, found by putting every set in the place of each
 * relation.
 */
final class Puzzle {
  private static final String JUDGE =
"""
in(L, X) :- member(X, L).
in(L, X, Y) :- member(X-Y, L).
some([], []).
some([X|Xs], Ys) :- ( Ys = [X|Zs] ; Ys = Zs ), some(Xs, Zs).
""";

  private static final Limits LIMITS =
      Limits.DEFAULT.withSteps(30_000_000).withTime(Duration.ofSeconds(30));

  /**
   * The values of the reported individuals, and the tuples of all the relations, each after its
   * relation's name.
   */
  record Solution(String values, Set<String> tuples, double cost, boolean undefined) {
    boolean isWithin(Solution other) {
      return values.equals(other.values)
          && other.tuples.containsAll(tuples)
          && !tuples.equals(other.tuples);
    }
  }

  final String text;
  final boolean bounded;
  final boolean commits;
  final boolean ranges;
  final boolean reportsCost;
  private final int secondArity;
  private final boolean hidesSecond;
  private final Program program;

  Puzzle(long seed) {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    secondArity = Math.max(0, random.nextInt(5) - 2);
    hidesSecond = secondArity > 0 && random.nextInt(4) == 0;
    bounded = random.nextInt(4) > 0;
    commits = random.nextBoolean();
    reportsCost = random.nextInt(3) == 0;
    GoalWriter writer = new GoalWriter(random, secondArity, commits);
    List<String> goals = new ArrayList<>();
    boolean binds = random.nextInt(4) == 0;
    goals.add(binds ? writer.generator("X", List.of()) : "X = 1");
    for (int i = random.nextInt(2); i >= 0; i--) {
      goals.add(writer.formula(random.nextInt(4), binds ? List.of("X") : List.of()));
    }
    if (random.nextInt(12) == 0) {
      goals.add(random.nextBoolean() ? "wins(S, X)" : "not(wins(S, X))");
    }
    goals.add(reportsCost ? writer.measure("C", 1, List.of()) : "C = 0");
    ranges = writer.ranges;
    if (bounded) {
      goals.add(
          random.nextInt(goals.size() + 1),
          random.nextInt(4) > 0 ? "subrelation(S, d)" : "forall(S(Y), d(Y))");
    }
    if (bounded && secondArity > 0) {
      goals.add(
          random.nextInt(goals.size() + 1),
          "subrelation(T, " + (secondArity == 1 ? "d" : "pair") + ")");
    }
    String head = secondArity == 0 ? "(S, X, C) :- " : "(S, T, X, C) :- ";
    String body = String.join(",\n    ", goals) + ".\n";
    StringBuilder edges = new StringBuilder("e(3, 1).");
    for (int i = random.nextInt(4); i >= 0; i--) {
      edges.append(" e(%d, %d).".formatted(1 + random.nextInt(3), 1 + random.nextInt(3)));
    }
    String type =
        " :: (i -> o) -> "
            + List.of("", "(i -> o) -> ", "(i -> i -> o) -> ").get(secondArity)
            + "i -> i -> o.\n";
    text =
        edges
            + "\ngoal"
            + head
            + body.replaceAll("<<(Q\\d+)>>", "subrelation($1, d)").replaceAll("<(Q\\d+)>", "$1");
    String judged =
        "judged"
            + head
            + body.replaceAll("<<(Q\\d+)>>", "some([1, 2, 3], $1)")
                .replaceAll("<(Q\\d+)>\\(", "in($1, ")
                .replaceAll("<(Q\\d+)>", "in($1)");
    program =
        new TunedEngine(TunedEngine.Patience.DEFAULT, seed % 50 == 0 ? 3 : Settings.NEVER, seed)
            .builder()
            .text(
                "p",
                GoalWriter.LIBRARY + JUDGE + ":- goal" + type + ":- judged" + type + text + judged)
            .load();
  }

  /** Whether every set that matters is among those tried. */
  boolean isCovered() {
    return bounded || secondArity < 2;
  }

  Query query() {
    return program
        .query(
            secondArity == 0
                ? "goal(S, X, C)"
                : hidesSecond ? "goal(S, _T, X, C)" : "goal(S, T, X, C)")
        .limits(LIMITS);
  }

  private String secondTuples() {
    return List.of("[]", "[1, 2, 3]", "[1-2, 2-1, 2-3, 3-3]").get(secondArity);
  }

  /** The solutions of a goal that is given the relations and the individuals. */
  private Set<Solution> substituted(String goal) {
    String second = secondTuples();
    Set<Solution> found = new HashSet<>();
    for (Answer answer :
        program
            .query(
                "some([1, 2, 3], S), some("
                    + second
                    + ", T), call("
                    + goal
                    + ", in(S), "
                    + (secondArity == 0 ? "" : "in(T), ")
                    + "X, C)")
            .limits(LIMITS)
            .list()) {
      Set<String> tuples = new TreeSet<>();
      answer.get("S").asList().forEach(item -> tuples.add("S" + item));
      answer.get("T").asList().stream()
          .filter(item -> !hidesSecond)
          .forEach(item -> tuples.add("T" + item));
      found.add(solution(answer, tuples));
    }
    return strongest(found);
  }

  private static Set<Solution> strongest(Set<Solution> found) {
    found.removeIf(
        one ->
            one.undefined()
                && found.contains(new Solution(one.values(), one.tuples(), one.cost(), false)));
    return found;
  }

  Set<Solution> truth() {
    return substituted("judged");
  }

  private static Solution solution(Answer answer, Set<String> tuples) {
    return new Solution(
        answer.get("X") + " " + answer.get("C"),
        tuples,
        Double.parseDouble(answer.get("C").toString()),
        answer.isUndefined());
  }

  private List<String> shown() {
    return secondArity == 0 || hidesSecond ? List.of("S") : List.of("S", "T");
  }

  /**
   * An answer with closed relations, or null if it has a variable or a number that the sets tried
   * do not.
   */
  Solution closed(Answer answer) {
    Set<String> tuples = new TreeSet<>();
    for (String name : shown()) {
      ((Relation) answer.get(name))
          .tuples()
          .forEach(
              tuple ->
                  tuples.add(
                      name + tuple.stream().map(Value::toString).collect(Collectors.joining("-"))));
    }
    return (String.join("", tuples) + answer.get("X")).matches("([ST]?[123](-[123])?)*")
        ? solution(answer, tuples)
        : null;
  }

  /** All the solutions that some open answers stand for. */
  Set<Solution> covered(List<Answer> all) {
    Map<Boolean, List<Answer>> byClosed =
        all.stream().collect(Collectors.partitioningBy(this::isClosed));
    Set<Solution> found =
        byClosed.get(false).isEmpty() ? new HashSet<>() : coveredByOpen(byClosed.get(false));
    byClosed.get(true).stream().map(this::closed).filter(Objects::nonNull).forEach(found::add);
    return strongest(found);
  }

  private boolean isClosed(Answer answer) {
    return shown().stream()
        .allMatch(name -> answer.get(name) instanceof Relation relation && !relation.isOpen());
  }

  private Set<Solution> coveredByOpen(List<Answer> answers) {
    StringJoiner cases =
        new StringJoiner(" ; ", "[S, " + (secondArity == 0 ? "" : "T, ") + "X, C]>>(", ")")
            .add("S(0), " + List.of("true", "T(0)", "T(0, 0)").get(secondArity));
    for (int i = 0; i < answers.size(); i++) {
      Answer answer = answers.get(i);
      List<String> parts = new ArrayList<>();
      for (String name : shown()) {
        if (answer.get(name) instanceof Relation relation) {
          relation
              .tuples()
              .forEach(
                  tuple -> parts.add(name + tuple.toString().replace('[', '(').replace(']', ')')));
          if (!relation.isOpen()) {
            parts.add("size(" + name + ", " + relation.tuples().size() + ")");
          }
        }
      }
      parts.add("X = " + answer.get("X"));
      parts.add("d(X)");
      parts.add("C = " + answer.get("C"));
      parts.addAll(answer.constraints());
      parts.add(answer.isUndefined() ? "undefined" : "true");
      String goal = String.join(", ", parts).replaceAll("\\b_([A-Z]\\d*)", "V" + i + "$1");
      Matcher hidden = Pattern.compile("(V\\d+[A-Z]\\d*)\\(").matcher(goal);
      cases.add(
          hidden.find()
              ? "some("
                  + secondTuples()
                  + ", "
                  + hidden.group(1)
                  + "), "
                  + hidden.replaceAll("in($1, ")
              : goal);
    }
    return substituted(cases.toString().replaceAll("\\b([STXC])\\b", "$1own"));
  }
}
