package dev.extenso.sets;

import dev.extenso.circuit.Linear;
import dev.extenso.sat.SatSolver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Looks for ever cheaper sets. It suits the sums whose cores say little, such as a knapsack's. */
final class Descent {
  final Seeker seeker;
  private final Linear cost;
  private int constraint = SatSolver.NOT_KEPT;

  /** It looks only for sets that cost at most this. */
  long ceiling = Long.MAX_VALUE;

  /** Whether there is none. */
  boolean refuted;

  Descent(Seeker seeker, Linear cost) {
    this.seeker = seeker;
    this.cost = cost;
    for (int i = 0; i < cost.size(); i++) {
      seeker.solver.prefer(seeker.saving(i));
    }
  }

  void lower(long most) {
    if (most >= ceiling) {
      return;
    }
    ceiling = most;
    int[] savings = new int[cost.size()];
    long[] weights = new long[cost.size()];
    Arrays.setAll(savings, seeker::saving);
    Arrays.setAll(weights, cost::weight);
    seeker.solver.drop(constraint);
    constraint = seeker.solver.addAtLeast(SatSolver.TRUE, savings, weights, cost.most() - most);
    for (int saving : savings) {
      seeker.solver.prefer(saving);
    }
  }

  @Nullable FoundSet step() {
    SatSolver.Verdict verdict = seeker.translation.solve();
    refuted = verdict == SatSolver.Verdict.REFUTED;
    return verdict == SatSolver.Verdict.SATISFIED ? seeker.model() : null;
  }
}
