package dev.extenso.differential;

import java.util.function.Predicate;

/** Something that answers goals, and is on trial. */
interface Subject {
  enum Ending {
    /** It said that there are no more answers. */
    EXHAUSTED,
    /** The listener had enough, or the steps ran out. */
    CUT_SHORT,
    /** It said that it cannot decide a negation. */
    UNDECIDED
  }

  String name();

  /** Whether it promises to end when calls and answers are finitely many, and never to repeat. */
  boolean isEngine();

  /** Hands each answer's line to the listener, for as long as that returns true. */
  Ending run(
      Checked program, String goal, Family family, boolean mustEnd, Predicate<String> listener);
}
