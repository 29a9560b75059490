package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.api.LimitException.Kind;
import java.io.IOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SafetyTest {
  private static final String LOOPS =
      """
      spin(N) :- M is N + 1, spin(M).
      stubborn :- catch(spin(0), _, true), stubborn.
      grow(N) :- M is N + 1, grow(M), atom(a).
      """;
  private static final Limits BRIEF = Limits.DEFAULT.withTime(Duration.ofMillis(50));

  @TempDir Path folder;
  private final Program program = Program.fromText(LOOPS);

  private static void assertStops(Kind kind, ThrowingCallable work) {
    assertThatThrownBy(work)
        .isInstanceOfSatisfying(
            LimitException.class, limit -> assertThat(limit.kind()).isEqualTo(kind));
  }

  @Test
  void limitsCannotBeSwallowed() {
    for (String goal :
        List.of(
            "stubborn",
            "setup_call_cleanup(true, spin(0), spin(0))",
            "nl, repeat, fail",
            "findall(X, between(1, inf, X), _), fail")) {
      assertStops(Kind.TIME, () -> program.query(goal).limits(BRIEF).holds());
      assertStops(
          Kind.STEPS, () -> program.query(goal).limits(Limits.DEFAULT.withSteps(100_000)).holds());
    }
    assertStops(Kind.TIME, () -> program.query("sleep(1000)").limits(BRIEF).holds());
    assertThat(program.query("true").limits(BRIEF.withTime(Duration.ofDays(999_999_999))).holds())
        .isTrue();
  }

  @Test
  void theTimeLimitCoversLoading() {
    assertStops(
        Kind.TIME, () -> Program.builder().limits(BRIEF).text("p", LOOPS + ":- stubborn.").load());
    assertStops(
        Kind.TIME,
        () ->
            Program.builder().limits(BRIEF).text("p", "p(X) :- p(X).\n".repeat(1_000_000)).load());
    Iterable<Integer> endless = () -> Stream.generate(() -> 1).iterator();
    assertStops(
        Kind.TIME,
        () ->
            Program.builder().limits(BRIEF).predicate("n", JavaPredicate.rows(1, endless)).load());
  }

  @Test
  void memoryRunsOutCatchablyAndTheNextQueryWorks() {
    Limits small = Limits.DEFAULT.withMemory(32 << 20);
    assertStops(Kind.MEMORY, () -> program.query("grow(0)").limits(small).holds());
    assertThat(
            program
                .query("catch(grow(0), error(resource_error(_), _), true)")
                .limits(small)
                .holds())
        .isTrue();
  }

  @Test
  void anotherThreadCancels() {
    try (Answers answers =
        program
            .query("Started(a), stubborn")
            .bind("Started", JavaPredicate.test(1, values -> true))
            .answers()) {
      java.util.concurrent.CompletableFuture.delayedExecutor(30, TimeUnit.MILLISECONDS)
          .execute(answers::cancel);
      assertStops(Kind.CANCELLED, () -> answers.iterator().hasNext());
    }
    Thread.currentThread().interrupt();
    assertStops(Kind.CANCELLED, () -> program.query("stubborn").holds());
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void nothingOutsideIsReachedByDefault() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.pl"), "secret(1).");
    for (String goal :
        List.of(
            "open(F, read, _)",
            "open(F, write, _)",
            "see(F)",
            "tell(F)",
            "exists_file(F)",
            "delete_file(F)",
            "getenv(F, _)",
            "atom(F), halt",
            "atom(F), halt(1)")) {
      assertThatThrownBy(() -> program.query(goal).bind("F", secret.toString()).holds(), goal)
          .isInstanceOfSatisfying(
              UncaughtException.class,
              error -> assertThat(error.term().toString()).as(goal).contains("permission_error"));
    }
    for (String directive :
        List.of("include(%s)", "ensure_loaded(%s)", "consult(%s)", "use_module(%s)", "[%s]")) {
      assertThatThrownBy(
              () ->
                  Program.fromText(":- " + directive.formatted(Value.of(secret.toString())) + "."),
              directive)
          .isInstanceOf(ExtensoException.class);
    }
    assertThat(Files.readString(secret)).isEqualTo("secret(1).");
  }

  @Test
  void accessEndsAtTheAllowedFolder() throws IOException {
    Path allowed = Files.createDirectory(folder.resolve("allowed"));
    Path outside = Files.writeString(folder.resolve("outside.txt"), "a.");
    Files.createSymbolicLink(allowed.resolve("link"), outside);
    Files.createSymbolicLink(allowed.resolve("dangling"), folder.resolve("new.txt"));
    Query write =
        program.query("open(F, write, _S), close(_S)").access(Access.NONE.withFilesUnder(allowed));
    assertThat(write.bind("F", allowed + "/new.txt").holds()).isTrue();
    for (String name : List.of("../outside.txt", "link", "dangling", "none/../../outside.txt")) {
      assertThatThrownBy(() -> write.bind("F", allowed + "/" + name).holds(), name)
          .isInstanceOf(UncaughtException.class);
    }
    assertThat(Files.readString(outside)).isEqualTo("a.");
    assertThat(folder.resolve("new.txt")).doesNotExist();
  }

  @Test
  void haltEndsOnlyTheQuery() {
    assertThatThrownBy(
            () ->
                program
                    .query("catch(halt(7), _, true)")
                    .access(Access.NONE.withEverything())
                    .holds())
        .isInstanceOfSatisfying(
            HaltException.class, halt -> assertThat(halt.status()).isEqualTo(7));
  }

  @Test
  void droppedProgramsLeaveNoClassesOrAtoms() {
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    loadAndDrop(-1);
    System.gc();
    long everLoaded = classes.getTotalLoadedClassCount();
    int before = classes.getLoadedClassCount();
    List<WeakReference<?>> atoms = new ArrayList<>();
    for (int i = 0; i < 10_000; i++) {
      atoms.add(loadAndDrop(i));
    }
    System.gc();
    System.gc();
    assertThat(classes.getTotalLoadedClassCount() - everLoaded).isGreaterThanOrEqualTo(10_000);
    assertThat(classes.getLoadedClassCount() - before).isLessThan(500);
    assertThat(atoms.stream().filter(atom -> !atom.refersTo(null)).count()).isZero();
  }

  private static WeakReference<?> loadAndDrop(int number) {
    String name = "unique_" + (number + 1);
    Program.Builder builder = Program.builder();
    builder.settings = dev.extenso.machine.Settings.COMPILED;
    Program compiled = builder.text("p", name + "(X) :- X = f(" + name + ").").load();
    assertThat(compiled.query(name + "(f(X))").first().orElseThrow().get("X").asString())
        .isEqualTo(name);
    return new WeakReference<>(dev.extenso.term.Atom.of(name));
  }
}
