package dev.extenso.builtins.numbers;

import dev.extenso.machine.Machine;
import java.util.Random;
import java.util.function.Supplier;

/** A session's random numbers. The generator is looked up only when a number is drawn. */
final class Dice implements Supplier<Random> {
  private final Machine m;
  private int draws;

  Dice(Machine m) {
    this.m = m;
  }

  @Override
  public Random get() {
    // An expression draws anew for each occurrence of a shared part, which may be without end.
    if ((++draws & 0xffff) == 0) {
      m.checkLimits();
    }
    Random random = m.session.state(Random.class);
    return random == null ? m.session.set(Random.class, new Random()) : random;
  }
}
