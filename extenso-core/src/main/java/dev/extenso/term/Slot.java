package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** A numbered variable of a stored term or clause. It is never bound: each use makes a copy. */
public final class Slot extends Term {
  private static final Slot[] FIRST = {new Slot(0), new Slot(1), new Slot(2), new Slot(3)};

  public final int index;

  public Slot(int index) {
    this.index = index;
  }

  /** The first few are shared, which keeps the keys of tables small. */
  public static Slot of(int index) {
    return index < FIRST.length ? FIRST[index] : new Slot(index);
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
