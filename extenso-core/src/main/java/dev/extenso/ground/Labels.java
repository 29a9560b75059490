package dev.extenso.ground;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Computes the minimal sets of every node of a monotone cone bottom-up, smallest first, as an
 * assumption-based truth maintenance system does. It is fast where no node has many sets, however
 * many derivations each has, and hopeless elsewhere.
 */
final class Labels {
  /** The ints that the sets may take up before this method gives way to the others. */
  private static final long CAPACITY = 8_000_000;

  /** What a set costs beyond its elements, in ints of memory or in steps of work. */
  private static final int OVERHEAD = 12;

  /** A node of the cone, or the conjunction of the first literals of a body. */
  private static final class Label {
    final SetTrie index = new SetTrie();
    final List<int[]> sets = new ArrayList<>(1);
    final List<Use> uses = new ArrayList<>(1);
  }

  /** Each set of a label, joined with each of {@code partner}'s, is a candidate for the head. */
  private record Use(Label head, @Nullable Label partner) {}

  private static final class Candidate {
    final Label label;
    final int[] set;

    Candidate(Label label, int[] set) {
      this.label = label;
      this.set = set;
    }
  }

  private final TreeMap<Integer, ArrayDeque<Candidate>> candidates = new TreeMap<>();
  private final Label goal;
  private final Pulse pulse;
  private long held;

  Labels(Cone cone, Pulse pulse) {
    this.pulse = pulse;
    Rules rules = cone.rules;
    Label[] labels = new Label[rules.size];
    for (int id = 0; id < labels.length; id++) {
      labels[id] = new Label();
      if (id < cone.assumptions) {
        offer(labels[id], new int[] {id});
      }
    }
    for (int rule = 0; rule < rules.head.length; rule++) {
      connect(labels[rules.head[rule]], rules.bodyOf(rule), labels);
    }
    goal = labels[cone.goal];
    held = -(long) OVERHEAD * rules.weight();
  }

  private void connect(Label head, int[] body, Label[] labels) {
    if (body.length == 0) {
      offer(head, body);
      return;
    }
    Label left = labels[Literal.id(body[0])];
    if (body.length == 1) {
      left.uses.add(new Use(head, null));
    }
    for (int i = 1; i < body.length; i++) {
      Label right = labels[Literal.id(body[i])];
      Label both = i == body.length - 1 ? head : new Label();
      left.uses.add(new Use(both, right));
      right.uses.add(new Use(both, left));
      left = both;
    }
  }

  /** Every smaller set has been found. */
  int level() {
    return candidates.isEmpty() ? Frontier.EXHAUSTED : candidates.firstKey();
  }

  /** Whether the sets have outgrown their room. Then nothing else here may be relied on. */
  boolean isFull() {
    return held > CAPACITY;
  }

  /** Settles the smallest candidate, and returns it if it is a minimal set of the goal. */
  int @Nullable [] step() {
    ArrayDeque<Candidate> smallest = candidates.firstEntry().getValue();
    Candidate next = smallest.pop();
    if (smallest.isEmpty()) {
      candidates.pollFirstEntry();
    }
    spend(next.set);
    if (!next.label.index.addIfMinimal(next.set)) {
      held -= OVERHEAD + next.set.length;
      return null;
    }
    next.label.sets.add(next.set);
    for (Use use : next.label.uses) {
      if (use.partner == null) {
        offer(use.head, next.set);
      } else {
        for (int i = 0; i < use.partner.sets.size() && !isFull(); i++) {
          offer(use.head, union(next.set, use.partner.sets.get(i)));
        }
      }
    }
    return next.label == goal ? next.set : null;
  }

  private void offer(Label label, int[] set) {
    spend(set);
    if (!label.index.hasSubsetOf(set)) {
      ArrayDeque<Candidate> bucket = candidates.get(set.length);
      if (bucket == null) {
        bucket = new ArrayDeque<>();
        candidates.put(set.length, bucket);
      }
      bucket.add(new Candidate(label, set));
      held += OVERHEAD + set.length;
    }
  }

  private void spend(int[] set) {
    pulse.spend(OVERHEAD + 4 * set.length);
  }

  private static int[] union(int[] left, int[] right) {
    int[] union = new int[left.length + right.length];
    int size = 0;
    for (int i = 0, j = 0; i < left.length || j < right.length; ) {
      int a = i < left.length ? left[i] : Integer.MAX_VALUE;
      int b = j < right.length ? right[j] : Integer.MAX_VALUE;
      union[size++] = Math.min(a, b);
      i += a <= b ? 1 : 0;
      j += b <= a ? 1 : 0;
    }
    return size == union.length ? union : Arrays.copyOf(union, size);
  }
}
