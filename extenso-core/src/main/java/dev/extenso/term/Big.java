package dev.extenso.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** An integer that does not fit in 64 bits. {@link Num#of} makes one. */
public final class Big extends Num {
  public final BigInteger value;

  Big(BigInteger value) {
    this.value = value;
  }

  @Override
  public double toDouble() {
    return value.doubleValue();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Big that && that.value.equals(value);
  }

  @Override
  public int hashCode() {
    // BigInteger's own is the same for many powers of two.
    return value.hashCode() * 31 + value.bitLength();
  }

  @Override
  public String toString() {
    return Huge.PIECES.text(value, 10);
  }
}
