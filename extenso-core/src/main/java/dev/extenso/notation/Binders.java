package dev.extenso.notation;

import dev.extenso.syntax.Node;
import dev.extenso.text.Span;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The scopes of one clause. Prolog's variables do not shadow, so each binder gets a name of its
 * own: {@code λX.(p X) ∧ ∃X(q X)} becomes {@code λX.(p X) ∧ ∃X'(q X')}.
 */
final class Binders {
  private final Set<String> taken;
  private final Map<String, ArrayDeque<String>> scopes = new HashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final Map<String, Span> free = new LinkedHashMap<>();

  /** No binder takes one of the reserved names. */
  Binders(Set<String> reserved) {
    this.taken = new HashSet<>(reserved);
    taken.add("_");
  }

  Node enter(NotationToken variable) {
    String written = variable.text();
    String name = written;
    while (!taken.add(name)) {
      int use = uses.merge(written, 1, Integer::sum);
      name = written + (use == 1 ? "'" : "'" + use);
    }
    scopes.computeIfAbsent(written, key -> new ArrayDeque<>()).push(name);
    return new Node.Variable(name, variable.span());
  }

  void leave(NotationToken variable) {
    Objects.requireNonNull(scopes.get(variable.text())).pop();
  }

  Node use(NotationToken variable) {
    String written = variable.text();
    ArrayDeque<String> scope = written.equals("_") ? null : scopes.get(written);
    String name = scope == null ? null : scope.peek();
    if (name == null) {
      free.putIfAbsent(written, variable.span());
    }
    return new Node.Variable(name == null ? written : name, variable.span());
  }

  /** The first use of each variable that no binder covers. */
  Map<String, Span> free() {
    return free;
  }
}
