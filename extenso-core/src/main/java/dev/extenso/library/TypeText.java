package dev.extenso.library;

import dev.extenso.core.Type;

/** Reads the types of the library's declarations, which are known to be well formed. */
final class TypeText {
  private final String text;
  private final StringBuilder variables = new StringBuilder();
  private int at;

  private TypeText(String text) {
    this.text = text.replace(" ", "");
  }

  /** The empty text stands for a relation over individuals. Variables are single capitals. */
  static Type parse(String text, int arity) {
    if (text.isEmpty()) {
      return Type.firstOrder(arity);
    }
    TypeText reader = new TypeText(text);
    Type type = reader.arrows();
    if (reader.at != reader.text.length() || type.parameters().size() != arity) {
      throw new IllegalStateException(text + " is not a type of arity " + arity);
    }
    return type;
  }

  private Type arrows() {
    Type left = operand();
    if (!text.startsWith("->", at)) {
      return left;
    }
    at += 2;
    return new Type.Arrow(left, arrows());
  }

  private Type operand() {
    char first = text.charAt(at++);
    if (first == '(') {
      Type inner = arrows();
      at++;
      return inner;
    } else if (first == 'i' || first == 'o') {
      return first == 'i' ? Type.I : Type.O;
    }
    String name = String.valueOf(first);
    if (variables.indexOf(name) < 0) {
      variables.append(name);
    }
    return new Type.Parameter(variables.indexOf(name));
  }
}
