package dev.extenso.cli.repl;

/** One thing that the user typed. */
sealed interface Entry {
  /** {@code :name argument}. */
  record Order(String name, String argument) implements Entry {}

  /** A goal to answer. */
  record Goal(String text) implements Entry {}

  /** A clause or declaration to add to the program, in Prolog's syntax or the paper's notation. */
  record Clause(String text, boolean notation) implements Entry {}
}
