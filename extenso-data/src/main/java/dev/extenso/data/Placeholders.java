package dev.extenso.data;

import java.util.Locale;
import java.util.Set;

/** What people and programs write where a value is missing. */
final class Placeholders {
  private static final Set<String> WORDS =
      Set.of(
          "na", "n/a", "n.a.", "n.a", "nan", "null", "nil", "none", "missing", "unknown", "tbd",
          "nd", "n.d.", "k.a.", "-", "--", "\u2013", "\u2014", "?", ".", "..", "...", "\\n",
          "<na>");

  private Placeholders() {}

  static boolean includes(String cell) {
    return cell.length() <= 16
        && (WORDS.contains(cell.toLowerCase(Locale.ROOT)) || isSheetError(cell));
  }

  /** Such as {@code #DIV/0!}. */
  static boolean isSheetError(String cell) {
    return cell.startsWith("#") && (cell.equals("#N/A") || cell.matches("#[A-Z/0]{3,}[!?]"));
  }

  static String advice(String cell) {
    return "if it stands for a missing value, pass --missing " + Report.shellWord(cell);
  }
}
