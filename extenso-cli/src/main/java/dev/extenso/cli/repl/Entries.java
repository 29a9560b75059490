package dev.extenso.cli.repl;

import dev.extenso.syntax.Parser;
import dev.extenso.syntax.TermWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells when typed text is complete, and what it asks for. */
final class Entries {
  private static final Set<String> NECKS = Set.of(":-", "-->", "<-", "←");

  /** The directives that are part of a program's text. Any other is run at once, as a goal. */
  private static final Set<String> DECLARATIONS =
      Set.of(
          "dynamic",
          "discontiguous",
          "table",
          "op",
          "set_prolog_flag",
          "meta_predicate",
          "use_module");

  /** The commands whose argument may go on over several lines. */
  private static final Set<String> CONTINUED =
      Set.of("add", "minimal", "maximal", "closed", "minimize", "maximize");

  private Entries() {}

  /** Whether nothing more has to be typed. */
  static boolean isComplete(String typed) {
    String rest = typed.strip();
    if (isOrder(rest)) {
      Entry.Order order = order(rest);
      return !CONTINUED.contains(order.name()) || !isUnfinished(order.argument());
    } else if (isNotation(rest)) {
      return !isUnfinished(rest) && !rest.endsWith(".");
    }
    for (int end = Parser.endOfClause(rest); end >= 0; end = Parser.endOfClause(rest)) {
      rest = rest.substring(end);
    }
    List<Piece> pieces = Piece.split(rest.strip());
    for (Piece piece : pieces) {
      boolean closedComment =
          piece.kind() == Piece.Kind.COMMENT
              && (piece.text().startsWith("%") || piece.text().endsWith("*/"));
      if (!closedComment && piece.kind() != Piece.Kind.SPACE) {
        return isAskingForMore(typed);
      }
    }
    return true;
  }

  /** The entries of a text, in order. The last may lack its full stop. */
  static List<Entry> parse(String typed) {
    String rest = typed.strip();
    List<Entry> entries = new ArrayList<>();
    if (isOrder(rest)) {
      entries.add(order(rest));
    } else if (isNotation(rest)) {
      entries.add(isNotationGoal(rest) ? new Entry.Goal(rest) : clause(rest));
    } else if (!isAskingForMore(rest)) {
      sentences(rest).forEach(sentence -> entries.add(classify(sentence)));
    }
    return entries;
  }

  /** The clauses of a text that is known to be meant for the program. */
  static List<Entry.Clause> clauses(String typed) {
    String text = typed.strip();
    return (isNotation(text) ? List.of(text) : sentences(text))
        .stream().map(Entries::clause).toList();
  }

  /** The name of the predicate that a clause defines or declares. */
  static String subject(Entry.Clause clause) {
    for (Piece token : Piece.tokens(clause.text())) {
      boolean name = token.kind() == Piece.Kind.NAME || token.kind() == Piece.Kind.QUOTED;
      if (name && !DECLARATIONS.contains(token.text())) {
        return token.text();
      }
    }
    return "";
  }

  private static List<String> sentences(String text) {
    List<String> sentences = new ArrayList<>();
    for (String rest = text; !rest.isEmpty(); ) {
      int stop = Parser.endOfClause(rest);
      int end = stop < 0 ? rest.length() : stop;
      if (!Piece.tokens(rest.substring(0, end)).isEmpty()) {
        sentences.add(rest.substring(0, end).strip());
      }
      rest = rest.substring(end);
    }
    return sentences;
  }

  private static Entry.Clause clause(String text) {
    if (isNotation(text)) {
      return new Entry.Clause(text.replace("\n", "\n "), true);
    }
    List<Piece> pieces = Piece.split(text);
    boolean commented = pieces.get(pieces.size() - 1).kind() == Piece.Kind.COMMENT;
    List<Piece> tokens = Piece.tokens(text);
    String last = tokens.isEmpty() ? "." : tokens.get(tokens.size() - 1).text();
    String ended = commented ? text + "\n." : TermWriter.withFullStop(text);
    return new Entry.Clause(last.equals(".") ? text : ended, false);
  }

