package dev.extenso.ordered;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A program's clauses by name: no generated name has two arities. */
final class ClauseStore {
  private static final List<Tree> LIBRARY =
      TreeReader.clauses(
          """
          member(X, [X|_]).
          member(X, [_|T]) :- member(X, T).
          append([], L, L).
          append([H|T], L, [H|R]) :- append(T, L, R).
          between(L, H, X) :- L =< H, (X = L ; M is L + 1, between(M, H, X)).
          length([], 0).
          length([_|T], N) :- length(T, M), N is M + 1.
          """);

  /** A change makes a new list, so that a running call keeps the clauses it started with. */
  private final Map<String, List<Tree>> clauses = new HashMap<>();

  private final Map<String, String> tableModes = new HashMap<>();
  private int version;

  ClauseStore(List<Tree> program) {
    LIBRARY.forEach(clause -> add(clause, false));
    for (Tree clause : program) {
      if (clause.is(":-", 1)) {
        declare(clause.arg(0).name(), clause.arg(0).arg(0));
      } else {
        add(clause, false);
      }
    }
  }

  private void declare(String property, Tree predicate) {
    if (property.equals("dynamic")) {
      clauses.putIfAbsent(predicate.arg(0).name(), List.of());
    } else if (predicate.is("/", 2)) {
      tableModes.put(predicate.arg(0).name(), "all");
    } else {
      tableModes.put(predicate.name(), predicate.arg(predicate.args().size() - 1).name());
    }
  }

  Set<String> names() {
    return clauses.keySet();
  }

  List<Tree> of(String name) {
    List<Tree> found = clauses.get(name);
    if (found == null) {
      throw new NoVerdict("no clauses for " + name);
    }
    return found;
  }

  boolean isTabled(String name) {
    return tableModes.containsKey(name);
  }

  /** What is kept of the last argument: all, min or max. */
  String mode(String name) {
    return tableModes.getOrDefault(name, "all");
  }

  /** Rises with each change. */
  int version() {
    return version;
  }

  void add(Tree clause, boolean first) {
    List<Tree> changed = new ArrayList<>(clauses.getOrDefault(clause.head().name(), List.of()));
    changed.add(first ? 0 : changed.size(), clause);
    clauses.put(clause.head().name(), changed);
    version++;
  }

  /** Equal clauses are still different clauses, so this goes by identity. */
  @SuppressWarnings("ReferenceEquality")
  void remove(Tree clause) {
    String name = clause.head().name();
    clauses.put(name, of(name).stream().filter(other -> other != clause).toList());
    version++;
  }
}
