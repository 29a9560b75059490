package dev.extenso.codegen;

import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Variant;
import dev.extenso.optimize.Linked;
import dev.extenso.optimize.Step;
import dev.extenso.term.Int;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the clauses that cannot succeed once another's head and guard have, without binding
 * anything.
 *
 * <pre>
 * max(X, Y, X) :- X >= Y.
 * max(X, Y, Y) :- X < Y.     is excluded by the first, which so leaves no choice point
 * </pre>
 */
final class Exclusion {
  private static final int LESS = 1;
  private static final int EQUAL = 2;
  private static final int GREATER = 4;

  /** Not a number. */
  private static final int UNORDERED = 8;

  /**
   * What a test allows. Its operands name variables by their place in the head.
   *
   * @param family tests of different families say nothing about each other
   */
  private record Claim(String family, Term left, Term right, int outcomes) {
    Claim swapped() {
      int kept = outcomes & (EQUAL | UNORDERED);
      return new Claim(
          family, right, left, kept | ((outcomes & LESS) << 2) | ((outcomes & GREATER) >> 2));
    }
  }

  private final Map<Term, Term> places = new HashMap<>();
  private final List<Claim> claims = new ArrayList<>();

  /** The claim of the first step, if it is a test. */
  private @Nullable Claim first;

  /** Whether matching the head can bind a variable. */
  private boolean binds;

  Exclusion(Linked clause, Variant variant, int guard) {
    for (int i = 0; i < clause.head().arity(); i++) {
      if (!variant.isFresh(i)) {
        locate(clause.head().arg(i), Integer.toString(i), 3);
      }
    }
    for (int i = 0; i < guard; i++) {
      Claim claim = clause.steps().get(i) instanceof Step.Test test ? claim(test) : null;
      if (claim != null) {
        claims.add(claim);
        first = i == 0 ? claim : first;
      }
    }
  }

  private void locate(Term pattern, String path, int room) {
    binds |= !(pattern instanceof Slot);
    if (pattern instanceof Slot) {
      binds |= places.putIfAbsent(pattern, new Str(path)) != null;
    } else if (pattern instanceof Int) {
      claims.add(new Claim("number", new Str(path), pattern, EQUAL));
    } else if (pattern instanceof Struct struct && room > 0) {
      for (int i = 0; i < struct.arity(); i++) {
        locate(struct.arg(i), path + "." + i, room - 1);
      }
    }
  }

  private @Nullable Claim claim(Step.Test test) {
    String name = Steps.name(test);
    int outcomes =
        switch (name) {
          case "<", "@<" -> LESS;
          case ">", "@>" -> GREATER;
          case "=<", "@=<" -> LESS | EQUAL;
          case ">=", "@>=" -> GREATER | EQUAL;
          case "=:=", "==" -> EQUAL;
          case "=\\=", "\\==" -> LESS | GREATER | UNORDERED;
          default -> 0;
        };
    Term operands = Terms.map(test.goal(), slot -> places.getOrDefault(slot, slot));
    if (outcomes == 0 || !operands.knownGround() || hasString(test.goal())) {
      return null;
    }
    String family = Steps.isComparison(test) ? "number" : Steps.isObserver(test) ? "term" : null;
    return family == null
        ? null
        : new Claim(family, ((Struct) operands).arg(0), ((Struct) operands).arg(1), outcomes);
  }

  /** Places are strings, so a test that has one of its own could be mistaken for another. */
  private static boolean hasString(Term term) {
    if (Terms.size(term, 64) == 64) {
      return true;
    }
    for (Term arg : term instanceof Struct struct ? struct.args() : MetaCall.NONE) {
      if (hasString(arg)) {
        return true;
      }
    }
    return term instanceof Str;
  }

  /** Whether this clause's success rules out another's. */
  boolean excludes(Exclusion other) {
    Claim theirs = other.first;
    // Numbers are ground, but terms that differ now could be made equal by the other's head.
    if (theirs == null || (theirs.family().equals("term") && other.binds)) {
      return false;
    }
    for (Claim mine : claims) {
      if (contradicts(mine, theirs) || contradicts(mine, theirs.swapped())) {
        return true;
      }
    }
    return false;
  }

  private static boolean contradicts(Claim mine, Claim theirs) {
    if (!mine.family().equals(theirs.family()) || !Order.identical(mine.left(), theirs.left())) {
      return false;
    }
    if (Order.identical(mine.right(), theirs.right())) {
      return (mine.outcomes() & theirs.outcomes()) == 0;
    }
    if (mine.outcomes() == EQUAL
        && mine.right() instanceof Int value
        && theirs.right() instanceof Int bound) {
      return (theirs.outcomes() & (value.value < bound.value ? LESS : GREATER)) == 0;
    }
    return false;
  }
}
