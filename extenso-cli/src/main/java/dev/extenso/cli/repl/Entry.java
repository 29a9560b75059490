package dev.extenso.cli.repl;

import java.util.List;

/** One thing that the user typed. */
sealed interface Entry {
  /** {@code :name argument}. */
  record Order(String name, String argument) implements Entry {}

  /**
   * A goal that starts by changing which files are loaded, as in {@code [family], parent(X, Y).}
   *
   * @param predicate the name by which a program could define that first goal itself
   * @param rest what follows its comma; empty if nothing does
   */
  record FileGoal(
      ReplCommand command, List<String> files, String predicate, String text, String rest)
      implements Entry {}

  /** A goal to answer. */
  record Goal(String text) implements Entry {}

  /** A clause or declaration to add to the program, in Prolog's syntax or the paper's notation. */
  record Clause(String text, boolean notation) implements Entry {}
}
