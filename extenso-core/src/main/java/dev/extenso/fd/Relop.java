package dev.extenso.fd;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** The six comparisons. */
public enum Relop {
  EQUAL("#="),
  UNEQUAL("#\\="),
  LESS("#<"),
  AT_LEAST("#>="),
  GREATER("#>"),
  AT_MOST("#=<");

  private static final Relop[] ALL = values();

  // A functor never changes, though its class does not say so.
  @SuppressWarnings("ImmutableEnumChecker")
  final Functor functor;

  Relop(String name) {
    this.functor = Functor.of(name, 2);
  }

  static @Nullable Relop of(Functor functor) {
    for (Relop relation : ALL) {
      if (relation.functor == functor) {
        return relation;
      }
    }
    return null;
  }

  static @Nullable Relop named(Term name) {
    return name instanceof Atom atom ? of(atom.functor(2)) : null;
  }

  /** Whether it holds of two values whose difference has this sign. */
  boolean holds(int sign) {
    return switch (this) {
      case EQUAL -> sign == 0;
      case UNEQUAL -> sign != 0;
      case LESS -> sign < 0;
      case AT_LEAST -> sign >= 0;
      case GREATER -> sign > 0;
      case AT_MOST -> sign <= 0;
    };
  }
}
