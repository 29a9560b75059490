package dev.extenso.cli.data;

import dev.extenso.api.Diagnostic;
import dev.extenso.api.RejectedException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;

/** Explains a data file that was given where a program belongs. */
public final class DataAsProgram {
  private static final Set<String> ENDINGS =
      Set.of("csv", "tsv", "tab", "jsonl", "ndjson", "json", "xlsx", "db", "sqlite");

  private DataAsProgram() {}

  /** The message of a rejection, with one error in place of all those of each data file. */
  public static String message(RejectedException rejection) {
    Set<String> data = new HashSet<>();
    StringJoiner text = new StringJoiner("\n");
    for (Diagnostic diagnostic : rejection.diagnostics()) {
      String file = diagnostic.source();
      // A file that could not be read has no line to show.
      boolean read = diagnostic.toString().startsWith(file + ":" + diagnostic.line() + ":");
      if (!read || !isData(file)) {
        text.add(diagnostic.toString());
      } else if (diagnostic.isError() && data.add(file)) {
        text.add(
            file
                + ":"
                + diagnostic.line()
                + ":"
                + diagnostic.column()
                + ": error: this file holds data, not a program");
        text.add("help: to load its rows as facts, write --facts " + predicate(file) + "=" + file);
      }
    }
    return data.isEmpty() ? String.valueOf(rejection.getMessage()) : text.toString();
  }

  private static boolean isData(String file) {
    int dot = file.lastIndexOf('.');
    return dot > 0 && ENDINGS.contains(file.substring(dot + 1).toLowerCase(Locale.ROOT));
  }

  private static String predicate(String file) {
    String stem = file.replaceFirst("^.*[/\\\\]", "").replaceFirst("\\..*", "");
    String name = stem.toLowerCase(Locale.ROOT).replaceAll("\\W+", "_");
    return name.matches("[a-z].*") ? name : "row";
  }
}
