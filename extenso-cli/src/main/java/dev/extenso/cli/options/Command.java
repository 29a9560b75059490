package dev.extenso.cli.options;

import static dev.extenso.cli.options.Option.ANY_ORDER;
import static dev.extenso.cli.options.Option.BRIEF;
import static dev.extenso.cli.options.Option.CLOSED;
import static dev.extenso.cli.options.Option.COLUMNS;
import static dev.extenso.cli.options.Option.CORE;
import static dev.extenso.cli.options.Option.DEPTH;
import static dev.extenso.cli.options.Option.DIALECT;
import static dev.extenso.cli.options.Option.ENCODING;
import static dev.extenso.cli.options.Option.FACTS;
import static dev.extenso.cli.options.Option.FORMAT;
import static dev.extenso.cli.options.Option.GOAL;
import static dev.extenso.cli.options.Option.HEADER;
import static dev.extenso.cli.options.Option.LIMIT;
import static dev.extenso.cli.options.Option.MAXIMAL;
import static dev.extenso.cli.options.Option.MAXIMIZE;
import static dev.extenso.cli.options.Option.MEMORY;
import static dev.extenso.cli.options.Option.MINIMAL;
import static dev.extenso.cli.options.Option.MINIMIZE;
import static dev.extenso.cli.options.Option.MISSING;
import static dev.extenso.cli.options.Option.NO_HEADER;
import static dev.extenso.cli.options.Option.PORT;
import static dev.extenso.cli.options.Option.PROOF_FORMAT;
import static dev.extenso.cli.options.Option.SEARCH;
import static dev.extenso.cli.options.Option.SERVE_MEMORY;
import static dev.extenso.cli.options.Option.SERVE_TIMEOUT;
import static dev.extenso.cli.options.Option.STAGES;
import static dev.extenso.cli.options.Option.STATS;
import static dev.extenso.cli.options.Option.STDIO;
import static dev.extenso.cli.options.Option.TEST_FORMAT;
import static dev.extenso.cli.options.Option.THREADS;
import static dev.extenso.cli.options.Option.TIMEOUT;
import static dev.extenso.cli.options.Option.TYPES;
import static dev.extenso.cli.options.Option.WHY;
import static dev.extenso.cli.options.Option.WHY_DEPTH;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands, each with its options. */
@SuppressWarnings("ImmutableEnumChecker") // The list is unmodifiable.
public enum Command {
  QUERY(
      "query",
      "[FILE...] -g GOAL [OPTION...]",
      "Print the answers to a goal, one a line.",
      GOAL,
      LIMIT,
      MINIMAL,
      MAXIMAL,
      CLOSED,
      MINIMIZE,
      MAXIMIZE,
      ANY_ORDER,
      WHY,
      WHY_DEPTH,
      SEARCH,
      FORMAT,
      THREADS,
      STATS),
  RUN(
      "run",
      "FILE... [-g GOAL] [OPTION...] [-- ARG...]",
      "Run the directives, then the goal once.",
      GOAL,
      LIMIT,
      SEARCH,
      THREADS,
      STATS),
  TEST(
      "test",
      "FILE... [OPTION...] [-- ARG...]",
      "Run the plunit tests.",
      TEST_FORMAT,
      SEARCH,
      THREADS),
  REPL(
      "repl",
      "[FILE...] [OPTION...]",
      "Ask goals interactively (the default).",
      MINIMAL,
      MAXIMAL,
      CLOSED,
      ANY_ORDER,
      SEARCH,
      THREADS,
      STATS),
  SERVE(
      "serve",
      "[OPTION...]",
      "Open a playground for this machine's browser.",
      List.of(PORT, DIALECT, SERVE_TIMEOUT, SERVE_MEMORY)),
  CHECK(
      "check",
      "FILE... [OPTION...]",
      "Report errors and warnings, without running anything.",
      TYPES,
      CORE),
  PROVE(
      "prove",
      "[FILE...] -g GOAL [OPTION...]",
      "Show refutations step by step, by the paper's rules.",
      GOAL,
      LIMIT,
      BRIEF,
      PROOF_FORMAT),
  MODEL("model", "FILE... [OPTION...]", "Print the minimum Herbrand model.", DEPTH, STAGES),
  LSP(
      "lsp",
      "[OPTION...]",
      "Serve an editor by the Language Server Protocol.",
      List.of(STDIO, DIALECT, FACTS, COLUMNS, MISSING, ENCODING, HEADER, NO_HEADER));

  final String word;
  final String synopsis;
  final String description;
  final List<Option> options;

  Command(String word, String synopsis, String description, Option... own) {
    this(word, synopsis, description, withCommon(own));
  }

  Command(String word, String synopsis, String description, List<Option> options) {
    this.word = word;
    this.synopsis = synopsis;
    this.description = description;
    this.options = options;
  }

  private static List<Option> withCommon(Option[] own) {
    List<Option> all = new ArrayList<>(List.of(own));
    all.addAll(
        List.of(DIALECT, FACTS, COLUMNS, MISSING, ENCODING, HEADER, NO_HEADER, TIMEOUT, MEMORY));
    return List.copyOf(all);
  }

  boolean takesFiles() {
    return synopsis.contains("FILE");
  }

  /** Whether what follows {@code --} is for the program. */
  boolean takesArguments() {
    return this == RUN || this == TEST;
  }

  static @Nullable Command named(String word) {
    for (Command command : values()) {
      if (command.word.equals(word)) {
        return command;
      }
    }
    return null;
  }

  @Nullable Option option(String name) {
    for (Option option : options) {
      if (name.equals(option.shortName) || name.equals(option.longName)) {
        return option;
      }
    }
    return null;
  }

  @Override
  public String toString() {
    return word;
  }
}
