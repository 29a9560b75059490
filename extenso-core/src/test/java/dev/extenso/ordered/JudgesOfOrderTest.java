package dev.extenso.ordered;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The judges know Prolog, and notice an engine that runs another program than theirs. */
class JudgesOfOrderTest {
  private static final int PROGRAMS = 300;

  private static final String PROGRAM =
      """
      :- dynamic(e/2).
      :- table(p0/2).
      :- table(m1(_, _, min)).
      e(0, 1). e(1, 0). e(1, 2).
      p0(X, Y) :- p0(X, Z), e(Z, Y).
      p0(X, Y) :- e(X, Y).
      m1(X, Y, 1) :- e(X, Y).
      m1(X, Y, C) :- m1(X, Z, A), e(Z, Y), C is A + 1.
      g(X) :- (X = 1 ; X = 2, ! ; X = 3).
      g(4).
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "g(X) # 1 2",
        "(member(X, [1, 2]), !, X > 1 -> true ; X = 3) # 3",
        "limit(3, (member(X, [1, 1]) ; g(X))) # 1 1 1",
        "catch((catch(g(Y), _, Y = 9), throw(f(Y))), f(X), true) # 1",
        "freeze(X, X > 1), dif(Y, 2), member(X, [1, 2, 3]), Y = X # 3",
        "e(1, X), assertz(e(1, 7)) # 0 2",
        "m1(0, 2, X) # 2",
        "p0(0, 2), retractall(e(1, _)), aggregate_all(count, p0(0, _), X) # 1"
      })
  void knownResults(String goal, String values) {
    Exercise exercise = Exercise.of(PROGRAM, goal);
    Observed run = Resolver.inOrder(exercise.program()).run(Tree.of("X"), exercise.goal());
    assertThat(run).isEqualTo(new Observed(List.of(values.split(" ")), "", Observed.ENDED));
  }

  private static void notices(Promise promise, UnaryOperator<String> tamper, String kind) {
    boolean noticed = false;
    for (int seed = 0; seed < PROGRAMS && !noticed; seed++) {
      Set<String> kinds = new Campaign(promise, tamper).run(seed, 1).kindsOfFault();
      noticed = kinds.contains(kind);
    }
    assertThat(noticed).as(kind).isTrue();
  }

  @Test
  void aLostCut() {
    notices(new KeepsPrologsResult(), text -> text.replace("!", "true"), "wrong answers (PROLOG)");
  }

  @Test
  void aTableThatKeepsTheWrongValue() {
    notices(
        new GivesTheModel(),
        text -> text.replace("max)", "min)"),
        "wrong set of answers (COMPLETE)");
  }

  /** A side effect turns complete search off. */
  @Test
  void aStarvedBranch() {
    notices(
        new StarvesNoBranch(10_000),
        text -> text.replace("p0(X, Y) :- ", "p0(X, Y) :- nl, "),
        "runs out of STEPS (COMPLETE)");
  }

  /** Tables give each answer once, which is what the rescue must do. */
  @Test
  void declaredTablesPassForARescue() {
    UnaryOperator<String> tabled =
        text -> {
          StringBuilder declared = new StringBuilder();
          for (String name : List.of("p0", "p1", "p2", "q0", "q1", "q2")) {
            boolean plain = text.contains(name + "(X, Y) :-") && !text.contains("table(" + name);
            declared.append(plain ? ":- table(" + name + "/2).\n" : "");
          }
          return declared + text;
        };
    assertThat(new Campaign(new RescuesLoops(), tabled).run(0, 30).reports()).isEmpty();
  }
}
