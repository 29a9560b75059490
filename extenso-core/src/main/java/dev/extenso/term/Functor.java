package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** A name and an arity. {@code ==} compares functors. The machine's closures use a subclass. */
public class Functor {
  public static final Functor CONS = of("[|]", 2);
  public static final Functor COMMA = of(",", 2);
  public static final Functor SEMICOLON = of(";", 2);
  public static final Functor ARROW = of("->", 2);
  public static final Functor SOFT_ARROW = of("*->", 2);
  public static final Functor NECK = of(":-", 2);
  public static final Functor EQUALS = of("=", 2);
  public static final Functor MINUS = of("-", 2);
  public static final Functor SLASH = of("/", 2);
  public static final Functor CARET = of("^", 2);
  public static final Functor BAR = of("|", 2);
  public static final Functor CURLY = of("{}", 1);

  public final Atom name;
  public final int arity;

  /** Depends on the name and arity alone, so that runs are reproducible. */
  public final int hash;

  final @Nullable Functor sibling;

  protected Functor(Atom name, int arity, @Nullable Functor sibling) {
    this.name = name;
    this.arity = arity;
    this.hash = name.hashCode() * 31 + arity + 1;
    this.sibling = sibling;
  }

  public static Functor of(String name, int arity) {
    return Atom.of(name).functor(arity);
  }

  /** Orders functors that have the same name and arity, which only closures can. */
  public long serial() {
    return 0;
  }

  /** The term {@code Name/Arity}. */
  public final Struct indicator() {
    return Struct.of(SLASH, name, Int.of(arity));
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return name + "/" + arity;
  }
}
