package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** An integer that fits in 64 bits. */
public final class Int extends Num {
  private static final Int[] SMALL = new Int[1024];

  static {
    for (int i = 0; i < SMALL.length; i++) {
      SMALL[i] = new Int(i);
    }
  }

  public final long value;

  public Int(long value) {
    this.value = value;
  }

  public static Int of(long value) {
    return value >= 0 && value < SMALL.length ? SMALL[(int) value] : new Int(value);
  }

  @Override
  public double toDouble() {
    return (double) value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Int that && that.value == value;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(value);
  }

  @Override
  public String toString() {
    return Long.toString(value);
  }
}
