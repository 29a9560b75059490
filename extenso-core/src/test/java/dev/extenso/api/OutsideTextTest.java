package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.machine.Settings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutsideTextTest {
  private static final String RULES =
      """
      admin(U) :- level(U, L), L >= 5.
      above(L) :- L + 1 > 5.
      link(a, b). link(b, eve).
      reaches(U) :- admin(U).
      reaches(U) :- link(U, V), reaches(V).
      finite(X) :- X < inf, X > -inf.
      """;

  private static void assertRefused(Query query) {
    assertThatThrownBy(query::list)
        .as(query.toString())
        .isInstanceOfSatisfying(
            UncaughtException.class,
            error -> assertThat(error.term().toString()).startsWith("error(type_error("));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, Settings.NEVER})
  void noWayOfRunningEvaluatesACell(int compileAfter) {
    for (int others : List.of(0, 70_000)) {
      List<List<Object>> rows =
          IntStream.rangeClosed(0, others)
              .mapToObj(
                  i -> i == others ? List.<Object>of("eve", "inf") : List.<Object>of("u" + i, 1))
              .toList();
      Program program =
          new TunedEngine(TunedEngine.Patience.LEAST, compileAfter, 0)
              .builder()
              .predicate("level", JavaPredicate.rows(2, rows))
              .text("p", RULES)
              .load();
      for (String goal :
          List.of(
              "admin(U)",
              "reaches(U)",
              "not(admin(eve))",
              "level(eve, L), maplist(above, [L])",
              "level(eve, L), G = (L >= 5), call(G)",
              "level(eve, L), assertz((t :- L >= 5)), t",
              "level(eve, L), sum_list([L], _)",
              "level(eve, L), max_list([1, L], _)",
              "level(eve, L), format(atom(_), '~2f', [L])",
              "aggregate_all(max(L), level(_, L), _)",
              "aggregate_all(sum(L * 2), level(eve, L), _)",
              "subrelation(R, [X]>>(X = eve)), R(U), admin(U)")) {
        assertRefused(program.query(goal));
      }
      assertThat(
              program
                  .query("finite(3), aggregate_all(max(min(X, inf)), member(X, [1, 2]), 2)")
                  .holds())
          .isTrue();
      assertThat(program.query("level(eve, inf), X = pi, 3 < X").holds()).isTrue();
    }
  }

  @Test
  void aParameterAffectsOnlyItsOwnQuery() {
    Program program = Program.fromText("");
    for (Object text : List.of("pi", Value.text("a"), List.of("a"), Value.compound("+", 1, "e"))) {
      assertRefused(program.query("L >= 1").bind("L", text));
    }
    assertRefused(program.query("atom_string(A, S), A > 1").bind("S", Value.text("pi")));
    assertRefused(program.query("Level(L), L > 1").bind("Level", List.of("pi")));
    assertThat(program.query("X = pi, X > 3, Y = \"a\", Y =:= 97").holds()).isTrue();
    assertThat(
            program
                .query("L = [_, _, [C]], pi > 3, \"a\" =:= 97, [C] =:= 98")
                .bind("L", List.of("pi", Value.text("a"), List.of("b")))
                .holds())
        .isTrue();
  }

  @Test
  void aLambdaGivesTextButItsInputsStayTheProgramsOwn() {
    Query query = Program.fromText("").query("X = pi, F(X, L), X > 3, (L = 1 ; L > 1)");
    assertRefused(query.bind("F", JavaPredicate.function(1, 1, in -> List.of("inf"))));
    assertThat(query.bind("F", JavaPredicate.function(1, 1, in -> List.of(1))).holds()).isTrue();
  }

  @Test
  void aSessionRemembersTheTextItKeeps() {
    try (Session session = Program.fromText(":- dynamic level/1.").session()) {
      assertThat(session.query("assertz(level(L))").bind("L", "inf").holds()).isTrue();
      assertThatThrownBy(session.query("level(L), L > 5")::holds)
          .hasMessageContaining("inf is text from outside the program");
    }
  }

  @Test
  void aLiveRowIsTextToo() {
    LiveTable levels = new LiveFacts().table(2);
    Program program =
        Program.builder().predicate("level", levels.predicate()).text("p", RULES).load();
    levels.add("ann", 7);
    assertThat(program.query("admin(U)").list()).hasSize(1);
    levels.add("eve", "inf");
    assertRefused(program.query("admin(U)"));
    assertRefused(
        Program.fromText("").query("Level(_, L), L > 1").bind("Level", levels.predicate()));
  }
}
