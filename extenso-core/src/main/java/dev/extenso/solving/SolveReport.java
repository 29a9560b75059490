package dev.extenso.solving;

import dev.extenso.machine.Machine;
import dev.extenso.syntax.Operators;
import dev.extenso.tabling.TableStore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What solving for relations has done in one query, for its statistics, its progress and the
 * message about a limit.
 */
public final class SolveReport {
  private static final long NANOS_BETWEEN_NEWS = 1_000_000_000;

  private @Nullable Consumer<String> listener;
  private long toldAt = System.nanoTime();
  long candidates;
  long rules;
  long conflicts;
  long groundingNanos;
  long solvingNanos;
  boolean used;

  /** How many solves are at work, one within another. Only the outermost counts its time. */
  int running;

  /** How the running solve is getting on. */
  @Nullable Supplier<String> state;

  /** The best answer of the running optimisation, as bindings; or null. */
  @Nullable Function<Operators, @Nullable String> best;

  private SolveReport() {}

  /** That of a machine's query. */
  public static SolveReport of(Machine m) {
    return TableStore.of(m).shared(SolveReport.class, SolveReport::new);
  }

  /** Asks to hear about once a second how a long solve is getting on. */
  public void listen(Consumer<String> progress) {
    listener = progress;
  }

  void tell() {
    if (listener != null && state != null && System.nanoTime() - toldAt > NANOS_BETWEEN_NEWS) {
      toldAt = System.nanoTime();
      listener.accept(state.get());
    }
  }

  /** The figures, or null if nothing was solved for. */
  public @Nullable String summary() {
    return !used
        ? null
        : "solved for "
            + candidates
            + " candidates with "
            + rules
            + " rules and "
            + conflicts
            + " conflicts, grounding "
            + groundingNanos / 1_000_000
            + " ms, solving "
            + solvingNanos / 1_000_000
            + " ms";
  }

  /** The best answer that an unfinished optimisation has found, or null. */
  public @Nullable String bestSoFar(Operators operators) {
    return best == null ? null : best.apply(operators);
  }
}
