package dev.extenso.sets;

import dev.extenso.circuit.Linear;
import dev.extenso.circuit.Necessity;
import dev.extenso.ground.MinimalSets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives sets by rising cost. A set is given once a lower bound has reached its cost. No one method
 * is best at that, so several take turns:
 *
 * <ul>
 *   <li>{@link CoreSearch} works from below, and {@link Descent} from above.
 *   <li>For minimal sets, a {@link MinimalSweep} may simply find them all,
 *   <li>and {@link MinimalSets} builds them by size. It is far ahead on paths, cuts and covers.
 * </ul>
 *
 * <p>A method gets turns in proportion to what it has achieved for its work. That work is counted,
 * so the order is the same in every run.
 */
final class Ranking implements SetSource {

  /** Work counts this many times over for a method that is not expected to be the one. */
  private static final int OUTSIDER = 6;

  /** And at most this many times, so that none is given up. */
  private static final int LAST_PLACE = 40;

  /** The sweep rests while the sets that wait for their turn have so many members in all. */
  private static final long MOST_WAITING = 20_000_000;

  private final Question question;
  private final Linear cost;
  private final boolean minimal;
  private final boolean anyOrder;
  private final List<FoundSet> given = new ArrayList<>();

  /** The minimal sets that have been found, by size and then as they came. */
  private final TreeMap<Long, ArrayDeque<FoundSet>> waiting = new TreeMap<>();

  private final Set<BitSet> known = new HashSet<>();
  private final List<Method> methods = new ArrayList<>();

  /**
   * The work that the first method does alone. It grows with the question, since each other one has
   * to be built first.
   */
  private final long headStart;

  /** After so many sets it pays to prepare for more. */
  private final long many;

  private long waitingSize;
  private @Nullable FoundSet best;
  private long bound;

  /** The method that is known to suit the question. */
  private @Nullable Method favourite;

  /** Whether every set has been given or is waiting. */
  private boolean complete;

  Ranking(Question question, Linear cost, boolean minimal, boolean anyOrder) {
    this.question = question;
    this.cost = cost;
    this.minimal = minimal;
    this.anyOrder = anyOrder;
    this.bound = cost.least();
    this.headStart = question.effort.slice * (200 + question.members.length) / 100;
    this.many = 2 + question.effort.slice / 2000;
  }

  private abstract class Method {
    long clock;
    long work = headStart;

    /** One more than the sets that it has found. */
    long finds = 1;

    /** How many of the sets given it has been told of. */
    int told;

    abstract void step();

    /** How many times over its work counts. */
    final long rate() {
      double lag = 1;
      if (favourite != null) {
        return favourite == this ? 1 : LAST_PLACE;
      }
      for (Method other : methods) {
        lag =
            Math.max(
                lag,
                Math.min(
                    this instanceof Building && other instanceof Cores ? OUTSIDER : other.sway(),
                    (double) other.finds * work / ((double) finds * other.work)));
      }
      return (long) Math.min(LAST_PLACE, lag * handicap());
    }

    /** How far being ahead may hold the others back. */
    int sway() {
      return LAST_PLACE;
    }

    int handicap() {
      return 1;
    }

    long weight() {
      return 0;
    }

    final void tell(Consumer<FoundSet> exclude) {
      for (; told < given.size(); told++) {
        exclude.accept(given.get(told));
      }
    }

    final void tell(Seeker seeker) {
      tell(minimal ? seeker::excludeSupersets : seeker::exclude);
    }

    final void raise(long least) {
      bound = Math.max(bound, least);
    }

    final void offer(@Nullable FoundSet found) {
      if (found != null && (best == null || found.cost < best.cost)) {
        best = found;
        finds += found.cost <= bound ? 1 : 0;
      }
    }
  }

  private final class Cores extends Method {
    private @Nullable CoreSearch search;

    @Override
    void step() {
      search = search == null ? new CoreSearch(new Seeker(question, cost), cost) : search;
      tell(search.seeker);
      FoundSet found = search.step();
      raise(search.bound);
      offer(found);
      complete = search.exhausted;
    }

    @Override
    int handicap() {
      return anyOrder ? OUTSIDER : 1;
    }

    @Override
    long weight() {
      return search == null ? 0 : search.seeker.translation.size();
    }
  }

  private final class Descending extends Method {
    private @Nullable Descent descent;

    /** After a set has been given, it looks for those of the same cost first. */
    @Override
    void step() {
      boolean ties = best == null && !given.isEmpty() && given.get(given.size() - 1).cost == bound;
      if (descent == null || descent.ceiling < bound) {
        descent = new Descent(new Seeker(question, cost), cost);
        told = 0;
      }
      tell(descent.seeker);
      descent.lower(best != null ? best.cost - 1 : ties ? bound : Long.MAX_VALUE);
      offer(descent.step());
      complete = descent.refuted && descent.ceiling == Long.MAX_VALUE;
      if (descent.refuted && !complete) {
        finds++;
        raise(descent.ceiling + 1);
      }
    }

    @Override
    int handicap() {
      return minimal ? OUTSIDER : 1;
    }
  }

  private final class Sweeping extends Method {
    private @Nullable MinimalSweep sweep;

    /** The sets that it has found itself, and need not be told of. */
    private final Set<FoundSet> own = new HashSet<>();

