package dev.extenso.types;

import dev.extenso.syntax.Chars;
import dev.extenso.syntax.Omissions;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Advice for text that is well formed, but that its author meant to be something else. */
public final class Slips {
  private Slips() {}

  /**
   * Why a predicate is unknown, if that is more than a matter of spelling.
   *
   * @param use the text that names it; empty if there is none
   */
  public static @Nullable String ofUnknown(Functor unknown, String use) {
    String name = unknown.name.name;
    int arity = unknown.arity;
    return switch (name) {
      case "is",
          "=",
          "\\=",
          "==",
          "\\==",
          "=:=",
          "=\\=",
          "<",
          ">",
          "=<",
          ">=",
          "@<",
          "@>",
          "@=<",
          "@>=",
          "=..",
          "=@=" ->
          arity > 2
              ? "a lambda's body needs parentheses, as in [X, Y]>>(Y is X * 2). Without them,\n"
                  + name
                  + " takes the lambda as its left side, and is then given more arguments."
              : null;
      case ">>" -> "a lambda's parameters go in a list, as in [X]>>Goal.";
      case "/" ->
          arity > 2
              ? indicator(use)
              : arity == 2
                  ? "a goal is written with its arguments, as in edge(X, Y). To divide, write Z is X / Y."
                  : null;
      case "+", "-", "*", "//", "**", "mod" ->
          arity == 2
              ? "an expression is not a goal. For its value, write Z is X " + name + " Y."
              : null;
      case "=>" ->
          arity == 2
              ? "greater than or equal is written >=, and if-then is ( If -> Then ; Else )."
              : null;
      case ":=" ->
          arity == 2 ? "a variable gets its one value from = or, for a number, from is." : null;
      case ":-" ->
          "a clause is not a goal. Put it in a file, or add it by assertz((Head :- Body)).";
      case "not", "\\+", "once", "ignore" ->
          arity > 1
              ? name + " takes one goal. Put several in parentheses: " + name + "((A, B))."
              : null;
      case "forall" ->
          arity > 2
              ? "forall takes two goals. Put several in parentheses: forall(A, (B, C))."
              : null;
      case "findall", "bagof", "setof" ->
          arity > 3
              ? name + " takes one goal. Put several in parentheses: " + name + "(X, (A, B), List)."
              : null;
      case "write", "writeln", "print" ->
          arity > 2
              ? name + " takes one term. For several, write format(\"~w ~w~n\", [A, B])."
              : null;
      case "format" ->
          arity > 3 ? "the values go in one list, as in format(\"~w ~w~n\", [A, B])." : null;
      case "if" -> arity > 0 ? "if-then-else is written ( If -> Then ; Else )." : null;
      case "println", "puts" -> arity == 1 ? "did you mean writeln/1?" : null;
      case "printf" -> "did you mean format/2?";
      case "exit", "quit" -> arity == 0 ? "did you mean halt/0?" : null;
      default -> Omissions.ofPredicate(name);
    };
  }

  private static String indicator(String use) {
    Matcher written = Pattern.compile("(?<![\\w'])(\\p{Ll}\\w*)\\s*/\\s*\\d+").matcher(use);
    return written.find()
        ? "a predicate is passed by its name alone: write "
            + written.group(1)
            + ", not "
            + written.group()
            + "."
        : "a predicate is passed by its name alone, without a slash and a number.";
  }

  /** What is wrong with the symbol after a clause's head, if it looks like a mistyped arrow. */
  public static @Nullable String ofNeck(Span clause) {
    String text = clause.text();
    int at = 0;
    while (at < text.length() && Chars.isAlphanumeric(text.charAt(at))) {
      at++;
    }
    boolean compound = text.startsWith("(", at);
    for (int depth = 0; compound && at < text.length(); ) {
      char c = text.charAt(at++);
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth == 0) {
        break;
      }
    }
    String rest = at == 0 ? "" : text.substring(at).stripLeading();
    if (rest.startsWith(":-") || rest.isEmpty()) {
      return null;
    } else if (rest.startsWith("->")) {
      return "a rule is written Head :- Body, and a grammar rule Head --> Body.";
    }
    boolean dash = rest.substring(1).stripLeading().startsWith("-");
    if (rest.startsWith(":") && dash) {
      return "write :- without a space.";
    }
    boolean colon = rest.startsWith(":") && (rest.length() == 1 || !Chars.isSymbol(rest.charAt(1)));
    return (rest.startsWith(";") && dash) || (colon && compound)
        ? "write :- between a rule's head and its body."
        : null;
  }
}
