package dev.extenso.api;

import dev.extenso.answer.ReportedAnswer;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How the terms of one answer are written: its operators and the names of its variables. */
final class Spelling implements Function<Term, String> {
  static final Spelling PLAIN = new Spelling(null, null, Limits.DEFAULT);
  private static final int BRIEF = 200;
  private static final int HUGE = 1 << 20;
  private static final int BRIEF_DEPTH = 4;

  /** What bounds each writing or conversion of these terms. */
  final Limits limits;

  private final @Nullable Operators operators;
  private final @Nullable ReportedAnswer answer;
  private volatile @Nullable List<String> names;

  /** Without operators, the standard ones are used; without an answer, variables are numbered. */
  Spelling(@Nullable Operators operators, @Nullable ReportedAnswer answer, Limits limits) {
    this.limits = limits;
    this.operators = operators;
    this.answer = answer;
  }

  String write(Term term) {
    return term instanceof Atom || term instanceof Int
        ? writer().write(term)
        : bounded(() -> writer().write(term));
  }

  /** Words a part of the answer, within the time limit. */
  <T> T bounded(Supplier<T> wording) {
    return Overseeing.alone(limits, " while writing an answer", wording);
  }

  /** The start of a term's text, for a message. */
  String brief(Term term) {
    return brief(writer().maxDepth(Terms.size(term, HUGE) == HUGE ? BRIEF_DEPTH : 0).write(term));
  }

  private TermWriter writer() {
    return TermWriter.readable(operators != null ? operators : Standard.OPERATORS).namer(this);
  }

  @Override
  public String apply(Term variable) {
    List<String> known = names;
    if (known == null) {
      known = answer == null ? List.of() : answer.names();
      names = known;
    }
    return variable instanceof Slot slot && slot.index < known.size()
        ? known.get(slot.index)
        : variable.toString();
  }

  List<Value> values(List<Term> terms) {
    List<Value> values = new ArrayList<>(terms.size());
    for (Term term : terms) {
      values.add(Value.wrap(term, this));
    }
    return Collections.unmodifiableList(values);
  }

  /** The start of a text that may be too long for a message. */
  static String brief(String text) {
    return text.length() <= BRIEF ? text : text.substring(0, BRIEF) + "...";
  }

  private static final class Standard {
    static final Operators OPERATORS = new Operators();
  }
}
