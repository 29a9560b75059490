package dev.extenso.cli.options;

import org.jspecify.annotations.Nullable;

/** Every option of every command. Both parsers and the help are made from this table. */
public enum Option {
  GOAL("-g", "--goal", "GOAL", "The goal to solve."),
  LIMIT("-n", "--limit", "N", "Stop after N answers."),
  MINIMAL(
      null,
      "--minimal",
      null,
      "Give only the answers whose relations cannot lose a tuple, smallest first."),
  MAXIMAL(
      null,
      "--maximal",
      null,
      "Give only the answers whose relations cannot gain a tuple, largest first."),
  CLOSED(null, "--closed", null, "Give every set that makes the goal true."),
  MINIMIZE(null, "--minimize", "VAR", "Give the closed answers by the rising value of VAR."),
  MAXIMIZE(null, "--maximize", "VAR", "Give the closed answers by the falling value of VAR."),
  ANY_ORDER(
      null, "--any-order", null, "Give minimal or maximal answers in whichever order is fastest."),
  WHY(null, "--why", null, "Follow each answer with its proof, or say why there is none."),
  WHY_DEPTH(null, "--why-depth", "N", "The same, showing N levels; the default is 16."),
  SEARCH(
      null,
      "--search",
      "auto|prolog",
      "auto, the default, searches completely where there are no side effects; prolog keeps Prolog's order."),
  DIALECT(
      null,
      "--dialect",
      "extenso|swi",
      "swi gives not/1, lambdas and ?- lines the meaning that they have in SWI-Prolog, and keeps Prolog's order."),
  FORMAT(null, "--format", "FORMAT", "text (the default), json, csv or dot."),
  PROOF_FORMAT(null, "--format", "FORMAT", "text (the default), or dot for the proof tree."),
  TEST_FORMAT(null, "--format", "FORMAT", "text (the default), or junit for a build server."),
  FACTS(
      null,
      "--facts",
      "NAME=FILE",
      "Load a CSV, TSV or JSON file, book.xlsx#Sheet or data.db#table as the predicate NAME; - is standard input. May be repeated."),
  COLUMNS(
      null,
      "--columns",
      "NAME=LIST",
      "The columns of NAME, in order, as in p=city,zip:text,age:number,born:date."),
  MISSING(null, "--missing", "TEXT", "Read this cell as null, like an empty one. May be repeated."),
  ENCODING(null, "--encoding", "NAME", "The encoding of data files that are not Unicode."),
  HEADER(null, "--header", null, "The first row of a data file names its columns."),
  NO_HEADER(null, "--no-header", null, "The first row of a data file is data."),
  TIMEOUT(null, "--timeout", "SECONDS", "Stop after this time, loading included."),
  MEMORY(null, "--memory", "SIZE", "How much memory to allow, such as 512m or 8g (default: 2g)."),
  THREADS(
      null,
      "--threads",
      "N",
      "How many threads may evaluate rules over data (default: one for each core)."),
  STATS(null, "--stats", null, "Report the search strategy, the steps and the time."),
  PORT(null, "--port", "N", "The port to listen on (default: 8013, or any that is free)."),
  SERVE_TIMEOUT(
      null,
      "--timeout",
      "SECONDS",
      "How long each Run, More or explanation may take (default: 30)."),
  SERVE_MEMORY(null, "--memory", "SIZE", "How much memory each query may keep (default: 512m)."),
  TYPES(null, "--types", null, "Print the type of each predicate."),
  CORE(null, "--core", null, "Print the program in the paper's language H."),
  BRIEF(null, "--brief", null, "Leave out the β and □ steps."),
  DEPTH(null, "--depth", "N", "Consider terms up to this depth; a constant has depth 0."),
  STDIO(null, "--stdio", null, "Use standard input and output, as it does anyway."),
  STAGES(null, "--stages", null, "Show what each stage of the fixed point adds.");

  final @Nullable String shortName;
  final String longName;

  /** What the help calls its value, or null if it takes none. */
  final @Nullable String label;

  final String description;

  Option(@Nullable String shortName, String longName, @Nullable String label, String description) {
    this.shortName = shortName;
    this.longName = longName;
    this.label = label;
    this.description = description;
  }

  boolean repeats() {
    return this == FACTS || this == COLUMNS || this == MISSING;
  }

  @Override
  public String toString() {
    return shortName != null ? shortName : longName;
  }
}
