package dev.extenso.sets;

import dev.extenso.circuit.Linear;
import dev.extenso.graph.Ints;
import dev.extenso.sat.SatSolver;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Partial sets. Each keeps of a model what the goal relies on, and then rules out the sets that it
 * covers.
 */
final class Cubes implements SetSource {
  private final Question question;
  private final Seeker seeker;
  private boolean exhausted;

  private final int partial;

  Cubes(Question question, int partial) {
    this.partial = partial;
    this.question = question;
    seeker = new Seeker(question, Linear.constant(0));
  }

  @Override
  public @Nullable FoundSet step() {
    SatSolver.Verdict verdict = seeker.translation.solve();
    exhausted = verdict == SatSolver.Verdict.REFUTED;
    if (verdict != SatSolver.Verdict.SATISFIED) {
      return null;
    }
    BitSet reasons = seeker.translation.reasons(question.goal);
    Ints in = new Ints();
    Ints out = new Ints();
    for (int i = 0; i < question.members.length; i++) {
      int member = question.members[i];
      if (i >= partial || reasons.get(member) || reasons.get(member ^ 1)) {
        (seeker.translation.holds(member) ? in : out).add(i);
      }
    }
    FoundSet cube = seeker.model(in.toArray(), out.toArray());
    seeker.excludeSupersets(cube);
    return cube;
  }

  @Override
  public boolean isExhausted() {
    return exhausted;
  }
}
