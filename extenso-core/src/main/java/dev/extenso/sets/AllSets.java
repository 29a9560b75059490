package dev.extenso.sets;

import dev.extenso.circuit.Linear;
import dev.extenso.sat.SatSolver;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Every set, by backtracking over assumptions, so that it keeps nothing for the sets that it has
 * given.
 */
final class AllSets implements SetSource {
  private final Seeker seeker;
  private int[] path = {};

  /** The positions on the path whose other value has been tried. */
  private final BitSet flipped = new BitSet();

  private boolean exhausted;

  AllSets(Question question) {
    seeker = new Seeker(question, Linear.constant(0));
  }

  @Override
  public @Nullable FoundSet step() {
    SatSolver.Verdict verdict = seeker.translation.solve();
    if (verdict == SatSolver.Verdict.PAUSED) {
      return null;
    }
    FoundSet model = verdict == SatSolver.Verdict.SATISFIED ? seeker.model() : null;
    if (model != null) {
      path = seeker.solver.pin(seeker.literals(model));
    }
    int last = flipped.previousClearBit(path.length - 1);
    exhausted = last < 0 || (model == null && seeker.solver.core().length == 0);
    if (!exhausted) {
      flipped.clear(last, path.length);
      flipped.set(last);
      path = Arrays.copyOf(path, last + 1);
      path[last] ^= 1;
      seeker.solver.assume(path);
    }
    return model;
  }

  @Override
  public boolean isExhausted() {
    return exhausted;
  }
}
