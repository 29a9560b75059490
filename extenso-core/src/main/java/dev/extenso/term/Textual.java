package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** An atom or a string. */
public abstract sealed class Textual extends Atomic permits Atom, Str {
  /** Threads may race to set it, since it is immutable. */
  private @Nullable CodePoints measured;

  Textual() {}

  abstract String text();

  public final CodePoints codePoints() {
    CodePoints known = measured;
    if (known == null) {
      known = new CodePoints(text());
      if (known.length >= CodePoints.WORTH_KEEPING) {
        measured = known;
      }
    }
    return known;
  }
}
