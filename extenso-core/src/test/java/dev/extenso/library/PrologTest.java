package dev.extenso.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Answers;
import dev.extenso.api.Program;
import dev.extenso.api.Session;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Plain Prolog keeps its meaning. The expected values are those of SWI-Prolog 9.0.4, except where
 * docs/differences.md says otherwise.
 */
class PrologTest {
  private static final String ARROW = " ==> ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arithmetic",
        "checks",
        "control",
        "libraries",
        "lists",
        "rationals",
        "solutions",
        "terms",
        "text"
      })
  void goalsHaveTheirOutcomes(String topic) {
    Program program =
        Program.builder()
            .text("outcome.pl", Goals.resource("outcome.pl"))
            .limits(Goals.LIMITS)
            .load();
    List<String> wrong = new ArrayList<>();
    try (Session session = program.session()) {
      for (String line : Goals.resource("goals/" + topic + ".txt").lines().toList()) {
        String goal = line.substring(0, line.indexOf(ARROW));
        try (Answers answers = session.query("outcome(G, T)").bind("G", goal).answers()) {
          String outcome = answers.iterator().next().get("T").asString();
          if (!line.equals(goal + ARROW + outcome)) {
            wrong.add(line + " but was " + outcome);
          }
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"algorithms", "grammars", "interpreters", "puzzles"})
  void programsPrintTheSame(String name) {
    assertThat(Goals.printed(Goals.resource("programs/" + name + ".pl"), "once(main)"))
        .isEqualTo(Goals.resource("programs/" + name + ".out") + "true");
  }
}
