package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that a program says about one predicate, before it is checked. */
public final class SourcePredicate {
  /** Its global name. */
  public final Functor name;

  public final Atom module;

  /** Its name in its module. */
  public final Functor written;

  /** Where it first appears, and that clause's number among the program's. */
  Span span;

  int number;

  Facts facts = new Facts();

  /** The clauses that a dynamic predicate starts with. */
  final Facts initial = new Facts();

  /** The other clauses, by their numbers. */
  final TreeMap<Integer, SourceClause> rules = new TreeMap<>();

  @Nullable Type declared;
  @Nullable Span declaration;
  @Nullable List<TableMode> table;
  boolean dynamic;

  /** Whether it has rules with {@code =>}, so that a call that none matches is an error. */
  boolean matching;

  /** Whether the host implements it. */
  boolean external;

  /** Whether the host gave it a table, which may be too large to copy. */
  boolean hosted;

  /** Whether its file asks for SWI-Prolog's dialect. */
  boolean swi;

  SourcePredicate(Functor name, Atom module, Functor written, Span span, int number) {
    this.name = name;
    this.module = module;
    this.written = written;
    this.span = span;
    this.number = number;
  }

  TypeReason declaredOrigin() {
    return new TypeReason(TypeReason.Cause.DECLARED, declaration, null);
  }

  /** A copy to be checked under another global name. */
  SourcePredicate as(Functor global) {
    SourcePredicate copy = new SourcePredicate(global, module, written, span, number);
    copy.facts = facts;
    copy.rules.putAll(rules);
    copy.declared = declared;
    copy.declaration = declaration;
    copy.table = table;
    copy.dynamic = dynamic;
    copy.matching = matching;
    copy.external = external;
    copy.swi = swi;
    return copy;
  }

  public Span span() {
    return span;
  }

  public boolean isDynamic() {
    return dynamic;
  }

  /** Whether running its clauses as they would be asserted is all that compiling them would do. */
  public boolean isOnlyFacts() {
    return rules.isEmpty() && table == null && !hosted;
  }

  public boolean isEmpty() {
    return rules.isEmpty() && facts.heads.isEmpty();
  }

  public boolean isHosted() {
    return hosted;
  }

  public boolean isExternal() {
    return external;
  }

  public Collection<SourceClause> rules() {
    return rules.values();
  }

  /** Its clauses from a number on, in order, as {@code assertz/1} takes them. */
  public List<Term> clausesFrom(int first) {
    int fact = facts.heads.size();
    while (fact > 0 && facts.number(fact - 1) >= first) {
      fact--;
    }
    List<Term> clauses = new ArrayList<>();
    for (Map.Entry<Integer, SourceClause> entry : rules.tailMap(first).entrySet()) {
      while (fact < facts.heads.size() && facts.number(fact) < entry.getKey()) {
        clauses.add(qualified(facts.heads.get(fact++)));
      }
      clauses.add(entry.getValue().qualified(entry.getValue().term()));
    }
    while (fact < facts.heads.size()) {
      clauses.add(qualified(facts.heads.get(fact++)));
    }
    return clauses;
  }

  Term qualified(Term fact) {
    return module == Modules.USER ? fact : Struct.of(Modules.QUALIFIED, module, fact);
  }
}
