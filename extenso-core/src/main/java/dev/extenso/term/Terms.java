package dev.extenso.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Walks over terms of any depth, in time linear in their size in memory. */
public final class Terms {
  private Terms() {}

  public static Term list(List<? extends Term> items) {
    return list(items, Atom.NIL);
  }

  public static Term list(List<? extends Term> items, Term tail) {
    Term list = tail;
    for (int i = items.size() - 1; i >= 0; i--) {
      Oversight.pace(i);
      list = Struct.cons(items.get(i), list);
    }
    return list;
  }

  /** Adds a list's dereferenced items to {@code into}; returns what ends it, {@code []} or not. */
  public static Term items(Term list, Collection<Term> into) {
    return chain(list, Functor.CONS, into);
  }

  /** As {@link #items}, for any right-nested binary functor. */
  public static Term chain(Term term, Functor link, Collection<Term> into) {
    Term rest = term.deref();
    for (int count = 0; rest instanceof Struct.S2 cell && cell.functor == link; count++) {
      Oversight.pace(count);
      into.add(cell.a0.deref());
      rest = cell.a1.deref();
    }
    return rest;
  }

  /** Joins one or more terms with a right-nested binary functor. */
  public static Term join(Functor link, List<? extends Term> items) {
    Term joined = items.get(items.size() - 1);
    for (int i = items.size() - 2; i >= 0; i--) {
      joined = Struct.of(link, items.get(i), joined);
    }
    return joined;
  }

  /**
   * Tests each leaf that is not atomic (a variable, slot or unknown relation) from left to right,
   * until one passes. Repeats are included, but within a shared part maybe only the first repeat.
   */
  public static boolean anyLeaf(Term term, Predicate<Term> test) {
    ArrayDeque<Term> later = null;
    Visits visits = null;
    int cells = 0;
    Term next = term;
    while (next != null) {
      Term current = next.deref();
      next = null;
      if (current instanceof Struct struct) {
        if (visits == null && (cells += struct.arity()) > Visits.FREE) {
          visits = new Visits();
        }
        boolean enters = !struct.ground && (visits == null || visits.enters(struct));
        for (int i = enters ? struct.arity() - 1 : -1; i >= 0; i--) {
          Term arg = struct.arg(i).deref();
          if (!arg.knownGround()) {
            if (next != null) {
              later = later == null ? new ArrayDeque<>() : later;
              later.push(next);
            }
            next = arg;
          }
        }
      } else if (!(current instanceof Atomic) && test.test(current)) {
        return true;
      }
      if (next == null && later != null) {
        next = later.poll();
      }
    }
    return false;
  }

  /** Visits the leaves that {@link #anyLeaf} tests. */
  public static void eachLeaf(Term term, Consumer<Term> action) {
    anyLeaf(
        term,
        leaf -> {
          action.accept(leaf);
          return false;
        });
  }

  public static boolean isGround(Term term) {
    return term.knownGround() || !anyLeaf(term, leaf -> true);
  }

  /** The distinct unbound variables, from left to right. */
  public static List<Var> variables(Term term) {
    Set<Var> found = new LinkedHashSet<>();
    eachLeaf(
        term,
        leaf -> {
          if (leaf instanceof Var variable) {
            found.add(variable);
          }
        });
    return new ArrayList<>(found);
  }

  /**
   * Copies a term without its bound variables, replacing each leaf that is not atomic, from left to
   * right. Parts marked ground are shared, and parts that come out ground are marked. The function
   * must give one leaf the same value each time, as a shared part may be copied only once.
   */
  public static Term map(Term term, UnaryOperator<Term> leaf) {
    Term current = term.deref();
    if (!(current instanceof Struct struct) || struct.ground) {
      return mapLeaf(current, leaf);
    } else if (!isFlat(struct) || struct.hasIdentity()) {
      return new Mapping(leaf, null).of(struct);
    } else if (struct instanceof Struct.S2 pair) {
      return Struct.of(
          pair.functor, mapLeaf(pair.a0.deref(), leaf), mapLeaf(pair.a1.deref(), leaf));
    }
    Term[] args = new Term[struct.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = mapLeaf(struct.arg(i).deref(), leaf);
    }
    return Struct.of(struct.functor, args);
  }

  /** The same, but the mutable structures that pass a test, if there is one, are not copied. */
  public static Term map(Term term, UnaryOperator<Term> leaf, @Nullable Predicate<Struct> kept) {
    return kept == null ? map(term, leaf) : new Mapping(leaf, kept).of(term);
  }

  /** Most facts and answers are flat, and need no fold. */
  private static boolean isFlat(Struct struct) {
    for (int i = 0; i < struct.arity(); i++) {
      if (struct.arg(i).deref() instanceof Struct inner && !inner.ground) {
        return false;
      }
    }
    return true;
  }

  private static Term mapLeaf(Term term, UnaryOperator<Term> leaf) {
    return term.knownGround() ? term : leaf.apply(term);
  }

  private static final class Mapping extends Copying {
    private final UnaryOperator<Term> function;

    private final @Nullable Predicate<Struct> kept;

    Mapping(UnaryOperator<Term> function, @Nullable Predicate<Struct> kept) {
      this.function = function;
      this.kept = kept;
    }

    @Override
    protected boolean enters(Struct struct) {
      return !struct.ground && !(kept != null && struct.isMutable() && kept.test(struct));
    }

    @Override
    protected Term leaf(Term term) {
      return term instanceof Struct ? term : mapLeaf(term, function);
    }
  }

  /** The same term without bound variables inside, so that backtracking cannot change it. */
  public static Term resolve(Term term) {
    return map(term, leaf -> leaf);
  }

  /** The number of nodes as it is written, or {@code limit} if there are at least that many. */
  public static int size(Term term, int limit) {
    return count(term, limit, true);
  }

  /** About how many nodes a walk passes, up to a limit. For a tree that is its {@link #size}. */
  public static int cells(Term term, int limit) {
    return count(term, limit, false);
  }

  private static int count(Term term, int limit, boolean written) {
    ArrayDeque<Struct> later = new ArrayDeque<>();
    Visits visits = null;
    long size = 1;
    Struct next = term.deref() instanceof Struct root ? root : null;
    for (; next != null && size < limit; next = later.poll()) {
      if (visits == null && size > Visits.FREE) {
        visits = new Visits();
      }
      if (visits == null || visits.enters(next)) {
        size += next.arity();
        for (int i = next.arity() - 1; i >= 0 && size < limit; i--) {
          if (next.arg(i).deref() instanceof Struct inner) {
            later.push(inner);
          }
        }
      } else if (written) {
        return (int) Math.min(((Int) new Size().of(term)).value, limit);
      }
    }
    return (int) Math.min(size, limit);
  }

  private static final class Size extends Fold {
    @Override
    protected boolean enters(Struct struct) {
      return true;
    }

    @Override
    protected Term leaf(Term term) {
      return Int.of(1);
    }

    @Override
    protected Term combine(Struct struct, Term[] parts) {
      long size = 1;
      for (Term part : parts) {
        size += ((Int) part).value;
      }
      return Int.of(Math.min(size, Integer.MAX_VALUE));
    }
  }

  /** A hash of the content, the same in every run. All unbound variables hash alike. */
  public static int hash(Term term) {
    return Hashing.usual(term);
  }

  /** A slower hash, for the values that programs see: it is also the same in every version. */
  public static int lastingHash(Term term) {
    return Hashing.of(term, true);
  }
}
