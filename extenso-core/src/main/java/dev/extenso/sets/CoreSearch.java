package dev.extenso.sets;

import dev.extenso.circuit.Linear;
import dev.extenso.graph.Ints;
import dev.extenso.sat.SatSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Raises a lower bound on the cost by unsatisfiable cores, as OLL does (Andres and others, 2012).
 * It assumes that nothing is paid; each core pays its lightest weight, and allows one of its
 * members to fail.
 *
 * <p>Cores are relaxed only once no more can be found without (Berg and Järvisalo, 2017).
 */
final class CoreSearch {
  /** That at most so many of a core's literals are false. */
  private static final class Allowance {
    final int[] core;
    final int failures;
    int literal = -1;
    @Nullable Allowance next;

    Allowance(int[] core, int failures) {
      this.core = core;
      this.failures = failures;
    }
  }

  private record Deferred(Allowance allowance, long weight) {}

  final Seeker seeker;

  /** What each literal costs if it is false. */
  private final Map<Integer, Long> weights = new LinkedHashMap<>();

  private final Map<Integer, Allowance> allowances = new HashMap<>();
  private final List<Deferred> deferred = new ArrayList<>();

  private boolean changed = true;
  long bound;
  boolean exhausted;

  CoreSearch(Seeker seeker, Linear cost) {
    this.seeker = seeker;
    this.bound = cost.least();
    for (int i = 0; i < cost.size(); i++) {
      int saving = seeker.saving(i);
      weights.merge(saving, cost.weight(i), Long::sum);
      seeker.solver.prefer(saving);
    }
  }

  /** Works for a slice. Returns a set if it met one, which need not be the cheapest. */
  @Nullable FoundSet step() {
    if (changed) {
      seeker.solver.assume(assumptions());
      changed = false;
    }
    SatSolver.Verdict verdict = seeker.translation.solve();
    if (verdict == SatSolver.Verdict.REFUTED) {
      pay(shrunk(seeker.solver.core()));
    }
    if (verdict != SatSolver.Verdict.SATISFIED) {
      return null;
    }
    FoundSet model = seeker.model();
    if (model.cost > bound) {
      relax();
    }
    return model;
  }

  /**
   * Drops each literal that the others are soon seen to fail without. Large cores make weak
   * constraints.
   */
  private int[] shrunk(int[] core) {
    SatSolver solver = seeker.solver;
    int[] kept = core;
    long start = solver.work();
    long conflicts = solver.conflicts();
    for (int needed = 0;
        kept.length > 1
            && needed < kept.length
            && solver.work() < start + 2 * seeker.effort.slice; ) {
      int[] fewer = new int[kept.length - 1];
      System.arraycopy(kept, 0, fewer, 0, needed);
      System.arraycopy(kept, needed + 1, fewer, needed, fewer.length - needed);
      solver.assume(fewer);
      if (solver.solve(solver.work() + seeker.effort.slice / 10) == SatSolver.Verdict.REFUTED) {
        Set<Integer> failed = new HashSet<>();
        for (int literal : solver.core()) {
          failed.add(literal);
        }
        needed = (int) Arrays.stream(fewer, 0, needed).filter(failed::contains).count();
        kept = Arrays.stream(fewer).filter(failed::contains).toArray();
      } else {
        needed++;
      }
    }
    seeker.translation.account(start, conflicts);
    return kept;
  }

  private int[] assumptions() {
    Ints assumed = new Ints();
    Ints lost = new Ints();
    for (Iterator<Map.Entry<Integer, Long>> each = weights.entrySet().iterator();
        each.hasNext(); ) {
      Map.Entry<Integer, Long> entry = each.next();
      int literal = entry.getKey();
      if (seeker.solver.isCertain(literal)) {
        each.remove();
      } else if (seeker.solver.isCertain(literal ^ 1)) {
        lost.add(literal);
      } else {
        assumed.add(literal);
      }
    }
    while (!lost.isEmpty()) {
      pay(new int[] {lost.pop()});
    }
    return assumed.toArray();
  }

  private void pay(int[] core) {
    changed = true;
    exhausted = core.length == 0;
    long weight = exhausted ? 0 : Long.MAX_VALUE;
    for (int literal : core) {
      weight = Math.min(weight, weights.getOrDefault(literal, 0L));
    }
    bound += weight;
    for (int literal : core) {
      weights.merge(literal, -weight, (old, less) -> old + less == 0 ? null : old + less);
      Allowance used = allowances.get(literal);
      if (used != null && used.failures + 1 < used.core.length) {
        used.next = used.next == null ? new Allowance(used.core, used.failures + 1) : used.next;
        deferred.add(new Deferred(used.next, weight));
      }
    }
    if (core.length > 1) {
      deferred.add(new Deferred(new Allowance(core, 1), weight));
    }
  }

  private void relax() {
    changed = true;

    for (Deferred item : deferred) {
      Allowance allowance = item.allowance();
      if (allowance.literal < 0) {
        long[] ones = new long[allowance.core.length];
        Arrays.fill(ones, 1);
        allowance.literal = seeker.solver.newLiteral();
        allowances.put(allowance.literal, allowance);
        seeker.solver.addAtLeast(
            allowance.literal, allowance.core, ones, ones.length - allowance.failures);
      }
      weights.merge(allowance.literal, item.weight(), Long::sum);
    }
    deferred.clear();
  }
}
