package dev.extenso.ordered;

import java.util.List;

/** Something that the search promises, with a way to make programs that it applies to. */
interface Promise {
  Exercise generate(Draws draws);

  /** Throws {@link NoVerdict} if the promise does not apply, or the judge cannot tell. */
  List<Expectation> expectations(Exercise exercise);

  /** The program that the engine is given. */
  default String source(Exercise exercise) {
    return exercise.text();
  }
}
