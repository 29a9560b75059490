package dev.extenso.term;

/** A term without parts: an atom, a number, a string or a handle such as a stream. */
public abstract class Atomic extends Term {
  /** The latest {@link Census} that counted this. It fits in a number's padding. */
  byte counted;

  protected Atomic() {}
}
