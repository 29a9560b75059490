package dev.extenso.ordered;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The values of variables, and the goals that wait on them, with a trail to take both back. */
final class TreeBindings {
  private final Map<Tree, Tree> values = new HashMap<>();
  private final List<Runnable> trail = new ArrayList<>();
  private List<Tree> waiting = List.of();
  private int copies;

  int mark() {
    return trail.size();
  }

  void undo(int mark) {
    while (trail.size() > mark) {
      trail.remove(trail.size() - 1).run();
    }
  }

  /** The calls of freeze/2 and dif/2 that are not settled, oldest first. */
  List<Tree> waiting() {
    return waiting;
  }

  void setWaiting(List<Tree> goals) {
    List<Tree> before = waiting;
    trail.add(() -> waiting = before);
    waiting = goals;
  }

  Tree follow(Tree tree) {
    Tree value = tree.isVariable() ? values.get(tree) : null;
    return value == null ? tree : follow(value);
  }

  Tree resolve(Tree tree) {
    return follow(tree).map(this::resolve);
  }

  /** For a clause as it was read, in which no two variables share a name. */
  Tree renamed(Tree clause) {
    int copy = ++copies;
    return clause.mapVariables(variable -> new Tree(variable.name(), List.of(), copy));
  }

  /** Equal for two calls only if, with what waits on them, they differ just in variable names. */
  Tree variant(Tree goal) {
    Tree call = resolve(goal);
    List<Tree> constraints =
        waiting.stream()
            .map(this::resolve)
            .filter(other -> other.has(part -> part.isVariable() && call.has(part::equals)))
            .distinct()
            .toList();
    Map<Tree, Tree> names = new HashMap<>();
    return Tree.of("call", call, Tree.list(constraints, Tree.NIL))
        .mapVariables(
            variable -> names.computeIfAbsent(variable, v -> Tree.of("_" + names.size())));
  }

  boolean unify(Tree left, Tree right) {
    Tree a = follow(left);
    Tree b = follow(right);
    if (a.isVariable() || b.isVariable()) {
      return a.equals(b) || (a.isVariable() ? bind(a, b) : bind(b, a));
    }
    boolean same = a.is(b.name(), b.args().size());
    for (int i = 0; same && i < a.args().size(); i++) {
      same = unify(a.arg(i), b.arg(i));
    }
    return same;
  }

  private boolean bind(Tree variable, Tree value) {
    if (!value.args().isEmpty() && resolve(value).has(variable::equals)) {
      return false;
    }
    values.put(variable, value);
    trail.add(() -> values.remove(variable));
    return true;
  }
}
