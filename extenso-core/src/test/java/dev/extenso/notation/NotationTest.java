package dev.extenso.notation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.core.Expr;
import dev.extenso.library.Catalog;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Loader;
import dev.extenso.load.SourceFiles;
import dev.extenso.term.Functor;
import dev.extenso.text.Diagnostics;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotationTest {
  private static LoadedProgram load(String name, String text) {
    return new Loader(Catalog.standard(), SourceFiles.DENIED)
        .addSource(new Source(name, text))
        .load();
  }

  private static String core(String name, String text) {
    LoadedProgram program = load(name, text);
    assertThat(
            program.diagnostics().stream()
                .filter(SourceDiagnostic::isError)
                .map(Diagnostics::render))
        .isEmpty();
    return CorePrinter.program(program.definitions(), Catalog.standard());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
          p <- \\X.\\Y.(X = a) /\\ (Y = (f c)) \\/ X = Y # p ← λX.λY.((X ≈ a) ∧ (Y ≈ (f c))) ∨ (X ≈ Y)
          p <- exists X exists Y (X = [Y, 0|Y]). # p ← ∃X∃Y(X ≈ [Y, 0|Y])
          p ← λX.(X ≈ a) ∧ ∃X(X ≈ b) ∧ (X ≈ c) # p ← λX.(X ≈ a) ∧ (∃X'(X' ≈ b)) ∧ (X ≈ c)
          p ← λX Y.∃Z. X ≈ f(Y, g(Z)), Y ≈ 1 # p ← λX.λY.∃Z((X ≈ (f Y (g Z))) ∧ (Y ≈ 1))
          p ← λX.X ≈ ['a b', "s\\n", -2.5, 'exists', 12345678901234567890] # p ← λX.(X ≈ ['a b', "s\\n", -2.5, 'exists', 12345678901234567890])
          p ← 0 ∨ 1 # p ← 0 ∨ 1
          """)
  void reads(String text, String expected) {
    assertThat(core("test.hcore", text)).endsWith(expected + "\n");
  }

  @Test
  void typesDecideBetweenNumbersAndTruthValuesAndBetweenTermsAndApplications() {
    String program =
        "both ← λB.λN.B ∧ (N ≈ 1)\nq ← λX.λY.X ≈ Y\nat ← λP.(P a)\nyes ← (both 1 1) ∧ (at (q a))\n  ∧ (q (q a) (q a))";
    List<Expr> parts =
        Expressions.parts(
            ProgramClauses.of(load("test.hcore", program).definition(Functor.of("yes", 0))).get(0));
    assertThat(
            parts.stream()
                .filter(Expr.Apply.class::isInstance)
                .map(call -> ((Expr.Apply) call).arguments().get(0).type().show()))
        .containsExactly("o", "i -> o", "i", "i");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          p ← λX.(q X Y) # Y is free # 12
          p ← ∃X(q X) ∧ (q X) # X is free # 17
          p X ← q X # expected `←` # 2
          p(X) :- q(X). # `:-` is not part # 5
          p ← λx.1 # expected a variable # 5
          p ← λX (q X) # expected `.` # 7
          p ← (q a # has no matching `)` # 4
          p ← q a) # closes nothing # 7
          p ← q [a) # expected `]` # 8
          p ← q ∧ # expected an expression # 7
          p ← a ≈ b ≈ c # does not chain # 10
          p ← a ≈ λX.1 # must be an individual # 8
          p ← 3 a # cannot be applied # 4
          p ← q 'a # not closed # 6
          p ← q [a|b, c] # after the list's tail # 10
          """)
  void reportsMistakesWhereTheyAre(String text, String message, int offset) {
    List<SourceDiagnostic> errors = new ArrayList<>();
    assertThat(NotationReader.program(new Source("test.hcore", text + "\nok ← 1\n"), errors))
        .hasSize(1);
    assertThat(errors).hasSize(1);
    assertThat(errors.get(0).message()).contains(message);
    assertThat(errors.get(0).span().start()).isEqualTo(offset);
  }

  @Test
  void printedProgramsKeepTheirTypes() {
    String source =
        """
        rev(L, R) :- rev(L, [], R).
        rev([], A, A).
        rev([H|T], A, R) :- rev(T, [H|A], R).
        same(L) :- rev(L, L).
        holds(B) :- B.
        sure(S) :- S({a}), holds(true).
        both <- (same ; {[], [0, 1]}).
        'odd name'(_, _).
        """;
    String printed = core("test.hopl", source);
    assertThat(printed).contains("same ← λL.(rev L L) ∧ 1\n", "holds :: o -> o\n");
    assertThat(signatures("test.hcore", printed)).isEqualTo(signatures("test.hopl", source));
  }

  private static List<String> signatures(String name, String text) {
    return load(name, text).definitions().stream()
        .map(each -> each.name() + " " + each.type().show())
        .toList();
  }

  @Test
  void showsWhatIsOutsideH() {
    assertThat(core("test.hopl", "p(X) :- (X = a -> ! ; call(X))."))
        .isEqualTo("p ← λX.if (X ≈ a) then ! else (call X)\n");
  }

  @Test
  void deepTermsReadAndPrint() {
    int depth = 100_000;
    String clause = "p ← λX.(X ≈ " + "(s ".repeat(depth) + "0" + ")".repeat(depth) + ")\n";
    assertThat(core("test.hcore", clause)).isEqualTo(clause);
  }
}
