package dev.extenso.data;

import dev.extenso.text.Diagnostics;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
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

  /** The most characters kept of a line to quote. */
  private static final int QUOTED = 1 << 20;

  /** A place: a line, and how to find an offset in that line's text. */
  record Place(long line, ToIntFunction<String> offset) {
    static Place start(long line) {
      return cell(line, 0);
    }

    /** A cell of a file that is not text, by its row and its column from 0. */
    static Place cell(long row, int column) {
      return new Place(row, text -> column);
    }
  }

  private record Problem(Place place, String message, @Nullable String help) {}

  private final String name;
  private final @Nullable DataBytes input;
  private final List<Problem> errors = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private long errorCount;
  private long warningCount;

  /**
   * @param input the text to quote, or null if the file is not text
   */
  Report(String name, @Nullable DataBytes input) {
    this.name = name;
    this.input = input;
  }

  String name() {
    return name;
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
    notes.add(name + ":" + line + ":1: note: " + message);
  }

  /** Warns if a finished pass had to guess the encoding. */
  void checkEncoding(DecodedText text) {
    if (text.firstLegacyLine() > 0) {
      warn(
          new Place(text.firstLegacyLine(), Report::firstBeyondAscii),
          "this text is not UTF-8, so it is read as Windows-1252",
          "if the letters look wrong, name the encoding with --encoding, or save the file as UTF-8.");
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
    return new DataException(
        String.join("\n", render(errors, errorCount, SourceDiagnostic.Severity.ERROR)));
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
  List<String> remarks() {
    return render(warnings, warningCount, SourceDiagnostic.Severity.WARNING);
  }

  /** Text from the file, short and harmless enough for a message. */
  static String quote(String text) {
    StringBuilder shown = new StringBuilder("\"");
    text.codePoints()
        .limit(40)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    return shown + (shown.length() <= text.length() ? "...\"" : "\"");
  }

  /** Text from the file, without what would disturb a terminal. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Text as one word of a command line. */
  static String shellWord(String text) {
    boolean plain =
        text.chars().allMatch(c -> Character.isLetterOrDigit(c) || "=,:._/-".indexOf(c) >= 0);
    String shown = text.length() > 1000 ? text.substring(0, 1000) + "..." : text;
    return plain ? shown : "'" + printable(shown).replace("'", "'\\''") + "'";
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** The notes, and then the problems. */
  private List<String> render(
      List<Problem> problems, long total, SourceDiagnostic.Severity severity) {
    List<String> out = new ArrayList<>(notes);
    if (problems.isEmpty()) {
      return out;
    }
    problems.sort(Comparator.comparingLong(problem -> problem.place().line()));
    String kind = severity.name().toLowerCase(Locale.ROOT);
    Source source = input == null ? null : excerpts(input, problems);
    Set<String> advised = new HashSet<>();
    for (Problem problem : problems) {
      String help = problem.help() != null && advised.add(problem.help()) ? problem.help() : null;
      Place place = problem.place();
      if (source == null) {
        out.add(
            name
                + ":"
                + place.line()
                + ":"
                + (place.offset().applyAsInt("") + 1)
                + ": "
                + kind
                + ": "
                + problem.message()
                + (help == null ? "" : "\nhelp: " + help.replace("\n", "\n      ")));
      } else {
        out.add(
            Diagnostics.render(
                    new SourceDiagnostic(
                        severity, span(source, place), problem.message(), List.of(), help))
                .stripTrailing());
      }
    }
    if (total > problems.size()) {
      out.add(name + ": " + count(total - problems.size(), "more " + kind));
    }
    return out;
  }

  private static Span span(Source source, Place place) {
    int line = Math.toIntExact(place.line());
    int start = source.lineStart(line);
    String text = source.text().substring(start, source.lineEnd(line));
    int at = start + Math.max(0, Math.min(place.offset().applyAsInt(text), text.length()));
    return new Span(source, at, at);
  }

  /** The file with all its lines empty except those that the sorted problems are on. */
  private Source excerpts(DataBytes file, List<Problem> problems) {
    StringBuilder text = new StringBuilder();
    Set<Long> wanted = new HashSet<>();
    problems.forEach(problem -> wanted.add(problem.place().line()));
    long last = problems.get(problems.size() - 1).place().line();
    long line = 1;
    int room = wanted.contains(line) ? QUOTED : 0;
    char[] block = new char[1 << 13];
    try (DecodedText lines = file.open("reading").withAnyLines()) {
      for (int count = 0; count >= 0 && (line < last || room > 0); count = lines.read(block)) {
        for (int i = 0; i < count && line <= last; i++) {
          if (block[i] == '\n') {
            text.append('\n');
            room = wanted.contains(++line) ? QUOTED : 0;
          } else if (room > 0) {
            text.append(block[i]);
            room--;
          }
        }
      }
    } catch (IOException unreadable) {
      // That is among the problems, and the lines from there on cannot be shown.
    }
    text.append("\n".repeat(Math.toIntExact(last - line + 1)));
    return new Source(name, text.substring(0, text.length() - 1));
  }
}
