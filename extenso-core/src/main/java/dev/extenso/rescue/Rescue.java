package dev.extenso.rescue;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Component;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.rules.Rule;
import dev.extenso.tabling.NestedSearch;
import dev.extenso.tabling.TableStore;
import dev.extenso.term.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the goal to search completely, once a call is certain to loop. */
final class Rescue {
  private Rescue() {}

  /** What to run instead of the loop, or null if it has to be left alone. */
  static @Nullable Cont of(LoopMonitor monitor, LoopProbe looping) {
    Machine m = monitor.m;
    Component component = CallGraph.component(looping.procedure);
    Checkpoint entry = looping;
    Cont next = looping.next();
    AnswerScope scope = null;
    List<Checkpoint> around = Checkpoint.running(m);
    for (Checkpoint checkpoint : around) {
      if (checkpoint.stamp >= entry.stamp) {
        continue;
      }
      if (checkpoint instanceof RecursionEntry outer && outer.component == component) {
        entry = outer;
        next = outer.next;
        scope = null;
      } else if (scope == null && checkpoint instanceof AnswerScope inner) {
        scope = inner;
      }
    }
    Set<Component> stuck = new HashSet<>(Set.of(component));
    for (Checkpoint checkpoint : around) {
      if (checkpoint instanceof RecursionEntry outer
          && outer.component.isRecursive()
          && isStuck(m, outer, looping)) {
        stuck.add(outer.component);
      }
    }
    RecursionEntry feeder = feeder(m, stuck);
    if (feeder != null) {
      tableThroughCuts(m, component);
      return complete(monitor, feeder, feeder.next);
    }
    boolean counted = scope != null && scope.lastAnswer >= entry.stamp;
    // Under a cut of its own, the loop is no reason for a findall/3 around it to lose duplicates.
    if (scope != null
        && scope.mayStartAgain(m)
        && (counted
            || CallGraph.fate(scope.goal(), looping.procedure, m.session) != Rule.Fate.CUT)) {
      tableThroughCuts(m, component);
      return backtrack(monitor, scope, Cont.of(scope::startAgain));
    }
    if (counted || !entry.isPure(m)) {
      return null;
    }
    tableThroughCuts(m, component);
    long lastCounted = scope == null ? -1 : Math.max(scope.stamp, scope.lastAnswer);
    for (Checkpoint checkpoint : around) {
      if (checkpoint.stamp < entry.stamp
          && checkpoint.stamp > lastCounted
          && checkpoint instanceof RecursionEntry outer
          && isStuck(m, outer, looping)) {
        entry = outer;
        next = outer.next;
      }
    }
    return complete(monitor, entry, next);
  }

  private static Cont complete(LoopMonitor monitor, Checkpoint entry, Cont next) {
    Term goal = entry.goal();
    return backtrack(monitor, entry, Cont.of(m -> NestedSearch.complete(m, goal, m.mode, next)));
  }

  /**
   * An earlier call of one of the recursions that are stuck, whose answers have led to nothing but
   * loops, more than once. It may be in a loop itself, which those would hide.
   *
   * <pre>\+ (path(a, X), path(X, Y), Y == z)</pre>
   */
  private static @Nullable RecursionEntry feeder(Machine m, Set<Component> stuck) {
    List<Checkpoint> checkpoints = Checkpoint.all(m);
    RecursionEntry oldest = null;
    for (Checkpoint checkpoint : checkpoints) {
      if (checkpoint instanceof RecursionEntry earlier
          && !earlier.isRunning()
          && stuck.contains(earlier.component)) {
        oldest =
            earlier.fedLoop && earlier.isPure(m) && !isCounted(earlier, checkpoints)
                ? earlier
                : oldest;
        earlier.fedLoop = true;
      }
    }
    return oldest;
  }

  private static boolean isCounted(Checkpoint entry, List<Checkpoint> checkpoints) {
    return checkpoints.stream()
        .anyMatch(
            other ->
                other instanceof AnswerScope scope
                    && scope.stamp < entry.stamp
                    && scope.lastAnswer >= entry.stamp);
  }

  /**
   * Whether a call around the loop is stuck with it. Starting from there saves finding the loop
   * again for each of that call's branches.
   */
  private static boolean isStuck(Machine m, RecursionEntry outer, LoopProbe looping) {
    return outer.isPure(m)
        && CallGraph.fate(outer.goal(), looping.procedure, m.session) != Rule.Fate.CUT;
  }

  private static Cont backtrack(LoopMonitor monitor, Checkpoint checkpoint, Cont next) {
    monitor.rescued(checkpoint);
    return Cont.of(
        m -> {
          m.pop(checkpoint);
          return next;
        });
  }

  /**
   * A complete search would run the goals before a cut in Prolog's order, and loop again. But a
   * ground call has at most one answer, so with a table it needs no cut at the end of a clause.
   *
   * <pre>path(X, Y) :- edge(X, Z), path(Z, Y), !.</pre>
   */
  private static void tableThroughCuts(Machine m, Component component) {
    for (Procedure member : component.members()) {
      if (component.recursThroughCut() && CallGraph.mayGainFromTable(member)) {
        TableStore.of(m).learn(member, Mode.Tabling.UNCUT);
      }
    }
  }
}
