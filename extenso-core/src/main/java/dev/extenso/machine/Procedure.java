package dev.extenso.machine;

import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that can be called: a predicate, or a part of a clause such as a lambda. */
public abstract class Procedure implements Census.Shared {
  /** How many variants for different sets of fresh arguments one mode may have. */
  private static final int MOST_VARIANTS = 5;

  public final Functor name;

  /** A place for the engine to remember what this can reach. */
  public volatile @Nullable Object analysis;

  private final Closure complete;
  private long bit;
  private final List<Closure> partials = new ArrayList<>(0);
  private volatile @Nullable Variant variants;

  @SuppressWarnings("this-escape") // The closure only stores the reference.
  protected Procedure(Functor name) {
    this.name = name;
    this.complete = new Closure(this, name.name, name.arity);
  }

  /** Makes the code of a variant's own clauses, when it is first called. */
  public abstract Code link(Variant variant);

  /** The predicate that users know this by. */
  public Functor owner() {
    return name;
  }

  /** What the library declares that it does itself; null for the program's own. */
  public @Nullable Effect declaredEffect() {
    return null;
  }

  /** Whether the library declares a trait of it. */
  public boolean has(Trait trait) {
    return false;
  }

  /** Whether its clauses are in the session's database, or nothing defines it. */
  public boolean isDynamic() {
    return false;
  }

  /**
   * Its clauses, if it is only a table of ground facts. The machine's answers then depend on them.
   */
  public @Nullable List<Term> facts(Machine m) {
    return null;
  }

  /** Whether it never raises an error. */
  public boolean isSilent() {
    return false;
  }

  /** Whether it is the library's. */
  public boolean inLibrary() {
    return false;
  }

  /** The types of its parameters, or fewer if the rest are individuals. */
  public List<Type> parameters() {
    return List.of();
  }

  /** Whether it is part of a query, so that nothing in the program may keep it alive. */
  public boolean isTemporary() {
    return false;
  }

  /** Its bit of the machine's alarms. */
  public final synchronized long bit(Mode mode) {
    bit = bit == 0 ? mode.nextBit() : bit;
    return bit;
  }

  /** Its modes, if it is declared tabled. */
  public @Nullable List<TableMode> table() {
    return null;
  }

  /** Whether its answers can depend on how far an argument is bound when it is called. */
  public boolean inspects(int argument) {
    return false;
  }

  /** A call of this procedure as users would write it, for messages. */
  public Term describe(Term[] args) {
    return goal(args);
  }

  /** The functor of this procedure applied to some of its arguments, or all. */
  public final Closure closure(int given) {
    return given == name.arity ? complete : partial(given);
  }

  private Closure partial(int given) {
    // Not this procedure's lock: two threads may each hold one while they lower mutual recursion.
    synchronized (partials) {
      for (Closure closure : partials) {
        if (closure.arity == given) {
          return closure;
        }
      }
      partials.add(new Closure(this, name.name, given));
      return partials.get(partials.size() - 1);
    }
  }

  /** This procedure applied to some of its arguments, or all. */
  public final Struct goal(Term... args) {
    return Struct.of(closure(args.length), args);
  }

  /** The variant for callers that know nothing about their arguments. */
  public final Variant variant(Mode mode) {
    return variant(mode, 0);
  }

  /** A variant that may rely on the given arguments being fresh. */
  public Variant variant(Mode mode, int fresh) {
    Variant found = find(mode, fresh);
    return found != null ? found : add(mode, fresh);
  }

  private @Nullable Variant first(Mode mode) {
    return mode.variants == null ? variants : mode.variants.get(this);
  }

  private @Nullable Variant find(Mode mode, int fresh) {
    Variant variant = first(mode);
    while (variant != null && (variant.mode != mode || variant.fresh != fresh)) {
      variant = variant.sibling;
    }
    return variant;
  }

  private synchronized Variant add(Mode mode, int fresh) {
    int count = 0;
    for (Variant other = first(mode); other != null; other = other.sibling) {
      count += other.mode == mode && ((other.fresh ^ fresh) & Variant.INNER) == 0 ? 1 : 0;
    }
    int granted = count < MOST_VARIANTS ? fresh : fresh & ~Variant.FRESH;
    Variant variant = find(mode, granted);
    if (variant == null) {
      variant = new Variant(this, mode, granted, first(mode));
      if (mode.variants == null) {
        variants = variant;
      } else {
        mode.variants.put(this, variant);
      }
    }
    return variant;
  }

  @Override
  public String toString() {
    return name.toString();
  }
}
