package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.text.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes variables whose names a clause does not use. */
final class FreshNames {
  private final Set<String> taken = new HashSet<>();
  private int next;

  FreshNames(List<Node> clause) {
    for (Node part : clause) {
      for (Node.Variable variable : Nodes.variables(part)) {
        taken.add(variable.name());
      }
    }
  }

  Node.Variable variable(String stem, Span span) {
    String name = stem + next++;
    while (taken.contains(name)) {
      name = stem + next++;
    }
    return new Node.Variable(name, span);
  }
}
