package dev.extenso.ground;

/** The three values of the well-founded semantics, in truth order. */
public enum Truth {
  FALSE,
  UNDEFINED,
  TRUE
}
