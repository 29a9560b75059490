package dev.extenso.types;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.term.Atom;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The atoms in checked code: the names of its terms, and the names of the predicates it uses. */
public final class Mentions implements Attempt.Individuals {
  private final Set<Atom> individuals = new HashSet<>();
  private final Set<Atom> predicates = new HashSet<>();
  private final ArrayDeque<Term> terms = new ArrayDeque<>();

  static Mentions in(Iterable<Definition> definitions, List<Term> dynamicClauses) {
    Mentions mentions = new Mentions();
    for (Definition definition : definitions) {
      mentions.predicates.add(definition.name().name);
      for (Term fact : definition.facts()) {
        mentions.addArguments(fact);
      }
      for (Clause clause : definition.clauses()) {
        for (Expr parameter : clause.head()) {
          mentions.add(parameter);
        }
        mentions.add(clause.body());
      }
    }
    for (Term clause : dynamicClauses) {
      mentions.addArguments(clause);
    }
    return mentions;
  }

  /** Whether the atom occurs at all. */
  public boolean contains(Atom name) {
    return individuals.contains(name) || predicates.contains(name);
  }

  /** Whether the atom occurs in a term. */
  @Override
  public boolean include(Atom name) {
    return individuals.contains(name);
  }

  public void add(Expr root) {
    ArrayDeque<Expr> later = new ArrayDeque<>();
    for (Expr next = root; next != null; next = later.poll()) {
      if (next instanceof Expr.Individual individual) {
        add(individual.term());
      } else if (next instanceof Expr.Named named) {
        add(named.term());
      } else if (next instanceof Expr.Equal equal) {
        add(equal.left());
        add(equal.right());
      } else if (next instanceof Expr.Constant constant) {
        predicates.add(constant.name().name);
      } else if (next instanceof Expr.Apply apply) {
        later.add(apply.function());
        later.addAll(apply.arguments());
      } else if (next instanceof Expr.And and) {
        later.addAll(and.parts());
      } else if (next instanceof Expr.Or or) {
        later.addAll(or.parts());
      } else if (next instanceof Expr.Lambda lambda) {
        later.add(lambda.body());
      } else if (next instanceof Expr.Exists exists) {
        later.add(exists.body());
      } else if (next instanceof Expr.Opaque opaque) {
        later.add(opaque.body());
      } else if (next instanceof Expr.Conditional choice) {
        later.addAll(List.of(choice.condition(), choice.then(), choice.otherwise()));
      }
    }
  }

  private void addArguments(Term head) {
    for (int i = 0; head instanceof Struct struct && i < struct.arity(); i++) {
      add(struct.arg(i));
    }
  }

  public void add(Term term) {
    for (Term next = term; next != null; next = terms.poll()) {
      if (next instanceof Atom atom) {
        individuals.add(atom);
      } else if (next instanceof Struct struct) {
        individuals.add(struct.name());
        for (int i = 0; i < struct.arity(); i++) {
          terms.push(struct.arg(i));
        }
      }
    }
  }
}
