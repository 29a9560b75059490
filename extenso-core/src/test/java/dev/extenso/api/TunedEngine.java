package dev.extenso.api;

import dev.extenso.machine.Settings;
import dev.extenso.machine.Settings.Optimization;
import java.util.Set;

/**
 * The engine as the tests on generated programs set it. No choice here may change an answer.
 *
 * @param compileAfter how many calls a procedure is interpreted for
 * @param seed picks the budgets if the patience is {@code RANDOM}
 */
public record TunedEngine(
    Patience patience, int compileAfter, Set<Optimization> disabled, long seed) {

  /** The search's budgets. Small ones let small programs reach the code for long searches. */
  public enum Patience {
    LEAST,
    DEFAULT,
    RANDOM
  }

  public TunedEngine(Patience patience, int compileAfter, long seed) {
    this(patience, compileAfter, Set.of(), seed);
  }

  public Settings settings() {
    boolean impatient =
        switch (patience) {
          case LEAST, RANDOM -> true;
          case DEFAULT -> false;
        };
    return new Settings(compileAfter, disabled, impatient);
  }

  public Program.Builder builder() {
    Program.Builder builder = Program.builder();
    builder.settings = settings();
    return builder;
  }

  @Override
  public String toString() {
    String code =
        compileAfter == Settings.NEVER
            ? "interpreted"
            : "compiled after " + compileAfter + " calls";
    return patience + " patience, " + code + (disabled.isEmpty() ? "" : ", without " + disabled);
  }
}
