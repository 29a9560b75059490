package dev.extenso.core;

import dev.extenso.term.Functor;

/**
 * The library's names that are ordinary words, and that programs were free to use before it had
 * them. A call of one looks first for clauses that the program has asserted, even from data.
 */
public final class PlainWords {
  private static final String WORDS =
      " acos/2 asin/2 atan/2 atan2/3 automaton/3 automaton/8 base64/2 ceiling/2 chain/2"
          + " circuit/1 complement/2 cos/2 csv/3 csv/4 cumulative/1 cumulative/2 date/1 debug/0"
          + " disjoint2/1 element/3 floor/2 genarg/3 in/2 indomain/1 ins/2 label/1 labeling/2"
          + " log/2 log10/2 maybe/2 pow/3 rational/3 require/1 round/2 seek/4 serialized/2 sign/2"
          + " simple/1 sin/2 sqrt/2 substring/4 sum/3 tan/2 transpose/2"
          + " ";

  private PlainWords() {}

  public static boolean include(Functor name) {
    return WORDS.contains(" " + name.name.name + "/" + name.arity + " ");
  }
}
