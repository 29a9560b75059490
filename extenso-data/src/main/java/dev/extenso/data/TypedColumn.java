package dev.extenso.data;

import dev.extenso.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column of JSON or of a database, whose cells say themselves what they are. */
final class TypedColumn extends TableColumn {
  private @Nullable Cell number;
  private @Nullable Cell text;
  private @Nullable Cell padded;

  /** Whether some text is no plain number: a word, or a code such as 007. */
  private boolean words;

  TypedColumn(TableColumns table, int index, String name) {
    super(table, index, name, ColumnChoice.Type.GUESS);
  }

  @Override
  void see(long line, Object cell) {
    if (number == null && cell instanceof MarkedNumber figure) {
      number = new Cell(line, figure.text());
    } else if (cell instanceof String string) {
      text = text == null ? new Cell(line, string) : text;
      words = words || !(string.isEmpty() || Placeholders.includes(string) || isAmount(string));
      if (padded == null && (string.startsWith(" ") || string.endsWith(" "))) {
        padded = new Cell(line, string);
      }
    }
  }

  private static boolean isAmount(String text) {
    Numeral kind = Numeral.of(text);
    return kind == Numeral.NONE
        ? !text.startsWith("+") && Numeral.isDressed(text)
        : kind != Numeral.CODE;
  }

  /** Warns of a mixture, since "1" does not match 1. */
  @Override
  void decide() {
    if (number != null && text != null) {
      warn(
          number.line() > text.line() ? number : text,
          label() + " holds both numbers and text, such as " + Report.quote(text.text()),
          Placeholders.includes(text.text())
              ? Placeholders.advice(text.text())
              : "text is read as an atom, even if it looks like a number. For numbers throughout, pass "
                  + option(ColumnChoice.Type.NUMBER)
                  + "; for atoms, say :text instead.");
    } else if (text != null && !words && !numerals.isEmpty()) {
      warn(
          text,
          label() + " holds numbers as text, which are read as atoms",
          "for numbers, pass "
              + option(ColumnChoice.Type.NUMBER)
              + "; if they are codes, say :text instead.");
    } else if (text != null && isLocalDate(text.text())) {
      warnOfDates(text);
    } else if (padded != null) {
      warn(
          padded,
          label()
              + " has spaces around "
              + Report.quote(padded.text())
              + ", which stay part of the atom",
          "if they are meant, pass " + option(ColumnChoice.Type.TEXT));
    }
  }

  private static boolean isLocalDate(String text) {
    WrittenDate date = Numeral.of(text) == Numeral.NONE ? WrittenDate.parse(text) : null;
    return date != null && !date.isIso();
  }

  /** A nested object becomes {@code json([Key=Value, ...])}. */
  @Override
  Object convert(Object cell) {
    if (cell instanceof Map<?, ?> members) {
      List<Object> pairs = new ArrayList<>();
      members.forEach((key, member) -> pairs.add(Value.compound("=", key, convert(member))));
      return Value.compound("json", pairs);
    } else if (cell instanceof List<?> items) {
      return items.stream().map(this::convert).toList();
    }
    return cell instanceof MarkedNumber figure ? figure.value() : cell;
  }

  @Override
  boolean holdsNumbers() {
    return number != null;
  }

  @Override
  boolean isSpoiled() {
    return number != null && text != null;
  }
}
