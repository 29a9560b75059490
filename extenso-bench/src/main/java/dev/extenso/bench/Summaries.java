package dev.extenso.bench;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reduces the outputs of different systems to forms that can be compared. */
final class Summaries {
  private static final Pattern ELEMENT = Pattern.compile("[pn]\\d+(, ?n\\d+)?");
  private static final Pattern COLOURED = Pattern.compile("\\(n(\\d+), ?(red|green|blue)\\)");

  private Summaries() {}

  static String text(List<String> output) {
    return output.isEmpty() ? "none" : String.join("; ", output);
  }

  static String count(List<String> output) {
    return output.size() + (output.size() == 1 ? " answer" : " answers");
  }

  /** The number of lines and a hash of them in sorted order. */
  static String lines(List<String> output) {
    return "%s, hash %08x".formatted(count(output), output.stream().sorted().toList().hashCode());
  }

  /** As {@link #lines}, for lines that are sets of people or of edges, in any notation. */
  static String sets(List<String> output) {
    return lines(
        output.stream()
            .map(Summaries::elements)
            .filter(set -> !set.isEmpty())
            .map(Object::toString)
            .toList());
  }

  /** The number of different sets, and their sizes. */
  static String sizes(List<String> output) {
    List<List<String>> sets = output.stream().map(Summaries::elements).distinct().toList();
    return sets.size() + " sets of size " + sets.stream().map(List::size).distinct().toList();
  }

  static String tuples(List<String> output) {
    return output.stream().flatMapToInt(String::chars).filter(c -> c == '(').count() + " tuples";
  }

  /** Checks the colouring in the first line, since each system may find a different one. */
  static String colouring(List<String> output, List<int[]> edges) {
    // What follows a bar is Extenso's open tail, and the tuples it must not hold.
    String line = output.isEmpty() ? "" : output.get(0).split("\\|", 2)[0];
    Map<Integer, String> colours = new HashMap<>();
    COLOURED
        .matcher(line)
        .results()
        .forEach(m -> colours.put(Integer.valueOf(m.group(1)), m.group(2)));
    long clashes =
        edges.stream()
            .filter(e -> colours.getOrDefault(e[0], "").equals(colours.getOrDefault(e[1], "")))
            .count();
    return colours.size() + " nodes coloured, " + clashes + " clashes";
  }

  private static List<String> elements(String line) {
    return ELEMENT
        .matcher(line)
        .results()
        .map(MatchResult::group)
        .map(element -> element.replace(" ", ""))
        .sorted()
        .toList();
  }
}
