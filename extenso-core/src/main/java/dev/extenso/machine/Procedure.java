package dev.extenso.machine;

import dev.extenso.core.Type;
import dev.extenso.term.Functor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that can be called: a predicate, or a part of a clause such as a lambda. */
public abstract class Procedure {
  /** How many variants for different sets of fresh arguments one mode may have. */
  private static final int MOST_VARIANTS = 6;

  public final Functor name;
  private final @Nullable Closure[] closures;
  private volatile @Nullable Variant variants;

  protected Procedure(Functor name) {
    this.name = name;
    this.closures = new Closure[Math.min(name.arity, 32) + 1];
  }

  /** Makes the code of a variant, when it is first called. */
  protected abstract Code link(Variant variant);

  /** The predicate that users know this by. */
  public Functor owner() {
    return name;
  }

  /** Whether it calls nothing that could lead back to it. */
  public boolean isLeaf() {
    return true;
  }

  /** Whether it is the library's. */
  public boolean inLibrary() {
    return false;
  }

  /** The types of its parameters, or fewer if the rest are individuals. */
  public List<Type> parameters() {
    return List.of();
  }

  /** How its recursion goes, as far as its clauses show. */
  public Recursion recursion() {
    return Recursion.UNKNOWN;
  }

  /** The functor of this procedure applied to some of its arguments, or all. */
  public final Closure closure(int given) {
    synchronized (closures) {
      if (given >= closures.length) {
        return wide(given);
      }
      Closure closure = closures[given];
      if (closure == null) {
        closure = new Closure(this, given);
        closures[given] = closure;
      }
      return closure;
    }
  }

  private final Map<Integer, Closure> wide = new HashMap<>(0);

  private Closure wide(int given) {
    return wide.computeIfAbsent(given, count -> new Closure(this, count));
  }

  /** The variant for callers that know nothing about their arguments. */
  public final Variant variant(Mode mode) {
    return variant(mode, 0);
  }

  /** A variant that may rely on the given arguments being fresh. */
  public final Variant variant(Mode mode, int fresh) {
    for (Variant variant = variants; variant != null; variant = variant.sibling) {
      if (variant.mode == mode && variant.fresh == fresh) {
        return variant;
      }
    }
    return add(mode, fresh);
  }

  private synchronized Variant add(Mode mode, int fresh) {
    int count = 0;
    for (Variant variant = variants; variant != null; variant = variant.sibling) {
      if (variant.mode == mode && variant.fresh == fresh) {
        return variant;
      }
      count += variant.mode == mode ? 1 : 0;
    }
    if (fresh != 0 && count >= MOST_VARIANTS) {
      return add(mode, 0);
    }
    Variant variant = new Variant(this, mode, fresh, variants);
    variants = variant;
    return variant;
  }

  @Override
  public String toString() {
    return name.toString();
  }
}
