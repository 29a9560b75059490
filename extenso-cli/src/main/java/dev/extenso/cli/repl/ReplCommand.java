package dev.extenso.cli.repl;

import dev.extenso.text.Names;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What can follow a colon. The start of a name is enough; the first that fits is taken. */
enum ReplCommand {
  LOAD("FILE...", "add files to the program"),
  RELOAD("", "read the program's files again"),
  UNLOAD("FILE...", "take files out of the program"),
  ADD("CLAUSE", "add a fact, or any other clause"),
  LIST("", "show the files and the clauses typed in"),
  FORGET("[NAME]", "drop the typed clauses of a predicate, or all of them"),
  TYPE("[PREDICATE]", "show a predicate's type, or those of the whole program"),
  MINIMAL("[GOAL]", "give a goal's minimal answers; alone, turn them on or off for all goals"),
  MAXIMAL("[GOAL]", "the same for maximal answers"),
  CLOSED("[GOAL]", "the same for every set that makes the goal true"),
  MINIMIZE("VAR GOAL", "give a goal's closed answers by the rising value of VAR"),
  MAXIMIZE("VAR GOAL", "the same, by its falling value"),
  ANY_ORDER("", "turn on or off that minimal and maximal answers come as they are found"),
  WHY(
      "[GOAL]",
      "give a goal's answers with their proofs, or say why it has none; alone, explain the last answer"),
  MAKE("", "load the files that have changed, and keep what goals asserted"),
  HELP("", "show this"),
  QUIT("", "leave; so does Ctrl-D");

  private final String argument;
  final String purpose;

  ReplCommand(String argument, String purpose) {
    this.argument = argument;
    this.purpose = purpose;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  static @Nullable ReplCommand find(String start) {
    for (ReplCommand command : values()) {
      if (command.word().startsWith(start)) {
        return command;
      }
    }
    return start.equals("?") ? HELP : start.equals("exit") ? QUIT : null;
  }

  static String unknown(String name) {
    String nearest = Names.nearest(name, Arrays.stream(values()).map(ReplCommand::word).toList());
    return "error: there is no command :"
        + name
        + (nearest == null
            ? "\nhelp: :help lists them."
            : "\nhelp: did you mean :" + nearest + "?");
  }

  String usage() {
    return (":" + word() + " " + argument).strip();
  }

  static String help() {
    StringBuilder text = new StringBuilder();
    row(text, "GOAL.", "answer a goal: ; or space for the next answer, * for all, Enter to stop");
    row(text, "HEAD :- BODY.", "add a rule");
    row(text, "[user].", "add facts and rules until Ctrl-D or end_of_file.");
    for (ReplCommand command : values()) {
      row(text, command.usage(), command.purpose);
    }
    return text + "Tab completes a name. Ctrl-C stops a query and keeps the program.";
  }

  private static void row(StringBuilder text, String form, String purpose) {
    text.append(form).append(" ".repeat(19 - form.length())).append(purpose).append('\n');
  }
}
