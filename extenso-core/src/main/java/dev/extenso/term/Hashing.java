package dev.extenso.term;

import java.util.ArrayDeque;

/**
 * Hashes that depend on a term's content alone. Each structure, from left to right, gives a row of
 * symbols: its functor, and then its arguments backwards, a compound one as its position.
 *
 * <p>The usual hash is a polynomial in those symbols, so that a plain loop over a tree and a {@link
 * Fold} over shared parts agree. The chained one mixes them in one by one.
 */
final class Hashing {
  private static final long BASE = 0x9e3779b97f4a7c15L;

  /** The chained hash cannot skip a shared part, so it is not used from this many nodes on. */
  private static final int LONGEST_CHAIN = 1 << 26;

  private Hashing() {}

  /** Most keys of tables are flat, and this much is short enough to be inlined. */
  static int usual(Term term) {
    if (!(term.deref() instanceof Struct root)) {
      return leaf(term.deref());
    }
    long hash = root.functor.hash;
    for (int i = root.arity() - 1; i >= 0; i--) {
      Term arg = root.arg(i).deref();
      if (arg instanceof Struct) {
        return of(root, false);
      }
      hash = hash * BASE + leaf(arg);
    }
    return spread(hash);
  }

  static int of(Term term, boolean chained) {
    if (!(term.deref() instanceof Struct root)) {
      return leaf(term.deref());
    }
    ArrayDeque<Struct> later = null;
    Visits visits = null;
    boolean measured = false;
    long size = 1;
    long hash = 0;
    for (Struct next = root; next != null; ) {
      Struct struct = next;
      next = null;
      size += struct.arity();
      if (size > Visits.FREE && !measured) {
        visits = visits == null ? new Visits() : visits;
        measured = !visits.enters(struct) || (chained && size >= LONGEST_CHAIN);
        if (measured && (!chained || Terms.size(root, LONGEST_CHAIN) == LONGEST_CHAIN)) {
          return chained ? of(root, false) : spread(Polynomial.hash(new Polynomial().of(root)));
        }
      }
      hash = add(hash, struct.functor.hash, chained);
      for (int i = struct.arity() - 1; i >= 0; i--) {
        Term arg = struct.arg(i).deref();
        if (arg instanceof Struct inner) {
          if (next != null) {
            later = later == null ? new ArrayDeque<>() : later;
            later.push(next);
          }
          next = inner;
          hash = add(hash, i, chained);
        } else {
          hash = add(hash, leaf(arg), chained);
        }
      }
      if (next == null && later != null) {
        next = later.poll();
      }
    }
    return chained ? (int) hash : spread(hash);
  }

  /** A structure's value is its hash, paired with the base to the power of its symbols' number. */
  private static final class Polynomial extends Fold {
    @Override
    protected boolean enters(Struct struct) {
      return true;
    }

    @Override
    protected Term leaf(Term term) {
      return term;
    }

    @Override
    protected Term combine(Struct struct, Term[] parts) {
      long hash = add(0, struct.functor.hash, false);
      long power = BASE;
      for (int i = parts.length - 1; i >= 0; i--) {
        hash = add(hash, parts[i] instanceof Struct ? i : Hashing.leaf(parts[i]), false);
        power *= BASE;
      }
      for (Term part : parts) {
        if (part instanceof Struct pair) {
          long shift = ((Int) pair.arg(1)).value;
          hash = hash * shift + hash(pair);
          power *= shift;
        }
      }
      return new Struct.S2(Functor.MINUS, Int.of(hash), Int.of(power));
    }

    static long hash(Term pair) {
      return ((Int) ((Struct) pair).arg(0)).value;
    }
  }

  private static int leaf(Term leaf) {
    return leaf instanceof Var ? 1 : leaf.hashCode();
  }

  private static long add(long hash, int symbol, boolean chained) {
    if (!chained) {
      return hash * BASE + symbol;
    }
    int mixed = ((int) hash + symbol) * 0x9e3779b1;
    return mixed ^ (mixed >>> 15);
  }

  private static int spread(long hash) {
    return (int) (((hash ^ (hash >>> 32)) * BASE) >>> 32);
  }
}
