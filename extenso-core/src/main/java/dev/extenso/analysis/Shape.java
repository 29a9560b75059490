package dev.extenso.analysis;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Atomic;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Survey} knows of a term: a predicate value without its individuals, or a sort of
 * leaf.
 */
record Shape(Sort sort, @Nullable Procedure procedure, List<Shape> args) {
  /**
   * An element has come from an unknown relation, so it is unbound where a real run would have a
   * value.
   */
  enum Sort {
    OTHER,
    FRESH,
    ELEMENT,
    UNKNOWN,
    CALL
  }

  static final Shape OTHER = new Shape(Sort.OTHER, null, List.of());
  static final Shape FRESH = new Shape(Sort.FRESH, null, List.of());
  static final Shape ELEMENT = new Shape(Sort.ELEMENT, null, List.of());
  static final Shape UNKNOWN = new Shape(Sort.UNKNOWN, null, List.of());

  /**
   * Predicates that are nested deeper are not told apart, so that there are finitely many shapes.
   */
  private static final int DEEPEST = 6;

  /** The shape of a term, given those of the variables or slots that are not fresh. */
  static Shape of(Term term, Map<Term, Shape> leaves) {
    return of(term.deref(), leaves, 0);
  }

  private static Shape of(Term value, Map<Term, Shape> leaves, int depth) {
    if (Closure.is(value)) {
      if (depth == DEEPEST) {
        return Terms.anyLeaf(value, leaf -> leaves.getOrDefault(leaf, FRESH).has(Sort.UNKNOWN))
            ? UNKNOWN
            : OTHER;
      }
      List<Shape> args = new ArrayList<>();
      for (Term arg : ((Struct) value).args()) {
        args.add(of(arg.deref(), leaves, depth + 1));
      }
      return new Shape(Sort.CALL, Closure.of(value), args);
    }
    if (value instanceof Struct || value instanceof Atomic) {
      return Terms.anyLeaf(value, leaf -> leaves.get(leaf) == ELEMENT)
          ? ELEMENT
          : Terms.anyLeaf(value, leaf -> leaves.getOrDefault(leaf, FRESH) == FRESH) ? FRESH : OTHER;
    }
    return leaves.getOrDefault(value, FRESH).cut(depth);
  }

  boolean has(Sort sought) {
    return sort == sought || args.stream().anyMatch(arg -> arg.has(sought));
  }

  private Shape cut(int depth) {
    return sort != Sort.CALL
        ? this
        : depth == DEEPEST
            ? (has(Sort.UNKNOWN) ? UNKNOWN : OTHER)
            : new Shape(sort, procedure, args.stream().map(arg -> arg.cut(depth + 1)).toList());
  }

  // Written out, since the JVM takes tens of milliseconds to link a record's own.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape that
        && sort == that.sort
        && procedure == that.procedure
        && args.equals(that.args);
  }

  @Override
  public int hashCode() {
    return 31 * args.hashCode() + (procedure == null ? sort.ordinal() : procedure.hashCode());
  }
}
