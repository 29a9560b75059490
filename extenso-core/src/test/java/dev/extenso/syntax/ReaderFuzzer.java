package dev.extenso.syntax;

import dev.extenso.term.Order;
import dev.extenso.term.Term;
import dev.extenso.text.Diagnostics;
import dev.extenso.text.Source;
import dev.extenso.text.Sources;

/** The target of the {@code fuzz} profile: any bytes give diagnostics, or terms that read back. */
public final class ReaderFuzzer {
  private static final Operators OPERATORS = new Operators();

  private ReaderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    Source source;
    try {
      source = Sources.decode("fuzz", bytes);
    } catch (Sources.NotText refused) {
      Diagnostics.render(refused.diagnostic());
      return;
    }
    new Parser(source, OPERATORS, Diagnostics::render).goal();
    Parser parser = new Parser(source, OPERATORS, Diagnostics::render);
    for (Node clause = parser.next(); clause != null; clause = parser.next()) {
      Term term = Nodes.toTerm(clause).term();
      String text = TermWriter.withFullStop(TermWriter.readable(OPERATORS).write(term));
      if (!Order.identical(Reading.term(text, OPERATORS), term)) {
        throw new AssertionError(text + " does not read back");
      }
      Reading.term(ClauseWriter.write(term, OPERATORS), OPERATORS);
    }
  }
}
