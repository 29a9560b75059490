package dev.extenso.term;

/**
 * Is told of the work of long walks, so that a search can weigh a branch by more than its calls.
 */
public interface Meter {
  /** Adds work that no call accounts for: about one for each element of a list or a text. */
  void charge(long work);
}
