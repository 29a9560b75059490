package dev.extenso.law;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.extenso.answer.Queries;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Minimal answers of goals with Prolog's control constructs, against trying every relation. */
class MinimalControlTest {
  private static final int GOALS = Integer.getInteger("control.goals", 150);
  private static final int ELEMENTS = 4;

  private final Random random = new Random(7);

  @Test
  void theAnswersAreTheSmallestRelationsThatMakeTheGoalTrue() {
    for (int i = 0; i < GOALS; i++) {
      String rules =
          """
          both(R, X) :- R(X), Y is (X + 1) mod 4, R(Y).
          first(R, X) :- between(0, 3, X), R(X), !.
          p(R, X) :- between(0, 1, X), %s.
          p(R, X) :- %s.
          """
              .formatted(
                  goal(1 + i % 3),
                  List.of("fail", "first(R, X)", "X = 2, " + goal(2), "X = 2, R(3)")
                      .get(random.nextInt(4)));
      Queries program = new Queries(rules);
      String shown = i % 2 == 0 ? "X" : "_X";
      String minimal = "minimal(" + (i % 2 == 0 ? "" : "_X^") + "p(R, " + shown + "))";
      assertThatCode(
              () ->
                  assertThat(program.answers(minimal, 99))
                      .containsExactlyInAnyOrderElementsOf(expected(program, shown)))
          .as(rules)
          .doesNotThrowAnyException();
    }
  }

  private static List<String> expected(Queries program, String variable) {
    List<Set<String>> answers = new ArrayList<>();
    List<String> minimal = new ArrayList<>();
    for (int set = 0; set < 1 << ELEMENTS; set++) {
      answers.add(Set.copyOf(program.answers("p(" + literal(set) + ", " + variable + ")", 99)));
      for (String answer : answers.get(set)) {
        int whole = set;
        if (IntStream.range(0, set)
            .noneMatch(part -> (part & whole) == part && answers.get(part).contains(answer))) {
          minimal.add("R = " + literal(set) + (answer.equals("true") ? "" : ", " + answer));
        }
      }
    }
    return minimal;
  }

  private static String literal(int set) {
    return IntStream.range(0, ELEMENTS)
        .filter(element -> (set >> element & 1) != 0)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private String goal(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 16)) {
      case 0 -> "R(" + random.nextInt(ELEMENTS) + ")";
      case 1 -> "R(X)";
      case 2 -> "both(R, " + random.nextInt(ELEMENTS) + ")";
      case 3, 4 -> "(" + goal(depth - 1) + ", " + goal(depth - 1) + ")";
      case 5 -> "(" + goal(depth - 1) + " ; " + goal(depth - 1) + ")";
      case 6 -> "(" + goal(depth - 1) + " -> " + goal(depth - 1) + " ; " + goal(depth - 1) + ")";
      case 7 -> "\\+ " + goal(depth - 1);
      case 8 -> "not(" + goal(depth - 1) + ")";
      case 9 -> "once(" + goal(depth - 1) + ")";
      case 10 -> "complete(" + goal(depth - 1) + ")";
      case 11 -> "catch(" + goal(depth - 1) + ", _, true)";
      case 12 -> "forall(" + goal(depth - 1) + ", " + goal(depth - 1) + ")";
      case 13 -> "call((" + goal(depth - 1) + ", !))";
      case 14 -> "ignore(" + goal(depth - 1) + ")";
      default -> "findall(x, " + goal(depth - 1) + ", [_])";
    };
  }
}
