package dev.extenso.cli.testing;

import dev.extenso.api.Value;
import java.util.List;

/**
 * How one run of a test ended.
 *
 * @param status passed, failed, error, skipped, blocked or fixme; or running, before it has ended
 * @param message why, in a line
 * @param report the same for people, with places and values; empty if there is nothing to say
 */
record TestOutcome(
    String status,
    String unit,
    String name,
    String file,
    long line,
    String message,
    String report) {
  /** Reads the term that the library's runner gives. */
  static TestOutcome of(Value term) {
    List<Value> parts = ((Value.Compound) term).arguments();
    return new TestOutcome(
        parts.get(0).asString(),
        parts.get(1).asString(),
        parts.get(2).asString(),
        parts.get(3).asString(),
        parts.get(4).asLong(),
        parts.get(5).asString(),
        parts.get(6).asString());
  }

  boolean isBad() {
    return status.equals("failed") || status.equals("error");
  }

  /** The outcome of this test if something ended the whole run while it was running. */
  TestOutcome cutShort(String cause) {
    String text = file + ":" + line + ": error: test " + unit + ":" + name + ": " + cause + "\n";
    return new TestOutcome("error", unit, name, file, line, cause, text);
  }
}
