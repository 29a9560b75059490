package dev.extenso.sets;

import dev.extenso.circuit.Linear;
import dev.extenso.graph.Ints;
import dev.extenso.sat.SatSolver;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The minimal sets, in the order in which the solver meets them. Deciding every member false before
 * anything else gives a minimal one at once (Di Rosa and others, 2010). Where that is slow, the
 * solver finds any set, and then a minimal one within it.
 */
final class MinimalSweep {
  /** The slices that the direct way gets for each set. */
  private static final int PATIENCE = 2;

  private final Seeker seeker;
  private @Nullable FoundSet around;
  private int slices;
  private boolean exhausted;

  MinimalSweep(Question question) {
    seeker = new Seeker(question, Linear.count(question.members));
    for (int member : seeker.members) {
      seeker.solver.prefer(member ^ 1);
    }
  }

  /** Works for a slice. Returns a set if that gave one. */
  @Nullable FoundSet step() {
    boolean direct = around != null || slices < PATIENCE;
    seeker.solver.insist(direct);
    long work = seeker.solver.work();
    SatSolver.Verdict verdict = seeker.translation.solve();
    if (verdict == SatSolver.Verdict.PAUSED) {
      slices += seeker.solver.work() - work >= seeker.effort.slice ? 1 : 0;
      return null;
    }
    FoundSet model = verdict == SatSolver.Verdict.SATISFIED ? seeker.model() : around;
    exhausted = model == null;
    if (model != null && model != around) {
      seeker.excludeSupersets(model);
    }
    around = direct ? null : model;
    slices = 0;
    if (around != null) {
      seeker.solver.assume(absent(around));
      return null;
    }
    seeker.solver.assume(new int[0]);
    return model;
  }

  private int[] absent(FoundSet model) {
    int[] literals = seeker.literals(model);
    Ints absent = new Ints();
    for (int i = 0; i < literals.length; i++) {
      if (literals[i] != seeker.members[i]) {
        absent.add(literals[i]);
      }
    }
    return absent.toArray();
  }

  /** Rules out a minimal set that was found elsewhere. */
  void exclude(FoundSet found) {
    seeker.excludeSupersets(found);
    FoundSet larger = around;
    if (larger != null
        && Arrays.stream(found.in)
            .allMatch(member -> Arrays.binarySearch(larger.in, member) >= 0)) {
      around = null;
      seeker.solver.assume(new int[0]);
    }
  }

  boolean isExhausted() {
    return exhausted;
  }

  long weight() {
    return seeker.translation.size();
  }
}
