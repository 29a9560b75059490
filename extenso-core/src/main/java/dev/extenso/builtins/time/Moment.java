package dev.extenso.builtins.time;

import dev.extenso.builtins.support.Args;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Real;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.TimeZone;

/**
 * A time as a clock in some zone shows it, which is what a {@code date/9} term holds.
 *
 * @param clock to the whole second
 * @param west the zone's offset in seconds west of Greenwich
 * @param zone its name, or {@code -}
 * @param summer true, false, or {@code -} if it is not known whether daylight saving applies
 */
record Moment(LocalDateTime clock, double fraction, int west, Atom zone, Atom summer) {
  static final Atom UNKNOWN = Atom.of("-");
  static final Atom UTC = Atom.of("UTC");
  private static final Functor DAY = Functor.of("date", 3);
  private static final Functor FULL = Functor.of("date", 9);

  /** A time stamp in a zone: {@code local}, {@code 'UTC'} or an offset. */
  static Moment at(Term stamp, Term zone) {
    double seconds = seconds(stamp);
    double whole = Math.floor(seconds);
    if (!(Math.abs(whole) < 3e16)) {
      throw outOfRange();
    }
    LocalDateTime utc = LocalDateTime.ofEpochSecond((long) whole, 0, ZoneOffset.UTC);
    if (zone == Atom.of("local")) {
      return local(utc.toInstant(ZoneOffset.UTC).atZone(ZoneId.systemDefault()), seconds - whole);
    } else if (zone instanceof Atom && zone != UTC) {
      throw PrologError.domain("timezone", zone);
    }
    int west = zone == UTC ? 0 : offset(zone);
    return new Moment(
        utc.minusSeconds(west), seconds - whole, west, zone == UTC ? UTC : UNKNOWN, UNKNOWN);
  }

  static Moment local(ZonedDateTime time, double fraction) {
    boolean summer = time.getZone().getRules().isDaylightSavings(time.toInstant());
    String name =
        TimeZone.getTimeZone(time.getZone()).getDisplayName(summer, TimeZone.SHORT, Locale.US);
    return new Moment(
        time.toLocalDateTime(),
        fraction,
        -time.getOffset().getTotalSeconds(),
        Atom.of(name),
        summer ? Atom.TRUE : Atom.FALSE);
  }

  /**
   * A date term. A field out of its range carries over, and without an offset the zone is local.
   */
  static Moment of(Term term) {
    if (!(term instanceof Struct date) || !(date.is(DAY) || date.is(FULL))) {
      throw Args.expected("time", term);
    }
    boolean full = date.is(FULL);
    double seconds = full ? seconds(date.arg(5).deref()) : 0;
    double whole = Math.floor(seconds);
    LocalDateTime clock;
    try {
      clock =
          LocalDate.of(Math.toIntExact(field(date, 0)), 1, 1)
              .plusMonths(field(date, 1) - 1)
              .plusDays(field(date, 2) - 1)
              .atStartOfDay()
              .plusHours(full ? field(date, 3) : 0)
              .plusMinutes(full ? field(date, 4) : 0)
              .plusSeconds((long) whole);
    } catch (DateTimeException | ArithmeticException tooFar) {
      throw outOfRange();
    }
    Term offset = full ? date.arg(6).deref() : UNKNOWN;
    Atom zone = full && date.arg(7).deref() instanceof Atom name ? name : UNKNOWN;
    boolean given = !(offset instanceof Var) && offset != UNKNOWN;
    if (!given && zone != UTC) {
      return local(clock.atZone(ZoneId.systemDefault()), seconds - whole);
    }
    Atom summer = date.arg(8).deref() instanceof Atom known ? known : UNKNOWN;
    return new Moment(clock, seconds - whole, given ? offset(offset) : 0, zone, summer);
  }

  private static long field(Struct date, int index) {
    return Args.clamped(date.arg(index).deref());
  }

  private static int offset(Term term) {
    long west = Args.clamped(term);
    if (west < -Integer.MAX_VALUE || west > Integer.MAX_VALUE) {
      throw outOfRange();
    }
    return (int) west;
  }

  private static double seconds(Term term) {
    if (!(term instanceof Num number)) {
      throw Args.expected("float", term);
    } else if (!Double.isFinite(number.toDouble())) {
      throw outOfRange();
    }
    return number.toDouble();
  }

  private static PrologError outOfRange() {
    return PrologError.representation("time");
  }

  double stamp() {
    return (double) (clock.toEpochSecond(ZoneOffset.UTC) + west) + fraction;
  }

  Struct term() {
    return Struct.of(
        FULL,
        Int.of(clock.getYear()),
        Int.of(clock.getMonthValue()),
        Int.of(clock.getDayOfMonth()),
        Int.of(clock.getHour()),
        Int.of(clock.getMinute()),
        new Real(clock.getSecond() + fraction),
        Int.of(west),
        zone,
        summer);
  }
}
