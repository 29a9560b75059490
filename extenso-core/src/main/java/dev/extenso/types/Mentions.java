package dev.extenso.types;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.term.Atom;
import dev.extenso.term.PackedFacts;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The atoms in checked code: the names of its terms, and the names of the predicates it uses. */
public final class Mentions implements Attempt.Individuals {
  /** Tables are searched for this many names before all their atoms are collected. */
  private static final int SEARCHES = 8;

  private final List<List<Term>> tables = new ArrayList<>();
  private final List<PackedFacts> packedTables = new ArrayList<>();
  private final Set<Atom> searched = new HashSet<>();
  private final Set<Atom> individuals = new HashSet<>();
  private final Set<Atom> structures = new HashSet<>();
  private final Set<Atom> predicates = new HashSet<>();
  private final ArrayDeque<Term> terms = new ArrayDeque<>();

  static Mentions in(Iterable<Definition> definitions, List<Term> dynamicClauses) {
    Mentions mentions = new Mentions();
    for (Definition definition : definitions) {
      mentions.predicates.add(definition.name().name);
      if (definition.facts() instanceof PackedFacts packed) {
        mentions.packedTables.add(packed);
      } else {
        mentions.tables.add(definition.facts());
      }
      for (Clause clause : definition.clauses()) {
        for (Expr parameter : clause.head()) {
          mentions.add(parameter);
        }
        mentions.add(clause.body());
      }
    }
    for (Term clause : dynamicClauses) {
      mentions.addArguments(clause, null);
    }
    return mentions;
  }

  /** Whether the atom names a predicate or a structure; tables of facts are not searched. */
  public synchronized boolean contains(Atom name) {
    return predicates.contains(name) || structures.contains(name);
  }

  /** Whether the atom occurs in a term. */
  @Override
  public synchronized boolean include(Atom name) {
    for (PackedFacts table : packedTables) {
      if (table.mentions(name)) {
        return true;
      }
    }
    if (!tables.isEmpty() && !individuals.contains(name) && searched.add(name)) {
      boolean collect = searched.size() > SEARCHES;
      for (List<Term> table : tables) {
        for (Term fact : table) {
          addArguments(fact, collect ? null : name);
        }
      }
      if (collect) {
        tables.clear();
      }
    }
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

  public void add(Term term) {
    add(term, null);
  }

  private void addArguments(Term head, @Nullable Atom only) {
    for (int i = 0; head instanceof Struct struct && i < struct.arity(); i++) {
      add(struct.arg(i), only);
    }
  }

  private void add(Term term, @Nullable Atom only) {
    for (Term next = term; next != null; next = terms.poll()) {
      Term name = next;
      if (next instanceof Struct struct) {
        name = struct.name();
        structures.add(struct.name());
        for (int i = 0; i < struct.arity(); i++) {
          terms.push(struct.arg(i));
        }
      }
      if (name instanceof Atom atom && (only == null || only == atom)) {
        individuals.add(atom);
      }
    }
  }
}
