package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Why a type is what it is, so that an error can show both places that disagree.
 *
 * @param span null for a type that no source shows, such as the library's
 * @param owner the predicate that has a parameter of this type, if any
 */
record TypeReason(Cause cause, @Nullable Span span, @Nullable Functor owner) {
  /** A cause is firm if plain Prolog cannot give rise to it. Only those may lead to an error. */
  enum Cause {
    HEAD_ATOM(false, "this head matches an atom"),
    HEAD_TERM(false, "this head matches a term"),
    REPEATED(false, "this head repeats a variable, which compares two arguments"),
    UNIFIED(false, "it is unified here"),
    STORED(false, "it is stored in a term here"),
    PATTERN(false, "it is matched against this pattern"),
    GIVEN(false, "an individual is given here"),
    MIXED(false, "this use fits no predicate type that its other uses fit"),
    AGGREGATED(false, "its table compares the values"),
    DYNAMIC(false, "it is dynamic"),
    NO_RULES(false, "it has no rules"),
    UNKNOWN(false, "it is not defined"),
    LIBRARY(false, "it is passed here"),
    CALLED(false, "it is called here"),
    APPLIED(true, "it is applied here"),
    WRITTEN(true, "a predicate is given here"),
    DECLARED(true, "it is declared so"),
    COMBINATOR(true, "it is passed here");

    final boolean firm;
    final String reason;

    Cause(boolean firm, String reason) {
      this.firm = firm;
      this.reason = reason;
    }
  }

  TypeReason(Cause cause, Span span) {
    this(cause, span, null);
  }

  /** The cause for a head argument that is not a variable. */
  static Cause matching(Node argument) {
    boolean atom = Forms.name(argument) != null && Forms.args(argument).isEmpty();
    return atom ? Cause.HEAD_ATOM : Cause.HEAD_TERM;
  }

  TypeReason ownedBy(Functor predicate) {
    return owner == null ? new TypeReason(cause, span, predicate) : this;
  }

  TypeReason seenAt(Span place) {
    return span == null ? new TypeReason(cause, place, owner) : this;
  }
}
