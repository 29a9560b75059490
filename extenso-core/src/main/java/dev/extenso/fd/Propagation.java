package dev.extenso.fd;

import dev.extenso.machine.Chain;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One machine's queue of propagators. It is empty between goals, so backtracking need not know it.
 *
 * <p>A variable whose domain has one value is bound between two propagators, never inside one: a
 * binding tells the variable's other attributes, which may unify anything.
 */
final class Propagation {
  /** So many runs of propagators count as one step. */
  private static final int RUNS_TO_A_STEP = 64;

  final Machine m;

  /** Counts the propagations that have ended. */
  long round;

  /** Counts the statements, which orders them. */
  long statements;

  /** Set while labeling propagates. It is about to bind variables, so it need not unify them. */
  boolean labeling;

  private final ArrayList<Chain<Propagator>> valued = new ArrayList<>();
  private final Line cheap = new Line();
  private final Line costly = new Line();
  private final ArrayList<IntVar> unbound = new ArrayList<>();
  private final ArrayList<Term> equal = new ArrayList<>();
  private boolean running;
  private int runs;

  private static final class Line {
    @Nullable Propagator first;
    @Nullable Propagator last;

    void add(Propagator propagator) {
      if (last == null) {
        first = propagator;
      } else {
        last.following = propagator;
      }
      last = propagator;
    }

    @Nullable Propagator poll() {
      Propagator head = first;
      if (head != null) {
        first = head.following;
        head.following = null;
        last = first == null ? null : last;
      }
      return head;
    }

    void clear() {
      for (Propagator left = poll(); left != null; left = poll()) {
        left.queued = false;
      }
    }
  }

  private Propagation(Machine m) {
    this.m = m;
  }

  static Propagation of(Machine m) {
    Propagation solver = m.extension(Propagation.class);
    return solver == null ? m.extend(Propagation.class, new Propagation(m)) : solver;
  }

  void wake(@Nullable Chain<Propagator> watchers) {
    for (Chain<Propagator> rest = watchers; rest != null; rest = rest.tail) {
      enqueue(rest.head);
    }
  }

  /** For the cheap propagators that wait for a value. That comes once, so they need no queue. */
  void wakeOnce(@Nullable Chain<Propagator> watchers) {
    if (watchers != null) {
      valued.add(watchers);
    }
  }

  void enqueue(Propagator propagator) {
    if (!propagator.queued && propagator.isAlive()) {
      propagator.queued = true;
      (propagator.isCostly() ? costly : cheap).add(propagator);
    }
  }

  void bindLater(IntVar fixed) {
    unbound.add(fixed);
  }

  void unifyLater(IntVar one, IntVar other) {
    equal.add(Objects.requireNonNull(one.variable));
    equal.add(Objects.requireNonNull(other.variable));
  }

  /** Counts some work, and checks the limits now and then. */
  void tick() {
    if (++runs % RUNS_TO_A_STEP == 0) {
      m.fuel--;
      m.checkLimits();
    }
  }

  /**
   * Draws the consequences of some narrowings, unless a propagation that is under way will.
   *
   * @param possible whether they left every domain a value
   */
  boolean finish(boolean possible) {
    if (running) {
      return possible;
    }
    running = true;
    try {
      return possible && drain();
    } finally {
      running = false;
      abandon();
    }
  }

  /** Empties the queue, unless a propagation that is under way will. */
  void abandon() {
    if (!running) {
      round++;
      labeling = false;
      valued.clear();
      cheap.clear();
      costly.clear();
      equal.clear();
      unbound.clear();
    }
  }

  private boolean drain() {
    while (true) {
      while (!valued.isEmpty()) {
        tick();
        for (Chain<Propagator> rest = valued.remove(valued.size() - 1);
            rest != null;
            rest = rest.tail) {
          if (rest.head.isAlive() && !rest.head.propagate()) {
            return false;
          }
        }
      }
      Propagator next = cheap.poll();
      next = next == null ? costly.poll() : next;
      if (next != null) {
        if (!run(next)) {
          return false;
        }
      } else if (!equal.isEmpty()) {
        if (!m.unify(equal.remove(equal.size() - 1), equal.remove(equal.size() - 1))) {
          return false;
        }
      } else if (unbound.isEmpty()) {
        return true;
      } else if (!bindAll()) {
        return false;
      }
    }
  }

  private boolean run(Propagator propagator) {
    boolean alone = propagator.isIdempotent();
    propagator.queued = alone;
    try {
      tick();
      return !propagator.isAlive() || propagator.propagate();
    } finally {
      propagator.queued &= !alone;
    }
  }

  private boolean bindAll() {
    for (int i = 0; i < unbound.size(); i++) {
      IntVar fixed = unbound.get(i);
      if (!m.unifyAtomic(Objects.requireNonNull(fixed.variable), fixed.kind.term(fixed.min()))) {
        return false;
      }
    }
    unbound.clear();
    return true;
  }
}
