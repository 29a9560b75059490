package dev.extenso.ground;

import dev.extenso.graph.Ints;
import java.util.Arrays;

/**
 * The well-founded model of a program whose assumptions are undefined until they are assigned.
 * Assigning one only ever decides more, so the model is extended in place, and whatever it decides
 * holds however the other assumptions are assigned.
 *
 * <p>Counters propagate values. Each undecided node on a positive loop also keeps a source, a live
 * rule that supports it without a circle; a node that loses its source and finds no other is
 * unfounded.
 */
final class Valuation {
  /** Added to a rule's counter when a literal fails, far above any body's length. */
  private static final int DEAD = 1 << 30;

  private final Rules rules;
  private final int[] loop;

  /** By literal. */
  private final boolean[] holds;

  /** By rule: how many of its literals do not hold yet. */
  private final int[] waiting;

  private final int[] liveRules;

  /** The rule that made a node true, or its source, or -1. */
  private final int[] source;

  private final int[] time;
  private final Ints queue = new Ints();
  private final Ints lost = new Ints();
  private final Ints regained = new Ints();
  private int clock;
  private boolean contradictory;

  /** The model in which every assumption is undefined. */
  Valuation(Rules rules) {
    this.rules = rules;
    loop = RuleComponents.loops(rules);
    holds = new boolean[2 * rules.size];
    waiting = new int[rules.head.length];
    liveRules = new int[rules.size];
    source = new int[rules.size];
    time = new int[rules.size];
    Arrays.fill(source, -1);
    for (int rule = 0; rule < waiting.length; rule++) {
      waiting[rule] = rules.bodyStart[rule + 1] - rules.bodyStart[rule];
      liveRules[rules.head[rule]]++;
      if (waiting[rule] == 0) {
        fire(rule);
      }
    }
    for (int id = 0; id < rules.size; id++) {
      if (loop[id] >= 0) {
        lost.add(id);
      } else if (liveRules[id] == 0 && !rules.isAssumption(id)) {
        assign(Literal.negative(id));
      }
    }
    propagate();
  }

  Valuation(Valuation other) {
    rules = other.rules;
    loop = other.loop;
    holds = other.holds.clone();
    waiting = other.waiting.clone();
    liveRules = other.liveRules.clone();
    source = other.source.clone();
    time = other.time.clone();
    clock = other.clock;
  }

  /** Becomes a copy of a propagated, consistent valuation of the same program. */
  void reset(Valuation other) {
    System.arraycopy(other.holds, 0, holds, 0, holds.length);
    System.arraycopy(other.waiting, 0, waiting, 0, waiting.length);
    System.arraycopy(other.liveRules, 0, liveRules, 0, liveRules.length);
    System.arraycopy(other.source, 0, source, 0, source.length);
    System.arraycopy(other.time, 0, time, 0, time.length);
    clock = other.clock;
    contradictory = false;
    queue.clear();
    lost.clear();
  }

  boolean holds(int literal) {
    return holds[literal];
  }

  boolean fails(int literal) {
    return holds[Literal.opposite(literal)];
  }

  boolean isDecided(int id) {
    return holds[Literal.positive(id)] || holds[Literal.negative(id)];
  }

  Truth truth(int id) {
    if (holds[Literal.positive(id)]) {
      return Truth.TRUE;
    }
    return holds[Literal.negative(id)] ? Truth.FALSE : Truth.UNDEFINED;
  }

  /** Whether none of the rule's literals fails. */
  boolean isLive(int rule) {
    return waiting[rule] < DEAD / 2;
  }

  /** How many literals of a live rule are undecided; more than any body holds for a dead one. */
  int waiting(int rule) {
    return waiting[rule];
  }

  int liveRules(int node) {
    return liveRules[node];
  }

  /** A live rule of a node that is not false. Following supports never closes a positive loop. */
  int support(int node) {
    int rule = source[node] >= 0 ? source[node] : rules.firstRule[node];
    while (!isLive(rule)) {
      rule++;
    }
    return rule;
  }

