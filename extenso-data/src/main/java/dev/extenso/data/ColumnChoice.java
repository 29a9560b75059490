package dev.extenso.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One item of {@code --columns}, such as {@code zip:text}. */
record ColumnChoice(String name, Type type) {
  enum Type {
    GUESS,
    TEXT,
    NUMBER,
    DATE,
    DMY,
    MDY;

    String suffix() {
      return this == GUESS ? "" : ":" + name().toLowerCase(Locale.ROOT);
    }
  }

  /** Splits at the commas outside double quotes. */
  static List<ColumnChoice> parseAll(String list) {
    List<ColumnChoice> choices = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int at = 0; at <= list.length(); at++) {
      if (at == list.length() || (list.charAt(at) == ',' && !quoted)) {
        choices.add(parse(list.substring(start, at).strip(), list));
        start = at + 1;
      } else {
        quoted ^= list.charAt(at) == '"';
      }
    }
    return List.copyOf(choices);
  }

  private static ColumnChoice parse(String item, String list) {
    Type type = Type.GUESS;
    for (Type each : Type.values()) {
      String suffix = each.suffix();
      if (item.regionMatches(true, item.length() - suffix.length(), suffix, 0, suffix.length())) {
        type = each;
      }
    }
    String name = item.substring(0, item.length() - type.suffix().length()).strip();
    if (name.isEmpty()) {
      throw DataException.of(
          "a column's name is missing in " + Report.quote(list),
          "list the columns, as in --columns person=name,zip:text,age:number");
    } else if (name.length() > 1 && name.startsWith("\"") && name.endsWith("\"")) {
      name = name.substring(1, name.length() - 1).replace("\"\"", "\"");
    }
    return new ColumnChoice(Encodings.composed(name), type);
  }

  /** The form in which names are compared, when none is spelled exactly alike. */
  static String loose(String name) {
    StringBuilder key = new StringBuilder();
    for (char c : name.toLowerCase(Locale.ROOT).toCharArray()) {
      if (c != '_' && !Character.isWhitespace(c) && !TableColumn.isInvisible(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  @Override
  public String toString() {
    boolean plain = name.indexOf(',') < 0 && name.indexOf('"') < 0;
    return (plain ? name : '"' + name.replace("\"", "\"\"") + '"') + type.suffix();
  }
}
