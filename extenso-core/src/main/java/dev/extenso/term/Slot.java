package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** A numbered variable of a stored term or clause. It is never bound: each use makes a copy. */
public final class Slot extends Term {
  public final int index;

  public Slot(int index) {
    this.index = index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Slot slot && slot.index == index;
  }

  @Override
  public int hashCode() {
    return index * 0x61c88647 + 7;
  }

  @Override
  public String toString() {
    return "_" + index;
  }
}
