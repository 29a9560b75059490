package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.types.TypeConstraint.Choice;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;

/** How a term is read when the types leave it open. */
final class Defaults {
  private final Typing typing;

  Defaults(Typing typing) {
    this.typing = typing;
  }

  /** The choice between an individual and a predicate. */
  Choice reading(Node term, Argument.Place place) {
    if (place == Argument.Place.UNDER_VARIABLE) {
      if (Forms.isLambda(term) || Forms.isBraces(term)) {
        // Unlike other braces, {} is an everyday atom, so an individual beside it decides.
        return Forms.args(term).isEmpty() ? Choice.NAME : Choice.EXPRESSION;
      }
      if (Forms.isJunction(term) ? joinsPredicates(term) : namesPredicate(term)) {
        return Choice.NAME;
      }
      if (!Forms.args(term).isEmpty()) {
        return Choice.INDIVIDUAL;
      }
    }
    return couldBePredicate(term) ? Choice.TERM : Choice.INDIVIDUAL;
  }

  private boolean joinsPredicates(Node junction) {
    boolean any = false;
    for (Node part : Control.leaves(junction)) {
      if (Forms.isLambda(part) || Forms.isBraces(part) || namesPredicate(part)) {
        any = true;
      } else if (!(part instanceof Node.Variable)) {
        return false;
      }
    }
    return any;
  }

  /** A name that is never an individual, alone or with fewer arguments than it ever takes. */
  private boolean namesPredicate(Node term) {
    Atom name = Forms.name(term);
    if (name == null) {
      return false;
    }
    int given = Forms.args(term).size();
    boolean fits = false;
    for (Functor defined : typing.environment.named(name)) {
      if (given > 0 && defined.arity == given) {
        return false;
      }
      fits |= defined.arity >= given;
    }
    if (!fits || typing.attempt.individuals.include(name)) {
      return false;
    }
    typing.attempt.presumed.add(name);
    return true;
  }

  private boolean couldBePredicate(Node term) {
    Atom name = Forms.name(term);
    return name != null
        && (Forms.isExpression(term)
            || (name != Functor.CONS.name && !typing.environment.named(name).isEmpty()));
  }

  /**
   * Whether this is {@code M:Goal} with a variable, so that only running it can tell what it calls.
   */
  boolean isInUnknownModule(Node term) {
    Node goal = Forms.unqualified(term);
    if (!Forms.hasVariableModule(term) || cannotBeData(goal)) {
      return false;
    }
    Atom name = Forms.name(goal);
    return name == null || !typing.environment.isOneModules(name);
  }

  /** Whether reading it as a term is sure to be an error, and as a predicate may not be. */
  boolean cannotBeData(Node term) {
    if (!couldBePredicate(term)) {
      return false;
    }
    Forms.Walk walk = new Forms.Walk(term);
    for (Node next = walk.next(); next != null; next = walk.next()) {
      if (next instanceof Node.Variable) {
        Ty type = typing.scopes.local(next).type;
        if (type.isPredicate() && type.isFirm()) {
          return true;
        }
      } else if (Forms.flatten(next) instanceof Node.Application) {
        return true;
      }
    }
    return false;
  }

  /**
   * The arities that a name could have as a relation, lowest first. A goal counts as a relation
   * only if the name takes no further argument.
   */
  List<Integer> relationArities(Node term) {
    Atom name = Forms.name(term);
    if (name == null || name == Forms.CALL || Forms.isExpression(term)) {
      return List.of();
    }
    int given = Forms.args(term).size();
    TreeSet<Integer> arities = new TreeSet<>();
    for (Collection<Functor> own :
        List.of(
            typing.environment.named(name),
            typing.environment.asserted(),
            typing.attempt.asserted)) {
      for (Functor predicate : own) {
        if (predicate.name == name && predicate.arity >= given) {
          arities.add(predicate.arity - given);
        }
      }
    }
    if (arities.higher(0) == null) {
      arities.addAll(typing.environment.missing(name, given, 0));
    }
    if (exists(term, 1)) {
      arities.add(1);
    }
    return List.copyOf(arities.size() > 1 ? arities.tailSet(1) : arities);
  }

  /** Whether a name with this many more arguments is the program's or the library's predicate. */
  boolean exists(Node term, int more) {
    Functor name = Objects.requireNonNull(Forms.name(term)).functor(Forms.args(term).size() + more);
    return typing.environment.defines(name)
        || typing.environment.isAsserted(name)
        || typing.attempt.asserted.contains(name)
        || typing.environment.library.typeOf(name) != null
        || Control.isControl(name.name, name.arity);
  }

  /** The numbers of further arguments, from {@code least} up, that a term could take. */
  List<Integer> arities(Node term, int least) {
    Atom name = Forms.name(term);
    if (Forms.isBraces(term)) {
      int width = RelationLiterals.width(term);
      return width == 0 ? List.of() : List.of(Math.max(width, least));
    }
    if (name == null || name == Forms.CALL) {
      return List.of();
    }
    return typing.environment.missing(name, Forms.args(term).size(), least);
  }
}
