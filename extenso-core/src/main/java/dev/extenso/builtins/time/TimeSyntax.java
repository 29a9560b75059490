package dev.extenso.builtins.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates and times. Each method gives null for a text that is not in its format. */
final class TimeSyntax {
  private static final Pattern ISO =
      Pattern.compile(
          "(?<year>-?\\d{4})"
              + "(?:-?(?<month>0[1-9]|1[0-2])-?(?<day>0[1-9]|[12]\\d|3[01])|-(?<only>0[1-9]|1[0-2])"
              + "|-?W(?<week>[0-5]\\d)(?:-?(?<weekday>[1-7]))?|-?(?<ordinal>[0-3]\\d\\d))"
              + "(?:[T ](?<hour>[01]\\d|2[0-4])(?::?(?<minute>[0-5]\\d)"
              + "(?::?(?<second>[0-5]\\d|60)(?:[.,](?<fraction>\\d+))?)?)?"
              + "(?<zone>Z|(?<sign>[+-])(?<hours>\\d\\d)(?::?(?<minutes>\\d\\d))?)?)?");

  private TimeSyntax() {}

  /** A time of day without a zone is local, and a date alone is in UTC. */
  static @Nullable Moment iso8601(String text) {
    Matcher found = ISO.matcher(text);
    if (!found.matches()) {
      return null;
    }
    LocalDate year = LocalDate.of(number(found, "year", 0), 1, 1);
    LocalDate day =
        found.group("week") != null
            ? year.plusDays(3)
                .with(DayOfWeek.MONDAY)
                .plusWeeks(number(found, "week", 1) - 1L)
                .plusDays(number(found, "weekday", 1) - 1L)
            : year.plusMonths(number(found, "month", number(found, "only", 1)) - 1L)
                .plusDays(number(found, "day", number(found, "ordinal", 1)) - 1L);
    LocalDateTime clock =
        day.atStartOfDay()
            .plusHours(number(found, "hour", 0))
            .plusMinutes(number(found, "minute", 0))
            .plusSeconds(number(found, "second", 0));
    double fraction =
        Double.parseDouble("0." + Objects.requireNonNullElse(found.group("fraction"), "0"));
    if (found.group("hour") != null && found.group("zone") == null) {
      return Moment.local(clock.atZone(ZoneId.systemDefault()), fraction);
    }
    int offset = 3600 * number(found, "hours", 0) + 60 * number(found, "minutes", 0);
    return new Moment(
        clock,
        fraction,
        "-".equals(found.group("sign")) ? offset : -offset,
        Moment.UNKNOWN,
        Moment.UNKNOWN);
  }

  private static int number(Matcher found, String group, int otherwise) {
    String digits = found.group(group);
    return digits == null ? otherwise : Integer.parseInt(digits);
  }

  static @Nullable Moment rfc1123(String text) {
    try {
      OffsetDateTime time = OffsetDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME);
      return new Moment(
          time.toLocalDateTime(),
          0,
          -time.getOffset().getTotalSeconds(),
          Moment.UNKNOWN,
          Moment.UNKNOWN);
    } catch (DateTimeParseException other) {
      return null;
    }
  }
}
