package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** A floating-point number. */
public final class Real extends Num {
  public final double value;

  public Real(double value) {
    this.value = value;
  }

  @Override
  public double toDouble() {
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Real that && Double.compare(that.value, value) == 0;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value);
  }

  @Override
  public String toString() {
    return Double.toString(value);
  }
}
