package dev.extenso.data;

import dev.extenso.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column of JSON or of a database, whose cells say themselves what they are. */
final class TypedColumn extends Column {
  private @Nullable Cell number;
  private @Nullable Cell text;

  TypedColumn(Columns table, int index, String name) {
    super(table, index, name, ColumnChoice.Type.GUESS);
  }

  @Override
  void see(long line, Object cell) {
    if (number == null && cell instanceof Figure figure) {
      number = new Cell(line, figure.text());
    } else if (text == null && cell instanceof String string) {
      text = new Cell(line, string);
    }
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
    }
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
    return cell instanceof Figure figure ? figure.value() : cell;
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
