package dev.extenso.builtins.time;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Real;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;

/** Between time stamps, date terms and text. The zone {@code local} is the system's. */
public final class Dates {
  private Dates() {}

  @Builtin(
      name = "stamp_date_time",
      doc =
          "A time stamp as date(Y, M, D, H, Mn, S, Offset, Zone, DST), in local time, 'UTC' or at an offset in seconds west.",
      example = "stamp_date_time(0, D, 'UTC')",
      answer = "D = date(1970, 1, 1, 0, 0, 0.0, 0, 'UTC', -)")
  public static boolean toDate(Machine m, Term stamp, Term date, Term zone) {
    return m.unify(date, Moment.at(stamp, zone).term());
  }

  @Builtin(
      name = "date_time_stamp",
      effect = Effect.ORDERED,
      doc = "The time stamp of a date/9 or date/3 term. A field out of its range carries over.",
      example = "date_time_stamp(date(1970, 1, 1, 0, 61, 0, 0, -, -), S)",
      answer = "S = 3660.0")
  public static boolean toStamp(Machine m, Term date, Term stamp) {
    Moment moment = Moment.of(date);
    Struct given = (Struct) date;
    for (int i = 6; i < given.arity(); i++) {
      if (given.arg(i).deref() instanceof Var open && !m.unify(open, moment.term().arg(i))) {
        return false;
      }
    }
    return m.unify(stamp, new Real(moment.stamp()));
  }

  @Builtin(name = "$format_time", effect = Effect.ORDERED, doc = "The text of format_time/3.")
  public static boolean format(Machine m, Term template, Term time, Term text) {
    try {
      Moment moment = time instanceof Num ? Moment.at(time, Atom.of("local")) : Moment.of(time);
      return m.unify(text, Text.string(m, TimeFormat.apply(Text.any(template), moment)));
    } catch (PrologError error) {
      throw Args.within("format_time", 3, error);
    }
  }

  @Builtin(
      name = "parse_time",
      doc =
          "The time stamp of a text in the format iso_8601 or rfc_1123. Fails if it is in neither.",
      example = "parse_time('1970-01-01T01:00+00:30', F, S)",
      answer = "F = iso_8601, S = 1800.0")
  public static boolean parse(Machine m, Term text, Term format, Term stamp) {
    String written = Text.any(text);
    Moment iso = TimeSyntax.iso8601(written);
    Moment found = iso != null ? iso : TimeSyntax.rfc1123(written);
    return found != null
        && m.unify(format, Atom.of(iso != null ? "iso_8601" : "rfc_1123"))
        && m.unify(stamp, new Real(found.stamp()));
  }
}
