package dev.extenso.differential;

import dev.extenso.core.Type;
import dev.extenso.differential.Form.Name;
import dev.extenso.differential.Form.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A generated program with a goal.
 *
 * @param declared whether higher-order predicates' types are written even where inference finds
 *     them
 * @param seed for the choices that are made after generation
 */
record Sample(
    Family family,
    List<String> constants,
    List<Symbol> predicates,
    List<Rule> rules,
    Set<Symbol> tabled,
    Form goal,
    boolean declared,
    long seed) {

  /** A clause. Its body binds every variable that is not in its head. */
  record Rule(Symbol predicate, List<Form> head, Form body) {}

  Sample with(List<Rule> newRules, Form newGoal) {
    return new Sample(family, constants, predicates, newRules, tabled, newGoal, declared, seed);
  }

  List<Name> unknowns() {
    return List.copyOf(goal.free());
  }

  boolean hasUnknownRelation() {
    return unknowns().stream().anyMatch(name -> name.type() != Type.I);
  }

  /** Whether some recursive predicate can come to a negation, through any predicate it names. */
  boolean mayRecurThroughNot() {
    for (Symbol start : predicates) {
      List<Symbol> reached = new ArrayList<>(List.of(start));
      List<Form> bodies = new ArrayList<>();
      for (int i = 0; i < reached.size(); i++) {
        Symbol next = reached.get(i);
        rules.stream().filter(r -> r.predicate().equals(next)).forEach(r -> bodies.add(r.body()));
        for (Symbol other : predicates) {
          if (!reached.contains(other) && bodies.stream().anyMatch(body -> body.has(other))) {
            reached.add(other);
          }
        }
      }
      if (bodies.stream().anyMatch(body -> body.has(start))
          && bodies.stream().anyMatch(Sample::negates)) {
        return true;
      }
    }
    return false;
  }

  private static boolean negates(Form form) {
    return form instanceof Form.Not || form.children().stream().anyMatch(Sample::negates);
  }

  String programText() {
    return SampleText.program(this);
  }

  String goalText() {
    return SampleText.goal(this);
  }

  @Override
  public String toString() {
    return programText() + "?- " + goalText() + (family.isMinimal() ? ".  % --minimal" : ".");
  }
}
