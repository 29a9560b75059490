package dev.extenso.explain;

import dev.extenso.analysis.CallGraph;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Stored;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a proof from resting on a negation that fails back on the proved goal. With {@code win(X)
 * :- move(X, Y), not(win(Y))}, a won position is explained by its escape, and not by a move to one
 * that is lost only because it leads back.
 */
final class NegationCycles {
  private NegationCycles() {}

  /** A proof without such a negation, or else any. */
  static ProofSearch.@Nullable Proved avoid(Oracle oracle, Struct goal, boolean undefined) {
    Set<Stored> banned = new HashSet<>();
    ProofSearch.Proved first = ProofSearch.prove(oracle, goal, banned, undefined);
    ProofSearch.Proved latest = first;
    while (latest != null && !undefined && ban(oracle, goal, latest, banned)) {
      latest = ProofSearch.prove(oracle, goal, banned, false);
    }
    return latest == null ? first : latest;
  }

  private static boolean ban(
      Oracle oracle, Struct goal, ProofSearch.Proved proved, Set<Stored> banned) {
    for (Term entry : Log.entries(proved.proof.arg(2))) {
      Struct call = entry.is(Log.CALLED) ? (Struct) ((Struct) entry).arg(0) : null;
      Term negated = call == null ? null : Oracle.negated(call);
      if (call != null
          && negated != null
          && failsOn(oracle, oracle.program.asCall(negated), goal)) {
        return banned.add(Stored.of(call));
      }
    }
    return false;
  }

  private static boolean failsOn(Oracle oracle, Struct failing, Struct goal) {
    if (oracle.program.withClauses(Closure.of(failing)) == null
        || !CallGraph.reaches(failing, oracle.m.session, reached -> reached == Closure.of(goal))) {
      return false;
    }
    for (FailureSearch.Attempt attempt : new FailureSearch(oracle, failing, false).attempts) {
      for (Term stop : attempt.stops()) {
        Term negated = Oracle.negated((Struct) ((Struct) stop).arg(0));
        if (negated != null && Stored.of(oracle.program.asCall(negated)).equals(Stored.of(goal))) {
          return true;
        }
      }
    }
    return false;
  }
}
