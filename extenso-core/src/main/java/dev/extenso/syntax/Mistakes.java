package dev.extenso.syntax;

import dev.extenso.syntax.Token.Kind;
import dev.extenso.term.Atom;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out what the author probably got wrong when the parser meets a token it cannot use. */
final class Mistakes {
  private static final int LONGEST_QUOTATION = 40;

  private final Lexer lexer;
  private final Operators operators;

  Mistakes(Lexer lexer, Operators operators) {
    this.lexer = lexer;
    this.operators = operators;
  }

  static String clip(String text) {
    int newline = text.indexOf('\n');
    int end = Math.min(newline < 0 ? text.length() : newline, LONGEST_QUOTATION);
    return end < text.length() ? text.substring(0, end) + "..." : text;
  }

  /** A term had to start at {@code found}. */
  SyntaxError termExpected(Token previous, Token found, @Nullable Token opener) {
    if (found.error != null) {
      return found.error;
    }
    if (found.kind == Kind.END_OF_TEXT && opener != null && opener == previous) {
      return unclosed(opener, previous, found);
    }
    if (found.kind == Kind.END_OF_TEXT) {
      String message = "the text ends after " + show(previous) + ", where a term must follow";
      return new SyntaxError("end_of_file", span(previous), message, "finish the clause.");
    }
    String help =
        previous.kind == Kind.COMMA
            ? "remove the comma before it, or add the missing term."
            : found.kind == Kind.BAR || found.kind == Kind.COMMA
                ? "add the missing term. As an atom, it is written '" + span(found).text() + "'."
                : "add the missing term, or remove this.";
    if (found.kind == Kind.BAR && previous.kind == Kind.BAR && previous.end == found.start) {
      help = "alternatives are joined by a semicolon: ( A ; B ).";
    }
    String reason = found.kind == Kind.FULL_STOP ? "end_of_clause" : "cannot_start_term";
    return new SyntaxError(reason, span(found), "expected a term, but found " + show(found), help);
  }

  /** A term ended at {@code previous}, and {@code found} can neither extend nor follow it. */
  SyntaxError afterTerm(Token previous, Token found, @Nullable Token opener) {
    if (found.error != null) {
      return found.error;
    }
    if (opener != null && (found.endsClause() || found.isCloser())) {
      return unclosed(opener, previous, found);
    }
    if (found.isCloser()) {
      String help = "remove it, or add the opening bracket.";
      return new SyntaxError(
          "cannot_start_term", span(found), show(found) + " closes nothing", help);
    }
    if (found.kind == Kind.COMMA || found.kind == Kind.BAR) {
      String message = "expected ']' after the tail of the list, but found " + show(found);
      if (opener != null && opener.kind == Kind.OPEN_LIST) {
        return new SyntaxError("list_rest", span(found), message, "write [A, B | Tail].");
      }
    }
    if (found.value instanceof Atom name && found.isName() && operators.infix(name) != null) {
      return clash(found);
    }
    for (Token token : List.of(found, previous)) {
      for (int i = token.start; token.kind == Kind.NAME && i < token.end; i++) {
        if (Lookalikes.plain(lexer.charAt(i)) != null) {
          return Lookalikes.unexpected(lexer.span(i, i + 1), lexer.charAt(i));
        }
      }
    }
    if (opener == null && swallowsFullStop(found) && lexer.charAt(found.end) == '\n') {
      return missingFullStop(found, new Token(Kind.ERROR, found.end, found.end));
    }
    boolean newClause = found.start > 0 && lexer.charAt(found.start - 1) == '\n';
    if (found.kind == Kind.END_OF_TEXT || (opener == null && newClause)) {
      return missingFullStop(previous, found);
    }
    String message = "expected an operator or a comma before " + show(found);
    return new SyntaxError("operator_expected", span(found), message, advice(previous, found));
  }

  /** The clause should have ended at {@code last}, since {@code next} starts another. */
  SyntaxError missingFullStop(Token last, Token next) {
    String help = "end the clause with '.', or add a comma if it goes on.";
    int place = last.end;
    if (hidesFullStop(last)) {
      help = "% starts a comment, which hides this line's full stop. The remainder is written mod.";
    }
    if (last.kind == Kind.COMMA || swallowsFullStop(last)) {
      place--;
      help =
          last.kind == Kind.COMMA
              ? "a new clause follows, so this comma should be a full stop."
              : "put a space before the '.', or it is part of " + show(last) + ".";
    }
    SyntaxError error =
        new SyntaxError(
            next.kind == Kind.END_OF_TEXT ? "end_of_file" : "operator_expected",
            lexer.span(place, last.end),
            "missing full stop at the end of this clause",
            help);
    error.resume = next.start;
    return error;
  }

  /** Whether what follows an operand is like {@code % 2.}, as other languages write a remainder. */
  private boolean hidesFullStop(Token last) {
    String rest = lexer.text.substring(last.end, Math.max(last.end, lexer.endOfLine(last.end)));
    return isRemainder(last) && rest.stripTrailing().endsWith(".");
  }

  private boolean isRemainder(Token operand) {
    String rest =
        lexer.text.substring(operand.end, Math.max(operand.end, lexer.endOfLine(operand.end)));
    return operand.kind == Kind.VARIABLE
        && rest.matches("\\s*%\\s*(\\d+|\\p{Lu}\\w{0,2})\\s*[-+*/=<>,.)].*\\s*");
  }

