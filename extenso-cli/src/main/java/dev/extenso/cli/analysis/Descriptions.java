package dev.extenso.cli.analysis;

import dev.extenso.api.Outline;
import dev.extenso.api.Outline.ClauseVariable;
import dev.extenso.api.Outline.Mention;
import dev.extenso.api.Outline.Role;
import dev.extenso.api.Outline.Symbol;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Knows where a program defines its predicates, and describes them. */
final class Descriptions {
  /** How many of a predicate's clauses and declarations are searched for a comment. */
  private static final int COMMENTED = 3;

  private final Map<String, String> texts;
  private final Map<Symbol, List<Mention>> defining = new LinkedHashMap<>();

  Descriptions(Map<String, String> texts, List<Mention> mentions) {
    this.texts = texts;
    for (Mention mention : mentions) {
      if (mention.role() != Role.USE) {
        defining.computeIfAbsent(mention.symbol(), key -> new ArrayList<>()).add(mention);
      }
    }
  }

  /** The heads and declarations of each predicate that has any. */
  Map<Symbol, List<Mention>> defining() {
    return defining;
  }

  static String label(Symbol symbol) {
    return symbol.name() + "/" + symbol.arity();
  }

  static String name(ClauseVariable variable, Outline outline) {
    Outline.Extent first = variable.extents().get(0);
    return outline.texts().getOrDefault(first.source(), "").substring(first.start(), first.end());
  }

  static Description of(ClauseVariable variable, String name) {
    return variable.type().isEmpty()
        ? new Description(name, "a variable, whose type cannot be inferred here", "", "")
        : new Description(
            name + " :: " + variable.type(),
            variable.type().equals("i") ? "an individual" : "",
            "",
            "");
  }

  /** Describes a predicate, with the instance of its type at one place if that is not empty. */
  Description of(Symbol symbol, String instance) {
    List<String> remarks = new ArrayList<>(List.of(label(symbol)));
    if (symbol.module().isEmpty()) {
      remarks.add("built in");
    } else if (!symbol.module().equals("user")) {
      remarks.add("in the module " + symbol.module());
    }
    if (symbol.dynamic()) {
      remarks.add("dynamic");
    }
    String signature = symbol.name();
    if (!symbol.type().isEmpty()) {
      signature += " :: " + symbol.type();
      if (!instance.isEmpty() && !instance.equals(symbol.type())) {
        signature += "\n% here: " + instance;
      }
    } else if (!symbol.module().isEmpty()) {
      remarks.add(
          defining.containsKey(symbol)
              ? "whose type is not known while it has an error"
              : "not defined");
    }
    return new Description(signature, String.join(", ", remarks), doc(symbol), symbol.example());
  }

  /** The comment above the first clause, or else above a declaration before it. */
  private String doc(Symbol symbol) {
    List<Mention> mentions = defining.getOrDefault(symbol, List.of());
    String doc = symbol.doc();
    for (Mention mention : mentions.subList(0, Math.min(mentions.size(), COMMENTED))) {
      Outline.Extent clause = mention.clause();
      String above =
          Comments.above(texts.getOrDefault(clause.source(), ""), clause.start(), symbol.name());
      if (mention.role() == Role.HEAD) {
        return above.isEmpty() ? doc : above;
      }
      doc = doc.isEmpty() ? above : doc;
    }
    return doc;
  }
}
