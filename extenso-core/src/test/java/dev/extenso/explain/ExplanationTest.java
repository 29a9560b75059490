package dev.extenso.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Answer;
import dev.extenso.api.Explanation;
import dev.extenso.api.Explanation.Kind;
import dev.extenso.api.Explanation.Step;
import dev.extenso.api.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Checks the explanations of generated programs with nothing but their text: by substitution, by a
 * naive fixed point, and by trying every colouring.
 */
class ExplanationTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 150);
  private static final List<String> CONSTANTS = List.of("a", "b", "c", "d");

  private static final Pattern VARIABLE = Pattern.compile("[XYZ]");
  private static final Pattern CLOSURE = Pattern.compile("tc\\((\\w), (\\w), (\\w)\\)");

  /** The clause on one line. */
  record Line(String head, List<String> body) {
    @Override
    public String toString() {
      return head + (body.isEmpty() ? "" : " :- " + String.join(", ", body)) + ".";
    }

    Line with(Map<String, String> values) {
      return new Line(fill(head, values), body.stream().map(goal -> fill(goal, values)).toList());
    }
  }

  private static String fill(String goal, Map<String, String> values) {
    return VARIABLE
        .matcher(goal)
        .replaceAll(found -> values.getOrDefault(found.group(), found.group()));
  }

  private static <T> T pick(Random random, List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  /** The facts are e and f. Then p and q recur through each other, and r and s may negate them. */
  private static List<Line> generate(Random random) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      lines.add(
          new Line(
              (i < 5 ? "e(" : "f(")
                  + pick(random, CONSTANTS)
                  + ", "
                  + pick(random, CONSTANTS)
                  + ")",
              List.of()));
    }
    for (String name : List.of("p", "q", "r", "s")) {
      List<String> lower =
          name.compareTo("r") < 0 ? List.of("e", "f") : List.of("e", "f", "p", "q");
      List<String> callable = new ArrayList<>(lower);
      callable.addAll(name.compareTo("r") < 0 ? List.of("p", "q") : List.of("r", "s"));
      for (int left = 1 + random.nextInt(3); left > 0; left--) {
        List<String> body = new ArrayList<>();
        for (String args :
            pick(
                random,
                List.of(
                    List.of("X, Y"),
                    List.of("Y, X"),
                    List.of("X, Z", "Z, Y"),
                    List.of("Z, Y", "X, Z")))) {
          String called = pick(random, callable);
          body.add(
              random.nextInt(6) == 0
                  ? "tc(" + called + ", " + args + ")"
                  : called + "(" + args + ")");
        }
        if (random.nextInt(3) == 0) {
          body.add("not(" + pick(random, lower) + (random.nextBoolean() ? "(Y, X))" : "(X, X))"));
        }
        lines.add(new Line(name + "(X, Y)", body));
      }
    }
    return lines;
  }

  private static List<Line> instances(Line line) {
    List<Line> all = new ArrayList<>();
    for (int i = 0; i < 64; i++) {
      all.add(
          line.with(
              Map.of(
                  "X",
                  CONSTANTS.get(i % 4),
                  "Y",
                  CONSTANTS.get(i / 4 % 4),
                  "Z",
                  CONSTANTS.get(i / 16))));
    }
    return all;
  }

  private static boolean holds(String goal, Set<String> model) {
    return goal.startsWith("not(")
        ? !model.contains(goal.substring(4, goal.length() - 1))
        : model.contains(goal);
  }

  private static Set<String> model(List<Line> lines) {
    Set<String> model = new HashSet<>();
    List<Line> active = new ArrayList<>();
    for (String stratum : List.of("ef", "pq", "rs")) {
      for (char name : List.of(stratum.charAt(0), stratum.charAt(1))) {
        String closure = "tc(" + name + ", ";
        active.addAll(instances(new Line(closure + "X, Y)", List.of(name + "(X, Y)"))));
        active.addAll(
            instances(new Line(closure + "X, Y)", List.of(name + "(X, Z)", closure + "Z, Y)"))));
        lines.stream()
            .filter(line -> line.head().charAt(0) == name)
            .forEach(line -> active.addAll(instances(line)));
      }
      for (int size = -1; size != model.size(); ) {
        size = model.size();
        active.stream()
            .filter(line -> line.body().stream().allMatch(goal -> holds(goal, model)))
            .forEach(line -> model.add(line.head()));
      }
    }
    return model;
  }

  private static Line lineOf(Step step, List<Line> lines) {
    return lines.get(Integer.parseInt(step.place().orElseThrow().substring("p:".length())) - 1);
  }

  private static void checkProof(Step step, List<Line> lines, Set<String> model, Set<Step> above) {
    assertThat(above.add(step)).as("a cycle through %s", step).isTrue();
    assertThat(holds(step.goal(), model)).as(step.goal()).isTrue();
    assertThat(step.isFolded() && step.kind() != Kind.NEGATION).as("%s is folded", step).isFalse();
    List<String> goals = step.steps().stream().map(Step::goal).toList();
    if (step.kind() == Kind.LIBRARY) {
      Matcher closure = CLOSURE.matcher(step.goal());
      assertThat(closure.matches()).isTrue();
      String at = closure.group(2);
      for (String link : goals) {
        assertThat(link).startsWith(closure.group(1) + "(" + at + ", ");
        at = link.substring(5, 6);
      }
      assertThat(goals).isNotEmpty();
      assertThat(at).isEqualTo(closure.group(3));
    } else if (step.kind() != Kind.NEGATION) {
      assertThat(lineOf(step, lines).with(step.bindings())).isEqualTo(new Line(step.goal(), goals));
    }
    if (step.kind() != Kind.NEGATION) {
      step.steps().forEach(below -> checkProof(below, lines, model, above));
    }
    above.remove(step);
  }

  private static boolean hasInstance(String goal, Set<String> model) {
    return instances(new Line(goal, List.of())).stream()
        .anyMatch(line -> holds(line.head(), model));
  }

  private static void checkFailure(Step step, List<Line> lines, Set<String> model) {
    assertThat(step.kind()).isEqualTo(Kind.FAILURE);
    assertThat(hasInstance(step.goal(), model)).as(step.goal()).isFalse();
    Set<Line> tried = new HashSet<>();
    for (Step below : step.steps()) {
      if (step.note().contains("nearest")) {
        assertThat(model).contains(below.goal());
        continue;
      } else if (below.kind() == Kind.FAILURE) {
        checkFailure(below, lines, model);
        continue;
      } else if (below.kind() != Kind.ATTEMPT) {
        checkProof(below, lines, model, new HashSet<>());
        continue;
      }
      tried.add(lineOf(below, lines));
      List<String> body = lineOf(below, lines).with(below.bindings()).body();
      List<Step> reached = below.steps();
      assertThat(reached.stream().map(one -> VARIABLE.matcher(one.goal()).replaceAll("_")))
          .containsExactlyElementsOf(
              body.subList(0, reached.size()).stream()
                  .map(goal -> VARIABLE.matcher(goal).replaceAll("_"))
                  .toList());
      reached
          .subList(0, reached.size() - 1)
          .forEach(held -> checkProof(held, lines, model, new HashSet<>()));
      checkFailure(reached.get(reached.size() - 1), lines, model);
    }
    if (step.note().isEmpty() && !step.goal().startsWith("tc(")) {
      assertThat(tried)
          .hasSameElementsAs(
              lines.stream()
                  .filter(line -> line.head().charAt(0) == step.goal().charAt(0))
                  .toList());
    }
  }

  @Test
  void everyStepIsAnInstanceOfItsClause() {
    int proofs = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Random random = new Random(seed);
      List<Line> lines = generate(random);
      String text = lines.stream().map(Line::toString).collect(Collectors.joining("\n"));
      Program program =
          Program.builder().text("p", text + (seed % 3 == 0 ? "\n:- table p/2, r/2." : "")).load();
      Set<String> model = model(lines);
      String name = pick(random, List.of("p", "q", "r", "s"));
      try {
        for (Answer answer : program.query(name + "(X, Y)").list()) {
          Step root = answer.why(1000).steps().get(0);
          assertThat(root.goal())
              .isEqualTo(name + "(" + answer.get("X") + ", " + answer.get("Y") + ")");
          checkProof(root, lines, model, new HashSet<>());
          proofs++;
        }
        String goal = name + "(" + pick(random, CONSTANTS) + ", " + pick(random, CONSTANTS) + ")";
        try (dev.extenso.api.Answers answers = program.query(goal).answers()) {
          if (!answers.iterator().hasNext()) {
            checkFailure(answers.whyNot(1000).steps().get(0), lines, model);
          }
        }
      } catch (AssertionError | RuntimeException wrong) {
        throw new AssertionError("seed " + seed + ", " + name + ":\n" + text + "\n" + wrong, wrong);
      }
    }
    assertThat(proofs).isGreaterThan(PROGRAMS);
  }

  private static final List<String> DEMANDS =
      List.of(
          "function(node, colour, F)",
          "not((edge(X, Y), F(X, C), F(Y, C)))",
          "not((ban(N, D), F(N, D)))");

  /** Without the first demand, the empty relation is a solution. */
  private static boolean isColourable(Set<String> given) {
    return !given.contains(DEMANDS.get(0))
        || IntStream.range(0, 32)
            .anyMatch(
                colours ->
                    IntStream.range(0, 25)
                        .allMatch(pair -> allows(given, colours, pair / 5, pair % 5)));
  }

  private static boolean allows(Set<String> given, int colours, int x, int y) {
    int colour = colours >> x & 1;
    boolean clashes =
        given.containsAll(List.of(DEMANDS.get(1), "edge(" + x + ", " + y + ")", "node(" + y + ")"))
            && colour == (colours >> y & 1);
    boolean banned = given.containsAll(List.of(DEMANDS.get(2), "ban(" + x + ", " + colour + ")"));
    return !given.contains("node(" + x + ")") || !(clashes || banned);
  }

  @Test
  void everyConflictIsUnsatisfiableAndMinimal() {
    int conflicts = 0;
    for (int seed = 0; seed < PROGRAMS / 6; seed++) {
      Random random = new Random(seed);
      Set<String> facts = new java.util.TreeSet<>();
      IntStream.range(0, 5).forEach(node -> facts.add("node(" + node + ")"));
      for (int i = 0; i < 5; i++) {
        int from = random.nextInt(4);
        facts.add("edge(" + from + ", " + (from + 1 + random.nextInt(4 - from)) + ")");
        facts.add(
            "ban(" + random.nextInt(i < 3 ? 5 : 1) + ", " + (i < 3 ? random.nextInt(2) : 0) + ")");
      }
      String text =
          String.join(".\n", facts)
              + ".\ncolour(0). colour(1).\nok(F) :- "
              + String.join(", ", DEMANDS)
              + ".";
      Set<String> all = new HashSet<>(facts);
      all.addAll(DEMANDS);
      java.util.Optional<Explanation> why = Program.fromText(text).query("ok(F)").whyNot();
      assertThat(why.isEmpty()).as(text).isEqualTo(isColourable(all));
      if (why.isPresent()) {
        conflicts++;
        Set<String> named =
            why.get().steps().get(0).steps().stream().map(Step::goal).collect(Collectors.toSet());
        assertThat(named.remove("ok(F)")).isTrue();
        assertThat(all).containsAll(named);
        Set<String> whole = new HashSet<>(named);
        // A predicate of which the conflict names no fact is given whole.
        facts.stream()
            .filter(
                fact -> named.stream().noneMatch(other -> other.startsWith(fact.substring(0, 4))))
            .forEach(whole::add);
        assertThat(isColourable(whole)).as("%s\n%s", text, why.get()).isFalse();
        for (String item : named) {
          Set<String> fewer = new HashSet<>(whole);
          fewer.remove(item);
          assertThat(isColourable(fewer)).as("%s\n%s\nwithout %s", text, why.get(), item).isTrue();
        }
      }
    }
    assertThat(conflicts).isGreaterThan(PROGRAMS / 30);
  }
}
