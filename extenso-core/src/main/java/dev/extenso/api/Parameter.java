package dev.extenso.api;

import dev.extenso.core.Variable;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

record Parameter(Variable variable, Term value) {
  static Parameter of(Variable variable, @Nullable Object value, Scope scope, Limits limits) {
    throw new UnsupportedOperationException();
  }
}
