package dev.extenso.machine;

/** A limit that a program has set on one of its own goals. */
public interface Quota {
  /** Raises the goal's error if the limit has been reached. It is asked with the query's limits. */
  void check();
}
