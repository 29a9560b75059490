package dev.extenso.cli.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Access;
import dev.extenso.api.JavaPredicate;
import dev.extenso.api.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisTest {
  private static final String CLOSURE =
      """
      edge(a, b).

      % The transitive closure
      % of a relation.
      closure(R, X, Y) :- R(X, Y).
      closure(R, X, Y) :- R(X, Z), closure(R, Z, Y).
      """;

  /** A text in which ‹ marks places and ‸ the cursor. */
  private record Marked(String text, int cursor, List<Integer> marks) {
    static Marked of(String marked) {
      StringBuilder text = new StringBuilder();
      List<Integer> marks = new ArrayList<>();
      int cursor = -1;
      for (int at = 0; at < marked.length(); at++) {
        char c = marked.charAt(at);
        switch (c) {
          case '‹' -> marks.add(text.length());
          case '‸' -> cursor = text.length();
          default -> text.append(c);
        }
      }
      return new Marked(text.toString(), cursor, marks);
    }

    Analysis analysis() {
      return analyse(text);
    }
  }

  private static Analysis analyse(String text) {
    return Analysis.ofText(Program.builder(), "text", text);
  }

  private static Description hover(String marked) {
    Marked text = Marked.of(marked);
    return text.analysis().hover(text.cursor).orElseThrow().description();
  }

  private static void assertReferences(String marked) {
    Marked text = Marked.of(marked);
    for (int from : text.marks) {
      assertThat(text.analysis().references(from, true).stream().map(Location::start))
          .as("from %d in %s", from, marked)
          .containsExactlyElementsOf(text.marks);
    }
  }

  private static List<String> completions(String marked) {
    Marked text = Marked.of(marked);
    return text.analysis().completions(text.cursor).stream().map(Completion::label).toList();
  }

  @Test
  void hoverGivesTypesAndComments() {
    Description closure = hover(CLOSURE + "path(X, Y) :- clo‸sure(edge, X, Y).");
    assertThat(closure.signature())
        .isEqualTo("closure :: (A -> A -> o) -> A -> A -> o\n% here: (i -> i -> o) -> i -> i -> o");
    assertThat(closure.doc()).isEqualTo("The transitive closure\nof a relation.");
    assertThat(hover(CLOSURE.replace("R(X, Z)", "‸R(X, Z)")).signature())
        .isEqualTo("R :: A -> A -> o");
    assertThat(hover(CLOSURE.replace("R(X, Z)", "R(X, Z‸)")).signature()).isEqualTo("Z :: A");
    assertThat(hover("/** One.\n * Two. */\n‸p(1).").doc()).isEqualTo("One.\nTwo.");
    assertThat(hover("%!  p(-X) is det.\n%   One.\n\n‸p(1).").doc())
        .isEqualTo("p(-X) is det.\n One.");
    assertThat(hover("% Seen.\n:- dynamic p/1.\n‸p(1).").doc()).isEqualTo("Seen.");
    assertThat(hover("% Of the file.\n\n‸p(1).").doc()).isEmpty();
    assertThat(hover("q. % Of q.\n‸p(1).").doc()).isEmpty();
  }

  @Test
  void hoverDescribesBuiltIns() {
    for (String goal :
        List.of(
            "‸append(X, X, X)",
            "X ‸is 1",
            "(X) ‸< (2)",
            "‸setof(Y, member(Y, X), X)",
            "‸\\+ X = 1",
            "‸call(X)",
            "maplist(‸succ, X, X)",
            "‸phrase([a], X)")) {
      Description built = hover("p(X) :- " + goal + ".");
      assertThat(built.remark()).as(goal).endsWith("built in");
      assertThat(built.doc()).as(goal).isNotEmpty();
    }
    assertThat(hover("append(a, b, c).\np :- ‸append(_, _, _).").remark()).isEqualTo("append/3");
  }

  @Test
  void referencesFollowNameAndArity() {
    assertReferences(
        "‹p(1). ‹p(2). p(1, 2). q(p) :- ‹p(_), p(_, _), maplist(‹p, [1]), call(‹p, 1).");
    assertReferences(
        "‹add(X, Y, Z) :- Z is X + Y. t(L) :- maplist(‹add(1), [1], L), maplist([X, Y]>>‹add(X, X, Y), L, _).");
    assertReferences(
        ":- dynamic ‹n/1. ‹n(0). up :- retract(‹n(X)), assertz((‹n(Y) :- ‹n(X), Y = X)).");
    assertReferences(
        ":- table ‹d//0. ‹d --> [d]. s --> ‹d, {d}, \\+ ‹d. t(L) :- phrase((‹d, s), L), ‹d(L, []). d.");
    assertReferences(
        ":- initialization(‹main). :- initialization(‹main, main). ‹main. x(main). ?- ‹main.");
    assertReferences(
        ":- ‹e :: i -> o. ‹e(1). f <- ‹e ; ‹e. g(L) :- setof(X, Y^(‹e(X), ‹e(Y)), L).");
    assertReferences(
        "‹m(X, Y), X > 0 => ‹m(Y, X). ‹m(_, _) => true. t :- forall(‹m(_, _), \\+ ‹m(1, 2)), (‹m ; ‹m)(1, 2).");
    assertReferences(
        "‹e(1, 2). c(R, X, Y) :- R(X, Y). t :- c(‹e)(1, 2), c(c((‹e, {(1, 2) | ‹e})), 1, 2).");
    assertReferences(":- op(700, xfx, likes). a ‹likes b. p :- (a) ‹likes _, ‹'likes'(_, _).");
    assertReferences(":- module(m, [‹p/1]). ‹p(1). q :- m:‹p(_), o:p(_). o:p(2).");
    assertReferences("‹p(1).\n:- begin_tests(t).\ntest(p) :- ‹p(1).\n:- end_tests(t).");
  }

  @Test
  void readsThePapersNotation() {
    String text = "% Twice.\ntwice ← λR.λX.λY.∃Z((R X Z) ∧ (R Z Y))\nfour ← λR.(twice (twice R))";
    Analysis analysis = Analysis.ofText(Program.builder(), "a.hcore", text);
    assertThat(analysis.references(text.lastIndexOf("twice"), true)).hasSize(3);
    assertThat(analysis.references(text.indexOf("Z"), true)).hasSize(3);
    assertThat(analysis.hover(text.indexOf("R")).orElseThrow().description().signature())
        .isEqualTo("R :: A -> A -> o");
    assertThat(analysis.symbols())
        .extracting(Analysis.Definition::label)
        .containsExactly("twice/3", "four/3");
  }

  @Test
  void variablesHaveScopes() {
    assertReferences("p(‹X) :- q(‹X), maplist([Y]>>q(Y, ‹X), []). p(X) :- q(X).");
    assertReferences("p(L) :- maplist([‹X]>>q(‹X), L), maplist([X]>>q(X), L).");
    assertReferences("p(‹_, _).");
    assertReferences("s(‹S) --> t(‹S), ‹S.");
  }

  @Test
  void staysUsefulAmongErrors() {
    assertThat(hover(CLOSURE + "p(X) :- ‸closure(edge, X, ").signature())
        .startsWith("closure :: (A");
    assertThat(hover("p :- (.\n" + CLOSURE + "q :- ‸edge(_, _).").signature())
        .isEqualTo("edge :: i -> i -> o");
    assertThat(hover("p(R) :- R(1), R = 2.\np(‸S) :- S(1, 2).").signature())
        .isEqualTo("S :: i -> i -> o");
    assertThat(hover("‸p(R) :- R(1), R = 2.").remark()).contains("not known");
    assertReferences("‹p(1).\nq(X) :- ‹p(X), p(X, X) oops.\np(1, 2).\n‹p(2) :- ‹p(");
    assertReferences("p(X).\nq(‹X) :- r(‹X, \nr(X, X).");
  }

  @Test
  void completionOffersWhatIsInScope() {
    assertThat(completions(CLOSURE + "p :- clos‸")).startsWith("closure/3").contains("close/1");
    assertThat(completions("p(Other).\nq(One, Two) :- r(O‸")).containsExactly("One");
    assertThat(completions("p(One).\n‸")).doesNotContain("One").contains("p/1", "append/3");
    assertThat(completions("p :- X = 0'%, app‸")).contains("append/3");
    for (String hidden : List.of("% app‸", "p. /* app‸ */", "p :- write('app‸", "p(\"a app‸\").")) {
      assertThat(completions(hidden)).as(hidden).isEmpty();
    }
  }

  @Test
  void offsetsCountInTheGivenText() {
    String text = "\uFEFFp('😀').\r\n\r\nq(X) :- p('😀'), nope(X).\r\n";
    Location place = analyse(text).problems().get(0).location();
    assertThat(text.substring(place.start(), place.end())).isEqualTo("nope(X)");
    assertReferences("\uFEFF‹p('😀').\r\n\r\n‹p(X) :-\r\n‹p(X),\r‹p(X).");
  }

  @Test
  void symbolsAreRunsOfClauses() {
    assertThat(
            analyse(CLOSURE + ":- dynamic seen/1.").symbols().stream()
                .map(Analysis.Definition::label))
        .containsExactly("edge/2", "closure/3", "seen/1");
  }

  @Test
  void aGoalIsCheckedAgainstTheProgramAndTheHostsPredicates() {
    Program.Builder builder =
        Program.builder().predicate("row", JavaPredicate.rows(2, List.of(List.of(1, 2))));
    Analysis program = Analysis.ofText(builder, "text", CLOSURE);
    Analysis goal = program.ofGoal("closure(row, 1, X), nope");
    assertThat(goal.problems())
        .extracting(Problem::location)
        .containsExactly(new Location("goal", 20, 24));
    assertThat(goal.hover(9).orElseThrow().description().signature())
        .isEqualTo("row :: i -> i -> o");
    assertThat(goal.definition(0)).extracting(Location::source).containsExactly("text");
    assertThat(program.ofGoal("closure(ro").completions(10))
        .extracting(Completion::label)
        .contains("row/2");
  }

  @Test
  void nothingRunsAndFilesNeedAccess(@TempDir Path folder) throws IOException {
    Path made = folder.resolve("made");
    String write = "open('" + made + "', write, S), close(S)";
    Files.writeString(folder.resolve("other.pl"), "secret(1).");
    String text =
        ":- "
            + write
            + ".\nterm_expansion(_, _) :- "
            + write
            + ", fail.\n:- if(("
            + write
            + ")).\np.\n:- endif.\n:- include(other).";
    Analysis open =
        Analysis.ofText(
            Program.builder().folder(folder).access(Access.NONE.withEverything()), "text", text);
    assertThat(open.sources()).hasSize(2);
    assertThat(made).doesNotExist();
    assertThat(Analysis.ofText(Program.builder().folder(folder), "text", text).sources())
        .containsExactly("text");
  }

  @Test
  void editedTextsStandForFiles(@TempDir Path folder) throws IOException {
    Path main = folder.resolve("main.pl");
    Path part = Files.writeString(folder.resolve("part.pl"), "old.");
    Map<Path, String> edited =
        Map.of(main, ":- include(part).\np :- new.", part, "\r\nnew.\r\nbad :- (.");
    Analysis analysis =
        Analysis.ofFile(Program.builder().access(Access.NONE.withEverything()), main, edited);
    assertThat(analysis.definition(24)).containsExactly(new Location(part.toString(), 2, 5));
    assertThat(analysis.definition(12)).containsExactly(new Location(part.toString(), 0, 0));
    assertThat(analysis.problems())
        .extracting(Problem::location)
        .containsExactly(new Location(main.toString(), 11, 15));
  }
}
