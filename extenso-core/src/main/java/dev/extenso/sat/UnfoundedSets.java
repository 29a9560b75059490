package dev.extenso.sat;

import dev.extenso.graph.Ints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rules out atoms that only support each other, by source pointers (Gebser, Kaufmann and Schaub,
 * 2012).
 *
 * <p>An atom's source is a support whose body is not false, and whose atoms of the same loop had
 * sources first. Those that find none are unfounded.
 */
final class UnfoundedSets {
  private static final class LoopAtom {
    final int literal;
    final List<LoopSupport> supports = new ArrayList<>(2);
    final List<LoopSupport> dependents = new ArrayList<>(2);
    @Nullable LoopSupport source;
    boolean queued;
    int round;

    LoopAtom(int literal) {
      this.literal = literal;
    }
  }

  private static final class LoopSupport {
    final LoopAtom head;
    final int body;
    final LoopAtom[] needs;
    int sourceless;

    /** Another support with the same body. */
    final @Nullable LoopSupport sibling;

    LoopSupport(LoopAtom head, int body, LoopAtom[] needs, @Nullable LoopSupport sibling) {
      this.head = head;
      this.body = body;
      this.needs = needs;
      this.sibling = sibling;
    }
  }

  private final Assignment state;
  private @Nullable LoopAtom[] atoms = new LoopAtom[0];
  private @Nullable LoopSupport[] byBody = new LoopSupport[0];

  /** Holds every atom that has no source and is not false. */
  private final ArrayDeque<LoopAtom> queue = new ArrayDeque<>();

  private final ArrayDeque<LoopAtom> spreading = new ArrayDeque<>();

  /** The latest unfounded set, and the false bodies that could have supported it from outside. */
  private final List<LoopAtom> unfounded = new ArrayList<>();

  private final Ints external = new Ints();

  private int round;
  private int seen;

  UnfoundedSets(Assignment state) {
    this.state = state;
  }

  void grow(int capacity) {
    atoms = Arrays.copyOf(atoms, capacity);
    byBody = Arrays.copyOf(byBody, 2 * capacity);
  }

  /** All the supports of a loop are added before the next search. */
  void addSupport(int head, int body, int[] needs) {
    LoopAtom[] needed = new LoopAtom[needs.length];
    Arrays.setAll(needed, i -> atom(needs[i]));
    LoopSupport support = new LoopSupport(atom(head), body, needed, byBody[body]);
    byBody[body] = support;
    support.head.supports.add(support);
    support.sourceless = needed.length;
    for (LoopAtom atom : needed) {
      atom.dependents.add(support);
    }
  }

  private LoopAtom atom(int literal) {
    LoopAtom atom = atoms[literal >> 1];
    if (atom == null) {
      atom = new LoopAtom(literal);
      atoms[literal >> 1] = atom;
      enqueue(atom);
    }
    return atom;
  }

  private void enqueue(LoopAtom atom) {
    if (!atom.queued) {
      atom.queued = true;
      queue.add(atom);
    }
  }

  void unassigned(int variable) {
    LoopAtom atom = atoms[variable];
    if (atom != null && atom.source == null) {
      enqueue(atom);
    }
  }

  void backtracked() {
    seen = Math.min(seen, state.assigned);
    unfounded.clear();
  }

  /** A clause that makes an unfounded atom false, or null if there is no such atom. */
  @Nullable Ints check() {
    while (!unfounded.isEmpty()) {
      LoopAtom atom = unfounded.remove(unfounded.size() - 1);
      if (state.values[atom.literal] >= 0) {
        return loopClause(atom);
      }
    }
    for (; seen < state.assigned; seen++) {
      for (LoopSupport support = byBody[state.trail[seen] ^ 1];
          support != null;
          support = support.sibling) {
        if (support.head.source == support) {
          withdraw(support.head);
        }
      }
    }
    for (LoopAtom atom : queue) {
      findSource(atom);
    }
    LoopAtom culprit = null;
    for (int left = queue.size(); left > 0; left--) {
      LoopAtom atom = queue.remove();
      atom.queued = false;
      if (atom.source == null && state.values[atom.literal] >= 0) {
        enqueue(atom);
        culprit =
            culprit == null || state.values[atom.literal] > state.values[culprit.literal]
                ? atom
                : culprit;
      }
    }
    if (culprit == null) {
      return null;
    }
    gather(culprit);
    return loopClause(culprit);
  }

  private void withdraw(LoopAtom first) {
    first.source = null;
    for (LoopAtom atom = first; atom != null; atom = spreading.poll()) {
      enqueue(atom);
      state.work += atom.dependents.size();
      for (LoopSupport support : atom.dependents) {
        support.sourceless++;
        if (support.head.source == support) {
          support.head.source = null;
          spreading.add(support.head);
        }
      }
    }
  }

  private void findSource(LoopAtom first) {
    if (first.source != null || state.values[first.literal] < 0) {
      return;
    }
    state.work += first.supports.size();
    for (LoopSupport support : first.supports) {
      offer(support);
    }
    for (LoopAtom atom = spreading.poll(); atom != null; atom = spreading.poll()) {
      for (LoopSupport support : atom.dependents) {
        support.sourceless--;
        offer(support);
      }
    }
  }

  private void offer(LoopSupport support) {
    if (support.sourceless == 0 && support.head.source == null && state.values[support.body] >= 0) {
      support.head.source = support;
      spreading.add(support.head);
    }
  }

  /** Grows a set from one atom until each of its supports is false or needs a member. */
  private void gather(LoopAtom first) {
    first.round = ++round;
    unfounded.add(first);
    for (int i = 0; i < unfounded.size(); i++) {
      for (LoopSupport support : unfounded.get(i).supports) {
        if (state.values[support.body] >= 0 && !isInternal(support)) {
          int at = 0;
          while (support.needs[at].source != null) {
            at++;
          }
          support.needs[at].round = round;
          unfounded.add(support.needs[at]);
        }
      }
    }
    external.clear();
    for (LoopAtom atom : unfounded) {
      state.work += atom.supports.size();
      for (LoopSupport support : atom.supports) {
        if (!isInternal(support)) {
          external.add(support.body);
        }
      }
    }
  }

  private boolean isInternal(LoopSupport support) {
    for (LoopAtom atom : support.needs) {
      if (atom.round == round) {
        return true;
      }
    }
    return false;
  }

  private Ints loopClause(LoopAtom atom) {
    Ints clause = new Ints();
    clause.add(atom.literal ^ 1);
    for (int i = 0; i < external.size(); i++) {
      clause.add(external.get(i));
    }
    return clause;
  }
}
