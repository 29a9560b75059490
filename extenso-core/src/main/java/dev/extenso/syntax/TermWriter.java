package dev.extenso.syntax;

import dev.extenso.term.Atom;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes terms of any depth as SWI-Prolog does. Each option is off at first; setting one changes
 * this writer and returns it.
 */
public final class TermWriter {
  final Operators operators;
  boolean quoted;
  boolean ignoreOps;
  boolean numberVars;
  boolean spacing;
  boolean dotLists;
  boolean braceTerms = true;
  int maxDepth;
  int highest = Character.MAX_CODE_POINT;
  int priority = Operators.MAX_PRIORITY;
  @Nullable Function<Term, String> namer;
  @Nullable Function<Term, @Nullable String> portray;
  @Nullable Progress progress;

  /** Hears of a long text as it grows, and may throw to stop it. */
  public interface Progress {
    /** The text has this many more characters. */
    void wrote(int characters);
  }

  public TermWriter(Operators operators) {
    this.operators = operators;
  }

  /** The options of {@code write/1}. */
  public static TermWriter plain(Operators operators) {
    return new TermWriter(operators).numberVars(true);
  }

  /** The options of {@code writeq/1}. */
  public static TermWriter writeq(Operators operators) {
    return plain(operators).quoted(true);
  }

  /** For answers and messages: reads back as the same term, with a space after each comma. */
  public static TermWriter readable(Operators operators) {
    return new TermWriter(operators).quoted(true).spacing(true);
  }

  /** Quotes atoms and strings where reading them back needs it. */
  public TermWriter quoted(boolean on) {
    quoted = on;
    return this;
  }

  /** In quoted text, escapes the characters above one, which an encoding cannot hold. */
  public TermWriter highest(int codePoint) {
    highest = codePoint;
    return this;
  }

  /** Writes {@code 1+2} as {@code +(1,2)}. Lists keep their brackets. */
  public TermWriter ignoreOps(boolean on) {
    ignoreOps = on;
    return this;
  }

  /** Writes {@code '$VAR'(1)} as {@code B}. */
  public TermWriter numberVars(boolean on) {
    numberVars = on;
    return this;
  }

  /** Puts a space after each comma. */
  public TermWriter spacing(boolean on) {
    spacing = on;
    return this;
  }

  /** Writes {@code [a]} as {@code .(a,[])}. */
  public TermWriter dotLists(boolean on) {
    dotLists = on;
    return this;
  }

  /** Whether {@code {}(a)} is written in braces, as it is at first. */
  public TermWriter braceTerms(boolean on) {
    braceTerms = on;
    return this;
  }

  /** Writes {@code ...} for what is nested deeper, or comes later in a list; 0 for no limit. */
  public TermWriter maxDepth(int depth) {
    maxDepth = depth;
    return this;
  }

  /** The priority above which the whole term gets parentheses; 699 suits the right of {@code =}. */
  public TermWriter priority(int limit) {
    priority = limit;
    return this;
  }

  /** Names each leaf that is not atomic: variables, slots and others. Called from left to right. */
  public TermWriter namer(Function<Term, String> names) {
    namer = names;
    return this;
  }

  /** Offers each subterm to a hook first, which gives its text, or null to leave it. */
  public TermWriter portray(Function<Term, @Nullable String> hook) {
    portray = hook;
    return this;
  }

  public TermWriter progress(@Nullable Progress listener) {
    progress = listener;
    return this;
  }

  /** Fails at once, as building the text would in the end, if no string can hold a term's text. */
  static void requireRoom(Term term) {
    if (Terms.size(term, Integer.MAX_VALUE) == Integer.MAX_VALUE) {
      throw new OutOfMemoryError("the text of the term is too long for a string");
    }
  }

  public String write(Term term) {
    if (portray == null && term instanceof Atom atom && !operators.isOperator(atom)) {
      return quoted ? Quoting.atom(atom.name, highest) : atom.name;
    }
    return new Writing(this).run(term);
  }

  /** Ends a term's text with a full stop that does not run into its last token. */
  public static String withFullStop(String text) {
    boolean glues = !text.isEmpty() && Chars.isSymbol(text.codePointBefore(text.length()));
    return text + (glues ? " ." : ".");
  }
}
