package dev.extenso.bench;

/** The yardstick for start-up time. */
public final class Empty {
  private Empty() {}

  /** Does nothing. */
  public static void main(String[] args) {}
}
