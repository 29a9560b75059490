package dev.extenso.differential;

import static java.util.stream.Collectors.joining;

import dev.extenso.core.Type;
import dev.extenso.differential.Form.Name;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Writes a sample in Prolog's syntax, so that its implicit scopes are the sample's explicit ones.
 */
final class SampleText {
  private SampleText() {}

  static String program(Sample sample) {
    StringBuilder text = new StringBuilder();
    sample.constants().forEach(name -> text.append("dom(").append(name).append(").\n"));
    for (Form.Symbol predicate : sample.predicates()) {
      if (!isUsed(predicate, sample)) {
        continue;
      }
      List<Type> types = predicate.type().parameters();
      if (types.stream().anyMatch(Type::isPredicate)
          && (sample.declared() || !isInferred(predicate, sample))) {
        text.append(declaration(predicate.text(), predicate.type()));
      }
      if (sample.tabled().contains(predicate)) {
        text.append(":- table " + predicate.text() + "/" + types.size() + ".\n");
      }
      List<Sample.Rule> rules =
          sample.rules().stream().filter(rule -> rule.predicate().equals(predicate)).toList();
      for (Sample.Rule rule : rules) {
        String body = scope(rule.body());
        text.append(predicate.text()).append(arguments(rule.head()));
        text.append(body.equals("true") ? "" : " :- " + body).append(".\n");
      }
      if (rules.isEmpty()) {
        text.append(predicate.text());
        text.append(arguments(Collections.nCopies(types.size(), new Name("_", Type.I))));
        text.append(" :- fail.\n");
      }
    }
    for (Name unknown : sample.unknowns()) {
      if (needsAnchor(unknown, sample)) {
        text.append(declaration("keep" + unknown.text(), new Type.Arrow(unknown.type(), Type.O)));
        text.append("keep").append(unknown.text()).append("(_).\n");
      }
    }
    return text.toString();
  }

  private static boolean isUsed(Form.Symbol predicate, Sample sample) {
    return !predicate.equals(Generator.DOMAIN)
        && (sample.goal().has(predicate)
            || sample.rules().stream()
                .anyMatch(
                    rule -> rule.predicate().equals(predicate) || rule.body().has(predicate)));
  }

  /** A parameter that is never applied could be an individual, and its argument a mere term. */
  private static boolean isInferred(Form.Symbol predicate, Sample sample) {
    List<Type> types = predicate.type().parameters();
    for (int i = 0; i < types.size(); i++) {
      int position = i;
      if (types.get(i) != Type.I
          && sample.rules().stream()
              .noneMatch(
                  rule ->
                      rule.predicate().equals(predicate)
                          && applies(rule.body(), (Name) rule.head().get(position)))) {
        return false;
      }
    }
    return true;
  }

  private static boolean applies(Form form, Name relation) {
    return form instanceof Form.Call call
        ? call.function().equals(relation)
            && relation.type().equals(Type.firstOrder(call.arguments().size()))
        : form.children().stream().anyMatch(part -> applies(part, relation));
  }

  private static String declaration(String name, Type type) {
    return ":- " + name + " :: " + type.show() + ".\n";
  }

  static String goal(Sample sample) {
    StringBuilder text = new StringBuilder();
    for (Name unknown : sample.unknowns()) {
      if (needsAnchor(unknown, sample)) {
        text.append("keep").append(unknown.text()).append('(').append(unknown.text()).append("), ");
      }
    }
    return text + scope(sample.goal());
  }

  /** A mention outside every lambda keeps a variable the goal's, and gives it its type. */
  private static boolean needsAnchor(Name unknown, Sample sample) {
    return !sample.goal().has(unknown, Form.Lambda.class::isInstance)
        || unknown.type().parameters().stream().anyMatch(Type::isPredicate);
  }

  /** The body of a clause, a lambda or a {@code not}. */
  private static String scope(Form body) {
    List<String> parts = new ArrayList<>();
    Form inner = body;
    if (body instanceof Form.Some some && !some.explicit()) {
      inner = some.body();
      for (Name local : some.variables()) {
        if (inner.has(local)
            && !inner.has(local, form -> form instanceof Form.Lambda || form instanceof Form.Not)) {
          parts.add(local.text() + " = " + local.text());
        }
      }
    }
    (inner instanceof Form.All all ? all.parts() : List.of(inner))
        .forEach(part -> parts.add(text(part)));
    return parts.isEmpty() ? "true" : String.join(", ", parts);
  }

  static String text(Form form) {
    if (form instanceof Name name) {
      return name.text();
    } else if (form instanceof Form.Symbol symbol) {
      return symbol.text();
    } else if (form instanceof Form.Data data) {
      return data.symbol() + arguments(data.arguments());
    } else if (form instanceof Form.Call call) {
      boolean bare = call.function() instanceof Name || call.function() instanceof Form.Symbol;
      return (bare ? text(call.function()) : "(" + text(call.function()) + ")")
          + arguments(call.arguments());
    } else if (form instanceof Form.Lambda lambda) {
      return "[" + join(lambda.parameters(), ", ") + "]>>(" + scope(lambda.body()) + ")";
    } else if (form instanceof Form.All all) {
      return all.parts().isEmpty() ? "true" : "(" + join(all.parts(), ", ") + ")";
    } else if (form instanceof Form.Any any) {
      return any.parts().isEmpty() ? "fail" : "(" + join(any.parts(), " ; ") + ")";
    } else if (form instanceof Form.Equal equal) {
      return text(equal.left()) + " = " + text(equal.right());
    } else if (form instanceof Form.Not not) {
      return "not((" + scope(not.body()) + "))";
    } else if (form instanceof Form.Some some) {
      return join(some.variables(), "^") + "^(" + text(some.body()) + ")";
    }
    return ((Form.Braces) form)
        .tuples().stream()
            .map(tuple -> tuple.size() == 1 ? text(tuple.get(0)) : arguments(tuple))
            .collect(joining(", ", "{", "}"));
  }

  private static String arguments(List<? extends Form> forms) {
    return forms.isEmpty() ? "" : "(" + join(forms, ", ") + ")";
  }

  private static String join(List<? extends Form> forms, String separator) {
    return forms.stream().map(SampleText::text).collect(joining(separator));
  }
}
