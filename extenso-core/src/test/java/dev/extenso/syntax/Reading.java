package dev.extenso.syntax;

import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.text.Diagnostics;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import java.util.ArrayList;
import java.util.List;

/** What a text reads as. */
record Reading(List<Node> clauses, List<SourceDiagnostic> errors) {
  static Reading of(String text) {
    Reading reading = new Reading(new ArrayList<>(), new ArrayList<>());
    Parser parser = new Parser(new Source("t.pl", text), new Operators(), reading.errors::add);
    for (Node clause = parser.next(); clause != null; clause = parser.next()) {
      reading.clauses.add(clause);
    }
    return reading;
  }

  static Node node(String text, Operators operators) {
    return new Parser(
            new Source("goal", text),
            operators,
            error -> {
              throw new AssertionError(Diagnostics.render(error));
            })
        .goal();
  }

  static Term term(String text, Operators operators) {
    return Nodes.toTerm(node(text, operators)).term();
  }

  static Term term(String text) {
    return term(text, new Operators());
  }

  static String canonical(Node node) {
    Nodes.Named named = Nodes.toTerm(node);
    return new TermWriter(new Operators())
        .quoted(true)
        .ignoreOps(true)
        .namer(slot -> named.names().get(((Slot) slot).index))
        .write(named.term());
  }
}
