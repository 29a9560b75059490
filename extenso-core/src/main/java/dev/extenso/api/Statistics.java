package dev.extenso.api;

import java.time.Duration;

/**
 * What a query has done so far.
 *
 * @param strategy the search that ran and, if it was Prolog's order, the goal that caused that
 * @param answers how many answers were found
 * @param steps about one for each call of a predicate
 * @param time spent searching
 */
public record Statistics(String strategy, long answers, long steps, Duration time) {
  /** The lines that the command line prints for {@code --stats}. */
  @Override
  public String toString() {
    return "% search: "
        + strategy
        + "\n% "
        + count(answers, "answer")
        + ", "
        + count(steps, "step")
        + ", "
        + time.toMillis()
        + " ms";
  }

  private static String count(long number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
