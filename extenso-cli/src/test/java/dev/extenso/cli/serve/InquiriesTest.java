package dev.extenso.cli.serve;

import static dev.extenso.cli.serve.Client.await;
import static dev.extenso.cli.serve.Client.program;
import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.cli.serve.Client.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Queries over HTTP: their answers, their limits and their release. */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InquiriesTest {
  private static final Duration LONG = Duration.ofMinutes(10);

  private static Client client;

  @BeforeAll
  static void start() throws IOException {
    client = new Client(new Sandbox(LONG, 64 << 20, LONG, false));
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  @TestFactory
  Stream<DynamicTest> everyExampleIsCleanAndHasAnExplainedAnswer() throws Exception {
    return Client.parse(client.get("menu.json").body()).objects("groups").stream()
        .flatMap(group -> group.objects("examples").stream())
        .map(example -> DynamicTest.dynamicTest(example.text("title"), () -> tryOut(example)));
  }

  private static void tryOut(Json example) throws Exception {
    List<Object> data = new ArrayList<>();
    if (example.members().get("data") instanceof Json tables) {
      for (String name : tables.members().keySet()) {
        data.add(Map.of("predicate", name, "name", name + ".csv", "text", file(tables.text(name))));
      }
    }
    String path = example.text("file");
    Map<String, Object> request =
        program(file(path), "name", path.replaceFirst(".*/", ""), "data", data);
    assertThat(client.ask("check", request).events().get(0).objects("items")).isEmpty();
    Stream.of("goal", "mode", "cost").forEach(key -> request.put(key, example.text(key)));
    assertThat(client.ask("check", request).events().get(0).objects("items")).isEmpty();
    Reply reply = client.ask("query", request);
    assertThat(reply.message()).isEmpty();
    assertThat(reply.texts("warning")).isEmpty();
    assertThat(reply.texts("answer")).isNotEmpty();
    Reply why = client.ask("why", reply.query("answer", 0, "depth", 16));
    assertThat(why.message()).isEmpty();
    assertThat(why.events().get(0).objects("steps")).isNotEmpty();
  }

  private static String file(String path) throws Exception {
    String served = client.get("examples/" + path).body();
    assertThat(served).isEqualTo(Files.readString(Path.of("../examples", path)));
    return served;
  }

  @Test
  void theModeChoosesTheSets() throws Exception {
    String goal = "subrelation(R, {a, b}), R(_)";
    assertThat(client.run("", goal, "mode", "closed").texts("answer"))
        .containsExactlyInAnyOrder("R = {a}", "R = {b}", "R = {a, b}");
    assertThat(client.run("", goal, "mode", "minimal").texts("answer"))
        .containsExactlyInAnyOrder("R = {a}", "R = {b}");
    assertThat(client.run("", goal, "mode", "maximal").texts("answer"))
        .containsExactly("R = {a, b}");
  }

  @Test
  void costsRiseOrFall() throws Exception {
    String goal = "subrelation(R, {a, b}), size(R, N)";
    assertThat(client.run("", goal, "mode", "cheapest", "cost", "N").texts("answer"))
        .startsWith("R = {}, N = 0");
    assertThat(client.run("", goal, "mode", "dearest", "cost", "N").texts("answer"))
        .startsWith("R = {a, b}, N = 2");
    assertThat(client.run("", goal, "mode", "cheapest", "cost", "Q").message())
        .contains("no variable Q");
  }

  @Test
  void moreGoesOnWhereTheSearchPaused() throws Exception {
    Reply first = client.run("", "between(1, 25, X), write(X)");
    assertThat(first.state()).isEqualTo("more");
    assertThat(first.texts("output")).hasSize(20).endsWith("20");
    Reply second = client.ask("more", first.query());
    assertThat(second.texts("answer")).hasSize(5).startsWith("X = 21");
    assertThat(second.state()).isEqualTo("done");
  }

  @Test
  void directivesAndTheirFaultsAreShown() throws Exception {
    Reply reply = client.run(":- write(hi), nl.\n:- foo.\n?- member(X, [1, 2]).\n", "true");
    assertThat(String.join("", reply.texts("output"))).isEqualTo("hi\nX = 1\nX = 2\n");
    assertThat(reply.texts("error")).singleElement().asString().contains("foo/0");
    assertThat(client.run("p(.", "true").message()).startsWith("p.hopl:1:3: error");
  }

  @Test
  void withoutAGoalTheProgramsOwnIsRun() throws Exception {
    assertThat(client.run(":- initialization(write(hi), main).", " ").texts("output"))
        .containsExactly("hi");
    assertThat(client.run("p.", "").texts("answer")).containsExactly("true");
  }

  @Test
  void nothingOutsideCanBeReached(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("mine.pl"), "mine(hidden).");
    for (String goal :
        List.of(
            "open('%s', write, _)",
            "consult('%s')", "delete_file('%s')", "getenv('PATH', _)", "halt")) {
      assertThat(client.run("", goal.replace("%s", file.toString())).message())
          .as(goal)
          .contains("not allowed");
    }
    String including = ":- include('" + file + "').";
    assertThat(client.run(including, "mine(X)").state()).isEqualTo("failed");
    assertThat(
            client
                .ask(
                    "complete",
                    program(including + "\np :- mine", "offset", including.length() + 10))
                .events()
                .toString())
        .doesNotContain("mine/1");
    assertThat(file).hasContent("mine(hidden).");
    assertThat(client.run("", "read(X)").texts("answer")).containsExactly("X = end_of_file");
  }

  @Test
  void outputAnswersAndMemoryAreBounded() throws Exception {
    Reply loud = client.run("", "forall(between(1, 50000, _), write(abcdefghij))");
    assertThat(String.join("", loud.texts("output"))).hasSize(Outbox.MOST_CHARACTERS);
    assertThat(loud.texts("warning")).singleElement().asString().contains("is not shown");
    assertThat(client.run("", "numlist(1, 50000, L)").texts("answer").get(0))
        .hasSize(Views.MOST_CHARACTERS + 1)
        .endsWith("…");
    assertThat(client.run("", "numlist(1, 50000000, _)").message()).contains("memory", "--memory");
  }

  @Test
  void timeIsCountedForEachRequest() throws Exception {
    try (Client hurried = new Client(new Sandbox(Duration.ofMillis(300), 64 << 20, LONG, false))) {
      for (String program :
          List.of(
              "p :- between(1, inf, N), N < 0.",
              "p :- sleep(1000).",
              ":- between(1, inf, N), N < 0.\np.",
              "p :- catch((between(1, inf, N), N < 0), _, p).",
              "p :- setup_call_cleanup(true, (between(1, inf, N), N < 0), (between(1, inf, N), N < 0)).")) {
        assertThat(hurried.run(program, "p").message())
            .as(program)
            .startsWith("error: the time limit of 0.3 s was reached");
      }
    }
  }

  private static Iterator<Json> endless() throws Exception {
    return Client.events(
            client.post(
                "query", program("p(1). p(2) :- between(1, inf, N), N < 0.", "goal", "p(X)")))
        .iterator();
  }

  @Test
  void stopEndsTheSearchAndKeepsItsAnswers() throws Exception {
    Iterator<Json> events = endless();
    Reply start = new Reply(List.of(events.next()));
    assertThat(events.next().text("text")).isEqualTo("X = 1");
    assertThat(client.post("more", start.query()).statusCode()).isEqualTo(409);
    client.post("stop", start.query());
    assertThat(events.next().text("state")).isEqualTo("stopped");
    assertThat(client.playground.inquiries.working()).isZero();
    Json why = client.ask("why", start.query("answer", 0, "depth", 4)).events().get(0);
    assertThat(why.objects("steps").get(0).text("place")).isEqualTo("p.hopl:1");
    assertThat(client.ask("more", start.query()).message()).contains("has ended");
  }

  @Test
  void onlySoManyRunAndAPageThatLeavesFreesItsPlace() throws Exception {
    List<Stream<Json>> running = new ArrayList<>();
    for (int i = 0; i < Inquiries.MOST_WORKING; i++) {
      running.add(Client.events(client.post("query", program("", "goal", "sleep(1000)"))));
    }
    assertThat(client.post("query", program("", "goal", "true")).statusCode()).isEqualTo(429);
    running.forEach(Stream::close);
    await(() -> client.playground.inquiries.working() == 0);
    assertThat(client.run("", "true").texts("answer")).containsExactly("true");
  }

  @Test
  void pausedQueriesAreReleasedWhenReplacedCrowdedOutOrIdle() throws Exception {
    Reply replaced = client.run("", "between(1, inf, X)");
    Reply oldest = client.run("", "between(1, inf, X)", "query", replaced.query().get("query"));
    assertThat(client.post("more", replaced.query()).statusCode()).isEqualTo(410);
    assertThat(client.ask("more", oldest.query()).state()).isEqualTo("more");
    for (int i = 0; i < Inquiries.MOST_KEPT; i++) {
      client.run("", "true");
    }
    assertThat(client.post("more", oldest.query()).statusCode()).isEqualTo(410);
    try (Client brief = new Client(new Sandbox(LONG, 64 << 20, Duration.ofMillis(50), false))) {
      Reply idle = brief.run("", "between(1, inf, X)");
      await(() -> brief.playground.inquiries.kept() == 0);
      assertThat(brief.post("more", idle.query()).statusCode()).isEqualTo(410);
    }
  }

  @Test
  void checkingRunsNothingAndKnowsTheData() throws Exception {
    Object data = List.of(Map.of("predicate", "row", "name", "r.csv", "text", "a,b\n1,2\n"));
    String text = ":- between(1, inf, N), N < 0.\np(X) :- row(X, _), rwo(X, _).";
    List<Json> problems =
        client.ask("check", program(text, "data", data)).events().get(0).objects("items");
    assertThat(problems).hasSize(1);
    assertThat(problems.get(0).members()).containsEntry("from", text.indexOf("rwo"));
  }
}
