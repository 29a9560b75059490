package dev.extenso.term;

import java.util.ArrayDeque;

/**
 * Hashes that depend on a term's content alone. The usual one is a polynomial in the term's symbols
 * from left to right, so that a plain loop over a tree and a {@link Fold} over shared parts agree.
 */
final class Hashing {
  private static final long BASE = 0x9e3779b97f4a7c15L;

  /** The chained hash cannot skip a shared part, so it is not used from this many nodes on. */
  private static final int LONGEST_CHAIN = 1 << 26;

  private Hashing() {}

  static int polynomial(Struct root) {
    ArrayDeque<Term> later = null;
    Visits visits = null;
    int cells = 0;
    long hash = 0;
    for (Term next = root; next != null; ) {
      Term current = next;
      next = null;
      if (current instanceof Struct struct) {
        int arity = struct.arity();
        if (visits == null && (cells += arity) > Visits.FREE) {
          visits = new Visits();
        }
        if (visits != null && !visits.enters(struct)) {
          return spread(Polynomial.hash(new Polynomial().of(root)));
        }
        hash = hash * BASE + symbol(struct.functor.hash);
        for (int i = 0; i < arity && next == null; i++) {
          Term arg = struct.arg(i).deref();
          if (arg instanceof Struct) {
            next = arg;
            for (int j = arity - 1; j > i; j--) {
              later = later == null ? new ArrayDeque<>() : later;
              later.push(struct.arg(j).deref());
            }
          } else {
            hash = hash * BASE + symbol(leaf(arg));
          }
        }
      } else {
        hash = hash * BASE + symbol(leaf(current));
      }
      if (next == null && later != null) {
        next = later.poll();
      }
    }
    return spread(hash);
  }

  /** A term's value is its hash, paired with the base to the power of its number of symbols. */
  private static final class Polynomial extends Fold {
    @Override
    protected boolean enters(Struct struct) {
      return true;
    }

    @Override
    protected Term leaf(Term term) {
      return pair(symbol(Hashing.leaf(term)), BASE);
    }

    @Override
    protected Term combine(Struct struct, Term[] parts) {
      long hash = symbol(struct.functor.hash);
      long power = BASE;
      for (Term part : parts) {
        long shift = ((Int) ((Struct) part).arg(1)).value;
        hash = hash * shift + hash(part);
        power *= shift;
      }
      return pair(hash, power);
    }

    static long hash(Term pair) {
      return ((Int) ((Struct) pair).arg(0)).value;
    }

    private static Term pair(long hash, long power) {
      return new Struct.S2(Functor.MINUS, Int.of(hash), Int.of(power));
    }
  }

  private static long symbol(int hash) {
    return hash & 0xffffffffL;
  }

  private static int spread(long hash) {
    return (int) (((hash ^ (hash >>> 32)) * BASE) >>> 32);
  }

  static int chained(Struct root) {
    if (Terms.size(root, LONGEST_CHAIN) == LONGEST_CHAIN) {
      return polynomial(root);
    }
    ArrayDeque<Struct> later = new ArrayDeque<>();
    int hash = 0;
    for (Struct struct = root; struct != null; struct = later.poll()) {
      hash = mix(hash, struct.functor.hash);
      for (int i = struct.arity() - 1; i >= 0; i--) {
        Term arg = struct.arg(i).deref();
        if (arg instanceof Struct inner) {
          later.push(inner);
          hash = mix(hash, i);
        } else {
          hash = mix(hash, leaf(arg));
        }
      }
    }
    return hash;
  }

  static int leaf(Term leaf) {
    return leaf instanceof Var ? 1 : leaf.hashCode();
  }

  private static int mix(int hash, int value) {
    int mixed = (hash + value) * 0x9e3779b1;
    return mixed ^ (mixed >>> 15);
  }
}
