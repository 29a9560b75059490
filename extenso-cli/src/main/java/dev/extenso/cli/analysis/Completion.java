package dev.extenso.cli.analysis;

/**
 * A name that can be put in place of the word at the cursor.
 *
 * @param label such as {@code append/3}
 * @param text such as {@code append}
 * @param replaced the part of the word before the cursor
 */
public record Completion(
    String label, String text, Kind kind, Description description, Location replaced) {
  /** In the order in which they are offered. */
  public enum Kind {
    VARIABLE,
    PREDICATE,
    BUILT_IN
  }
}
