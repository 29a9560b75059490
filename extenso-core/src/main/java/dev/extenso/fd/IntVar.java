package dev.extenso.fd;

import dev.extenso.machine.Chain;
import dev.extenso.machine.Change;
import dev.extenso.machine.Machine;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What the solver knows of a variable: its domain, and the propagators to wake when that shrinks.
 * Each method that narrows returns false if no value is left.
 */
final class IntVar {
  /** What a propagator waits for. Each includes those before it. */
  enum Event {
    FIXED,
    BOUNDS,
    DOMAIN
  }

  /**
   * How often a domain that stays wide may wake its propagators in one propagation. Without a
   * limit, {@code X #> Y, Y #> X} would go through all of it.
   */
  private static final int MOST_WIDE_WAKES = 1 << 12;

  private static final long WIDE = 1 << 24;

  /** What a wake counts for if the domain is infinite, since its numbers and gaps may multiply. */
  private static final int INFINITE_COST = 1 << 8;

  private final Propagation solver;

  /** The variable that it stands for. Null for a constant or a subexpression. */
  final @Nullable Var variable;

  final IntegerAttribute kind;

  private IntSet domain;
  private boolean fixed;
  private @Nullable Chain<Propagator> onFixed;
  private @Nullable Chain<Propagator> onBounds;
  private @Nullable Chain<Propagator> onDomain;

  /** When it was last trailed, as in a {@link Cell}. */
  private long stamp;

  private long round = -1;
  private long wideWakes;

  IntVar(Propagation solver, @Nullable Var variable, IntegerAttribute kind, IntSet domain) {
    this.solver = solver;
    this.variable = variable;
    this.kind = kind;
    this.domain = domain;
    this.fixed = domain.min.is(domain.max);
    this.stamp = solver.m.clock;
  }

  IntSet domain() {
    return domain;
  }

  /** The least value, which is the value if it is fixed. */
  Endpoint min() {
    return domain.min;
  }

  Endpoint max() {
    return domain.max;
  }

  boolean isFixed() {
    return fixed;
  }

  boolean contains(Endpoint value) {
    return domain.contains(value);
  }

  boolean fix(Endpoint value) {
    return domain.contains(value) && (fixed || narrow(IntSet.of(value)));
  }

  /** For a truth value. */
  boolean fix(boolean truth) {
    return fix(truth ? Endpoint.ONE : Endpoint.ZERO);
  }

  boolean remove(Endpoint value) {
    return narrow(domain.without(value));
  }

  boolean within(Endpoint low, Endpoint high) {
    return narrow(domain.within(low, high));
  }

  boolean atLeast(Endpoint low) {
    return !domain.min.below(low) || within(low, Endpoint.SUP);
  }

  boolean atMost(Endpoint high) {
    return !high.below(domain.max) || within(Endpoint.INF, high);
  }

  boolean restrict(IntSet allowed) {
    return narrow(domain.intersect(allowed));
  }

  /** Leaves both with the values that they share. */
  boolean equate(IntVar other) {
    return restrict(other.domain) && other.restrict(domain);
  }

  private boolean narrow(IntSet next) {
    return next == domain || (!next.isEmpty() && change(next));
  }

  private boolean change(IntSet next) {
    boolean bounds = !next.min.is(domain.min) || !next.max.is(domain.max);
    save();
    domain = next;
    fixed = next.min.is(next.max);
    if (fixed) {
      solver.wakeOnce(onFixed);
      if (variable != null) {
        solver.bindLater(this);
      }
    } else if (isWide() && !mayWakeAgain()) {
      return true;
    }
    if (bounds) {
      solver.wake(onBounds);
    }
    solver.wake(onDomain);
    if (fixed) {
      // Through them each integer that a loop computes would keep all the earlier ones alive.
      onFixed = null;
      onBounds = null;
      onDomain = null;
    }
    return true;
  }

  private boolean isWide() {
    return (domain.min.isWord() && domain.max.isWord())
        ? domain.max.word - domain.min.word > WIDE
        : domain.size().word > WIDE;
  }

  private boolean mayWakeAgain() {
    if (round != solver.round) {
      round = solver.round;
      wideWakes = 0;
    }
    boolean may = wideWakes < MOST_WIDE_WAKES;
    Endpoint end = domain.min.isFinite() ? domain.min : domain.max;
    wideWakes +=
        domain.isFinite()
            ? 1
            : INFINITE_COST * ((long) domain.intervals() + end.bits() / Long.SIZE);
    return may;
  }

  void watch(Event event, Propagator propagator) {
    if (!fixed) {
      save();
      switch (event) {
        case FIXED -> onFixed = new Chain<>(propagator, onFixed);
        case BOUNDS -> onBounds = new Chain<>(propagator, onBounds);
        case DOMAIN -> onDomain = new Chain<>(propagator, onDomain);
      }
    }
  }

  /** How many propagators have waited on it, the retired included. */
  int degree() {
    return length(onFixed) + length(onBounds) + length(onDomain);
  }

  private static int length(@Nullable Chain<Propagator> watchers) {
    int length = 0;
    for (Chain<Propagator> rest = watchers; rest != null; rest = rest.tail) {
      length++;
    }
    return length;
  }

  /** The statements that can still narrow it, oldest first. */
  List<Statement> statements() {
    return statements(false);
  }

  /** In the middle of a propagation, those too that have yet to draw their last consequence. */
  List<Statement> statements(boolean propagating) {
    Set<Statement> found = new TreeSet<>();
    for (Chain<Propagator> watchers : Arrays.asList(onFixed, onBounds, onDomain)) {
      for (Chain<Propagator> rest = watchers; rest != null; rest = rest.tail) {
        if (propagating ? rest.head.isAlive() : rest.head.constrains()) {
          found.add(rest.head.statement);
        }
      }
    }
    return new ArrayList<>(found);
  }

  private void save() {
    Machine m = solver.m;
    if (stamp < m.mark) {
      m.trail(new State());
      stamp = m.clock;
    }
  }

  /** The fields that backtracking restores, as they were when this was made. */
  private final class State implements Change {
    private final IntSet oldDomain = domain;
    private final boolean oldFixed = fixed;
    private final @Nullable Chain<Propagator> oldOnFixed = onFixed;
    private final @Nullable Chain<Propagator> oldOnBounds = onBounds;
    private final @Nullable Chain<Propagator> oldOnDomain = onDomain;
    private final long oldStamp = stamp;

    @Override
    public void undo() {
      restore();
      stamp = oldStamp;
    }

    private void restore() {
      domain = oldDomain;
      fixed = oldFixed;
      onFixed = oldOnFixed;
      onBounds = oldOnBounds;
      onDomain = oldOnDomain;
    }

    @Override
    public Object capture() {
      return new State();
    }

    @Override
    public void redo(@Nullable Object captured) {
      ((State) Objects.requireNonNull(captured)).restore();
    }

    @Override
    public boolean needless(long mark) {
      return oldStamp >= mark;
    }
  }
}
