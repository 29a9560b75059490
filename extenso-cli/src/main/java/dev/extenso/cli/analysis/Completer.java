package dev.extenso.cli.analysis;

import dev.extenso.api.Outline;
import dev.extenso.api.Outline.ClauseVariable;
import dev.extenso.api.Outline.Extent;
import dev.extenso.api.Outline.Mention;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the names that may follow from a word in one source. */
record Completer(Outline outline, String source, Descriptions descriptions) {
  /** The completions at an offset of the reader's copy. */
  List<Completion> at(int offset, Function<Extent, Location> locate) {
    String text = outline.texts().getOrDefault(source, "");
    int end = Math.min(offset, text.length());
    int start = end;
    while (start > 0 && isInWord(text.codePointBefore(start))) {
      start = text.offsetByCodePoints(start, -1);
    }
    Extent word = new Extent(source, start, end);
    int clause = clauseBefore(word.start());
    if (Comments.hide(text, clause, end)) {
      return List.of();
    }
    String prefix = text.substring(start, end);
    Location replaced = locate.apply(word);
    Map<String, Completion> found = new LinkedHashMap<>();
    for (ClauseVariable variable : outline.variables()) {
      Extent first = variable.extents().get(0);
      if (first.source().equals(source)
          && variable.clause().start() == clause
          && !text.substring(Math.min(variable.clause().end(), start), start)
              .strip()
              .startsWith(".")) {
        String name = Descriptions.name(variable, outline);
        if (name.startsWith(prefix)
            && !name.equals("_")
            && (variable.extents().size() > 1 || first.start() != start)) {
          found.putIfAbsent(
              name,
              new Completion(
                  name, name, Completion.Kind.VARIABLE, Descriptions.of(variable, name), replaced));
        }
      }
    }
    Stream.of(outline.symbols(), descriptions.defining().keySet(), Outline.library())
        .flatMap(symbols -> symbols.stream())
        .filter(
            symbol ->
                symbol.name().startsWith(prefix)
                    && (isInWord(symbol.name().codePointAt(0)) || !symbol.module().isEmpty()))
        .forEach(
            symbol -> {
              String label = Descriptions.label(symbol);
              Completion.Kind kind =
                  symbol.module().isEmpty() ? Completion.Kind.BUILT_IN : Completion.Kind.PREDICATE;
              found.computeIfAbsent(
                  label,
                  key ->
                      new Completion(
                          label, symbol.name(), kind, descriptions.of(symbol, ""), replaced));
            });
    return found.values().stream()
        .sorted(Comparator.comparing(Completion::kind).thenComparing(Completion::label))
        .toList();
  }

  private static boolean isInWord(int c) {
    return c == '_'
        || Character.isLetterOrDigit(c)
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  /** The start of the last clause that starts at or before an offset of the copy. */
  private int clauseBefore(int offset) {
    return Stream.concat(
            outline.mentions().stream().map(Mention::clause),
            outline.variables().stream().map(ClauseVariable::clause))
        .filter(clause -> clause.source().equals(source) && clause.start() <= offset)
        .mapToInt(Extent::start)
        .max()
        .orElse(0);
  }
}
