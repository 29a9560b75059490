package dev.extenso.core;

import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.List;

/**
 * A typed expression: the paper's positive expressions, and Prolog's control beside them.
 *
 * <p>Every other goal, {@code \+}, {@code not}, {@code findall} and {@code catch} included, applies
 * a library constant, whose goal arguments have type {@code o}.
 */
public sealed interface Expr {
  Expr TRUE = new Truth(true);
  Expr FALSE = new Truth(false);

  Type type();

  /** A term of type {@code i}, a lone individual variable included. Its variables are slots. */
  record Individual(Term term) implements Expr {
    @Override
    public Type type() {
      return Type.I;
    }
  }

  /** A variable whose type is not {@code i}. Applying one that is unbound adds a tuple to it. */
  record Reference(Variable variable) implements Expr {
    @Override
    public Type type() {
      return variable.type();
    }
  }

  /**
   * A predicate constant, at the instance of its type that is used here.
   *
   * @param library whether this is the library's predicate; otherwise the program's, defined or not
   */
  record Constant(Functor name, boolean library, Type type, Span span) implements Expr {}

  /** The paper's 0 and 1. */
  record Truth(boolean value) implements Expr {
    @Override
    public Type type() {
      return Type.O;
    }
  }

  /** Application to one or more arguments; it may be partial. */
  record Apply(Expr function, List<Expr> arguments) implements Expr {
    @Override
    public Type type() {
      List<Type> parameters = function.type().parameters();
      return Type.predicate(parameters.subList(arguments.size(), parameters.size()));
    }
  }

  /** Abstraction over one or more variables. The body has any predicate type. */
  record Lambda(List<Variable> parameters, Expr body) implements Expr {
    @Override
    public Type type() {
      Type type = body.type();
      for (int i = parameters.size() - 1; i >= 0; i--) {
        type = new Type.Arrow(parameters.get(i).type(), type);
      }
      return type;
    }
  }

  /** Conjunction, or intersection, of two or more parts. */
  record And(List<Expr> parts, Type type) implements Expr {}

  /** Disjunction, or union, of two or more parts. */
  record Or(List<Expr> parts, Type type) implements Expr {}

  /** Equality of two individuals. */
  record Equal(Term left, Term right) implements Expr {
    @Override
    public Type type() {
      return Type.O;
    }
  }

  /** Existential quantification of a formula. */
  record Exists(List<Variable> variables, Expr body) implements Expr {
    @Override
    public Type type() {
      return Type.O;
    }
  }

  /** Outside H: the predicate that an individual names, found when it is called. */
  record Named(Term term, Type type, Span span) implements Expr {}

  /**
   * Outside H only when its function is unbound: {@code call/N} of a predicate variable, which is
   * that variable, except that applying it while it is unknown is an instantiation error.
   */
  record Known(Variable variable) implements Expr {
    @Override
    public Type type() {
      return variable.type();
    }
  }

  /**
   * Outside H: cut. It cuts the nearest enclosing clause, lambda, condition, argument or {@link
   * Opaque}.
   */
  record Cut(Span span) implements Expr {
    @Override
    public Type type() {
      return Type.O;
    }
  }

  /** Outside H: {@code call/1} of a formula that holds a cut. */
  record Opaque(Expr body) implements Expr {
    @Override
    public Type type() {
      return Type.O;
    }
  }

  /** Outside H: {@code (C -> T ; E)}, or {@code (C *-> T ; E)} if soft. */
  record Conditional(Expr condition, Expr then, Expr otherwise, boolean soft, Span span)
      implements Expr {
    @Override
    public Type type() {
      return Type.O;
    }
  }
}
