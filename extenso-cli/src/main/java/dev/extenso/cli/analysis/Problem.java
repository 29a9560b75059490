package dev.extenso.cli.analysis;

import java.util.List;

/**
 * An error or a warning.
 *
 * @param help how to put it right, or empty
 */
public record Problem(
    Location location, boolean error, String message, String help, List<Note> notes) {
  /** Another place that bears on it. */
  public record Note(Location location, String message) {}
}
