package dev.extenso.types;

import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that a program says about one predicate, before it is checked. */
final class SourcePredicate {
  final Functor name;

  /** Where it first appears, and that clause's number among the program's. */
  Span span;

  int number;

  final Facts facts = new Facts();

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

  SourcePredicate(Functor name, Span span, int number) {
    this.name = name;
    this.span = span;
    this.number = number;
  }

  TypeReason declaredOrigin() {
    return new TypeReason(TypeReason.Cause.DECLARED, declaration, null);
  }
}
