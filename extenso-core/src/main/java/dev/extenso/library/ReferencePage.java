package dev.extenso.library;

import dev.extenso.arith.Functions;
import dev.extenso.machine.Effect;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Writes the reference page, docs/builtins.md, from the declarations. */
public final class ReferencePage {
  private static final String INTRODUCTION =
      """
      # Library reference

      Every predicate here is available without an import. A program's own definition of the same
      name and arity hides it. `help(Name)` and `apropos(Word)` print these entries.

      A type is shown where some argument is a predicate. The kind says what a predicate does to
      [search](search.md), apart from what its predicate arguments do:

      | Kind | Meaning |
      | --- | --- |
      | pure | Its answers are logical consequences. It may raise an error on an unbound argument. |
      | ordered | Its answers depend on what is bound when it is called. |
      | run-time goal | It calls a term, so the query runs in Prolog's order, unless the goal is written in the source. |
      | side effect | It reads or changes the world, so the query runs in Prolog's order. |

      This page is generated from the declarations, and the tests run every example. To regenerate
      it: `mvn -q -Dquick test -pl extenso-core -Dtest=ReferencePageTest -Dregenerate`.
      """;

  private ReferencePage() {}

  public static String page() {
    StringBuilder page = new StringBuilder(INTRODUCTION).append('\n');
    for (Topic topic : Topics.ALL) {
      String anchor = topic.title().toLowerCase(Locale.ROOT).replace(",", "").replace(' ', '-');
      page.append("- [").append(topic.title()).append("](#").append(anchor).append(")\n");
    }
    page.append("- [Evaluable functions](#evaluable-functions)\n");
    for (Topic topic : Topics.ALL) {
      page.append("\n## ").append(topic.title()).append("\n\n");
      page.append("| Predicate | Kind | Meaning | Example | Prints |\n");
      page.append("| --- | --- | --- | --- | --- |\n");
      for (Declaration declaration : topic.documented()) {
        page.append(row(declaration));
      }
    }
    List<String> functions = new ArrayList<>();
    for (Functor function : Functions.all()) {
      functions.add(code(function.toString()));
    }
    return page + "\n## Evaluable functions\n\n" + String.join(", ", functions) + "\n";
  }

  private static String row(Declaration declaration) {
    String name = code(declaration.name().toString());
    List<String> cells =
        List.of(
            declaration.type().isEmpty() ? name : name + "<br>" + code(declaration.type()),
            describe(declaration.effect()),
            prose(declaration.doc()),
            code(declaration.example()),
            declaration.example().isEmpty() ? "" : code(declaration.answer()));
    return "| " + String.join(" | ", cells) + " |\n";
  }

  static String describe(Effect effect) {
    return switch (effect) {
      case PURE -> "pure";
      case ORDERED -> "ordered";
      case RUNTIME_GOAL -> "run-time goal";
      case SIDE_EFFECT -> "side effect";
    };
  }

  private static String prose(String text) {
    return text.replaceAll("[\\\\|<*~$`]", "\\\\$0");
  }

  private static String code(String text) {
    List<String> lines = new ArrayList<>();
    for (String line : text.replace("|", "\\|").lines().toList()) {
      lines.add(line.isEmpty() ? "" : line.contains("`") ? "`` " + line + " ``" : "`" + line + "`");
    }
    return String.join("<br>", lines);
  }
}
