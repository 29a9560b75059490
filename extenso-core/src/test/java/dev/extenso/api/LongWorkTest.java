package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.api.LimitException.Kind;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Work that makes no calls can be stopped, and work that makes many needs little stack. */
class LongWorkTest {
  private static final String RULES =
      """
      tower(0, a) :- !.
      tower(N, n(T, T)) :- M is N - 1, tower(M, T).
      guarded(0) :- !.
      guarded(N) :- M is N - 1, catch(guarded(M), oops, true).
      even(0).
      even(N) :- N > 0, M is N - 1, not(even(M)).
      gathers(0) :- !.
      gathers(N) :- M is N - 1, findall(x, gathers(M), _), aggregate_all(count, true, _).
      sum(0, 0) :- !.
      sum(N, T + 1) :- M is N - 1, sum(M, T).
      """;
  private static final Limits NO_TIME = Limits.DEFAULT.withTime(Duration.ZERO);

  private static void assertStops(Kind kind, ThrowingCallable work) {
    assertThatThrownBy(work)
        .isInstanceOfSatisfying(
            LimitException.class, limit -> assertThat(limit.kind()).isEqualTo(kind));
  }

  /** The run is cancelled just before the built-in, and nothing after that may run. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "_ is 7 ** 2000000",
        "_ is powm(5, 3 ** 6000, 3 ** 6000 + 2)",
        "length(_, 100000)",
        "numlist(1, 100000, _)",
        "format(atom(_), '~t~100000+', [])",
        "format(atom(_), '~100000f', [1r3])",
        "msort([_L, _M], _)",
        "copy_term(_V, _)",
        "_ is (1 << 2000000) / ((1 << 1000000) - 1)",
        "functor(_, f, 100000)",
        "write(_A)",
        "atom_concat(_A, _A, _)",
        "sub_atom(_A, 0, 2000, _, _B), atom_concat(_B, y, _C), \\+ sub_atom(_A, _, _, _, _C)",
        "atom_codes(_A, _)"
      })
  void cancellingStopsABuiltIn(String goal) {
    AtomicReference<Answers> running = new AtomicReference<>();
    StringWriter cancelling =
        new StringWriter() {
          @Override
          public void flush() {
            running.get().cancel();
          }
        };
    Query query =
        Program.fromText("")
            .query(
                "numlist(1, 100000, _L), numlist(1, 100000, _M), length(_V, 100000), "
                    + "format(atom(_A), '~*c', [1000000, 120]), flush_output, "
                    + goal
                    + ", write(finished)")
            .access(Access.NONE.withOutput(cancelling));
    try (Answers answers = query.answers()) {
      running.set(answers);
      assertStops(Kind.CANCELLED, answers.iterator()::hasNext);
    }
    assertThat(cancelling.toString()).isEmpty();
  }

  @Test
  void bindingHoldsToTheLimit() {
    Query query = Program.fromText("").query("length(L, N)").limits(NO_TIME);
    assertStops(Kind.TIME, () -> query.bind("L", new int[100_000]));
  }

  @Test
  void interruptionStopsCheckingWritingAndConverting() {
    Program program = Program.fromText(RULES);
    Answer answer = program.query("tower(20, T), numlist(1, 100000, L)").first().orElseThrow();
    for (ThrowingCallable work :
        List.<ThrowingCallable>of(
            answer::toString,
            answer.get("T")::toString,
            () -> answer.get("L", int[].class),
            () -> program.query("true" + ", true".repeat(100_000)),
            () -> program.query("X = " + "7".repeat(100_000)))) {
      Thread.currentThread().interrupt();
      try {
        assertStops(Kind.CANCELLED, work);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "guarded(10000)",
        "even(1000)",
        "gathers(3000)",
        "numlist(1, 10000, _L), foldl([X, A, B]>>(B is A + X), _L, 0, 50005000)",
        "sum(20000, E), 20000 is E, copy_term(E, F), term_to_atom(F, _A), term_to_atom(E, _A)"
      })
  void aSmallStackIsEnough(String goal) throws Exception {
    FutureTask<String> task =
        new FutureTask<>(
            () -> Program.fromText(RULES).query(goal).first().orElseThrow().toString());
    new Thread(null, task, "small", 256 << 10).start();
    assertThat(task.get()).matches("true|E = 0\\+1\\+1.*");
  }
}
