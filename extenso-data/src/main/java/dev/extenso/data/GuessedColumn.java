package dev.extenso.data;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A column of a grid, which holds numbers if all its cells spell one, and otherwise atoms. */
final class GuessedColumn extends TableColumn {
  /** Only so many words are tested for amounts, dates and the like, which is slow. */
  private static final int INSPECTED = 200;

  /** Versions and section numbers are few. Past so many distinct floats, these are measurements. */
  private static final int COMPARED = 10_000;

  private final Map<Numeral, Cell> firstOfKind = new EnumMap<>(Numeral.class);
  private final Set<String> floats = new HashSet<>();
  private final Map<Double, String> spellings = new HashMap<>();
  private @Nullable Cell respelled;
  private @Nullable Cell placeholder;
  private @Nullable Cell localDate;
  private long words;
  private long placeholders;
  private long dates;
  private boolean numeric;
  private boolean spoiled;

  GuessedColumn(TableColumns table, int index, String name) {
    super(table, index, name, ColumnChoice.Type.GUESS);
  }

  @Override
  void see(long line, Object cell) {
    String text = cell.toString();
    Numeral kind = cell instanceof MarkedNumber ? Numeral.PLAIN : Numeral.of(text);
    if (kind == Numeral.NONE && Placeholders.includes(text)) {
      placeholders++;
      placeholder = placeholder == null ? new Cell(line, text) : placeholder;
      return;
    } else if (kind == Numeral.NONE) {
      kind = words < INSPECTED ? inspect(new Cell(line, text)) : kind;
      words += kind == Numeral.NONE ? 1 : 0;
    } else if (respelled == null
        && floats.size() < COMPARED
        && Numeral.isFloat(text)
        && floats.add(text)) {
      String other = spellings.putIfAbsent(Numeral.value(text).doubleValue(), text);
      respelled = other == null || other.equals(text) ? null : new Cell(line, text);
    }
    if (!has(kind)) {
      firstOfKind.put(kind, new Cell(line, text));
    }
  }

  private Numeral inspect(Cell cell) {
    WrittenDate date = WrittenDate.parse(cell.text());
    if (date != null) {
      dates++;
      localDate = localDate == null && !date.isIso() ? cell : localDate;
    }
    return date == null && Numeral.isDressed(cell.text().strip()) ? Numeral.DRESSED : Numeral.NONE;
  }

  @Override
  boolean proves(Numeral mark) {
    if (has(Numeral.NONE) || has(Numeral.CODE)) {
      return false;
    } else if (!has(Numeral.DRESSED)) {
      return has(mark) && (mark == Numeral.POINT || table.separator() != ',');
    }
    Amount amount = Amount.parse(first(Numeral.DRESSED).text());
    return amount != null && (mark == Numeral.POINT ? amount.byComma() : amount.byPoint()) == null;
  }

  @Override
  void decide() {
    numeric = isNumeric();
    if (numeric && respelled != null) {
      warn(
          respelled,
          Report.quote(respelled.text())
              + " and "
              + Report.quote(
                  String.valueOf(spellings.get(Numeral.value(respelled.text()).doubleValue())))
              + " in "
              + label()
              + " become the same number",
          "to keep them apart, pass "
              + option(ColumnChoice.Type.TEXT)
              + "; if they are equal, say :number instead.");
    } else if (localDate != null
        && !spoiled
        && dates * 2 > Math.min(INSPECTED, filled() - placeholders)) {
      warnOfDates(localDate);
    } else if (numeric && holdsDayCounts()) {
      warn(
          first(Numeral.PLAIN),
          label()
              + " seems to hold dates as a spreadsheet's count of days, which are read as numbers",
          "save them as dates; or if they are numbers, pass " + option(ColumnChoice.Type.NUMBER));
    } else if (placeholder != null && !spoiled && Placeholders.isSheetError(placeholder.text())) {
      warn(
          placeholder,
          label() + " holds the error " + placeholder.text() + ", which is read as text",
          Placeholders.advice(placeholder.text()));
    }
    spellings.clear();
    floats.clear();
  }

  /** Whether the name speaks of dates, and the numbers are days from 1927 to 2091. */
  private boolean holdsDayCounts() {
    return has(Numeral.PLAIN)
        && numerals.stream().allMatch(text -> text.length() == 5 && text.charAt(0) < '7')
        && name.toLowerCase(Locale.ROOT)
            .matches("(.*[ _])?(date|datum|day|born|dob|birth(day|date))([ _].*)?");
  }

  /** Whether every filled cell is a number. Warns if not, where most cells are. */
  private boolean isNumeric() {
    if (has(Numeral.CODE)
        || words * 2 > filled() - placeholders
        || (placeholders > 0 && placeholders == filled())) {
      return false;
    }
    Numeral mark = table.decimals().mark();
    boolean points = has(Numeral.POINT) || (mark == Numeral.POINT && !has(Numeral.COMMA));
    boolean commas =
        table.separator() != ',' && !points && (has(Numeral.COMMA) || mark == Numeral.COMMA);
    if (has(Numeral.NONE)) {
      return obstacle(
          first(Numeral.NONE),
          "is not a plain number",
          Placeholders.advice(first(Numeral.NONE).text())
              + "; if the column is text, pass "
              + option(ColumnChoice.Type.TEXT));
    } else if (has(Numeral.DRESSED)) {
      boolean phones =
          firstOfKind.size() == 1 && first(Numeral.DRESSED).text().matches("\\+[\\d ]+");
      return !phones && obstacle(first(Numeral.DRESSED), "is not a plain number", asNumbers());
    } else if (placeholder != null) {
      return obstacle(
          placeholder, "is not a plain number", Placeholders.advice(placeholder.text()));
    } else if (!commas && has(Numeral.COMMA)) {
      return obstacle(
          first(Numeral.COMMA),
          table.separator() == ','
              ? "has a comma, which is not a decimal mark between commas"
              : "has a decimal comma where other cells have a point",
          has(Numeral.POINT) ? "for numbers, write decimal points throughout." : asNumbers());
    }
    boolean doubtfulPoint = !points && has(Numeral.POINT_OR_THOUSANDS);
    if (doubtfulPoint || (!commas && has(Numeral.COMMA_OR_THOUSANDS))) {
      return obstacle(
          first(doubtfulPoint ? Numeral.POINT_OR_THOUSANDS : Numeral.COMMA_OR_THOUSANDS),
          "may have a decimal mark or a thousands separator",
          asNumbers());
    }
    return true;
  }

  private String asNumbers() {
    return "for numbers, pass "
        + option(ColumnChoice.Type.NUMBER)
        + "; it reads thousands separators and currency signs, but no units.";
  }

  private boolean obstacle(Cell cell, String why, String help) {
    spoiled = true;
    warn(
        cell,
        label() + " is read as atoms, because " + Report.quote(cell.text()) + " " + why,
        help);
    return false;
  }

  @Override
  Object convert(Object cell) {
    return numeric ? Numeral.value(cell.toString()) : cell.toString();
  }

  @Override
  boolean holdsNumbers() {
    return numeric;
  }

  @Override
  boolean isSpoiled() {
    return spoiled && !has(Numeral.NONE);
  }

  private Cell first(Numeral kind) {
    return Objects.requireNonNull(firstOfKind.get(kind));
  }

  private boolean has(Numeral kind) {
    return firstOfKind.containsKey(kind);
  }
}
