package dev.extenso.machine;

import org.jspecify.annotations.Nullable;

/** A trail entry for state other than a binding. */
public interface Change {
  void undo();

  /** The state that {@link #redo} needs to bring this change back after it was undone. */
  @Nullable Object capture();

  void redo(@Nullable Object captured);

  /** Whether positions on the trail up to this entry must not move. */
  default boolean pins() {
    return false;
  }

  /** Whether no one can see this undone, if the newest choice point has the given stamp. */
  default boolean needless(long mark) {
    return false;
  }

  /** Passes {@link Bindings#unmark} on to the entry that this stands for, if there is one. */
  default void unmark() {}
}