    /** For a monotone goal with many sets: the same sets, by a search that keeps none. */
    private @Nullable AllSets direct;

    @Override
    void step() {
      if (waitingSize > MOST_WAITING) {
        clock += headStart;
        return;
      }
      FoundSet found = direct == null ? sweep() : direct.step();
      complete |= direct != null && direct.isExhausted();
      if (found == null) {
        return;
      }
      FoundSet sized = new FoundSet(found.in, found.out, found.measures, found.in.length);
      await(sized);
      if (direct == null) {
        own.add(sized);
      }
      int goal =
          ++finds == many ? Necessity.of(question.circuit, question.goal, question.members) : -1;
      if (goal >= 0 && question.isMonotone()) {
        direct = new AllSets(question.about(goal));
      } else if (goal >= 0) {
        sweep = new MinimalSweep(question.about(goal));
        own.clear();
        told = 0;
      }
    }

    private @Nullable FoundSet sweep() {
      MinimalSweep running = sweep == null ? new MinimalSweep(question) : sweep;
      sweep = running;
      tell(
          found -> {
            if (!own.remove(found)) {
              running.exclude(found);
            }
          });
      FoundSet found = running.step();
      complete = running.isExhausted();
      return found;
    }

    /**
     * Its sets are no use in order until it has all of them. Whoever asks for many probably wants
     * that.
     */
    @Override
    int sway() {
      return anyOrder
          ? LAST_PLACE
          : 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(given.size() / 16));
    }

    @Override
    int handicap() {
      return given.isEmpty() && !anyOrder ? OUTSIDER : 1;
    }

    @Override
    long weight() {
      return sweep == null ? 0 : sweep.weight();
    }
  }

  private final class Building extends Method {
    private @Nullable MinimalSets sets;

    @Override
    void step() {
      RuleForm form = sets == null ? RuleForm.of(question) : null;
      if (form != null) {
        favourite = question.hasLoops() && question.isMonotone() ? this : null;
        sets = new MinimalSets(form.program, new int[] {form.goal}, () -> question.effort.spend(0));
      }
      if (sets == null) {
        methods.remove(this);
        return;
      }
      long before = form == null ? sets.work() : 0;
      MinimalSets.Found found = sets.next(sets.work() + question.effort.slice);
      question.effort.spend(sets.work() - before);
      complete = sets.isExhausted();
      if (found != null) {
        finds++;
        await(
            new FoundSet(found.assumptions(), new int[0], new long[0], found.assumptions().length));
      }
      if (!complete) {
        raise(found == null ? sets.level() : found.assumptions().length);
      }
    }

    @Override
    int handicap() {
      return anyOrder && given.isEmpty() ? OUTSIDER : 1;
    }
  }

  @Override
  public @Nullable FoundSet step() {
    FoundSet ready = ready();
    if (ready != null) {
      best = null;
      if (!complete) {
        given.add(ready);
      }
      return ready;
    }
    if (complete) {
      bound = waiting.firstKey();
    } else {
      work();
    }
    return null;
  }

  private void work() {
    if (methods.isEmpty()) {
      methods.addAll(
          !minimal
              ? List.of(new Cores(), new Descending())
              : anyOrder
                  ? List.of(new Sweeping(), new Building(), new Cores())
                  : List.of(new Cores(), new Building(), new Sweeping(), new Descending()));
      boolean suited = minimal && !anyOrder && question.hasLoops() && question.isMonotone();
      if (suited) {
        Collections.swap(methods, 0, 1);
      }
      for (Method method : methods.subList(1, methods.size())) {
        method.clock = method.work * (suited ? LAST_PLACE : method.handicap());
      }
    }
    Method next = methods.get(0);
    for (Method method : methods) {
      next = method.clock < next.clock ? method : next;
    }
    long before = question.effort.work;
    next.step();
    long work = 1 + question.effort.work - before;
    next.work += work;
    next.clock += work * next.rate();
    if (minimal && best != null && best.cost <= bound) {
      await(best);
      best = null;
    }
    if (complete) {
      best = null;
      shrink();
    }
  }

  /** Takes a minimal set, unless it has been found before. */
  private boolean await(FoundSet found) {
    BitSet members = new BitSet();
    for (int position : found.in) {
      members.set(position);
    }
    if (!known.add(members)) {
      return false;
    }
    waiting.computeIfAbsent(found.cost, size -> new ArrayDeque<>()).add(found);
    waitingSize += found.in.length;
    return true;
  }

  private @Nullable FoundSet ready() {
    Map.Entry<Long, ArrayDeque<FoundSet>> first = waiting.firstEntry();
    if (first == null || (first.getKey() > bound && !anyOrder)) {
      return best != null && best.cost <= bound ? best : null;
    }
    FoundSet found = first.getValue().remove();
    waitingSize -= found.in.length;
    if (first.getValue().isEmpty()) {
      waiting.remove(first.getKey());
    }
    return found;
  }

  @Override
  public boolean isExhausted() {
    return complete && waiting.isEmpty();
  }

  @Override
  public long bound() {
    return anyOrder ? 0 : bound;
  }

  @Override
  public @Nullable FoundSet best() {
    return anyOrder ? null : best;
  }

  @Override
  public long weight() {
    return methods.stream().mapToLong(Method::weight).sum();
  }

  @Override
  public void shrink() {
    methods.clear();
    favourite = null;
  }
}
