package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** An atom. Atoms are interned, weakly, so {@code ==} compares them. */
public final class Atom extends Textual {
  public static final Atom NIL = of("[]");
  public static final Atom TRUE = of("true");
  public static final Atom FALSE = of("false");
  public static final Atom FAIL = of("fail");
  public static final Atom CUT = of("!");
  public static final Atom CURLY = of("{}");

  public final String name;
  private final int hash;
  private volatile @Nullable Functor functors;

  /** How many atoms had been made before this one. It may wrap around. */
  final int serial = AtomTable.made();

  Atom(String name) {
    this.name = name;
    this.hash = name.hashCode();
  }

  public static Atom of(String name) {
    return AtomTable.intern(name);
  }

  /**
   * This name as the source writes it in an expression. Only arithmetic gets to see the result,
   * which is not interned, and so cannot be taken for text that was spelled the same elsewhere.
   */
  public Atom asWritten() {
    Atom written = new Atom(name);
    written.functors = functor(0);
    return written;
  }

  /** The one functor with this name and the given arity. */
  public Functor functor(int arity) {
    Functor found = find(arity);
    return found != null ? found : add(arity);
  }

  @Override
  String text() {
    return name;
  }

  private @Nullable Functor find(int arity) {
    Functor functor = functors;
    while (functor != null && functor.arity != arity) {
      functor = functor.sibling;
    }
    return functor;
  }

  private synchronized Functor add(int arity) {
    Functor functor = find(arity);
    if (functor == null) {
      functor = new Functor(this, arity, functors);
      functors = functor;
    }
    return functor;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return name;
  }
}
