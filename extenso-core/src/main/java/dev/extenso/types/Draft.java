package dev.extenso.types;

import dev.extenso.core.Expr;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression as inference reads it, before its types and its variables' binders are final. */
sealed interface Draft {
  Draft TRUE = new Done(Expr.TRUE);
  Draft FALSE = new Done(Expr.FALSE);

  record Done(Expr expr) implements Draft {}

  /** A term of type i. */
  record Data(Node term) implements Draft {}

  /**
   * A variable where a type is expected.
   *
   * @param called whether applying it while it is unknown is an error
   */
  record Use(Node variable, Ty expected, boolean called) implements Draft {}

  /** A part that is filled in when its type is known. */
  final class Hole implements Draft {
    Draft filled = FALSE;
  }

  /**
   * A predicate constant with all its arguments.
   *
   * @param qualified the arguments, as bits, that are passed with their module if they are terms
   */
  record Call(
      Functor name, boolean library, List<Ty> types, List<Draft> args, long qualified, Span span)
      implements Draft {
    Call(Functor name, boolean library, List<Ty> types, List<Draft> args, Span span) {
      this(name, library, types, args, 0, span);
    }
  }

  /** A part in which the terms that name predicates do so in another context. */
  record Within(Atom context, Draft part) implements Draft {}

  record Apply(Draft function, List<Draft> args) implements Draft {}

  /** A parameter that is not a variable of the region is a pattern. */
  record Lambda(Region region, List<Node> parameters, Draft body) implements Draft {}

  /** Conjunction or intersection if {@code all}, else disjunction or union. */
  record Junction(boolean all, List<Draft> parts, Ty type) implements Draft {}

  record Equal(Node left, Node right) implements Draft {}

  /** A formula, with whatever variables the region turns out to bind. */
  record Exists(Region region, Draft body) implements Draft {}

  /** The predicate that a term names. */
  record Named(Node term, Ty type) implements Draft {}

  /** {@code call/1} of a formula that is written out. */
  record Called(@Nullable Node written, Draft formula) implements Draft {}

  /** A chain of {@code ;}, kept flat because it can be thousands long. */
  record Cases(List<Branch> branches) implements Draft {}

  /** An alternative of {@link Cases}. If it has a condition, the later ones are its else. */
  record Branch(@Nullable Draft condition, Draft then, boolean soft, Span span) {}
}
