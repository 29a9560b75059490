package dev.extenso.store;

import dev.extenso.term.Census;
import dev.extenso.term.PackedFacts;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of one procedure, with hash indexes built on demand.
 *
 * <p>Clauses are numbered in the order in which they were added and never move, so a call sees the
 * table as it was when the call began by remembering two numbers. Any number of threads may read a
 * table that no one changes.
 */
public final class ClauseTable implements Census.Shared {
  static final int END = -1;

  /** Up to this many clauses are scanned without an index. */
  private static final int FEW = 6;

  /** An index that leaves no more clauses than this, on average, needs no better one. */
  private static final double GOOD = 4;

  /** A table gets no more indexes by paths than this, since each slows down additions. */
  private static final int MOST_BY_PATHS = 8;

  /** About what looking for such an index costs for each clause, in clauses scanned. */
  private static final int SEARCH_COST = 16;

  private record Plan(long shape, ClauseIndex index, boolean poor) {}

  final Term[] heads;
  private @Nullable Object @Nullable [] bodies;

  /** For each erased clause, how many erasures there had been, its own included. */
  private int @Nullable [] erased;

  private @Nullable BitSet prepended;
  int count;
  int erasures;
  private boolean shared;
  private final ClauseIndex all;
  private final List<ClauseIndex> indexes = new ArrayList<>(0);
  private volatile Plan[] plans = {};
  private volatile ClauseIndex[] byPaths = {};

  /**
   * The clauses that calls have scanned for want of an index. Threads may race: it only times one.
   */
  private double wasted;

  private long patience = SEARCH_COST;

  /** If there are these, they stand in for {@link #heads}, and the table never changes. */
  private final @Nullable PackedFacts packed;

  public ClauseTable(int capacity) {
    heads = new Term[capacity];
    packed = null;
    all = new ClauseIndex(0, capacity);
    indexes.add(all);
  }

  public ClauseTable(PackedFacts facts) {
    heads = new Term[0];
    packed = facts;
    count = facts.size();
    all = build(0);
    indexes.add(all);
  }

  /** Says that this belongs to a program, and no longer changes. Returns it. */
  public ClauseTable share() {
    shared = true;
    return this;
  }

  @Override
  public boolean isShared() {
    return shared;
  }

  public int size() {
    return count - erasures;
  }

  /** The head, whose variables are slots. */
  public Term head(int clause) {
    return packed == null ? heads[clause] : packed.get(clause);
  }

  Term hashingAlike(int clause) {
    return packed == null ? heads[clause] : packed.hashingAlike(clause);
  }

  /** Whatever was added with the head. */
  public @Nullable Object body(int clause) {
    return bodies == null ? null : bodies[clause];
  }

  /** Adds a clause, for which there must be room. */
  public void add(Term head, @Nullable Object body, boolean first) {
    int clause = count++;
    heads[clause] = head;
    if (body != null) {
      bodies = bodies == null ? new Object[heads.length] : bodies;
      bodies[clause] = body;
    }
    if (first) {
      prepended = prepended == null ? new BitSet() : prepended;
      prepended.set(clause);
    }
    for (int i = 0; i < indexes.size(); i++) {
      indexes.get(i).add(clause, head, first);
    }
  }

  void erase(int clause) {
    erased = erased == null ? new int[heads.length] : erased;
    erased[clause] = ++erasures;
    for (int i = 0; i < indexes.size(); i++) {
      indexes.get(i).skipErased(heads[clause], this);
    }
  }

  /** Whether a clause was among the first so many to be erased. */
  boolean erased(int clause, int seenErasures) {
    return erased != null && erased[clause] != 0 && erased[clause] <= seenErasures;
  }

  boolean isPrepended(int clause) {
    return prepended != null && prepended.get(clause);
  }

  /** Orders clauses as a call tries them. */
  int rank(int clause) {
    return isPrepended(clause) ? ~clause : clause;
  }

  /** The best index for a call, whose arguments are dereferenced. */
  ClauseIndex index(Term[] args) {
    if (count <= FEW) {
      return all;
    }
    long shape = ClauseIndex.shape(args, false);
    Plan plan = plan(shape);
    if (!plan.poor()) {
      return plan.index();
    }
    long deeper = ClauseIndex.shape(args, true);
    ClauseIndex best = deeper == shape ? plan.index() : plan(deeper).index();
    return best.cost() > GOOD && hasStructure(args) ? byPaths(args, best) : best;
  }

  private static boolean hasStructure(Term[] args) {
    for (Term arg : args) {
      if (arg instanceof Struct) {
        return true;
      }
    }
    return false;
  }

  /** A better index, by parts of the arguments. One is sought once the scans have cost as much. */
  private ClauseIndex byPaths(Term[] args, ClauseIndex known) {
    ClauseIndex best = known;
    for (ClauseIndex index : byPaths) {
      best = index.cost() < best.cost() && index.serves(args) ? index : best;
    }
    if (best.cost() > GOOD
        && byPaths.length < MOST_BY_PATHS
        && (wasted += best.cost()) > (double) patience * count) {
      return addByPaths(args, best);
    }
    return best;
  }

  private synchronized ClauseIndex addByPaths(Term[] args, ClauseIndex known) {
    wasted = 0;
    ClauseIndex best = known;
    for (KeyPaths paths : KeyPaths.choices(args, this)) {
      if (best.cost() > GOOD) {
        ClauseIndex other = filled(new ClauseIndex(paths, Math.max(heads.length, count)));
        best = other.cost() < best.cost() / 2 ? other : best;
      }
    }
    if (best == known) {
      patience *= 2;
    } else {
      indexes.add(best);
      ClauseIndex[] more = Arrays.copyOf(byPaths, byPaths.length + 1);
      more[more.length - 1] = best;
      byPaths = more;
    }
    return best;
  }

  private Plan plan(long shape) {
    for (Plan plan : plans) {
      if (plan.shape() == shape) {
        return plan;
      }
    }
    return choose(shape);
  }

  /** Tries each bound argument alone, ever deeper, and then all of them together. */
  private synchronized Plan choose(long shape) {
    ClauseIndex best = all;
    for (int shift = 0; shift < Long.SIZE; shift += 2) {
      for (long depth = 1; depth <= ((shape >>> shift) & 3); depth++) {
        best = better(best, depth << shift);
      }
    }
    best = better(best, shape);
    if (!indexes.contains(best)) {
      indexes.add(best);
    }
    Plan[] more = Arrays.copyOf(plans, plans.length + 1);
    more[more.length - 1] = new Plan(shape, best, best.cost() > GOOD);
    plans = more;
    return more[more.length - 1];
  }

  private ClauseIndex better(ClauseIndex best, long shape) {
    if (best != all && best.cost() <= GOOD) {
      return best;
    }
    ClauseIndex other = build(shape);
    return other.cost() < best.cost() * 0.9 ? other : best;
  }

  private ClauseIndex build(long shape) {
    for (ClauseIndex index : indexes) {
      if (index.hasShape(shape)) {
        return index;
      }
    }
    return filled(new ClauseIndex(shape, Math.max(heads.length, count)));
  }

  private ClauseIndex filled(ClauseIndex index) {
    for (int clause = 0; clause < count; clause++) {
      if (!erased(clause, erasures)) {
        index.add(clause, hashingAlike(clause), isPrepended(clause));
      }
    }
    return index;
  }
}