  private static Entry classify(String text) {
    List<Piece> tokens = Piece.tokens(text);
    String first = tokens.get(0).text();
    if (first.equals(":-") && declares(tokens)) {
      return clause(text);
    } else if (first.equals("?-") || first.equals(":-")) {
      return new Entry.Goal(withoutFirstToken(text).strip());
    }
    return neck(tokens) > 0 ? clause(text) : goal(text);
  }

  static Entry goal(String text) {
    Entry.FileGoal loading = FileGoals.read(text);
    return loading == null ? new Entry.Goal(text) : loading;
  }

  private static String withoutFirstToken(String text) {
    int at = 0;
    for (Piece piece : Piece.split(text)) {
      at += piece.text().length();
      if (piece.kind() == Piece.Kind.SYMBOL) {
        break;
      }
    }
    return text.substring(at);
  }

  private static boolean declares(List<Piece> tokens) {
    return (tokens.size() > 1 && DECLARATIONS.contains(tokens.get(1).text()))
        || tokens.stream().anyMatch(token -> token.depth() == 0 && token.text().equals("::"));
  }

  /** The place of the first {@code :-} or its like outside brackets, or -1. */
  private static int neck(List<Piece> tokens) {
    for (int i = 0; i < tokens.size(); i++) {
      Piece token = tokens.get(i);
      // The neck may run into what follows it, as in p:-\+q.
      if (token.depth() == 0
          && token.kind() == Piece.Kind.SYMBOL
          && NECKS.stream().anyMatch(token.text()::startsWith)) {
        return i;
      }
    }
    return -1;
  }

  private static boolean isNotationGoal(String text) {
    return text.startsWith("←") || text.startsWith("<-");
  }

  /** The paper's notation has no full stop at the end, but one after each λ. */
  private static boolean isNotation(String text) {
    if (isNotationGoal(text)) {
      return true;
    }
    List<Piece> tokens = Piece.tokens(text);
    if (neck(tokens) != 1 || !isNotationGoal(tokens.get(1).text())) {
      return false;
    }
    for (Piece token : tokens) {
      boolean mark = token.text().chars().anyMatch(c -> "λ∃∧∨≈".indexOf(c) >= 0);
      if (mark && token.kind() != Piece.Kind.QUOTED) {
        return true;
      }
    }
    return tokens.size() > 2 && tokens.get(2).text().equals("\\");
  }

  /** Whether a bracket is open, or the text ends in an operator. */
  private static boolean isUnfinished(String text) {
    List<Piece> tokens = Piece.tokens(text + "\nend");
    if (tokens.size() < 2) {
      return false;
    }
    Piece last = tokens.get(tokens.size() - 2);
    return tokens.get(tokens.size() - 1).depth() > 0
        || (last.kind() == Piece.Kind.SYMBOL && !last.text().equals("."))
        || last.text().equals(",")
        || last.text().equals(";");
  }

  /** A script for another Prolog, or a key pressed once too often, may hold a lone semicolon. */
  private static boolean isAskingForMore(String text) {
    return text.replace(';', ' ').isBlank();
  }

  private static boolean isOrder(String text) {
    return text.length() > 1
        && text.charAt(0) == ':'
        && (Character.isLetter(text.charAt(1)) || text.charAt(1) == '?');
  }

  private static Entry.Order order(String text) {
    int end = 2;
    while (end < text.length()
        && (Character.isLetter(text.charAt(end))
            || text.charAt(end) == '_'
            || text.startsWith(":any-", end - 4))) {
      end++;
    }
    String argument = text.substring(end).strip();
    return new Entry.Order(
        text.substring(1, end).replace('-', '_'), argument.equals(".") ? "" : argument);
  }
}