  /** When an id was decided. The members of an unfounded set share one time. */
  int time(int id) {
    return time[id];
  }

  /** Makes a literal hold. Its consequences wait for {@link #propagate}. */
  void assign(int literal) {
    assign(literal, ++clock);
  }

  private void assign(int literal, int now) {
    if (fails(literal)) {
      contradictory = true;
    } else if (!holds[literal]) {
      holds[literal] = true;
      time[Literal.id(literal)] = now;
      queue.add(literal);
    }
  }

  /** Whether the assignments are consistent, so that {@link #propagate} reached a model. */
  boolean isConsistent() {
    return !contradictory;
  }

  /** Draws every consequence of the assignments, breadth first so that supports are short. */
  void propagate() {
    do {
      for (int i = 0; i < queue.size(); i++) {
        announce(queue.get(i));
      }
      queue.clear();
      if (!lost.isEmpty()) {
        falsifyUnfounded();
      }
    } while (!queue.isEmpty());
  }

  private void announce(int literal) {
    for (int i = rules.firstUse[literal]; i < rules.firstUse[literal + 1]; i++) {
      int rule = rules.uses[i];
      if (--waiting[rule] == 0) {
        fire(rule);
      }
    }
    int failed = Literal.opposite(literal);
    for (int i = rules.firstUse[failed]; i < rules.firstUse[failed + 1]; i++) {
      int rule = rules.uses[i];
      if (isLive(rule)) {
        kill(rule);
      }
    }
  }

  private void fire(int rule) {
    int head = rules.head[rule];
    if (!holds[Literal.positive(head)]) {
      source[head] = rule;
      assign(Literal.positive(head));
    }
  }

  private void kill(int rule) {
    waiting[rule] += DEAD;
    int head = rules.head[rule];
    if (--liveRules[head] == 0) {
      assign(Literal.negative(head));
    } else if (source[head] == rule) {
      source[head] = -1;
      lost.add(head);
    }
  }

  private void falsifyUnfounded() {
    withdrawSources();
    for (int i = 0; i < lost.size(); i++) {
      int node = lost.get(i);
      for (int r = rules.firstRule[node]; needsSource(node) && r < rules.firstRule[node + 1]; r++) {
        offer(r);
      }
    }
    for (int i = 0; i < regained.size(); i++) {
      int literal = Literal.positive(regained.get(i));
      for (int j = rules.firstUse[literal]; j < rules.firstUse[literal + 1]; j++) {
        if (needsSource(rules.head[rules.uses[j]])) {
          offer(rules.uses[j]);
        }
      }
    }
    int now = ++clock;
    for (int i = 0; i < lost.size(); i++) {
      if (needsSource(lost.get(i))) {
        assign(Literal.negative(lost.get(i)), now);
      }
    }
    lost.clear();
    regained.clear();
  }

  /** Adds to {@link #lost} the nodes whose sources rest on it within a loop. */
  private void withdrawSources() {
    for (int i = 0; i < lost.size(); i++) {
      int node = lost.get(i);
      if (isDecided(node)) {
        continue;
      }
      int literal = Literal.positive(node);
      for (int j = rules.firstUse[literal]; j < rules.firstUse[literal + 1]; j++) {
        int head = rules.head[rules.uses[j]];
        if (source[head] == rules.uses[j] && loop[head] == loop[node]) {
          source[head] = -1;
          lost.add(head);
        }
      }
    }
  }

  private boolean needsSource(int node) {
    return source[node] < 0 && loop[node] >= 0 && !isDecided(node);
  }

  private void offer(int rule) {
    if (!isLive(rule)) {
      return;
    }
    int head = rules.head[rule];
    for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
      int id = Literal.id(rules.body[i]);
      if (Literal.isPositive(rules.body[i]) && loop[id] == loop[head] && source[id] < 0) {
        return;
      }
    }
    source[head] = rule;
    regained.add(head);
  }
}
