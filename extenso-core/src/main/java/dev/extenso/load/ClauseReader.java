package dev.extenso.load;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Operator;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Parser;
import dev.extenso.syntax.Quotes;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.types.Problems;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads clauses or a goal. One that needs an operator which a module hides gets it, with a warning.
 */
final class ClauseReader {
  private final Source source;
  private final Operators operators;
  private final List<Operator> hidden;
  private final Consumer<SourceDiagnostic> problems;
  private final Problems errors = new Problems();
  final Parser parser;

  ClauseReader(
      Source source,
      Operators operators,
      List<Operator> hidden,
      Consumer<SourceDiagnostic> problems) {
    this.source = source;
    this.operators = operators;
    this.hidden = hidden;
    this.problems = problems;
    this.parser = new Parser(source, operators, errors);
  }

  /** The next clause that is well formed, or null at the end. */
  @Nullable Node next(Quotes doubleQuotes, Quotes backQuotes) {
    while (true) {
      int start = parser.offset();
      Node node = parser.doubleQuotes(doubleQuotes).backQuotes(backQuotes).first(false);
      if (errors.found.isEmpty()) {
        return node;
      }
      Parser lenient = lenient(doubleQuotes, backQuotes);
      node = settle(lenient == null ? null : lenient.from(start).first(false));
      if (node != null && lenient != null) {
        parser.from(lenient.offset());
        return node;
      }
    }
  }

  /** The whole source as one term; null after an error. */
  @Nullable Node goal(Quotes doubleQuotes, Quotes backQuotes) {
    Node goal = parser.doubleQuotes(doubleQuotes).backQuotes(backQuotes).goal();
    Parser lenient = goal == null ? lenient(doubleQuotes, backQuotes) : null;
    return goal != null ? goal : settle(lenient == null ? null : lenient.goal());
  }

  private @Nullable Parser lenient(Quotes doubleQuotes, Quotes backQuotes) {
    Operators all = OperatorScopes.withHidden(operators, hidden);
    return all == null
        ? null
        : new Parser(source, all, new Problems()).doubleQuotes(doubleQuotes).backQuotes(backQuotes);
  }

  /** Reports the syntax errors, or else a warning if a second reading gave a term. */
  private @Nullable Node settle(@Nullable Node second) {
    for (SourceDiagnostic error : errors.found) {
      problems.accept(
          second == null
              ? error
              : SourceDiagnostic.warning(
                  error.span(),
                  "this needs an operator that only another module has",
                  "export it from there, with op(Priority, Type, Name) in the module's list,\nor import here the library that brings it."));
    }
    errors.found.clear();
    return second;
  }
}
