package dev.extenso.reference;

import dev.extenso.core.Variable;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes basic expressions as relation literals, in answers and in facts. */
final class BasicPrinter {
  private static final int ARGUMENT = 999;
  private static final int RIGHT_OF_EQUALS = 699;

  private final TermWriter writer;

  BasicPrinter(Operators operators) {
    this.writer = TermWriter.readable(operators);
  }

  /** {@code band({bo, cy}).} */
  String fact(Atom name, List<Basic> arguments) {
    String head = writer.priority(ARGUMENT).write(name);
    return TermWriter.withFullStop(
        arguments.isEmpty() ? head : head + "(" + items(arguments) + ")");
  }

  /** {@code R = {(a, _A), (_A, Y) | _}, X = b}, for the values of a goal's variables. */
  String answer(List<Variable> variables, List<Basic> values) {
    Map<Term, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    List<Integer> reported = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      String name = variables.get(i).name();
      taken.add(name);
      if (!name.startsWith("_")) {
        reported.add(i);
        if (values.get(i) instanceof Basic.Individual value && value.term() instanceof Slot) {
          names.put(value.term(), name);
        }
      }
    }
    reported.removeIf(i -> isUnbound(variables.get(i), values.get(i), names));
    Map<Term, Integer> uses = new HashMap<>();
    reported.forEach(i -> count(values.get(i), uses));
    Set<String> letters = new HashSet<>(taken);
    writer.namer(
        leaf ->
            names.computeIfAbsent(
                leaf, key -> uses.getOrDefault(key, 0) > 1 ? letter(letters) : "_"));
    List<String> bindings = new ArrayList<>();
    for (int i : reported) {
      bindings.add(variables.get(i).name() + " = " + text(values.get(i), RIGHT_OF_EQUALS, " | _}"));
    }
    return bindings.isEmpty() ? "true" : String.join(", ", bindings);
  }

  private static boolean isUnbound(Variable variable, Basic value, Map<Term, String> names) {
    return value instanceof Basic.Relation relation
        ? relation.tuples().isEmpty()
        : variable.name().equals(names.get(((Basic.Individual) value).term()));
  }

  private static String letter(Set<String> taken) {
    for (int i = 0; ; i++) {
      String name = "_" + (char) ('A' + i % 26) + (i < 26 ? "" : Integer.toString(i / 26));
      if (taken.add(name)) {
        return name;
      }
    }
  }

  private static void count(Basic value, Map<Term, Integer> uses) {
    if (value instanceof Basic.Relation relation) {
      relation.tuples().forEach(tuple -> tuple.forEach(part -> count(part, uses)));
    } else {
      Terms.eachLeaf(((Basic.Individual) value).term(), leaf -> uses.merge(leaf, 1, Integer::sum));
    }
  }

  private String text(Basic value, int priority, String end) {
    if (!(value instanceof Basic.Relation relation)) {
      return writer.priority(priority).write(((Basic.Individual) value).term());
    }
    if (relation.arity() == 0) {
      return relation.tuples().isEmpty() ? "false" : "true";
    }
    List<String> tuples = new ArrayList<>();
    for (List<Basic> tuple : relation.tuples()) {
      tuples.add(tuple.size() == 1 ? items(tuple) : "(" + items(tuple) + ")");
    }
    return "{" + String.join(", ", tuples) + end;
  }

  private String items(List<Basic> tuple) {
    return String.join(", ", tuple.stream().map(part -> text(part, ARGUMENT, "}")).toList());
  }
}
