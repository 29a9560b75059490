package dev.extenso.answer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.extenso.term.PrologError;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AnswersTest {
  private static final Queries QUERIES =
      new Queries(
          """
          q(a). q(b).
          nat(0).
          nat(s(X)) :- nat(X).
          t(S) :- S(q).
          holds(B) :- B.
          parent(ann, bob). parent(al, bob). parent(bob, cy).
          odd(R) :- R(-), R((a, b)), R((a | b)), R(dynamic), R(','), R([]), R({}), R(\\+ a), R(_).
          pairs(R) :- R((a, b), (c, d)), R(x, (y, z)).
          circle(S, b) :- S(circle(S)).
          wins(X) :- move(X, Y), not(wins(Y)).
          move(a, b). move(b, a). move(c, d).
          """);

  private static void all(String goal, String... expected) {
    List<String> answers = QUERIES.answers(goal, expected.length + 1);
    assertEquals(Set.of(expected), Set.copyOf(answers), goal);
    assertEquals(expected.length, answers.size(), goal);
  }

  private static void first(String goal, String... expected) {
    assertEquals(List.of(expected), QUERIES.answers(goal, expected.length), goal);
  }

  @Test
  void variablesAreNamedByTheGoalOrFromLeftToRight() {
    all("q(_X), var(Y)", "true");
    all("X = Y", "X = Y");
    all("X = f(_V, Y, _, _W, _W, _V)", "X = f(_A, Y, _, _B, _B, _A)");
    all("R(X), R(b), R(a), R(a)", "R = {a, b, X | _}");
  }

  @Test
  void termsAreWrittenSoThatTheyReadBack() {
    all("X = (-), Y = (a :- b), Z = '$VAR'(1)", "X = (-), Y = (a:-b), Z = '$VAR'(1)");
  }

  @Test
  void aRelationCanBePastedIntoAGoal() {
    for (String name : List.of("odd", "pairs", "t")) {
      String relation = QUERIES.answers(name + "(R)", 1).get(0).substring("R = ".length());
      all(name + "(" + relation + ")", "true");
      all(name + "(" + relation.replace(" | _}", "}") + ")", "true");
    }
  }

  @Test
  void constraintsComeInAFixedOrder() {
    all(
        "dif(X, b), not(R(c)), dif(a, X), not(R(a)), R(b)",
        "R = {b | _}, not(R(a)), not(R(c)), dif(X, a), dif(X, b)");
    all("not((R(_X), not(Q(_X))))", "not((R(_A), not(Q(_A))))");
    all("holds(B), not(C)", "B = true, not(C)");
    all("wins(X)", "X = c", "X = a, undefined", "X = b, undefined");
  }

  @Test
  void aFinitePredicateIsOneAnswer() {
    all("t(S) ; S({b, a})", "S = {{a, b} | _}");
    all("S([X]>>(q(X), nat(X)))", "S = {{} | _}");
    all("S(q, 1), S({c}, 0)", "S = {({a, b}, 1), ({c}, 0) | _}");
    all("U([S]>>t(S))", "U = {{{{a, b}}} | _}");
    all("S([]>>q(a))", "S = {true | _}");
    all("S([X]>>wins(X))", "S = {{c} | _}", "S = {{a, b, c} | _}, undefined");
  }

  @Test
  void anInfiniteOrOpenPredicateGivesEverLargerParts() {
    first("S([X]>>nat(X))", "S = {{0} | _}", "S = {{0, s(0)} | _}", "S = {{0, s(0), s(s(0))} | _}");
    first("S(P), P(a)", "S = {{a} | _}, P = {a | _}", "S = {{a, _A} | _}, P = {a, _A | _}");
    first(
        "S([X]>>dif(X, a))",
        "S = {{_A} | _}, dif(_A, a)",
        "S = {{_A, _B} | _}, dif(_A, a), dif(_B, a)");
    assertTrue(QUERIES.answers("S(_P), _P(a) ; S({z})", 5).contains("S = {{z} | _}"));
  }

  @Test
  void aPredicatesTuplesDependOnWhatItCaptures() {
    all(
        "S(Y/[X]>>parent(X, Y))",
        "S = {{} | _}",
        "S = {{al, ann} | _}, Y = bob",
        "S = {{bob} | _}, Y = cy");
    all(
        "S((q, R))",
        "S = {{} | _}",
        "S = {{a} | _}, R = {a | _}",
        "S = {{b} | _}, R = {b | _}",
        "S = {{a, b} | _}, R = {a, b | _}");
  }

  @Test
  void aTupleDoesNotJustifyItself() {
    first("circle(S, b)", "S = {{} | _}", "S = {{}, {b} | _}");
  }

  @Test
  void whatCannotBeExpandedSoundlyIsAnError() {
    assertThrows(PrologError.class, () -> QUERIES.answers("S([P]>>not(P(a)))", 1));
  }
}
