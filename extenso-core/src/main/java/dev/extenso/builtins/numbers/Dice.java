package dev.extenso.builtins.numbers;

import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import java.util.Random;
import java.util.function.Supplier;

/** A session's random numbers. The generator is looked up only when a number is drawn. */
final class Dice implements Supplier<Random> {
  private final SessionState session;

  Dice(Machine m) {
    this.session = m.session;
  }

  @Override
  public Random get() {
    Random random = session.state(Random.class);
    return random == null ? session.set(Random.class, new Random()) : random;
  }
}
