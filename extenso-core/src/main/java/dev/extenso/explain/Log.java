package dev.extenso.explain;

import dev.extenso.source.SourceRule;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The record of a proof: for each clause, a list of what its goals came to, newest first. */
final class Log {
  /** {@code $called(Goal, Call)}: it held, and its proof is found when it is wanted. */
  static final Functor CALLED = Functor.of("$called", 2);

  /** {@code $proved(Goal, Call, Proof)}: the proof is a clause, or an answer that has one. */
  static final Functor PROVED = Functor.of("$proved", 3);

  /** {@code $clause(Rule, Frame, Log)}. On its own in a log, it only names a branch's variables. */
  static final Functor CLAUSE = Functor.of("$clause", 3);

  private Log() {}

  static Term called(Struct goal, SourceRule.Call at, Term log) {
    return Struct.of(Functor.CONS, Struct.of(CALLED, goal, at), log);
  }

  static Term proved(Term goal, Term at, Term proof, Term log) {
    return Struct.of(Functor.CONS, Struct.of(PROVED, goal, at, proof), log);
  }

  static Struct clause(Term rule, Term frame, Term log) {
    return Struct.of(CLAUSE, rule, frame, log);
  }

  static Term named(SourceRule part, Struct frame, Term log) {
    return part.rule.site().clause() == null
        ? log
        : Struct.of(Functor.CONS, clause(part, frame, Atom.NIL), log);
  }

  /** Oldest first. */
  static List<Term> entries(Term log) {
    List<Term> entries = new ArrayList<>();
    Terms.chain(log, Functor.CONS, entries);
    Collections.reverse(entries);
    return entries;
  }
}
