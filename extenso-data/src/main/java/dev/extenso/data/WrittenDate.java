package dev.extenso.data;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as people write it, such as {@code 31/1/2026}, {@code Jan 31, 2026} or {@code 20260131}.
 *
 * @param dayFirst its value if the day comes before the month, or null if it then has none
 * @param monthFirst its value otherwise; the same where the order is not in question
 * @param timed whether a time other than midnight follows
 * @param shortYear whether the year has two digits, so that the values have no sure century
 */
record WrittenDate(
    @Nullable LocalDate dayFirst,
    @Nullable LocalDate monthFirst,
    boolean isIso,
    boolean timed,
    boolean shortYear) {
  private static final class Patterns {
    static final Pattern PARTS =
        Pattern.compile(
            "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\\h)?"
                + "(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(?:[-/]|\\.\\h?|,?\\h)"
                + "(\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?(?:[-/]|\\.\\h?|,?\\h)(\\d{1,4})"
                + "(?:(?:T|,?\\h)(\\d{1,2}:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?:\\h?[ap]m)?)"
                + "\\h?(?:Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?");
    static final Pattern MIDNIGHT = Pattern.compile("(?i)[0:.]+|12[0:.]+\\h?am");
  }

  /** Null if the text is no date. */
  static @Nullable WrittenDate parse(String text) {
    if (text.length() < 6
        || text.length() > 50
        || text.chars().filter(Character::isDigit).count() < 3) {
      return null;
    }
    boolean compact = text.length() == 8 && text.chars().allMatch(Character::isDigit);
    Matcher parts =
        Patterns.PARTS.matcher(
            compact
                ? text.substring(0, 4) + "-" + text.substring(4, 6) + "-" + text.substring(6)
                : text.strip());
    if (!parts.matches()) {
      return null;
    }
    String first = parts.group(1);
    String second = parts.group(2);
    String third = parts.group(3);
    boolean yearFirst = first.length() == 4 && !isWord(first);
    boolean shortYear = !yearFirst && third.length() == 2;
    if (!yearFirst && !shortYear && third.length() != 4) {
      return null;
    }
    LocalDate dayFirst = yearFirst ? date(first, second, third) : date(third, second, first);
    LocalDate monthFirst = yearFirst ? dayFirst : date(third, first, second);
    if (dayFirst == null && monthFirst == null) {
      return null;
    } else if (isWord(first) || isWord(second)) {
      dayFirst = dayFirst == null ? monthFirst : dayFirst;
      monthFirst = dayFirst;
    }
    String time = parts.group(4);
    return new WrittenDate(
        dayFirst,
        monthFirst,
        text.startsWith(String.valueOf(dayFirst)),
        time != null && !Patterns.MIDNIGHT.matcher(time).matches(),
        shortYear);
  }

  private static @Nullable LocalDate date(String year, String month, String day) {
    try {
      return isWord(day)
          ? null
          : LocalDate.of(Integer.parseInt(year), month(month), Integer.parseInt(day));
    } catch (DateTimeException notInTheCalendar) {
      return null;
    }
  }

  private static int month(String text) {
    if (!isWord(text)) {
      return Integer.parseInt(text);
    }
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return 0;
  }

  private static boolean isWord(String part) {
    return Character.isLetter(part.charAt(0));
  }
}
