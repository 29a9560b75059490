package dev.extenso.bench;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One task, done by several commands. The first is the one that the others are compared with.
 *
 * @param repeats how many times each command runs; the median counts
 */
record Figure(String name, String group, int repeats, Plan plan) implements Benchmark {
  /** Writes the task's data, which is why it waits until the figure is chosen. */
  interface Plan {
    List<Trial> prepare() throws IOException;
  }

  /**
   * One command.
   *
   * @param summary reduces its output to a few words that do not depend on the system or the order
   * @param expected the right summary, or null if that is the first trial's
   */
  record Trial(
      Contender contender,
      String detail,
      List<String> command,
      Function<List<String>, String> summary,
      @Nullable String expected) {}
}
