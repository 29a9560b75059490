package dev.extenso.builtins.time;

import dev.extenso.syntax.Chars;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import java.time.LocalDateTime;
import java.time.temporal.IsoFields;
import java.util.Locale;

/** The directives of C's {@code strftime}, in English. */
final class TimeFormat {
  private static final int MOST_DIGITS = 9;

  private TimeFormat() {}

  static String apply(String template, Moment moment) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    for (int mark = template.indexOf('%'); mark >= 0; mark = template.indexOf('%', at)) {
      out.append(template, at, mark);
      at = mark + 1;
      char modifier = at + 1 < template.length() ? template.charAt(at) : ' ';
      boolean modified =
          modifier == ':' || modifier == 'E' || modifier == 'O' || Chars.isDigit(modifier);
      at += modified ? 1 : 0;
      if (at == template.length()) {
        throw PrologError.existence("format", Atom.of("%"));
      }
      out.append(directive(template.charAt(at++), modified ? modifier : ' ', moment));
    }
    return out.append(template, at, template.length()).toString();
  }

  private static String directive(char letter, char modifier, Moment moment) {
    LocalDateTime time = moment.clock();
    int weekday = time.getDayOfWeek().getValue();
    int hour = (time.getHour() + 11) % 12 + 1;
    return switch (letter) {
      case 'a' -> word(time.getDayOfWeek()).substring(0, 3);
      case 'A' -> word(time.getDayOfWeek());
      case 'b', 'h' -> word(time.getMonth()).substring(0, 3);
      case 'B' -> word(time.getMonth());
      case 'c', '+' -> apply("%a %b %e %T %Y", moment);
      case 'C' -> two(time.getYear() / 100);
      case 'd' -> two(time.getDayOfMonth());
      case 'D', 'x' -> apply("%m/%d/%y", moment);
      case 'e' -> padded(time.getDayOfMonth(), 2, " ");
      case 'f' -> fraction(moment, Chars.isDigit(modifier) ? modifier - '0' : 6);
      case 'F' -> apply("%Y-%m-%d", moment);
      case 'g' -> two(Math.floorMod(time.get(IsoFields.WEEK_BASED_YEAR), 100));
      case 'G' -> String.valueOf(time.get(IsoFields.WEEK_BASED_YEAR));
      case 'H' -> two(time.getHour());
      case 'I' -> two(hour);
      case 'j' -> padded(time.getDayOfYear(), 3, "0");
      case 'k' -> padded(time.getHour(), 2, " ");
      case 'l' -> padded(hour, 2, " ");
      case 'm' -> two(time.getMonthValue());
      case 'M' -> two(time.getMinute());
      case 'n' -> "\n";
      case 'p' -> time.getHour() < 12 ? "AM" : "PM";
      case 'P' -> time.getHour() < 12 ? "am" : "pm";
      case 'r' -> apply("%I:%M:%S %p", moment);
      case 'R' -> apply("%H:%M", moment);
      case 's' -> String.valueOf(Math.round(moment.stamp()));
      case 'S' -> two(time.getSecond());
      case 't' -> "\t";
      case 'T', 'X' -> apply("%H:%M:%S", moment);
      case 'u' -> String.valueOf(weekday);
      case 'U' -> two((time.getDayOfYear() + 6 - weekday % 7) / 7);
      case 'V' -> two(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case 'w' -> String.valueOf(weekday % 7);
      case 'W' -> two((time.getDayOfYear() + 7 - weekday) / 7);
      case 'y' -> two(Math.floorMod(time.getYear(), 100));
      case 'Y' -> String.valueOf(time.getYear());
      case 'z' -> offset(moment.west(), modifier == ':' ? ":" : "");
      case 'Z' ->
          moment.zone() != Moment.UNKNOWN
              ? moment.zone().name
              : moment.west() == 0 ? "UTC" : offset(moment.west(), "");
      case '%' -> "%";
      default -> throw PrologError.existence("format", Atom.of("%" + letter));
    };
  }

  private static String word(Enum<?> constant) {
    return constant.name().charAt(0) + constant.name().substring(1).toLowerCase(Locale.ROOT);
  }

  /** It never rounds up to a second that the other fields do not show. */
  private static String fraction(Moment moment, int digits) {
    long scale = (long) Math.pow(10, Math.min(digits, MOST_DIGITS));
    return padded(Math.min(Math.round(moment.fraction() * (double) scale), scale - 1), digits, "0");
  }

  private static String offset(int west, String separator) {
    int minutes = Math.abs(west) / 60;
    return (west > 0 ? "-" : "+") + two(minutes / 60) + separator + two(minutes % 60);
  }

  private static String two(int number) {
    return padded(number, 2, "0");
  }

  private static String padded(long number, int width, String fill) {
    String digits = String.valueOf(number);
    return fill.repeat(Math.max(0, width - digits.length())) + digits;
  }
}
