package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Machine;
import dev.extenso.syntax.Chars;
import dev.extenso.term.Atom;
import dev.extenso.term.Huge;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One run of a format string over its arguments. */
final class Format {
  private static final int ABSENT = -1;
  private static final int DEFAULT_DIGITS = 6;
  private static final int DEFAULT_COLUMN = 8;

  /** A count above this is checked against the memory limit before it is used. */
  private static final int LARGE = 1 << 16;

  private final Machine m;
  private final String template;
  private final List<Term> arguments = new ArrayList<>();
  private final Columns out;
  private int highest = Character.MAX_CODE_POINT;
  private int at;
  private int used;

  /** Whether the goal of a {@code ~@} failed, which ends the run. */
  private boolean failed;

  private Format(Machine m, Term template, Term list, int column) {
    this.m = m;
    this.template = Text.any(template);
    this.out = new Columns(column);
    if (Terms.items(list, arguments) != Atom.NIL) {
      arguments.clear();
      arguments.add(list);
    }
  }

  /** Writes to a stream. What came before an error is written too. */
  static boolean write(Machine m, Output stream, Term template, Term arguments) {
    Format format = new Format(m, template, arguments, stream.column());
    format.highest = stream.highest();
    try {
      return format.run();
    } finally {
      stream.write(format.out.text());
    }
  }

  /** The text, or null if a goal in it failed. */
  static @Nullable String text(Machine m, Term template, Term arguments) {
    Format format = new Format(m, template, arguments, 0);
    return format.run() ? format.out.text() : null;
  }

  private boolean run() {
    for (int tilde = template.indexOf('~'); tilde >= 0; tilde = template.indexOf('~', at)) {
      out.add(template.substring(at, tilde));
      at = tilde + 1;
      int count = count();
      if (count > LARGE) {
        m.limits.reserve((count + (long) out.length()) * 8);
      }
      at += template.startsWith(":", at) ? 1 : 0;
      int before = out.length();
      directive(nextCharacter(), count);
      m.charge(out.length() - before);
      if (failed) {
        return false;
      }
    }
    out.add(template.substring(at));
    if (used < arguments.size()) {
      throw misuse("too many arguments");
    }
    return true;
  }

  private int nextCharacter() {
    if (at == template.length()) {
      throw misuse("the format ends in the middle of a directive");
    }
    int c = template.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  /**
   * The number between the tilde and the letter: digits, {@code *}, or a character after {@code `}.
   */
  private int count() {
    if (template.startsWith("`", at)) {
      at++;
      return nextCharacter();
    }
    if (template.startsWith("*", at)) {
      at++;
      if (!(argument() instanceof Int given) || given.value < 0) {
        throw misuse("no or negative integer for `*' argument");
      }
      return (int) Math.min(given.value, Integer.MAX_VALUE);
    }
    long count = ABSENT;
    while (at < template.length() && Chars.isDigit(template.charAt(at))) {
      count = Math.min(Math.max(count, 0) * 10 + template.charAt(at++) - '0', Integer.MAX_VALUE);
    }
    return (int) count;
  }

  private void directive(int letter, int count) {
    switch (letter) {
      case 't' -> out.fill(count == ABSENT ? ' ' : Expect.code(Int.of(count)));
      case '|' -> out.stop(or(count, out.column()));
      case '+' -> out.stop(out.lastStop() + or(count, DEFAULT_COLUMN));
      case 'i' -> argument();
      default -> out.add(expansion(letter, count));
    }
  }

  private String expansion(int letter, int count) {
    return switch (letter) {
      case 'w' -> TermOutput.plain(m, argument());
      case 'q' -> TermOutput.quoted(m, argument(), highest);
      case 'p' -> TermOutput.printed(m, argument(), highest);
      case 'k' -> TermOutput.canonical(m, argument(), highest);
      case 'W' -> WriteOptions.text(m, argument(), argument(), highest);
      case 'a', 's' -> characters(letter, argument());
      case 'c' -> character(argument()).repeat(or(count, 1));
      case 'd' -> Digits.decimal(integer(letter), or(count, 0), "");
      case 'D' -> Digits.decimal(integer(letter), or(count, 0), ",");
      case 'I' -> Digits.grouped(integer(letter).toString(), or(count, 3), "_");
      case 'e', 'f', 'g' ->
          Digits.real(Expect.value(m, argument()), letter, or(count, DEFAULT_DIGITS));
      case 'r' -> inRadix(letter, count);
      case 'R' -> inRadix(letter, count).toUpperCase(Locale.ROOT);
      case 'n' -> "\n".repeat(or(count, 1));
      case 'N' -> out.column() == 0 ? "" : "\n";
      case '~' -> "~";
      case '@' -> outputOf(argument());
      default -> throw PrologError.existence("format_character", Text.character(letter));
    };
  }

  private String outputOf(Term goal) {
    String output = Capture.outputOf(m, goal, out.column());
    failed = output == null;
    return output == null ? "" : output;
  }

  private static String characters(int letter, Term term) {
    String text = letter == 'a' && term == Atom.NIL ? "[]" : Expect.textOrNull(term);
    if (text == null) {
      throw wrongType(letter, term);
    }
    return text;
  }

  private static String character(Term term) {
    if (!(term instanceof Int code) || code.value < 0 || code.value > Character.MAX_CODE_POINT) {
      throw wrongType('c', term);
    }
    return Character.toString((int) code.value);
  }

  private String inRadix(int letter, int count) {
    int radix = or(count, 8);
    if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
      throw PrologError.domain("radix", Int.of(radix));
    }
    return Huge.PIECES.text(Digits.integer(integer(letter)), radix);
  }

  private Num integer(int letter) {
    Term term = argument();
    Num value = Expect.value(m, term);
    if (!Args.isInteger(value)) {
      throw wrongType(letter, term);
    }
    return value;
  }

  private Term argument() {
    if (used == arguments.size()) {
      throw misuse("not enough arguments");
    }
    return arguments.get(used++).deref();
  }

  private static int or(int count, int otherwise) {
    return count == ABSENT ? otherwise : count;
  }

  private static PrologError misuse(String message) {
    return PrologError.error(Struct.of("format", Atom.of(message)));
  }

  private static PrologError wrongType(int letter, Term culprit) {
    return PrologError.error(Struct.of("format_argument_type", Text.character(letter), culprit));
  }
}
