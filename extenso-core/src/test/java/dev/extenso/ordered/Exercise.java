package dev.extenso.ordered;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A generated program with a goal.
 *
 * @param notes further goals, which only the judge runs
 */
record Exercise(List<Tree> program, Tree goal, List<Tree> notes) {
  static Exercise of(String program, String goal) {
    return of(program, goal, List.of());
  }

  static Exercise of(String program, String goal, List<String> notes) {
    return new Exercise(
        TreeReader.clauses(program),
        TreeReader.term(goal),
        notes.stream().map(TreeReader::term).toList());
  }

  String text() {
    return program.stream().map(clause -> clause + ".\n").collect(joining());
  }

  /** The list of the goal's variables that an answer shows. */
  Tree reported() {
    Set<Tree> variables = new LinkedHashSet<>();
    collect(goal, variables);
    return Tree.list(List.copyOf(variables), Tree.NIL);
  }

  private static void collect(Tree tree, Set<Tree> variables) {
    if (tree.isVariable() && !tree.name().startsWith("_")) {
      variables.add(tree);
    }
    tree.args().forEach(arg -> collect(arg, variables));
  }

  /** Whether the goal, or a clause that it can come to, mentions one of the names. */
  boolean reaches(Set<String> names) {
    List<Tree> reached = new ArrayList<>(List.of(goal));
    List<Tree> rest = new ArrayList<>(program);
    for (int i = 0; i < reached.size(); i++) {
      Tree body = reached.get(i);
      Predicate<Tree> called = clause -> body.has(part -> part.name().equals(clause.head().name()));
      rest.stream().filter(called).map(Tree::body).forEach(reached::add);
      rest.removeIf(called);
    }
    return reached.stream().anyMatch(body -> body.has(part -> names.contains(part.name())));
  }

  /** Drops clauses and goals for as long as the fault stays. */
  Exercise shrunk(Predicate<Exercise> faulty) {
    Exercise small = this;
    for (Exercise before = null; !small.equals(before); ) {
      before = small;
      for (int i = small.program.size() - 1; i >= 0; i--) {
        small = small.simplerAt(i).stream().filter(faulty).findFirst().orElse(small);
      }
      if (notes.isEmpty()) {
        List<Tree> clauses = small.program;
        small =
            simpler(small.goal).stream()
                .map(shorter -> new Exercise(clauses, shorter, notes))
                .filter(faulty)
                .findFirst()
                .orElse(small);
      }
    }
    return small;
  }

  private List<Exercise> simplerAt(int index) {
    Tree clause = program.get(index);
    List<Tree> without = new ArrayList<>(program);
    without.remove(index);
    List<Exercise> all = new ArrayList<>(List.of(new Exercise(without, goal, notes)));
    for (Tree body : simpler(clause.body())) {
      List<Tree> changed = new ArrayList<>(program);
      changed.set(index, Tree.of(":-", clause.head(), body));
      all.add(new Exercise(changed, goal, notes));
    }
    return all;
  }

  private static List<Tree> simpler(Tree goal) {
    List<Integer> inner =
        switch (goal.name()) {
          case ",", ";", "->", "forall" -> List.of(0, 1);
          case "once", "call", "\\+" -> List.of(0);
          case "findall", "aggregate_all", "limit", "freeze" -> List.of(1);
          case "catch" -> List.of(0, 2);
          default -> List.of();
        };
    List<Tree> all = new ArrayList<>();
    // A goal under findall/3 or \+ may be one whose order is not promised, so it stays there.
    if (!Set.of("findall", "aggregate_all", "\\+").contains(goal.name())) {
      inner.forEach(index -> all.add(goal.arg(index)));
    }
    for (int index : inner) {
      for (Tree part : simpler(goal.arg(index))) {
        List<Tree> args = new ArrayList<>(goal.args());
        args.set(index, part);
        all.add(new Tree(goal.name(), args, 0));
      }
    }
    return all;
  }
}
