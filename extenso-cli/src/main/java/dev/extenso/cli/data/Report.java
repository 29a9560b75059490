package dev.extenso.cli.data;

import dev.extenso.text.Diagnostics;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** One file's errors, warnings and notes. The lines they quote are fetched by a further pass. */
final class Report {
  private static final int MOST = 20;

  /** A place: a line, and how to find an offset in that line's text. */
  record Place(long line, ToIntFunction<String> offset) {
    static Place start(long line) {
      return new Place(line, text -> 0);
    }
  }

  private record Problem(Place place, String message, @Nullable String help) {}

  private final DataBytes input;
  private final List<Problem> errors = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final StringBuilder notes = new StringBuilder();
  private long errorCount;
  private long warningCount;

  Report(DataBytes input) {
    this.input = input;
  }

  void error(Place place, String message, @Nullable String help) {
    if (++errorCount <= MOST) {
      errors.add(new Problem(place, message, help));
    }
  }

  void warn(Place place, String message, @Nullable String help) {
    if (++warningCount <= MOST) {
      warnings.add(new Problem(place, message, help));
    }
  }

  void note(long line, String message) {
    notes.append(input.name()).append(':').append(line).append(":1: note: ");
    notes.append(message).append('\n');
  }

  /** Warns if a finished pass had to guess the encoding. */
  void checkEncoding(DecodedText text) {
    if (text.firstLegacyLine() > 0) {
      warn(
          new Place(text.firstLegacyLine(), Report::firstBeyondAscii),
          "this text is not UTF-8, so it is read as Windows-1252",
          "if the letters look wrong, save the file as UTF-8.");
    }
  }

  private static int firstBeyondAscii(String line) {
    int at = 0;
    while (at < line.length() && line.charAt(at) < 0x80) {
      at++;
    }
    return at;
  }

  boolean hasErrors() {
    return errorCount > 0;
  }

  /** The exception that carries all the errors so far. */
  DataException rejection() {
    return new DataException(notes + render(errors, errorCount, SourceDiagnostic.Severity.ERROR));
  }

  DataException reject(Place place, String message, @Nullable String help) {
    error(place, message, help);
    return rejection();
  }

  DataException rejectAsEmpty() {
    return reject(
        Place.start(1),
        "there is no data here, so the predicate's arity is unknown",
        "for a relation without tuples, give a CSV file that has just a header.");
  }

  /** The notes and warnings, ready to print. */
  String remarks() {
    return notes + render(warnings, warningCount, SourceDiagnostic.Severity.WARNING);
  }

  /** Text from the file, short and harmless enough for a message. */
  static String quote(String text) {
    StringBuilder shown = new StringBuilder("\"");
    text.codePoints()
        .limit(40)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return shown + (shown.length() <= text.length() ? "...\"" : "\"");
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private String render(List<Problem> problems, long total, SourceDiagnostic.Severity severity) {
    if (problems.isEmpty()) {
      return "";
    }
    problems.sort(Comparator.comparingLong(problem -> problem.place().line()));
    Source source = excerpts(problems);
    StringBuilder out = new StringBuilder();
    Set<String> advised = new HashSet<>();
    for (Problem problem : problems) {
      int line = Math.toIntExact(problem.place().line());
      int start = source.lineStart(line);
      String text = source.text().substring(start, source.lineEnd(line));
      int at =
          start + Math.max(0, Math.min(problem.place().offset().applyAsInt(text), text.length()));
      String help = problem.help() != null && advised.add(problem.help()) ? problem.help() : null;
      out.append(
          Diagnostics.render(
              new SourceDiagnostic(
                  severity, new Span(source, at, at), problem.message(), List.of(), help)));
    }
    if (total > problems.size()) {
      String kind = severity.name().toLowerCase(Locale.ROOT);
      out.append(input.name()).append(": ").append(count(total - problems.size(), "more " + kind));
      out.append('\n');
    }
    return out.toString();
  }

  /** The file with all its lines empty except those that the sorted problems are on. */
  private Source excerpts(List<Problem> problems) {
    StringBuilder text = new StringBuilder();
    long line = 1;
    try (BufferedReader lines = new BufferedReader(input.open("reading"))) {
      for (Problem problem : problems) {
        for (; line <= problem.place().line(); line++) {
          String next = lines.readLine();
          text.append(line == problem.place().line() && next != null ? next : "").append('\n');
        }
      }
    } catch (IOException unreadable) {
      // That is among the problems, and the lines from there on cannot be shown.
      long last = problems.get(problems.size() - 1).place().line();
      text.append("\n".repeat(Math.toIntExact(last - line + 1)));
    }
    return new Source(input.name(), text.substring(0, text.length() - 1));
  }
}
