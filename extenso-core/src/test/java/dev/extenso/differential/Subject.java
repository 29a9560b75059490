package dev.extenso.differential;

import java.util.function.Predicate;

/** Something that answers goals, and is on trial. */
interface Subject {
  enum Ending {
    /** It said that there are no more answers. */
    EXHAUSTED,
    /** The listener had enough, or the time or memory ran out. */
    CUT_SHORT,
    OUT_OF_STEPS,
    /** It said that it cannot decide a negation. */
    UNDECIDED
  }

  /** How many steps a search gets. */
  enum Allowance {
    /** Enough for a look at a search that need not end. */
    BRIEF,
    /** Far more than any answer should need. */
    GENEROUS
  }

  String name();

  /** Whether it promises to end when calls and answers are finitely many, and never to repeat. */
  boolean isEngine();

  /** Whether its turns are so short that an answer which takes many steps has been starved. */
  default boolean takesShortTurns() {
    return false;
  }

  /** Hands each answer's line to the listener, for as long as that returns true. */
  Ending run(
      Checked program, String goal, Family family, Allowance allowance, Predicate<String> listener);
}
