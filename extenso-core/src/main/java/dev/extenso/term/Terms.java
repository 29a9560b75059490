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

/** Walks over terms of any depth. */
public final class Terms {
  /** How deep a walk recurses on the Java stack before it changes to an explicit one. */
  private static final int SHALLOW = 48;

  private Terms() {}

  public static Term list(List<? extends Term> items) {
    return list(items, Atom.NIL);
  }

  public static Term list(List<? extends Term> items, Term tail) {
    Term list = tail;
    for (int i = items.size() - 1; i >= 0; i--) {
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
    while (rest instanceof Struct.S2 cell && cell.functor == link) {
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
   * repeats included, until one passes.
   */
  public static boolean anyLeaf(Term term, Predicate<Term> test) {
    ArrayDeque<Term> later = null;
    Term next = term;
    while (next != null) {
      Term current = next.deref();
      next = null;
      if (current instanceof Struct struct) {
        for (int i = struct.ground ? -1 : struct.arity() - 1; i >= 0; i--) {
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
   * right. Parts marked ground are shared, and parts that come out ground are marked.
   */
  public static Term map(Term term, UnaryOperator<Term> leaf) {
    return map(term, leaf, SHALLOW);
  }

  private static Term map(Term term, UnaryOperator<Term> leaf, int room) {
    Term current = term.deref();
    if (current.knownGround()) {
      return current;
    }
    if (!(current instanceof Struct struct)) {
      return leaf.apply(current);
    }
    if (room == 0) {
      return mapDeep(struct, leaf);
    }
    if (struct instanceof Struct.S2 pair) {
      return Struct.of(pair.functor, map(pair.a0, leaf, room - 1), map(pair.a1, leaf, room - 1));
    }
    Term[] args = new Term[struct.arity()];
    for (int i = 0; i < args.length; i++) {
      args[i] = map(struct.arg(i), leaf, room - 1);
    }
    return Struct.of(struct.functor, args);
  }

  private static final class Partial {
    final Functor functor;
    final Term[] args;
    final @Nullable Partial parent;
    int done;

    Partial(Struct source, @Nullable Partial parent) {
      this.functor = source.functor;
      this.args = source.args();
      this.parent = parent;
    }
  }

  private static Term mapDeep(Struct root, UnaryOperator<Term> leaf) {
    Partial top = new Partial(root, null);
    while (true) {
      if (top.done == top.args.length) {
        Struct built = Struct.of(top.functor, top.args);
        if (top.parent == null) {
          return built;
        }
        top = top.parent;
        top.args[top.done++] = built;
        continue;
      }
      Term arg = top.args[top.done].deref();
      if (arg.knownGround()) {
        top.args[top.done++] = arg;
      } else if (arg instanceof Struct struct) {
        top = new Partial(struct, top);
      } else {
        top.args[top.done++] = leaf.apply(arg);
      }
    }
  }

  /** The same term without bound variables inside, so that backtracking cannot change it. */
  public static Term resolve(Term term) {
    return map(term, leaf -> leaf);
  }

  /** The number of nodes, or {@code limit} if there are at least that many. */
  public static int size(Term term, int limit) {
    ArrayDeque<Term> later = new ArrayDeque<>();
    int size = 1;
    for (Term next = term; next != null && size < limit; next = later.poll()) {
      if (next.deref() instanceof Struct struct) {
        size += struct.arity();
        for (int i = struct.arity() - 1; i >= 0 && size < limit; i--) {
          later.push(struct.arg(i));
        }
      }
    }
    return Math.min(size, limit);
  }

  /** A hash of the content, the same in every run. All unbound variables hash alike. */
  public static int hash(Term term) {
    ArrayDeque<Struct> later = null;
    if (!(term.deref() instanceof Struct root)) {
      return leafHash(term.deref());
    }
    int hash = 0;
    for (Struct next = root; next != null; ) {
      Struct struct = next;
      next = null;
      hash = mix(hash, struct.functor.hash);
      for (int i = struct.arity() - 1; i >= 0; i--) {
        Term arg = struct.arg(i).deref();
        if (arg instanceof Struct inner) {
          if (next != null) {
            later = later == null ? new ArrayDeque<>() : later;
            later.push(next);
          }
          next = inner;
          hash = mix(hash, i);
        } else {
          hash = mix(hash, leafHash(arg));
        }
      }
      if (next == null && later != null) {
        next = later.poll();
      }
    }
    return hash;
  }

  private static int leafHash(Term leaf) {
    return leaf instanceof Var ? 1 : leaf.hashCode();
  }

  private static int mix(int hash, int value) {
    int mixed = (hash + value) * 0x9e3779b1;
    return mixed ^ (mixed >>> 15);
  }
}
