package dev.extenso.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of one file during its first pass, and which of them become arguments. */
final class TableColumns {
  /** The most columns that a message lists. */
  private static final int LISTED = 30;

  interface Places {
    Report.Place of(long line, int cell);
  }

  /**
   * The decimal mark that decides {@code 1.250} and {@code 1,250} where their column does not.
   *
   * @param mark POINT or COMMA, or NONE if the file has both
   * @param proved whether more than custom speaks for it
   */
  record Decimals(Numeral mark, boolean proved) {}

  final ReadOptions options;
  final Report report;
  final Places places;

  /** Null in a file that marks its numbers itself. */
  private final @Nullable Dialect dialect;

  /** Every column as it would be guessed. Those left out still tell the decimal mark. */
  private final List<TableColumn> all = new ArrayList<>();

  private final List<TableColumn> declared = new ArrayList<>();
  private final List<TableColumn> chosen = new ArrayList<>();
  private @Nullable Decimals decimals;
  private long rows;

  /**
   * @param names empty for a column that has none
   * @throws DataException unless each chosen column is one of them
   */
  TableColumns(
      List<String> names,
      long line,
      @Nullable Dialect dialect,
      Places places,
      ReadOptions options,
      Report report) {
    this.dialect = dialect;
    this.places = places;
    this.options = options;
    this.report = report;
    names.forEach(this::extend);
    for (ColumnChoice choice : options.choices()) {
      List<Integer> found = find(choice.name(), names);
      if (found.size() != 1) {
        throw report.reject(
            Report.Place.start(line),
            (found.isEmpty() ? "there is no column " : "more than one column is called ")
                + Report.quote(choice.name()),
            "the columns are "
                + listed(all.stream().map(TableColumn::title).toList())
                + ".\nGive a name or a position, and after it any of :text, :number, :date, :dmy or :mdy.");
      }
      chosen.add(choose(all.get(found.get(0)), choice.type()));
    }
  }

  /** The columns that have a name: exactly, or else loosely, or else as their position. */
  static List<Integer> find(String name, List<String> names) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> loose = new ArrayList<>();
    List<Integer> numbered = new ArrayList<>();
    String key = ColumnChoice.loose(name);
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equals(name)) {
        exact.add(i);
      } else if (ColumnChoice.loose(names.get(i)).equals(key)) {
        loose.add(i);
      } else if (name.equals(String.valueOf(i + 1))) {
        numbered.add(i);
      }
    }
    return !exact.isEmpty() ? exact : !loose.isEmpty() ? loose : numbered;
  }

  private TableColumn choose(TableColumn guessed, ColumnChoice.Type type) {
    TableColumn column =
        switch (type) {
          case GUESS -> guessed;
          case TEXT -> new TextColumn(this, guessed.index, guessed.name);
          case NUMBER -> new NumberColumn(this, guessed.index, guessed.name);
          case DATE, DMY, MDY -> new DateColumn(this, guessed.index, guessed.name, type);
        };
    if (column != guessed) {
      declared.add(column);
    }
    return column;
  }

  /** Adds a column on the right. */
  void extend(String name) {
    all.add(
        dialect == null
            ? new TypedColumn(this, all.size(), name)
            : new GuessedColumn(this, all.size(), name));
  }

  void add(long line, @Nullable Object[] cells) {
    rows++;
    for (TableColumn column : all) {
      column.add(line, cells);
    }
    for (TableColumn column : declared) {
      column.add(line, cells);
    }
  }

  void addAll(RawRows records) throws IOException {
    for (@Nullable Object[] row = records.next(); row != null; row = records.next()) {
      add(records.line(), row);
    }
  }

  long rows() {
    return rows;
  }

  /** Drops the last columns for as long as they have neither a name nor a value. */
  void dropUnused() {
    for (int last = all.size() - 1;
        last > 0 && all.get(last).name.isEmpty() && all.get(last).filled() == 0;
        last--) {
      all.remove(last);
    }
  }

  DataTable settle(RawRows.Source source) {
    if (options.choices().isEmpty()) {
      chosen.addAll(all);
    }
    new LinkedHashSet<>(chosen).forEach(TableColumn::settle);
    return new DataTable(report.name(), List.copyOf(chosen), source);
  }

  char separator() {
    return dialect == null ? ',' : dialect.separator();
  }

  Decimals decimals() {
    if (decimals == null) {
      boolean commas = proved(Numeral.COMMA);
      boolean points = proved(Numeral.POINT) || (separator() == ',' && !commas);
      decimals =
          points != commas
              ? new Decimals(points ? Numeral.POINT : Numeral.COMMA, true)
              : new Decimals(
                  points ? Numeral.NONE : separator() == ';' ? Numeral.COMMA : Numeral.POINT,
                  false);
    }
    return decimals;
  }

  private boolean proved(Numeral mark) {
    return Stream.concat(all.stream(), declared.stream()).anyMatch(column -> column.proves(mark));
  }

  String option(TableColumn changed, ColumnChoice.Type type) {
    StringJoiner list = new StringJoiner(",", options.predicate() + "=", "");
    boolean whole = chosen.size() <= LISTED;
    for (TableColumn column : whole ? chosen : List.of(changed)) {
      list.add(new ColumnChoice(column.title(), column == changed ? type : column.type).toString());
    }
    return "--columns " + Report.shellWord(whole ? list.toString() : list + ",...");
  }

  static String listed(List<String> names) {
    return Report.printable(String.join(", ", names.subList(0, Math.min(LISTED, names.size()))))
        + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
  }
}
