package dev.extenso.machine;

/** A continuation that takes every answer of a goal and then fails, as that of findall/3 does. */
public interface Collecting {
  /**
   * Takes some answers without their bindings, if it only counts them, and tells whether it did.
   */
  default boolean counts(Machine m, long answers) {
    return false;
  }
}
