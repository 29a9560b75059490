package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;

/**
 * Counts disjoint landmarks, which bounds from below how many assumptions a state still needs. A
 * landmark is a set of open assumptions of which at least one must be added. Only positive literals
 * are looked at here; {@link FailureReasons} finds the landmarks that negation causes.
 *
 * <p>A zone of unreached nodes grows down from a target until each of its rules is blocked by a
 * node of the zone or by an assumption. Those assumptions are a landmark. Granting them unblocks
 * some rules and the zone grows on, so all rounds together take one pass. For paths the count is
 * the length of the shortest.
 */
final class Landmarks {
  /** How many literals of a rule are tried as its blocker; keeps long bodies linear. */
  private static final int CANDIDATES = 8;

  private static final int BANNED = Integer.MAX_VALUE;

  private final Cone cone;
  private final Rules rules;
  private final Valuation model;
  private final boolean[] reached;

  /** An id is in the current zone if its entry is at least {@link #epoch}. */
  private final int[] zone;

  private final int[] missing;
  private final int[] blocker;
  private final int[] cursor;
  private final Ints unblocked = new Ints();
  private final Ints deferred = new Ints();
  private final Ints fresh = new Ints();
  private final Ints best = new Ints();
  private int epoch;
  private int count;

  Landmarks(Cone cone, Valuation model) {
    this.cone = cone;
    this.model = model;
    rules = cone.rules;
    reached = new boolean[rules.size];
    zone = new int[rules.size];
    missing = new int[rules.head.length];
    blocker = new int[rules.head.length];
    cursor = new int[rules.head.length];
  }

  /** Starts again from the model, for derivations that use none of the banned nodes. */
  void start(Ints banned) {
    count = 0;
    epoch = 1;
    best.clear();
    Arrays.fill(zone, 0);
    for (int id = 0; id < reached.length; id++) {
      reached[id] = model.holds(Literal.positive(id));
    }
    for (int i = 0; i < banned.size(); i++) {
      zone[banned.get(i)] = BANNED;
    }
    for (int rule = 0; rule < missing.length; rule++) {
      missing[rule] = model.waiting(rule);
    }
    if (!cone.monotone) {
      for (int id = 0; id < rules.size; id++) {
        if (!model.isDecided(id)) {
          satisfy(Literal.negative(id));
        }
      }
      spread();
    }
  }

  /** Counts the further landmarks of a node; false if nothing can derive it. */
  boolean demand(int target) {
    if (reached[target]) {
      return true;
    }
    epoch++;
    unblocked.clear();
    enclose(target);
    while (!reached[target]) {
      while (!unblocked.isEmpty()) {
        block(unblocked.pop());
      }
      for (int i = 0; i < deferred.size(); i++) {
        blockByAssumption(deferred.get(i));
      }
      deferred.clear();
      if (fresh.isEmpty()) {
        return false;
      }
      for (int i = 0; i < fresh.size(); i++) {
        reached[fresh.get(i)] = true;
      }
      offer(fresh);
      spread();
    }
    return true;
  }

  /** Counts a landmark that shares no assumption with the earlier ones. */
  void add(Ints landmark) {
    for (int i = 0; i < landmark.size(); i++) {
      reached[landmark.get(i)] = true;
    }
    offer(landmark);
  }

  int count() {
    return count;
  }

  /** Whether an assumption is true or belongs to a landmark. */
  boolean isGranted(int assumption) {
    return reached[assumption];
  }

  /** The landmark to branch on. */
  Ints best() {
    return best;
  }

  /** Keeps the smallest landmark, and among equals the first. */
  private void offer(Ints landmark) {
    if (count++ == 0 || landmark.size() < best.size()) {
      best.clear();
      for (int i = 0; i < landmark.size(); i++) {
        best.add(landmark.get(i));
      }
    }
  }

  private void enclose(int node) {
    if (zone[node] == BANNED) {
      return;
    }
    zone[node] = epoch;
    for (int rule = rules.firstRule[node + 1] - 1; rule >= rules.firstRule[node]; rule--) {
      blocker[rule] = -1;
      if (model.isLive(rule)) {
        cursor[rule] = rules.bodyStart[rule];
        unblocked.add(rule);
      }
    }
  }

  private void block(int rule) {
    if (reached[rules.head[rule]]) {
      return;
    }
    int id = choose(rule);
    if (id < cone.assumptions) {
      // The zone may yet grow to block this rule for nothing.
      deferred.add(rule);
    } else if (zone[id] < epoch) {
      enclose(id);
    }
  }

  private void blockByAssumption(int rule) {
    int id = choose(rule);
    if (zone[id] < epoch) {
      zone[id] = epoch;
      fresh.add(id);
    }
  }

  /** Blocks a rule by an unreached literal: one in the zone if possible, else the shallowest. */
  private int choose(int rule) {
    int at = cursor[rule];
    while (!isMissing(rules.body[at])) {
      at++;
    }
    cursor[rule] = at;
    int chosen = Literal.id(rules.body[at]);
    for (int i = Math.min(rules.bodyStart[rule + 1], at + CANDIDATES) - 1; i > at; i--) {
      if (isMissing(rules.body[i]) && zone[Literal.id(rules.body[i])] >= epoch) {
        chosen = Literal.id(rules.body[i]);
        break;
      }
    }
    blocker[rule] = chosen;
    return chosen;
  }

  private boolean isMissing(int literal) {
    return Literal.isPositive(literal) && !reached[Literal.id(literal)];
  }

  private void spread() {
    while (!fresh.isEmpty()) {
      satisfy(Literal.positive(fresh.pop()));
    }
  }

  private void satisfy(int literal) {
    for (int i = rules.firstUse[literal]; i < rules.firstUse[literal + 1]; i++) {
      int rule = rules.uses[i];
      int head = rules.head[rule];
      if (reached[head] || zone[head] == BANNED) {
        continue;
      }
      if (--missing[rule] == 0) {
        reached[head] = true;
        fresh.add(head);
      } else if (zone[head] == epoch && blocker[rule] == Literal.id(literal)) {
        unblocked.add(rule);
      }
    }
  }
}
