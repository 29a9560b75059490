package dev.extenso.term;

import java.math.BigInteger;

/** A number. */
public abstract sealed class Num extends Atomic permits Int, Big, Real {
  Num() {}

  /** The nearest double; infinite if an integer is too large. */
  public abstract double toDouble();

  /** An integer in its one representation: {@link Int} if it fits, else {@link Big}. */
  public static Num of(BigInteger value) {
    return value.bitLength() < Long.SIZE ? Int.of(value.longValue()) : new Big(value);
  }
}
