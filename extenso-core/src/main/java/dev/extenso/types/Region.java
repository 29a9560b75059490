package dev.extenso.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A part of a clause that is written like something that binds variables. */
final class Region {
  enum Kind {
    CLAUSE,
    LAMBDA,
    QUANTIFIER,
    NEGATION
  }

  final Kind kind;
  final @Nullable Region parent;

  /** The nearest lambda or clause: this region, or one around it. */
  final Region scope;

  /** For a quantifier, the names before the {@code ^}. */
  final Set<String> quantified = new HashSet<>();

  /** For a scope, its variables by name. */
  final Map<String, Local> names = new HashMap<>();

  /** The variables that it binds, once the types are known. */
  final List<Local> bound = new ArrayList<>();

  /** Whether it is read as a binder. The same text can be a mere term, as in {@code X^2}. */
  boolean real;

  Region(Kind kind, @Nullable Region parent) {
    this.kind = kind;
    this.parent = parent;
    this.scope = parent == null || kind == Kind.LAMBDA ? this : parent.scope;
    this.real = parent == null;
  }
}
