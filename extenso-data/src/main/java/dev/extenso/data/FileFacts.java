package dev.extenso.data;

import dev.extenso.api.JavaPredicate;
import dev.extenso.api.Program;
import dev.extenso.api.UncaughtException;
import dev.extenso.api.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Data files that have been checked. Their rows are read from the files again each time a program
 * is loaded with them, and a file that no longer fits what was checked is a {@link DataException}.
 */
public final class FileFacts {
  private final List<AddedFile.Checked> files;
  private final Map<String, List<DataTable>> predicates = new LinkedHashMap<>();
  private final IdentityHashMap<DataTable, AddedFile.Checked> origins = new IdentityHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final Progress progress;

  /**
   * @param files one for each input
   * @param chosen the predicates whose columns are in a stated order
   */
  FileFacts(
      List<AddedFile> inputs,
      List<AddedFile.Checked> files,
      Set<String> chosen,
      Progress progress) {
    this.files = files;
    this.progress = progress;
    for (int i = 0; i < files.size(); i++) {
      String predicate = inputs.get(i).predicate;
      AddedFile.Checked file = files.get(i);
      warnings.addAll(file.remarks());
      List<DataTable> tables = predicates.computeIfAbsent(predicate, name -> new ArrayList<>());
      DataTable table =
          chosen.contains(predicate)
              ? file.table()
              : Alignment.align(predicate, file.table(), tables, warnings::add);
      tables.add(table);
      origins.put(table, file);
    }
    CodeClashes.report(predicates, progress, warnings::add);
  }

  boolean isMadeOf(List<AddedFile.Checked> others) {
    return files.equals(others);
  }

  /** What may not be read as it was meant, each with its place and advice, ready to print. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Defines the files' predicates in a program, and returns its builder. */
  public Program.Builder addTo(Program.Builder builder) {
    predicates.forEach(
        (name, tables) -> {
          for (DataTable table : tables) {
            Iterable<List<Object>> rows = () -> new TableTuples(table, progress);
            builder.predicate(
                name,
                JavaPredicate.rows(table.arity(), rows).withPlaces(facts -> places(name, facts)));
          }
        });
    return builder;
  }

  /**
   * The names of a predicate's arguments, or their positions in a file that gives none. Empty if no
   * file defines it.
   */
  public List<String> columns(String predicate, int arity) {
    return tables(predicate).stream()
        .filter(table -> table.arity() == arity)
        .limit(1)
        .flatMap(table -> table.columns().stream())
        .map(TableColumn::title)
        .toList();
  }

  /**
   * Finds the first row that states each of some facts. It reads the predicate's files again, so
   * ask for many facts at once. A fact gets no entry if no row states it, or its file has changed.
   *
   * @param facts the arguments of each
   * @throws DataException if a file cannot be read
   */
  public Map<List<Value>, Place> places(
      String predicate, Collection<? extends List<? extends Value>> facts) {
    Set<List<Value>> wanted = new HashSet<>();
    facts.forEach(fact -> wanted.add(List.copyOf(fact)));
    Map<List<Value>, Place> found = new HashMap<>();
    for (DataTable table : tables(predicate)) {
      if (wanted.stream().anyMatch(fact -> fact.size() == table.arity())
          && Objects.requireNonNull(origins.get(table)).isCurrent().getAsBoolean()) {
        try (TableTuples tuples = new TableTuples(table, progress)) {
          while (!wanted.isEmpty() && tuples.hasNext()) {
            List<Value> fact = tuples.next().stream().<Value>map(Value::of).toList();
            if (wanted.remove(fact)) {
              found.put(fact, new Place(table.name(), tuples.line()));
            }
          }
        }
      }
    }
    return found;
  }

  /**
   * What these files may have to do with a query's error, as a line to print below it: which
   * columns have empty cells, or which columns a predicate has that was called with too few or too
   * many.
   */
  public Optional<String> hint(UncaughtException error) {
    List<Value> ball = arguments(error.term(), "error");
    if (ball.isEmpty()) {
      return Optional.empty();
    }
    List<Value> unknown = arguments(ball.get(0), "existence_error");
    List<Value> mistyped = arguments(ball.get(0), "type_error");
    if (!unknown.isEmpty() && unknown.get(0).equals(Value.of("procedure"))) {
      return tables(culprit(unknown.get(1))).stream()
          .findFirst()
          .map(
              table ->
                  "note: the arguments of "
                      + culprit(unknown.get(1))
                      + "/"
                      + table.arity()
                      + " are these columns of "
                      + table.name()
                      + ": "
                      + table.columnNames());
    }
    return !mistyped.isEmpty() && culprit(mistyped.get(1)).equals(DataTable.NULL)
        ? emptyCells()
        : Optional.empty();
  }

  private Optional<String> emptyCells() {
    List<String> columns = new ArrayList<>();
    for (List<DataTable> tables : predicates.values()) {
      for (DataTable table : tables) {
        for (TableColumn column : table.columns()) {
          if (column.hasEmptyCells()) {
            columns.add(
                column.holdsNumbers() ? 0 : columns.size(), column.label() + " of " + table.name());
          }
        }
      }
    }
    return columns.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "help: null is an empty cell, as in "
                + String.join(" or ", columns.subList(0, Math.min(3, columns.size())))
                + ".\n      To pass over such rows, test the value first, as in number(X), X > 0.");
  }

  /** The name in {@code Name} or {@code Name/Arity}; empty for anything else. */
  private static String culprit(Value term) {
    List<Value> indicator = arguments(term, "/");
    return (indicator.isEmpty() ? term : indicator.get(0)) instanceof Value.Atom name
        ? name.asString()
        : "";
  }

  /** The two arguments of a term that has the name; otherwise none. */
  private static List<Value> arguments(Value term, String name) {
    return term instanceof Value.Compound pair
            && pair.name().equals(name)
            && pair.arguments().size() == 2
        ? pair.arguments()
        : List.of();
  }

  List<DataTable> tables(String predicate) {
    return predicates.getOrDefault(predicate, List.of());
  }
}
