package dev.extenso.cli.options;

import dev.extenso.api.Explanation;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A command line, taken apart.
 *
 * @param options the values of each option that is given; none for a switch
 * @param arguments what follows {@code --} in {@code run} and {@code test}
 */
public record Invocation(
    Command command,
    List<String> files,
    Map<Option, List<String>> options,
    List<String> arguments) {
  /**
   * Reads a command line.
   *
   * @return null if it asked for the help or the version, which is then printed
   * @throws UsageException if it is wrong
   */
  public static @Nullable Invocation parse(List<String> words, PrintWriter out) {
    Invocation parsed = QuickParser.parse(words);
    if (parsed == null) {
      parsed = FullParser.parse(words, out);
    }
    if (parsed != null) {
      parsed.validate();
    }
    return parsed;
  }

  /** Reports a wrong value before any work is done. */
  private void validate() {
    boolean needsGoal = command == Command.QUERY || command == Command.PROVE;
    if (needsGoal && !has(Option.GOAL)) {
      throw new UsageException("no goal is given: add -g 'GOAL'", command);
    }
    if (!command.takesFiles() && !files.isEmpty()) {
      throw new UsageException(
          command + " takes no file, but " + files.get(0) + " is given", command);
    }
    if (!needsGoal
        && command != Command.REPL
        && command.takesFiles()
        && files.isEmpty()
        && !has(Option.GOAL)
        && !has(Option.FACTS)) {
      throw new UsageException("no file is given", command);
    }
    if (has(Option.HEADER) && has(Option.NO_HEADER)) {
      throw new UsageException("--header and --no-header contradict each other", command);
    }
    List<Option> criteria = new ArrayList<>(Selector.CRITERIA);
    criteria.retainAll(options.keySet());
    if (criteria.size() > 1) {
      throw new UsageException(
          criteria.get(0) + " and " + criteria.get(1) + " contradict each other", command);
    }
    if (has(Option.ANY_ORDER) && (has(Option.MINIMIZE) || has(Option.MAXIMIZE))) {
      throw new UsageException(
          "--any-order and " + criteria.get(0) + " contradict each other", command);
    }
    choice(Option.SEARCH, "auto", "prolog");
    choice(Option.DIALECT, "extenso", "swi");
    choice(Option.FORMAT, "text", "json", "csv", "dot");
    choice(Option.PROOF_FORMAT, "text", "dot");
    choice(Option.TEST_FORMAT, "text", "junit");
    if (whyDepth() > 0 && value(Option.FORMAT, "text").equals("csv")) {
      throw new UsageException("--why needs --format text, json or dot", command);
    }
    limit();
    threads();
    depth();
    timeout();
    memory();
  }

  public boolean has(Option option) {
    return options.containsKey(option);
  }

  public List<String> values(Option option) {
    return options.getOrDefault(option, List.of());
  }

  public String value(Option option, String otherwise) {
    List<String> values = values(option);
    return values.isEmpty() ? otherwise : values.get(0);
  }

  /** The path with a name from the command line. */
  public Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new UsageException(
          "'" + name + "' cannot be the name of a file here",
          "if the name is right, use a UTF-8 locale, as in LC_ALL=C.UTF-8.");
    }
  }

  public Selector selector() {
    for (Option criterion : Selector.CRITERIA) {
      if (has(criterion)) {
        return new Selector(criterion, value(criterion, ""), has(Option.ANY_ORDER));
      }
    }
    return new Selector(null, "", has(Option.ANY_ORDER));
  }

  /** The most answers to give. */
  public long limit() {
    return has(Option.LIMIT) ? whole(Option.LIMIT, 1) : Long.MAX_VALUE;
  }

  /** The levels of explanations to show; 0 if none is wanted. */
  public int whyDepth() {
    return has(Option.WHY_DEPTH)
        ? (int) Math.min(whole(Option.WHY_DEPTH, 1), Integer.MAX_VALUE)
        : has(Option.WHY) ? Explanation.DEFAULT_DEPTH : 0;
  }

  public @Nullable Integer depth() {
    return has(Option.DEPTH) ? (int) Math.min(whole(Option.DEPTH, 0), Integer.MAX_VALUE) : null;
  }

  public @Nullable Duration timeout() {
    return timeout(Option.TIMEOUT);
  }

  public @Nullable Duration timeout(Option option) {
    if (!has(option)) {
      return null;
    }
    String text = value(option, "");
    double seconds = decimal(text.endsWith("s") ? text.substring(0, text.length() - 1) : text);
    if (seconds <= 0) {
      throw wrong(option, "a number of seconds above 0, such as 10 or 0.5");
    }
    return Duration.ofNanos((long) (seconds * 1e9));
  }

  /** The memory limit in bytes, if one is given. */
  public @Nullable Long memory() {
    return memory(Option.MEMORY);
  }

  public @Nullable Long memory(Option option) {
    if (!has(option)) {
      return null;
    }
    String text = value(option, "").toLowerCase(Locale.ROOT);
    int end = text.length() - (text.endsWith("ib") ? 2 : text.endsWith("b") ? 1 : 0);
    int unit = end > 0 ? "kmgt".indexOf(text.charAt(end - 1)) + 1 : 0;
    double bytes = decimal(text.substring(0, unit > 0 ? end - 1 : end)) * (1L << (10 * unit));
    if (bytes < 1 << 20) {
      throw wrong(option, "a size of at least 1m, such as 512m or 8g");
    }
    return (long) bytes;
  }

  /** The value of {@code --threads}. */
  public int threads() {
    return has(Option.THREADS)
        ? (int) Math.min(whole(Option.THREADS, 1), Integer.MAX_VALUE)
        : Runtime.getRuntime().availableProcessors();
  }

  /** The value of {@code --port}; 0 means any. */
  public int port() {
    long port = has(Option.PORT) ? whole(Option.PORT, 0) : 0;
    if (port > 65_535) {
      throw wrong(Option.PORT, "a number up to 65535");
    }
    return (int) port;
  }

  private void choice(Option option, String... allowed) {
    if (has(option) && !List.of(allowed).contains(value(option, ""))) {
      throw wrong(option, "one of " + String.join(", ", allowed));
    }
  }

  private long whole(Option option, long least) {
    String text = value(option, "");
    double number = text.contains(".") ? -1 : decimal(text);
    if (number < least) {
      throw wrong(option, "a whole number of at least " + least);
    }
    return (long) number;
  }

  /** The value of digits with at most one point, or -1. */
  private static double decimal(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("0123456789.".indexOf(text.charAt(i)) < 0) {
        return -1;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  private UsageException wrong(Option option, String wanted) {
    return new UsageException(
        option + " needs " + wanted + ", but got '" + value(option, "") + "'", command);
  }
}
