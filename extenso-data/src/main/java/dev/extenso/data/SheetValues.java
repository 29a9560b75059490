package dev.extenso.data;

import dev.extenso.data.spi.Workbook;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns what a sheet stores into what it shows: a String, or a {@link MarkedNumber}. */
final class SheetValues {
  /** A spreadsheet shows and compares so many digits; the rest are the noise of binary floats. */
  private static final MathContext SHOWN = new MathContext(15, RoundingMode.HALF_UP);

  private static final long SECONDS_A_DAY = 86_400;
  private static final double LAST_DAY = 2_958_465;

  /** What a format prints as it stands: quotes, escapes, padding, colours and locales. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|e[-+]");

  private static final Pattern ESCAPE = Pattern.compile("_x([0-9A-Fa-f]{4})_");

  private enum Style {
    NUMBER,
    CODE,
    DATE,
    DATE_AND_TIME,
    TIME
  }

  private final boolean from1904;
  private final Map<String, Style> styles = new HashMap<>();

  SheetValues(boolean from1904) {
    this.from1904 = from1904;
  }

  Object of(Workbook.SheetCell cell) {
    if (!(cell.value() instanceof BigDecimal stored)) {
      return text(cell.value().toString());
    }
    double number = stored.doubleValue();
    if (!Double.isFinite(number)) {
      return stored.toString();
    }
    Style style =
        cell.format().isEmpty()
            ? builtIn(cell.formatId())
            : styles.computeIfAbsent(cell.format(), SheetValues::style);
    if (style == Style.CODE && number >= 0 && number < 1e15 && number == Math.rint(number)) {
      return code(Long.toString((long) number), cell.format());
    } else if (style == Style.NUMBER || style == Style.CODE || number < 0 || number > LAST_DAY) {
      return figure(number == 0 ? BigDecimal.ZERO : stored);
    }
    long seconds = Math.round(number * SECONDS_A_DAY);
    if (style == Style.TIME) {
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    // The calendar of 1900 counts a 29 February that never was.
    LocalDate epoch =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, number < 60 ? 31 : 30);
    LocalDateTime time = epoch.atStartOfDay().plusSeconds(seconds);
    return style == Style.DATE && seconds % SECONDS_A_DAY == 0
        ? time.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  /**
   * Whole numbers keep all their digits, since programs other than spreadsheets write them exactly.
   */
  private static MarkedNumber figure(BigDecimal stored) {
    BigDecimal exact = stored.stripTrailingZeros();
    BigDecimal shown = exact.scale() <= 0 ? exact : exact.round(SHOWN).stripTrailingZeros();
    int magnitude = shown.precision() - shown.scale();
    return new MarkedNumber(
        magnitude > 21 || magnitude < -9
            ? Double.toString(shown.doubleValue())
            : shown.toPlainString());
  }

  /** Fills a format such as {@code 00000} or {@code 000-00} from the right. */
  private static String code(String digits, String format) {
    StringBuilder shown = new StringBuilder(format.replace("\\", "").replace("\"", ""));
    int left = digits.length();
    for (int at = shown.length() - 1; at >= 0 && left > 0; at--) {
      if (shown.charAt(at) == '0') {
        shown.setCharAt(at, digits.charAt(--left));
      }
    }
    return digits.substring(0, left) + shown;
  }

  private static String text(String stored) {
    String text =
        stored.contains("_x")
            ? ESCAPE
                .matcher(stored)
                .replaceAll(
                    found ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(found.group(1), 16))))
            : stored;
    return Encodings.composed(text.replace("\r\n", "\n").replace('\r', '\n').strip());
  }

  /** The formats that are known only by number are the dates and times of East Asia. */
  private static Style builtIn(int id) {
    return id >= 32 && id <= 35
        ? Style.TIME
        : (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Style.DATE : Style.NUMBER;
  }

  private static Style style(String format) {
    if (format.matches("0[-0\\\\\" ]*0")) {
      return Style.CODE;
    }
    String fields = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    boolean time = fields.contains("h") || fields.contains("s");
    boolean date = fields.contains("d") || fields.contains("y") || (!time && fields.contains("m"));
    return date ? (time ? Style.DATE_AND_TIME : Style.DATE) : time ? Style.TIME : Style.NUMBER;
  }
}
