package dev.extenso.builtins.text;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Candidates;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.CodePoints;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import org.jspecify.annotations.Nullable;

/** Parts of atoms and strings, in every mode. */
public final class Slices {
  private static final long UNKNOWN = -1;

  private Slices() {}

  /** Text that is indexed by code point, and whose parts become atoms or strings. */
  private static final class Whole {
    final int length;
    private final CodePoints points;
    private final boolean atoms;

    Whole(Term term, String text, boolean atoms) {
      this.points = Text.measured(term, text);
      this.atoms = atoms;
      this.length = points.length;
    }

    /** The first index from this one on at which a part occurs; beyond the end if there is none. */
    long find(String part, long from) {
      int found = points.find(part, from);
      return found < 0 ? Long.MAX_VALUE : found;
    }

    /** A part that is given is compared as text, whatever its type. */
    boolean unify(Machine m, Term part, long start, long end) {
      String slice = points.text.substring(points.offset(start), points.offset(end));
      return part instanceof Var
          ? m.unify(part, atoms ? Text.atom(m, slice) : Text.string(m, slice))
          : slice.equals(Text.ofAtomic(part));
    }
  }

  /** The four arguments that describe a part. */
  private static final class Slice {
    final Whole whole;
    final Term before;
    final Term length;
    final Term after;
    final Term part;

    Slice(Whole whole, Term before, Term length, Term after, Term part) {
      this.whole = whole;
      this.before = before;
      this.length = length;
      this.after = after;
      this.part = part;
    }

    boolean at(Machine m, long start, long end) {
      return 0 <= start
          && start <= end
          && end <= whole.length
          && m.unifyAtomic(before, Int.of(start))
          && m.unifyAtomic(length, Int.of(end - start))
          && m.unifyAtomic(after, Int.of(whole.length - end))
          && whole.unify(m, part, start, end);
    }
  }

  @Builtin(
      name = "sub_atom",
      doc = "A part of an atom, with the number of characters before, in and after it.",
      example = "sub_atom(banana, B, _, _, ana)",
      answer = "B = 1\nB = 3")
  public static @Nullable Cont subAtom(
      Machine m, Term atom, Term before, Term length, Term after, Term part, Cont next) {
    Whole whole = new Whole(atom, Text.atomic(atom, "atom"), true);
    return search(m, new Slice(whole, before, length, after, part), next);
  }

  @Builtin(
      name = "sub_string",
      doc = "As sub_atom/5, for strings.",
      example = "sub_string(\"hello\", 1, 3, _, S)",
      answer = "S = \"ell\"")
  public static @Nullable Cont subString(
      Machine m, Term text, Term before, Term length, Term after, Term part, Cont next) {
    Whole whole = new Whole(text, Text.any(text, "string"), false);
    Term sought = part.is(Functor.CONS) ? Text.string(m, Text.any(part)) : part;
    return search(m, new Slice(whole, before, length, after, sought), next);
  }

  private static long count(Term term) {
    return term instanceof Var ? UNKNOWN : Math.min(Args.natural(term), 1L << 40);
  }

  private static @Nullable Cont search(Machine m, Slice slice, Cont next) {
    String sought = slice.part instanceof Var ? null : Text.atomic(slice.part, "atom");
    long total = slice.whole.length;
    long before = count(slice.before);
    long given = count(slice.length);
    long after = count(slice.after);
    long length = sought == null ? given : Text.length(sought);
    if (length != UNKNOWN && (before != UNKNOWN || after != UNKNOWN)) {
      long start = before != UNKNOWN ? before : total - after - length;
      return slice.at(m, start, start + length) ? next : null;
    } else if (before != UNKNOWN && after != UNKNOWN) {
      return slice.at(m, before, total - after) ? next : null;
    } else if (before != UNKNOWN) {
      return eachEnd(slice, before, next).run(m);
    } else if (length == UNKNOWN && after == UNKNOWN) {
      return everyPart(slice, 0, next).run(m);
    }
    return new Candidates(0, total - Math.max(length, after) + 1, next) {
      @Override
      protected long skip(long from) {
        return sought == null ? from : slice.whole.find(sought, from);
      }

      @Override
      protected boolean attempt(Machine m, long start) {
        return slice.at(m, start, length == UNKNOWN ? total - after : start + length);
      }
    }.run(m);
  }

  private static Cont eachEnd(Slice slice, long start, Cont next) {
    return new Candidates(start, slice.whole.length + 1L, next) {
      @Override
      protected boolean attempt(Machine m, long end) {
        return slice.at(m, start, end);
      }
    };
  }

  private static Cont everyPart(Slice slice, long start, Cont next) {
    return Cont.of(
        m -> {
          if (start < slice.whole.length) {
            m.push(everyPart(slice, start + 1, next));
          }
          return eachEnd(slice, start, next);
        });
  }

  @Builtin(
      name = "atom_concat",
      doc = "The third atom is the first followed by the second.",
      example = "atom_concat(X, ing, testing)",
      answer = "X = test")
  public static @Nullable Cont atomConcat(Machine m, Term left, Term right, Term both, Cont next) {
    return concat(m, left, right, both, true, next);
  }

  @Builtin(
      name = "string_concat",
      doc = "As atom_concat/3, for strings.",
      example = "string_concat(\"ab\", cd, S)",
      answer = "S = \"abcd\"")
  public static @Nullable Cont stringConcat(
      Machine m, Term left, Term right, Term both, Cont next) {
    return concat(m, left, right, both, false, next);
  }

  private static @Nullable String operand(Term term) {
    return term instanceof Var ? null : Text.atomic(term, "atom");
  }

  private static @Nullable Cont concat(
      Machine m, Term left, Term right, Term both, boolean atoms, Cont next) {
    String first = operand(left);
    String second = operand(right);
    if (first != null && second != null && both instanceof Var) {
      Args.reserve(m, (first.length() + (long) second.length()) / 16);
      String joined = first + second;
      return m.unify(both, atoms ? Text.atom(m, joined) : Text.string(m, joined)) ? next : null;
    }
    Whole whole = new Whole(both, Text.atomic(both, "atom"), atoms);
    long from =
        first != null
            ? Text.length(first)
            : second != null ? whole.length - Text.length(second) : 0;
    if (from < 0 || from > whole.length) {
      return null;
    }
    return new Candidates(from, (first == null && second == null ? whole.length : from) + 1, next) {
      @Override
      protected boolean attempt(Machine m, long split) {
        return whole.unify(m, left, 0, split) && whole.unify(m, right, split, whole.length);
      }
    }.run(m);
  }

  @Builtin(
      name = {"string_code", "get_string_code"},
      doc = "The code at a position of a text, counted from 1.",
      example = "string_code(1, \"abc\", C)",
      answer = "C = 97")
  public static boolean stringCode(Machine m, Term position, Term string, Term code) {
    long index = Args.natural(position);
    CodePoints points = Text.measured(string, Text.any(string));
    return index >= 1
        && index <= points.length
        && m.unify(code, Int.of(points.text.codePointAt(points.offset(index - 1))));
  }
}
