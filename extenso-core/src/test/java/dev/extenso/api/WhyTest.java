package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What an explanation sees of the state, and that it changes none. */
class WhyTest {
  @Test
  void itSeesTheLiveFactsThatItsQuerySaw() {
    LiveTable edge = new LiveFacts().table(2);
    edge.add("a", "b");
    edge.add("b", "c");
    Answer answer =
        Program.builder()
            .predicate("edge", edge.predicate())
            .load()
            .query("tc(edge, a, c)")
            .first()
            .orElseThrow();
    edge.remove("a", "b");
    edge.add("a", "c");
    assertThat(answer.why().steps().get(0).steps())
        .extracting(Explanation.Step::goal)
        .containsExactly("edge(a, b)", "edge(b, c)");
  }

  @Test
  void inASessionItStartsFromTheStateBeforeItsQuery() {
    StringWriter out = new StringWriter();
    Program program =
        Program.builder()
            .text("p", ":- dynamic job/1.\njob(a).")
            .access(Access.NONE.withOutput(out))
            .load();
    try (Session session = program.session()) {
      Answer answer =
          session
              .query("job(X), retract(job(X)), assertz(job(b)), write(X)")
              .explained()
              .first()
              .orElseThrow();
      assertThat(answer.why().steps().get(0)).hasToString("job(a)  % p:2");
      assertThat(session.query("job(X)").list()).hasToString("[X = b]");
    }
    assertThat(out).hasToString("a");
  }

  @Test
  void parametersGoByTheirNamesAndRowsByTheirPlaces() {
    JavaPredicate rows =
        JavaPredicate.rows(1, List.of("x"))
            .withPlaces(wanted -> Map.of(List.of(Value.of("x")), "users, row 7"));
    Query query =
        Program.builder()
            .predicate("user", rows)
            .load()
            .query("user(U), Likes(U, W)")
            .bind("Likes", Map.of("x", "tea"));
    assertThat(query.first().orElseThrow().why())
        .hasToString("  user(x)  % users, row 7\n  Likes(x, tea)");
    assertThat(query.whyNot()).isEmpty();
    assertThat(query.bind("W", "milk").whyNot().orElseThrow().toString())
        .contains("Likes(x, milk)  % fails");
    try (Answers answers = query.answers()) {
      assertThatIllegalStateException().isThrownBy(() -> answers.whyNot(1));
    }
  }
}
