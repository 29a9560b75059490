package dev.extenso.term;

/**
 * A compound term. Up to four arguments are fields, so that a small term is one allocation. The
 * arity decides the class.
 */
public abstract sealed class Struct extends Term {
  public final Functor functor;

  /** Set only if there is no variable inside, not even a bound one. False means "not known". */
  public boolean ground;

  /** Set while the current bindings make this ground. Backtracking clears it. */
  public boolean groundForNow;

  private static final int SHARES = 1;
  private static final int WATCHED = 2;
  private static final int TEMPLATE = 4;
  private static final int MUTABLE = 8;
  private static final int FOUND_GROUND = 16;

  /** The bits of what is rarely true, in one byte so that the object does not grow. */
  private byte marks;

  /**
   * The lowest bit is set once any {@link Fold} has recorded this, so that folds look up only a few
   * structures. The others name the latest {@link Census} that counted it. Threads may race on it:
   * a fold that loses its bit sets it again. The four fields fit in the object's padding.
   */
  byte notes;

  Struct(Functor functor) {
    this.functor = functor;
  }

  /**
   * Whether this is a copy that may hold one large structure in several places. A pattern that does
   * not can be walked as a tree.
   */
  public final boolean shares() {
    return (marks & SHARES) != 0;
  }

  final void markSharing() {
    mark(SHARES, true);
  }

  /** Whether every variable inside is {@link Var#isWatched watched}. Backtracking clears it. */
  public final boolean isWatched() {
    return (marks & WATCHED) != 0;
  }

  public final void markWatched() {
    mark(WATCHED, true);
  }

  /** Gives up what is known only of the current bindings. */
  public final void unmark() {
    groundForNow = false;
    mark(WATCHED, false);
  }

  /**
   * Whether setarg/3 may change this. It then belongs to one machine and is never marked {@link
   * #ground}, so neither is a term that holds it, and whatever keeps a term copies it.
   */
  public final boolean isMutable() {
    return (marks & MUTABLE) != 0;
  }

  /** Whether this is mutable, or a pattern whose instances are. */
  public final boolean hasIdentity() {
    return (marks & (MUTABLE | TEMPLATE)) != 0;
  }

  /** For a structure that has just been built. Returns it. */
  public final Struct asMutable() {
    ground = false;
    mark(MUTABLE, true);
    return this;
  }

  /** The same for a pattern. */
  public final Struct asTemplate() {
    ground = false;
    mark(TEMPLATE, true);
    return this;
  }

  /** Whether a term that holds this mutable one may be {@link #groundForNow}. */
  public final boolean wasFoundGround() {
    return (marks & FOUND_GROUND) != 0;
  }

  public final void setFoundGround(boolean found) {
    mark(FOUND_GROUND, found);
  }

  private void mark(int bit, boolean on) {
    marks = (byte) (on ? marks | bit : marks & ~bit);
  }

  /** The argument at a position counted from 0, not dereferenced. */
  public final Term arg(int index) {
    // Five classes would make this a virtual call that the JIT cannot inline.
    return this instanceof S2 two ? (index == 0 ? two.a0 : two.a1) : otherArg(index);
  }

  private Term otherArg(int index) {
    if (this instanceof S1 one) {
      return one.a0;
    } else if (this instanceof S3 three) {
      return index == 0 ? three.a0 : index == 1 ? three.a1 : three.a2;
    } else if (this instanceof S4 four) {
      return index < 2 ? (index == 0 ? four.a0 : four.a1) : index == 2 ? four.a2 : four.a3;
    }
    return ((Wide) this).items[index];
  }

  /** Replaces an argument: by its lasting value, or in a term that is still being built. */
  public abstract void set(int index, Term value);

  public final int arity() {
    return functor.arity;
  }

  public final Atom name() {
    return functor.name;
  }

