package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramTest {
  private static final String GRAPH = "edge(a, b). edge(b, c). edge(c, a). edge(c, d).";

  @TempDir Path folder;

  static List<String> lines(Query query) {
    return query.list().stream().map(Answer::toString).toList();
  }

  @Test
  void loadsFromTextAFileOrTheClassPath() throws IOException {
    Path file = Files.writeString(folder.resolve("colours.hopl"), "colour(red). colour(green).");
    for (Program program :
        List.of(
            Program.fromText("colour(red). colour(green)."),
            Program.fromFile(file),
            Program.fromResource(ProgramTest.class, "colours.hopl"))) {
      assertThat(lines(program.query("colour(C)"))).containsExactly("C = red", "C = green");
    }
  }

  @Test
  void rejectionCarriesEveryDiagnostic() {
    RejectedException rejected =
        catchThrowableOfType(
            RejectedException.class,
            () ->
                Program.builder()
                    .text("bad.hopl", "ok(1).\nbad(a, [b).\nworse(X) :- X = .\n")
                    .load());
    assertThat(rejected.diagnostics().stream().filter(Diagnostic::isError).map(Diagnostic::line))
        .containsExactly(2, 3);
    assertThat(rejected).hasMessageContaining("bad.hopl:2:");
    assertThatThrownBy(() -> Program.fromText("").query("p("))
        .isInstanceOf(RejectedException.class);
    assertThatThrownBy(() -> Program.fromFile(folder.resolve("none.hopl")))
        .isInstanceOf(RejectedException.class)
        .hasMessageContaining("none.hopl");
    assertThatThrownBy(() -> Program.fromResource(ProgramTest.class, "none.hopl"))
        .isInstanceOf(RejectedException.class);
  }

  @Test
  void keepsWarnings() {
    assertThat(Program.fromText("p(X) :- q(1).\nq(1).").warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("X"));
  }

  @Test
  void anUncaughtErrorCarriesItsTermAndPlace() {
    Program program = Program.builder().text("sums.hopl", "\nhalf(X, Y) :- Y is X / 0.").load();
    UncaughtException error =
        catchThrowableOfType(UncaughtException.class, () -> program.query("half(1, Y)").list());
    assertThat(((Value.Compound) error.term()).arguments().get(0))
        .isEqualTo(Value.compound("evaluation_error", "zero_divisor"));
    assertThat(error).hasMessageContaining("sums.hopl:2").hasMessageContaining("half/2");
    assertThatThrownBy(() -> Program.fromText(":- throw(oops)."))
        .isInstanceOf(UncaughtException.class)
        .hasMessageContaining("oops");
  }

  @Test
  void boundTextIsNeverParsed() {
    Query query = Program.fromText("").query("atom_length(Text, N)");
    Answer answer = query.bind("Text", "a), halt, b(").first().orElseThrow();
    assertThat(answer.bindings()).isEqualTo(Map.of("N", Value.of(12)));
    assertThat(query.variables()).containsExactly("Text", "N");
    assertThat(query.bind("Text", "x").variables()).containsExactly("N");
    assertThatThrownBy(() -> query.bind("Txt", "x"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Text");
  }

  @Test
  void textCannotNameAPredicateParameter() {
    Query query = Program.fromText(GRAPH).query("tc(Edge, a, Y)");
    assertThatThrownBy(() -> query.bind("Edge", "edge"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> query.bind("Y", JavaPredicate.rows(1, List.of())))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> query.bind("Edge", JavaPredicate.rows(1, List.of())))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void answersAreLazy() {
    Query naturals = Program.fromText("nat(0). nat(N) :- nat(M), N is M + 1.").query("nat(N)");
    try (Stream<Answer> answers = naturals.stream()) {
      assertThat(answers.limit(4).map(answer -> answer.get("N").asLong()))
          .containsExactly(0L, 1L, 2L, 3L);
    }
    Answers answers = naturals.answers();
    assertThat(answers.iterator().next().toString()).isEqualTo("N = 0");
    answers.close();
    assertThat(answers.iterator().hasNext()).isFalse();
    assertThat(answers.statistics().answers()).isEqualTo(1);
  }

  @Test
  void closingRunsCleanUps() {
    StringWriter output = new StringWriter();
    Program program = Program.builder().access(Access.NONE.withOutput(output)).load();
    assertThat(program.query("setup_call_cleanup(true, member(_, [1, 2]), write(done))").holds())
        .isTrue();
    assertThat(output.toString()).isEqualTo("done");
  }

  @Test
  void cleanUpsFinishAfterALimit() {
    StringWriter output = new StringWriter();
    Program program = Program.builder().access(Access.NONE.withOutput(output)).load();
    String work = "forall(between(1, 20000, _N), _N > 0)";
    String goal =
        "call_cleanup(call_cleanup((repeat, fail), (%s, write(inner))), (%s, write(outer)))"
            .formatted(work, work);
    Query query = program.query(goal).limits(Limits.DEFAULT.withSteps(100_000));
    assertThatThrownBy(query::holds).isInstanceOf(LimitException.class);
    assertThat(output.toString()).isEqualTo("innerouter");
  }

  @Test
  void aSolvedRelationIsASetOfTuplesAndCanBePassedBack() {
    Program program = Program.fromText(GRAPH);
    Relation used =
        program
            .query("tc((edge, Used), b, d)")
            .minimal()
            .first()
            .orElseThrow()
            .get("Used")
            .asRelation();
    assertThat(used.tuples())
        .isEqualTo(
            Set.of(List.of(Value.of("b"), Value.of("c")), List.of(Value.of("c"), Value.of("d"))));
    assertThat(used.isOpen()).isFalse();
    assertThat(used.toString()).isEqualTo("{(b, c), (c, d)}");
    assertThat(lines(program.query("tc(R, b, Y)").bind("R", used)))
        .containsExactlyInAnyOrder("Y = c", "Y = d");
  }

  @Test
  void relationsNestAndAnswersCarryConstraints() {
    Program program = Program.fromText("q(a). q(b). t(S) :- S(q).");
    Relation outer = program.query("t(S)").first().orElseThrow().get("S").asRelation();
    assertThat(outer.isOpen()).isTrue();
    assertThat(outer.tuples().iterator().next().get(0).asRelation().tuples()).hasSize(2);
    Answer answer = program.query("dif(X, a), Y = f(X)").first().orElseThrow();
    assertThat(answer.constraints()).containsExactly("dif(X, a)");
    assertThat(answer.get("X")).isInstanceOf(Value.Variable.class).hasToString("X");
    assertThat(answer.get("Y")).hasToString("f(X)");
    assertThat(answer.bindings()).containsOnlyKeys("Y");
  }

  @Test
  void eachQueryStartsFromTheLoadedDatabase() throws Exception {
    Program program =
        Program.fromText(
            ":- dynamic n/1. n(0). :- assertz(n(1)).\n"
                + "fill(K) :- retract(n(0)), forall(between(1, 200, _), assertz(n(K))).");
    Query query = program.query("fill(K), aggregate_all(sum(_X), n(_X), Sum)");
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      List<Callable<Long>> tasks = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        Query bound = query.bind("K", i);
        tasks.add(() -> bound.first().orElseThrow().get("Sum").asLong());
      }
      List<Future<Long>> sums = threads.invokeAll(tasks);
      for (int i = 0; i < sums.size(); i++) {
        assertThat(sums.get(i).get()).isEqualTo(200L * i + 1);
      }
    } finally {
      threads.shutdown();
    }
    assertThat(lines(program.query("n(X)"))).containsExactly("X = 0", "X = 1");
  }

  @Test
  void eightThreadsShareIndexesTablesAndCompiledCode() throws Exception {
    int nodes = 100;
    List<List<Integer>> chain = IntStream.range(0, nodes).mapToObj(i -> List.of(i, i + 1)).toList();
    for (int round = 0; round < 3; round++) {
      Program program =
          Program.builder()
              .predicate("edge", JavaPredicate.rows(2, chain))
              .text("p", "path(X, Y) :- path(X, Z), edge(Z, Y). path(X, Y) :- edge(X, Y).")
              .load();
      ExecutorService threads = Executors.newFixedThreadPool(8);
      try {
        List<Callable<Boolean>> tasks = new ArrayList<>();
        for (int i = 0; i < 32; i++) {
          int node = i;
          tasks.add(
              () ->
                  program.query("path(X, Y)").bind("X", node).list().size() == nodes - node
                      && program.query("tc(inverse(edge), X, Y)").bind("X", node).list().size()
                          == node);
        }
        for (Future<Boolean> right : threads.invokeAll(tasks)) {
          assertThat(right.get()).isTrue();
        }
      } finally {
        threads.shutdown();
      }
    }
  }

  @Test
  void aSessionKeepsChangesAndOperatorsToItself() {
    Program program = Program.fromText(":- dynamic seen/1.");
    try (Session session = program.session()) {
      assertThat(session.query("assertz(seen(a)), op(700, xfx, likes)").holds()).isTrue();
      assertThat(lines(session.query("seen(X), T = (X likes b)")))
          .containsExactly("X = a, T = (a likes b)");
    }
    assertThat(program.query("seen(_)").holds()).isFalse();
    assertThatThrownBy(() -> program.query("T = (a likes b)"))
        .isInstanceOf(RejectedException.class);
  }

  @Test
  void checkingRunsNothing() {
    CheckedProgram checked = Program.builder().text("p", ":- throw(oops).\np(Q) :- Q(a).").check();
    assertThat(checked.types()).containsExactly("p :: (i -> o) -> o");
  }
}
