package dev.extenso.rules;

import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;

/** Reads the goal that declares a relation: {@code $relation(Variable, Name, Arity)}. */
public final class RelationMark {
  /**
   * The arity of a variable whose type is open, so that only its use shows whether it is a
   * relation.
   */
  static final int UNCERTAIN = -1;

  /** The same for an individual, in the list of a goal's variables. */
  static final int INDIVIDUAL = -2;

  private RelationMark() {}

  /** The arguments of a variable's declaration. */
  static Term[] of(Variable variable) {
    Type type = variable.type();
    return new Term[] {
      new Slot(variable.index()),
      Atom.of(variable.name()),
      Int.of(
          type.isPredicate() ? type.parameters().size() : type == Type.I ? INDIVIDUAL : UNCERTAIN)
    };
  }

  /** The same facts as data, for a list. */
  public static Struct asData(Term[] declaration) {
    return Struct.of("$variable", declaration);
  }

  public static boolean isCertain(Struct declaration) {
    return arity(declaration) >= 0;
  }

  public static String name(Struct declaration) {
    return ((Atom) declaration.arg(1).deref()).name;
  }

  public static int arity(Struct declaration) {
    return (int) ((Int) declaration.arg(2).deref()).value;
  }
}
