package dev.extenso.constraint;

import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The terms that stand for constraints, so that they can be copied and stored like any other.
 *
 * <p>A literal is {@code A = B}, a tuple of an unknown relation, a denial, or {@code undefined}.
 * The universal variables of a denial are never bound: each use of it renames them.
 */
public final class Literals {
  /** {@code $holds(Relation, Tuple)}. */
  public static final Functor HOLDS = Functor.of("$holds", 2);

  /** {@code $deny(Universals, Literals)}: for no values of the universals are all of these true. */
  public static final Functor DENY = Functor.of("$deny", 2);

  /** {@code $unknown(Relation)}: the variable is an unknown relation. */
  public static final Functor UNKNOWN = Functor.of("$unknown", 1);

  /** {@code $when(Variables, Goal, Forced)}, or {@code $when(Attribute, Residual, true)}. */
  public static final Functor WHEN = Functor.of("$when", 3);

  public static final Atom UNDEFINED = Atom.of("undefined");

  /** In a goal for people to read: {@code $apply(R, Args...)} is {@code R(Args...)}. */
  public static final Atom APPLY = Atom.of("$apply");

  private Literals() {}

  public static Struct deny(List<? extends Term> universals, List<? extends Term> literals) {
    return Struct.of(DENY, Terms.list(universals), Terms.list(literals));
  }

  public static Struct equation(Term left, Term right) {
    return Struct.of(Functor.EQUALS, left, right);
  }

  static Term first(Term literal) {
    return ((Struct) literal).arg(0).deref();
  }

  static Term second(Term literal) {
    return ((Struct) literal).arg(1).deref();
  }

  public static List<Term> items(Term list) {
    List<Term> items = new ArrayList<>();
    Terms.items(list, items);
    return items;
  }

  static List<Term> universals(Term denial) {
    return items(first(denial));
  }

  static List<Term> body(Term denial) {
    return items(second(denial));
  }

  /** A denial with new variables for its universals. */
  static Struct rename(Machine m, Struct denial) {
    if (first(denial) == Atom.NIL) {
      return denial;
    }
    Map<Term, Term> renamed = new HashMap<>();
    for (Term universal : universals(denial)) {
      renamed.put(universal, m.newVar());
    }
    return (Struct) Terms.map(denial, leaf -> renamed.getOrDefault(leaf, leaf));
  }

  /** The variables of a literal that no denial in it quantifies. */
  static Set<Term> free(Term literal) {
    Set<Term> free = new LinkedHashSet<>(Terms.variables(literal));
    free.removeAll(quantified(literal));
    return free;
  }

  /** The universals of the denials in a literal. */
  public static Set<Term> quantified(Term literal) {
    Set<Term> quantified = new HashSet<>();
    ArrayDeque<Term> denials = new ArrayDeque<>();
    for (Term next = literal; next != null; next = denials.poll()) {
      if (next.is(DENY)) {
        quantified.addAll(universals(next));
        denials.addAll(body(next));
      }
    }
    return quantified;
  }

  static boolean mentions(Term literal, Collection<? extends Term> variables) {
    return !variables.isEmpty() && Terms.anyLeaf(literal, variables::contains);
  }

  /** Whether a literal is a denial of equations alone. */
  static boolean isDisequality(Term literal) {
    if (!literal.is(DENY)) {
      return false;
    }
    for (Term part : body(literal)) {
      if (!part.is(Functor.EQUALS)) {
        return false;
      }
    }
    return true;
  }

  /** The tuple that a literal denies, if it is just that. */
  static @Nullable Term deniedTuple(Term literal) {
    if (!literal.is(DENY) || first(literal) != Atom.NIL) {
      return null;
    }
    List<Term> body = body(literal);
    return body.size() == 1 && body.get(0).is(HOLDS) ? body.get(0) : null;
  }

  /** A literal as a goal that people can read. */
  public static Term goal(Term literal) {
    if (literal.is(HOLDS)) {
      List<Term> parts = new ArrayList<>(List.of(first(literal)));
      parts.addAll(Arrays.asList(((Struct) second(literal)).args()));
      return Struct.of(APPLY.functor(parts.size()), parts.toArray(new Term[0]));
    }
    if (!literal.is(DENY)) {
      return literal;
    }
    List<Term> body = body(literal);
    if (first(literal) == Atom.NIL && isDisequality(literal) && !body.isEmpty()) {
      List<Term> left = new ArrayList<>();
      List<Term> right = new ArrayList<>();
      for (Term equation : body) {
        left.add(first(equation));
        right.add(second(equation));
      }
      return Struct.of("dif", Terms.join(Functor.COMMA, left), Terms.join(Functor.COMMA, right));
    }
    body.replaceAll(Literals::goal);
    return Struct.of("not", body.isEmpty() ? Atom.TRUE : Terms.join(Functor.COMMA, body));
  }
}