  private boolean swallowsFullStop(Token token) {
    return token.kind == Kind.NAME && lexer.charAt(token.end - 1) == '.';
  }

  SyntaxError foreignComment(Token start) {
    SyntaxError error =
        new SyntaxError(
            "operator_expected",
            span(start),
            show(start) + " does not start a comment",
            "a comment starts with %, or lies between /* and */.");
    error.resume = lexer.endOfLine(start.start);
    return error;
  }

  SyntaxError clash(Token operator) {
    String help =
        switch (span(operator).text()) {
          case ":-" -> "if a new clause starts here, end the one before it with a full stop.";
          case "=>" -> "greater than or equal is written >=, and if-then is ( If -> Then ; Else ).";
          case "<", ">", "=<", ">=" ->
              "comparisons do not chain or give a value: write 1 < X, X < 9, or add parentheses.";
          default ->
              Objects.requireNonNullElse(
                  splitOperator(operator), "add parentheses to show which operator applies first.");
        };
    return new SyntaxError(
        "operator_clash", span(operator), "operator priority clash at " + show(operator), help);
  }

  private SyntaxError unclosed(Token opener, Token previous, Token found) {
    String closer =
        opener.kind == Kind.OPEN ? "')'" : opener.kind == Kind.OPEN_LIST ? "']'" : "'}'";
    boolean atEnd = found.kind == Kind.END_OF_TEXT;
    return new SyntaxError(
        atEnd ? "end_of_file" : "cannot_start_term",
        new SourceDiagnostic(
            SourceDiagnostic.Severity.ERROR,
            atEnd ? lexer.span(previous.end, previous.end) : span(found),
            "expected " + closer + ", but found " + show(found),
            List.of(
                new SourceDiagnostic.Note(
                    span(opener), "this " + show(opener) + " is never closed")),
            "add the missing " + closer + "."));
  }

  private String advice(Token previous, Token found) {
    String text = span(found).text();
    String before = span(previous).text();
    boolean touching = previous.end == found.start;
    if (isRemainder(previous)) {
      return "% starts a comment, which hides the rest of its line. The remainder is written mod.";
    }
    String omitted =
        Omissions.ofSyntax(
            before,
            text,
            touching,
            lexer.text.substring(found.end, Math.max(found.end, lexer.endOfLine(found.end))));
    if (omitted != null) {
      return omitted;
    }
    String split = splitOperator(found);
    if (split != null) {
      return split;
    } else if (touching && found.kind == Kind.NUMBER && before.equals(".")) {
      return "a number starts with a digit: write 0." + clip(text) + ".";
    } else if (touching && found.kind == Kind.OPEN_LIST && previous.kind == Kind.VARIABLE) {
      return "an item of a list is found by nth0(Index, List, Item).";
    }
    String foreign =
        ForeignSyntax.advice(
            before,
            text,
            lexer.text.substring(found.end, Math.max(found.end, lexer.endOfLine(found.end))));
    if (foreign != null) {
      return foreign;
    }
    if (found.kind == Kind.OPEN
        && !touching
        && (previous.isName() || previous.kind == Kind.VARIABLE)) {
      return "remove the space between " + clip(before) + " and its '('.";
    }
    if (found.kind == Kind.NAME && text.startsWith(".")) {
      return "a full stop must be followed by a space or a new line.";
    }
    if (touching && (previous.kind == Kind.QUOTED_NAME || found.kind == Kind.QUOTED_NAME)) {
      return "inside quotes, write \\' for an apostrophe.";
    }
    if (touching && previous.kind == Kind.NUMBER) {
      return "a name cannot start with a digit unless it is in single quotes.";
    }

    if (text.startsWith("#") || text.equals("in") || text.equals("ins")) {
      return text + " is not an operator here. For constraints, add :- use_module(library(clpfd)).";
    }
    if (found.kind == Kind.NAME && Chars.isSymbol(text.codePointAt(0))) {
      return clip(text) + " is not an operator. Put spaces between symbols, or declare it by op/3.";
    }
    return "add the missing comma, operator or full stop. Text with spaces goes in quotes.";
  }

  /** Advice if the symbols at or just before a token are one operator with spaces in it. */
  private @Nullable String splitOperator(Token found) {
    int start = found.start;
    int end = found.start;
    while (start > 0 && isSymbolOrSpace(lexer.charAt(start - 1))) {
      start--;
    }
    while (isSymbolOrSpace(lexer.charAt(end))) {
      end++;
    }
    String written = lexer.text.substring(start, end).strip();
    String joined = written.replace(" ", "");
    boolean split =
        !joined.equals(written)
            && (joined.equals("\\+") || operators.infix(Atom.of(joined)) != null);
    return split ? "write " + joined + " without a space." : null;
  }

  private static boolean isSymbolOrSpace(int c) {
    return c == ' ' || (c > 0 && Chars.isSymbol(c));
  }

  private Span span(Token token) {
    return lexer.span(token.start, token.end);
  }

  private String show(Token token) {
    return switch (token.kind) {
      case END_OF_TEXT -> "the end of the text";
      case FULL_STOP -> "a full stop";
      case QUOTED_NAME, DOUBLE_QUOTED, BACK_QUOTED -> clip(span(token).text());
      default -> "'" + clip(span(token).text()) + "'";
    };
  }
}
