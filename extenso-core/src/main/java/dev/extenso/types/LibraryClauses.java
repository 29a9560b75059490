package dev.extenso.types;

import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Parser;
import dev.extenso.term.Functor;
import dev.extenso.text.Diagnostics;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import java.util.List;

/** Checks the library one predicate at a time, so that a program pays only for what it uses. */
public final class LibraryClauses {
  private LibraryClauses() {}

  /**
   * The definition that a text's clauses make, at the type that the signatures give it. Every
   * constant in it is the library's.
   *
   * @throws IllegalStateException if the text is faulty, which is a bug in the library
   */
  public static Definition check(Functor name, Source text, Signatures library) {
    Problems problems = new Problems();
    Operators operators = new Operators();
    Parser parser = new Parser(text, operators, problems);
    SourcePredicate procedure = null;
    for (Node node = parser.next(); node != null; node = parser.next()) {
      SourceClause rule = SourceClause.of(node, operators, false, Modules.USER);
      if (rule.partial()) {
        rule = PartialRules.complete(rule, name.arity - rule.args().size());
      }
      if (rule.functor() != name) {
        problems.accept(SourceDiagnostic.error(node.span(), "this is no clause of " + name, null));
        break;
      }
      procedure =
          procedure == null
              ? new SourcePredicate(name, Modules.USER, name, node.span(), 0)
              : procedure;
      procedure.rules.put(procedure.rules.size(), rule);
    }
    List<Definition> definitions = List.of();
    if (procedure != null) {
      procedure.declared = library.typeOf(name);
      TypeEnvironment environment = new TypeEnvironment(library, new Modules(false));
      environment.ofLibrary = true;
      Inference inference =
          new Inference(List.of(procedure), environment, new Mentions(), Checker.NO_PULSE);
      problems.found.addAll(inference.attempt.diagnostics);
      problems.found.addAll(SpellChecker.warnings(inference.attempt.unknown, environment));
      definitions = inference.definitions();
    }
    if (definitions.isEmpty() || !problems.found.isEmpty()) {
      StringBuilder message = new StringBuilder("the library's " + name + " is faulty\n");
      for (SourceDiagnostic problem : problems.found) {
        message.append(Diagnostics.render(problem));
      }
      throw new IllegalStateException(message.toString());
    }
    return definitions.get(0);
  }
}
