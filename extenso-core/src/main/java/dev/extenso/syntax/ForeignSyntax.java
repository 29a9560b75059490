package dev.extenso.syntax;

import org.jspecify.annotations.Nullable;

/** Knows what other languages, and slips of the finger, put in place of Prolog's operators. */
final class ForeignSyntax {
  private static final String DIFFERENT =
      "write \\= for terms that do not unify, or =\\= for different numbers.";
  private static final String CONDITIONAL = "if-then-else is written ( If -> Then ; Else ).";

  private ForeignSyntax() {}

  /**
   * What to write instead, when a token cannot follow the one before it.
   *
   * @param rest what follows it on its line
   */
  static @Nullable String advice(String before, String token, String rest) {
    String afterWord =
        switch (before) {
          case "not" -> "write not(Goal), or \\+ Goal.";
          case "if" -> CONDITIONAL;
          case ";" -> "a comma cannot come right before a semicolon. Remove one of them.";
          case "print", "write", "writeln", "format" ->
              token.equals("(") ? null : "arguments go in parentheses: " + before + "(...).";
          case "domains", "predicates", "clauses", "DOMAINS", "PREDICATES", "CLAUSES" ->
              "this is Turbo or Visual Prolog. Keep the clauses, and remove the sections' names and declarations.";
          case "!" -> "! is the cut. To negate a goal, write \\+ Goal.";
          default -> null;
        };
    return afterWord != null
        ? afterWord
        : switch (token) {
          case "<=" -> "less than or equal is written =<.";
          case "<>", "/=", "=/=", "~=", "\\=\\" -> DIFFERENT;
          case "!" -> rest.startsWith("=") ? DIFFERENT : null;
          case "===" -> "write == for identical terms, or =:= for equal numbers.";
          case "and", "AND", "&", "&&" -> "goals that must all hold are joined by a comma.";
          case "or", "OR" -> "alternatives are joined by a semicolon: ( A ; B ).";
          case "then", "else" -> CONDITIONAL;
          case "if", "-:", "::-", ":_", ":--" -> "write :- between a rule's head and its body.";

          case "+=", "-=", "++" ->
              "a variable cannot change its value. Use a new one: N1 is N + 1.";
          default -> null;
        };
  }
}
