package dev.extenso.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds columns that cannot be joined because one holds as atoms what the other holds as numbers.
 * Each column has kept its first numerals. If those do not settle it, its file is read again and
 * compared with those of the others.
 */
final class CodeClashes {
  private record Side(String predicate, DataTable table, int argument, TableColumn column) {
    boolean isNamedAs(Side other) {
      return !column.name.isEmpty()
          && ColumnChoice.loose(column.name).equals(ColumnChoice.loose(other.column.name));
    }

    boolean isArgumentOf(Side other) {
      return predicate.equals(other.predicate)
          && argument == other.argument
          && table.arity() == other.table.arity();
    }
  }

  /**
   * @param akin whether the two are meant to match, so that 007 stands for 7
   */
  private record Pair(Side text, Side numbers, boolean akin) {
    String key(String numeral) {
      int start = 0;
      while (akin && start + 1 < numeral.length() && numeral.charAt(start) == '0') {
        start++;
      }
      return numeral.substring(start);
    }

    Set<String> keys(Side side) {
      return akin
          ? side.column.numerals.stream().map(this::key).collect(Collectors.toSet())
          : side.column.numerals;
    }
  }

  /** A column to read again, and the numerals of the other one. */
  private record Search(Pair pair, TableColumn column, Set<String> wanted) {}

  /** The most warnings. */
  private static final int MOST = 20;

  private final Consumer<String> warnings;
  private final Set<TableColumn> warned = new HashSet<>();
  private final Map<DataTable, List<Search>> searches = new LinkedHashMap<>();

  private CodeClashes(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  static void report(
      Map<String, List<DataTable>> predicates, Progress progress, Consumer<String> warnings) {
    List<Side> texts = new ArrayList<>();
    List<Side> numbers = new ArrayList<>();
    predicates.forEach(
        (predicate, tables) -> {
          for (DataTable table : tables) {
            for (int i = 0; i < table.arity(); i++) {
              TableColumn column = table.columns().get(i);
              boolean guessed = column.type == ColumnChoice.Type.GUESS;
              if (!column.numerals.isEmpty()
                  && !column.isSpoiled()
                  && (guessed || column.type == ColumnChoice.Type.TEXT)) {
                (column.holdsNumbers() ? numbers : texts)
                    .add(new Side(predicate, table, i, column));
              }
            }
          }
        });
    CodeClashes clashes = new CodeClashes(warnings);
    for (boolean akin : new boolean[] {true, false}) {
      for (Side number : numbers) {
        progress.check();
        for (Side text : texts) {
          if (akin == (text.isNamedAs(number) || text.isArgumentOf(number))) {
            clashes.compare(new Pair(text, number, akin));
          }
        }
      }
    }
    clashes.searches.forEach(clashes::search);
  }

  private void compare(Pair pair) {
    if (isSettled(pair)) {
      return;
    }
    Set<String> texts = pair.keys(pair.text);
    Set<String> numbers = pair.keys(pair.numbers);
    Optional<String> shared =
        texts.stream().filter(numbers::contains).min(Comparator.naturalOrder());
    if (shared.isPresent()) {
      warnOfValue(pair, shared.get());
    } else if (pair.text.isArgumentOf(pair.numbers)) {
      warn(pair, "they are the same argument of " + pair.text.predicate);
    } else {
      postpone(pair, pair.text, numbers);
      postpone(pair, pair.numbers, texts);
    }
  }

  private void postpone(Pair pair, Side side, Set<String> wanted) {
    if (!side.column.numeralsAreComplete()) {
      searches
          .computeIfAbsent(side.table, table -> new ArrayList<>())
          .add(new Search(pair, side.column, wanted));
    }
  }

  private void search(DataTable table, List<Search> open) {
    open.removeIf(search -> isSettled(search.pair));
    if (open.isEmpty()) {
      return;
    }
    try (RawRows records = table.source().open("comparing")) {
      for (@Nullable Object[] row = records.next();
          row != null && !open.isEmpty();
          row = records.next()) {
        int before = warned.size();
        for (Search search : open) {
          Object cell = search.column.cellIn(row);
          if (cell != null && search.wanted.contains(search.pair.key(cell.toString()))) {
            warnOfValue(search.pair, search.pair.key(cell.toString()));
          }
        }
        if (warned.size() > before) {
          open.removeIf(search -> isSettled(search.pair));
        }
      }
    } catch (IOException failure) {
      throw DataException.unreadable(table.name(), failure);
    }
  }

  private boolean isSettled(Pair pair) {
    return warned.size() >= MOST || warned.contains(pair.numbers.column);
  }

  private void warnOfValue(Pair pair, String value) {
    warn(pair, "both have " + Report.quote(value) + ", which will not match");
  }

  private void warn(Pair pair, String why) {
    if (!isSettled(pair)) {
      TableColumn numbers = pair.numbers.column;
      warned.add(numbers);
      warnings.accept(
          pair.numbers.table.name()
              + ": warning: "
              + numbers.label()
              + " is read as numbers, but "
              + pair.text.column.label()
              + " of "
              + pair.text.table.name()
              + " as atoms; "
              + why
              + "\nhelp: if these are codes, pass "
              + numbers.option(ColumnChoice.Type.TEXT)
              + "; if they are numbers, say :number instead.");
    }
  }
}
