package dev.extenso.cli.serve;

import dev.extenso.api.Limits;
import dev.extenso.api.Program;
import java.time.Duration;

/**
 * How the playground runs programs.
 *
 * @param time for each request; the wait between a query's requests does not count
 * @param bytes what one query may keep
 * @param idle how long a query is kept after its last request
 * @param swi whether programs are in SWI-Prolog's dialect
 */
record Sandbox(Duration time, long bytes, Duration idle, boolean swi) {
  static final Sandbox DEFAULT =
      new Sandbox(Duration.ofSeconds(30), 512L << 20, Duration.ofMinutes(30), false);

  /**
   * Starts a program that can reach nothing. A {@link Job} keeps its time, since the engine's clock
   * would run on while a query waits for More.
   */
  Program.Builder builder() {
    Program.Builder builder = Program.builder().limits(Limits.DEFAULT.withMemory(bytes));
    return swi ? builder.inSwiDialect() : builder;
  }
}