  /** A new array of the arguments, not dereferenced. */
  public final Term[] args() {
    Term[] args = new Term[functor.arity];
    for (int i = 0; i < args.length; i++) {
      args[i] = arg(i);
    }
    return args;
  }

  public static Struct of(String name, Term... args) {
    return of(Functor.of(name, args.length), args);
  }

  /** Builds a term, which may keep the array. */
  public static Struct of(Functor functor, Term... args) {
    Struct struct =
        switch (args.length) {
          case 1 -> new S1(functor, args[0]);
          case 2 -> new S2(functor, args[0], args[1]);
          case 3 -> new S3(functor, args[0], args[1], args[2]);
          case 4 -> new S4(functor, args[0], args[1], args[2], args[3]);
          default -> new Wide(functor, args);
        };
    boolean ground = true;
    for (Term arg : args) {
      ground &= arg.knownGround();
    }
    struct.ground = ground;
    return struct;
  }

  public static Struct of(Functor functor, Term first, Term second) {
    Struct struct = new S2(functor, first, second);
    struct.ground = first.knownGround() && second.knownGround();
    return struct;
  }

  public static Struct cons(Term head, Term tail) {
    return of(Functor.CONS, head, tail);
  }

  /** A short form for debugging. Users' output comes from the writer. */
  @Override
  public final String toString() {
    StringBuilder text = new StringBuilder();
    sketch(this, text, 12);
    return text.toString();
  }

  private static void sketch(Term term, StringBuilder text, int depth) {
    if (!(term.deref() instanceof Struct struct)) {
      text.append(term.deref());
    } else if (depth == 0 || text.length() > 2000) {
      text.append("...");
    } else {
      text.append(struct.name()).append('(');
      for (int i = 0; i < struct.arity(); i++) {
        sketch(struct.arg(i), text.append(i == 0 ? "" : ","), depth - 1);
      }
      text.append(')');
    }
  }

  /** One argument. */
  public static final class S1 extends Struct {
    public Term a0;

    public S1(Functor functor, Term a0) {
      super(functor);
      this.a0 = a0;
    }

    @Override
    public void set(int index, Term value) {
      a0 = value;
    }
  }

  /** Two arguments; list cells are these. */
  public static final class S2 extends Struct {
    public Term a0;
    public Term a1;

    public S2(Functor functor, Term a0, Term a1) {
      super(functor);
      this.a0 = a0;
      this.a1 = a1;
    }

    @Override
    public void set(int index, Term value) {
      if (index == 0) {
        a0 = value;
      } else {
        a1 = value;
      }
    }
  }

  /** Three arguments. */
  public static final class S3 extends Struct {
    public Term a0;
    public Term a1;
    public Term a2;

    public S3(Functor functor, Term a0, Term a1, Term a2) {
      super(functor);
      this.a0 = a0;
      this.a1 = a1;
      this.a2 = a2;
    }

    @Override
    public void set(int index, Term value) {
      switch (index) {
        case 0 -> a0 = value;
        case 1 -> a1 = value;
        default -> a2 = value;
      }
    }
  }

  /** Four arguments. */
  public static final class S4 extends Struct {
    public Term a0;
    public Term a1;
    public Term a2;
    public Term a3;

    public S4(Functor functor, Term a0, Term a1, Term a2, Term a3) {
      super(functor);
      this.a0 = a0;
      this.a1 = a1;
      this.a2 = a2;
      this.a3 = a3;
    }

    @Override
    public void set(int index, Term value) {
      switch (index) {
        case 0 -> a0 = value;
        case 1 -> a1 = value;
        case 2 -> a2 = value;
        default -> a3 = value;
      }
    }
  }

  /** No arguments, or more than four. */
  public static final class Wide extends Struct {
    public final Term[] items;

    public Wide(Functor functor, Term[] items) {
      super(functor);
      this.items = items;
    }

    @Override
    public void set(int index, Term value) {
      items[index] = value;
    }
  }
}
