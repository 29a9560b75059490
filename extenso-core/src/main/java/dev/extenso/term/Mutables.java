package dev.extenso.term;

import java.util.ArrayDeque;

/** Copies that setarg/3 may change: see {@link Struct#isMutable}. */
public final class Mutables {
  private Mutables() {}

  /** Whether a clause names a predicate that changes terms, in a part that has a variable. */
  public static boolean areChangedBy(Term clause) {
    ArrayDeque<Term> later = new ArrayDeque<>();
    Visits visits = null;
    int cells = 0;
    for (Term next = clause; next != null; next = later.poll()) {
      Term part = next.deref();
      if (part instanceof Struct struct
          ? isAssignment(struct.name())
          : part instanceof Atom name && isAssignment(name)) {
        return true;
      } else if (part instanceof Struct struct
          && !struct.ground
          && (visits == null || visits.enters(struct))) {
        visits = visits == null && (cells += struct.arity()) > Visits.FREE ? new Visits() : visits;
        for (int i = 0; i < struct.arity(); i++) {
          later.push(struct.arg(i));
        }
      }
    }
    return false;
  }

  public static boolean isAssignment(Atom name) {
    return switch (name.name) {
      case "setarg", "nb_setarg", "nb_linkarg", "ht_new", "ht_pairs" -> true;
      default -> false;
    };
  }

  /** A written term as a pattern whose instances are mutable, apart from their list cells. */
  public static Term template(Term written) {
    return new Copying() {
      @Override
      protected boolean enters(Struct struct) {
        return true;
      }

      @Override
      protected Term leaf(Term term) {
        return term;
      }

      @Override
      protected Struct finish(Struct original, Struct copy) {
        return copy.functor == Functor.CONS ? copy : copy.asTemplate();
      }
    }.of(written);
  }

  /** A copy with the same variables, in which every structure is new and mutable. */
  public static Term duplicate(Term term) {
    return new Copying() {
      @Override
      protected boolean enters(Struct struct) {
        return true;
      }

      @Override
      protected Term leaf(Term part) {
        return part;
      }

      @Override
      protected Struct finish(Struct original, Struct copy) {
        return copy.asMutable();
      }
    }.of(term);
  }
}
