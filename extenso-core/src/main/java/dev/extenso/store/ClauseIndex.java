package dev.extenso.store;

import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chains of the clauses whose heads hash alike on some arguments. One more chain holds the clauses
 * with a variable there, which any call may match.
 *
 * <p>A shape has two bits for each argument, saying how much of it counts. Where no shape will do,
 * {@link KeyPaths} say which parts count.
 */
final class ClauseIndex {
  private static final int TOP = 1;

  /** The functor and the top of its first argument, as grammar rules need. */
  private static final int FIRST = 2;

  /** The first {@link #WHOLE_NODES} nodes. */
  private static final int WHOLE = 3;

  private static final int WHOLE_NODES = 48;
  private static final int MOST_ARGUMENTS = 32;

  /** The hash of what has a variable in a place that counts. */
  static final long OPEN = Long.MIN_VALUE;

  /** The shape of every index by paths, which is no call's. */
  private static final long BY_PATHS = -1;

  private final @Nullable KeyPaths paths;

  private final long shape;
  final int[] next;
  private final int[] first;
  private final int[] last;
  private final int shift;
  private int keyed;
  private int open;
  private int chains;

  ClauseIndex(long shape, int capacity) {
    this(shape, null, capacity);
  }

  ClauseIndex(KeyPaths paths, int capacity) {
    this(BY_PATHS, paths, capacity);
  }

  private ClauseIndex(long shape, @Nullable KeyPaths paths, int capacity) {
    this.paths = paths;
    int buckets = shape == 0 ? 2 : Integer.highestOneBit(Math.max(capacity, 4) - 1) * 2;
    this.shape = shape;
    this.shift = Integer.numberOfLeadingZeros(buckets) + 1;
    this.next = new int[capacity];
    this.first = new int[buckets + 1];
    this.last = new int[buckets + 1];
    Arrays.fill(first, ClauseTable.END);
  }

  /** How many clauses a call is expected to look at. */
  double cost() {
    return open + keyed / (double) Math.max(chains, 1);
  }

  /** What a call's arguments allow to be hashed. */
  static long shape(Term[] args, boolean deep) {
    long shape = 0;
    for (int i = 0; i < args.length && i < MOST_ARGUMENTS; i++) {
      long depth = args[i] instanceof Var ? 0 : TOP;
      if (deep && args[i] instanceof Struct) {
        depth = hash(args[i], WHOLE) != OPEN ? WHOLE : hash(args[i], FIRST) != OPEN ? FIRST : TOP;
      }
      shape |= depth << (2 * i);
    }
    return shape;
  }

  boolean hasShape(long wanted) {
    return paths == null && shape == wanted;
  }

  /** Whether a call has bound all that counts. */
  boolean serves(Term[] args) {
    return bucket(args, Atom.NIL) != first.length - 1;
  }

  /** The first clause that hashes as this call does. */
  int firstKeyed(Term[] args) {
    return first[bucket(args, Atom.NIL)];
  }

  int firstOpen() {
    return first[first.length - 1];
  }

  void add(int clause, Term head, boolean atFront) {
    int bucket = bucket(null, head);
    boolean isOpen = bucket == first.length - 1;
    open += isOpen ? 1 : 0;
    keyed += isOpen ? 0 : 1;
    next[clause] = atFront ? first[bucket] : ClauseTable.END;
    if (first[bucket] == ClauseTable.END) {
      chains += isOpen ? 0 : 1;
      first[bucket] = clause;
      last[bucket] = clause;
    } else if (atFront) {
      first[bucket] = clause;
    } else {
      next[last[bucket]] = clause;
      last[bucket] = clause;
    }
  }

  /** Drops the erased clauses at the start of a head's chain, so that queues stay fast. */
  void skipErased(Term head, ClauseTable table) {
    int bucket = bucket(null, head);
    while (first[bucket] != ClauseTable.END && table.erased(first[bucket], table.erasures)) {
      first[bucket] = next[first[bucket]];
    }
  }

  /** The chain of a call's arguments, or of a head if those are null. */
  private int bucket(Term @Nullable [] args, Term head) {
    if (paths != null) {
      long hash = paths.hash(args, head);
      return hash == OPEN ? first.length - 1 : (int) hash >>> shift;
    }
    int key = 0;
    int i = 0;
    for (long rest = shape; rest != 0; rest >>>= 2, i++) {
      if ((rest & 3) != 0) {
        long hash = hash(args == null ? ((Struct) head).arg(i) : args[i], (int) (rest & 3));
        if (hash == OPEN) {
          return first.length - 1;
        }
        key = mix(key, (int) hash);
      }
    }
    return key >>> shift;
  }

  static long top(Term term) {
    return hash(term, TOP);
  }

  static int mix(int hash, int value) {
    return (Integer.rotateLeft(hash, 13) + value) * 0x9e3779b1;
  }

  private static long hash(Term term, int depth) {
    if (term instanceof Atom atom) {
      return atom.hashCode();
    } else if (term instanceof Int number) {
      return number.hashCode();
    }
    if (!(term instanceof Struct struct)) {
      return term instanceof Atomic ? term.hashCode() : OPEN;
    }
    if (depth == TOP || struct.arity() == 0) {
      return struct.functor.hash;
    }
    if (depth == FIRST) {
      long inner = hash(struct.arg(0).deref(), TOP);
      return inner == OPEN ? OPEN : mix(struct.functor.hash, (int) inner);
    }
    long whole = whole(struct, (long) WHOLE_NODES << 32);
    return whole == OPEN ? OPEN : (int) whole;
  }

  /** The state holds the nodes left in its high half and the hash in its low half. */
  private static long whole(Term term, long state) {
    long top = hash(term, TOP);
    if (top == OPEN) {
      return OPEN;
    }
    long now = (((state >> 32) - 1) << 32) | (mix((int) state, (int) top) & 0xffffffffL);
    if (term instanceof Struct struct) {
      for (int i = 0; i < struct.arity() && (now >> 32) > 0; i++) {
        now = whole(struct.arg(i).deref(), now);
      }
    }
    return now;
  }
}
