package dev.extenso.solving;

import dev.extenso.constraint.Literals;
import dev.extenso.minimal.Candidate;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Writes an answer that was never given, for a message. */
final class Captions {
  private Captions() {}

  static String of(Problem problem, Candidate candidate, Operators operators) {
    StringJoiner bindings = new StringJoiner(", ");
    for (int i = 0; i < problem.template.arity(); i++) {
      Term value = candidate.values().arg(i);
      String name = problem.name(problem.template.arg(i));
      if (candidate.relations().get(i)) {
        StringJoiner tuples = new StringJoiner(", ", "{", "}");
        Literals.items(value).forEach(tuple -> tuples.add(tuple((Struct) tuple, operators)));
        bindings.add(name + " = " + tuples);
      } else if (!(value instanceof Slot)) {
        bindings.add(name + " = " + write(value, operators));
      }
    }
    return bindings.toString();
  }

  private static String tuple(Struct tuple, Operators operators) {
    String parts =
        Arrays.stream(tuple.args())
            .map(arg -> write(arg, operators))
            .collect(Collectors.joining(", "));
    return tuple.arity() == 1 ? parts : "(" + parts + ")";
  }

  private static String write(Term term, Operators operators) {
    return TermWriter.readable(operators).priority(699).write(term);
  }
}
