package dev.extenso.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.library.Catalog;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Loader;
import dev.extenso.load.SourceFiles;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceTest {
  private static final String CLOSURE =
      """
      closure(R, X, Y) :- R(X, Y).
      closure(R, X, Y) :- R(X, Z), closure(R, Z, Y).
      """;

  private static final String PROGRAM =
      CLOSURE
          + """
          q(a). q(b).
          nat(0).
          nat(s(X)) :- nat(X).
          t(S) :- S(q).
          holds(B) :- B.
          twice(F, R, X, Y) :- F(F(R), X, Y).
          square(R, X, Y) :- R(X, Z), R(Z, Y).
          some(X) :- R(X), R(X).
          up(X) :- up(s(X)).
          up(found).
          first(X) :- q(X), !.
          choose(X) :- (q(X) -> true ; X = c).
          less(X, Y) :- X < Y.
          run(G) :- G = up(_), call(G).
          """;

  private final List<String> lines = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private static LoadedProgram load(String text) {
    LoadedProgram program =
        new Loader(Catalog.standard(), SourceFiles.DENIED)
            .addSource(new Source("test.hopl", text))
            .load();
    assertThat(program.diagnostics()).noneMatch(SourceDiagnostic::isError);
    return program;
  }

  private static Reference reference(LoadedProgram program, BooleanSupplier stop) {
    return new Reference(
        new ProgramOfH(program.definitions(), name -> null), program.operators(), stop);
  }

  private List<String> prove(String text, String goal, int limit, boolean brief) {
    LoadedProgram program = load(text);
    reference(program, () -> false).prove(program.query(goal).query(), limit, brief, lines::add);
    return lines;
  }

  private String model(String text, Integer depth, boolean stages) {
    reference(load(text), () -> false).model(depth, stages, lines::add, notes::add);
    return String.join("\n", lines) + "\n";
  }

  @Test
  void printsThePapersRefutation() {
    assertThat(
            prove(CLOSURE, "← closure Q a b", 1, true).stream()
                .map(line -> line.replaceAll(" +", " ")))
        .containsExactly(
            "closure Q a b rule 1 θ1 = ε",
            "Q a b rule 2 θ2 = {Q/(λX.λY.(X ≈ X0) ∧ (Y ≈ Y0)) ∨ L0}",
            "((λX.λY.(X ≈ X0) ∧ (Y ≈ Y0)) ∨ L0) a b rule 4 θ3 = ε",
            "(a ≈ X0) ∧ (b ≈ Y0) rule 11 by 7 θ4 = {X0/a}",
            "b ≈ Y0 rule 11 θ5 = {Y0/b}",
            "□",
            "Q = {(a, b) | _}");
  }

  @Test
  void usesAllTwelveRules() {
    String text =
        String.join("\n", prove(PROGRAM, "← ∃Z(((q ∧ R) Z) ∧ ((q ∨ R) Z) ∧ (Z ≈ a))", 2, false));
    for (String rule : List.of("1 ", "2 ", "3 ", "4 ", "5 ", "6 ", "9 ", "10 ", "11 ", "12 ")) {
      assertThat(text).contains("rule " + rule);
    }
    assertThat(text).contains(" by 7", " by 8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          closure(Q, a, b) # 2 # Q = {(a, b) | _} / Q = {(a, _A), (_A, b) | _}
          R(a), R(a) # 9 # R = {a | _}
          R(X), R(a) # 9 # R = {a, X | _}
          t(S) # 9 # S = {{} | _} / S = {{a} | _} / S = {{b} | _} / S = {{a, b} | _}
          t({{a}}) # 9 # true
          t({{a, c}}) # 9 # false
          holds(B) # 9 # B = true
          twice(square, R, a, b) # 9 # R = {(a, _A), (_A, _B), (_B, _C), (_C, b) | _}
          U([S]>>t(S)) # 2 # U = {{} | _} / U = {{{{}}} | _}
          some(c) # 9 # true
          up(X) # 1 # X = found
          nat(X), X = s(0) # 9 # X = s(0)
          X = f(X) # 9 # false
          X = Y # 9 # X = Y
          X = f(_, Y, Y, _Z, _Z) # 9 # X = f(_, Y, Y, _A, _A)
          """)
  void answers(String goal, int limit, String expected) {
    List<String> answers = new ArrayList<>(prove(PROGRAM, goal, limit, true));
    answers.removeIf(line -> line.isEmpty() || line.equals("□") || line.contains("θ"));
    assertThat(String.join(" / ", answers)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          first(X) # the cut (!) is outside H
          choose(X) # if-then-else (->) is outside H
          less(1, 2) # the built-in </2 is outside H
          run(G) # call/N
          missing(a) # unknown predicate missing/1
          """)
  void namesWhatIsOutsideH(String goal, String message) {
    assertThatThrownBy(() -> prove(PROGRAM, goal, 1, true))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(message);
  }

  @Test
  void anEndlessSearchStopsWhenAskedAndLeavesAWholeGraph() {
    LoadedProgram program = load(PROGRAM);
    int[] polls = {0};
    Reference reference = reference(program, () -> ++polls[0] > 50);
    assertThatThrownBy(() -> reference.draw(program.query("up(X)").query(), 9, true, lines::add))
        .isInstanceOfSatisfying(
            Abandoned.class, stopped -> assertThat(stopped.requested()).isTrue());
    assertThat(lines)
        .startsWith("digraph proof {")
        .contains("    label=\"X = found\";")
        .endsWith("  }", "}");
  }

  @Test
  void listsMinimalTuples() {
    assertThat(model(CLOSURE + "thing(a). thing(b).", null, false))
        .isEqualTo(
            """
            closure({(a, a)}, a, a).
            closure({(a, b), (b, a)}, a, a).
            closure({(a, b)}, a, b).
            closure({(b, a)}, b, a).
            closure({(b, b)}, b, b).
            closure({(a, b), (b, a)}, b, b).
            thing(a).
            thing(b).
            """);
    assertThat(notes).isEmpty();
  }

  @Test
  void listsThirdOrderPredicatesAndTruthValues() {
    String program = "q(a). q(b). t(S) :- S(q). holds(B) :- B. yes :- t({{a}}). no :- t({}).";
    assertThat(model(program, null, false))
        .isEqualTo("q(a).\nq(b).\nt({{a, b}}).\nholds(true).\nyes.\n");
  }

  @Test
  void aLaterStageCanShrinkATuple() {
    assertThat(model("q(a). p(R) :- R(a), R(b). p(R) :- q(X), R(X). r :- p(q).", null, true))
        .isEqualTo("% T_P↑1\nq(a).\np({a, b}).\n% T_P↑2\np({a}).\n% T_P↑3\nr.\n");
  }

  @Test
  void functionSymbolsNeedADepth() {
    String program = "p(Q) :- Q(0), Q(s(0)). nat(0). nat(s(X)) :- nat(X). ok :- p(nat).";
    assertThatThrownBy(() -> model(program, null, false))
        .isInstanceOfSatisfying(
            Refusal.class, refusal -> assertThat(refusal.diagnostic().help()).contains("--depth"));
    assertThat(model(program, 2, false))
        .isEqualTo("p({0, s(0)}).\nnat(0).\nnat(s(0)).\nnat(s(s(0))).\nok.\n");
    assertThat(notes).singleElement().asString().contains("lower bound");
  }

  @Test
  void aHugeUniverseIsNoObstacleToASmallModel() {
    assertThat(model("h(f(a, b, c)). k(g(X, X)) :- h(X).", 40, false))
        .isEqualTo("h(f(a, b, c)).\nk(g(f(a, b, c), f(a, b, c))).\n");
  }

  @Test
  void aHugeModelIsRefusedWithItsSize() {
    assertThatThrownBy(() -> model(CLOSURE + "n(0, 1, 2, 3, 4, 5, 6, 7, 8, 9).", null, false))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("closure/3 has about 10^32 tuples");
    assertThatThrownBy(() -> model("any(_). n(f(a, b)).", 9, false))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("any/1 has about 10^");
  }
}
