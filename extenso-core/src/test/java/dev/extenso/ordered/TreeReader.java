package dev.extenso.ordered;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads the little Prolog that the generators write. Each {@code _} is given a name. */
final class TreeReader {
  static final Map<String, Integer> INFIX = infix();

  /** A name takes the bracket that directly follows it. */
  private static final Pattern TOKEN = Pattern.compile("\\w+\\(?|[-+*/\\\\<>=:]+|\\S");

  private final List<String> tokens;
  private int at;

  private TreeReader(String text) {
    tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  private static Map<String, Integer> infix() {
    Map<String, Integer> table =
        new HashMap<>(Map.of(":-", 1200, ";", 1100, "->", 1050, ",", 1000, "+", 500, "-", 500));
    List.of("=", "\\=", "==", "\\==", "is", "<", ">", "=<", ">=", "=:=", "=\\=")
        .forEach(name -> table.put(name, 700));
    List.of("*", "/", "//", "mod").forEach(name -> table.put(name, 400));
    return Map.copyOf(table);
  }

  static int leftRoom(int priority) {
    return priority <= 500 ? priority : priority - 1;
  }

  static int rightRoom(int priority) {
    return priority >= 1000 ? priority : priority - 1;
  }

  static List<Tree> clauses(String text) {
    TreeReader reader = new TreeReader(text);
    List<Tree> clauses = new ArrayList<>();
    while (reader.at < reader.tokens.size()) {
      clauses.add(reader.closedBy(".", reader.read(1200)));
    }
    return clauses;
  }

  static Tree term(String text) {
    return clauses(text + " .").get(0);
  }

  private Tree read(int room) {
    Tree left = primary();
    while (INFIX.getOrDefault(tokens.get(at), Integer.MAX_VALUE) <= room) {
      String operator = tokens.get(at++);
      left = Tree.of(operator, left, read(rightRoom(INFIX.get(operator))));
    }
    return left;
  }

  private Tree primary() {
    String token = tokens.get(at++);
    return switch (token) {
      case "(" -> closedBy(")", read(1200));
      case "[" -> skip("]") ? Tree.NIL : closedBy("]", list());
      case "\\+" -> Tree.of(token, read(900));
      case ":-" -> Tree.of(token, read(1199));
      case "_" -> Tree.of("_G" + at);
      default ->
          token.endsWith("(")
              ? closedBy(")", new Tree(token.substring(0, token.length() - 1), arguments(), 0))
              : Tree.of(token);
    };
  }

  private Tree list() {
    List<Tree> items = arguments();
    return Tree.list(items, skip("|") ? read(999) : Tree.NIL);
  }

  private List<Tree> arguments() {
    List<Tree> arguments = new ArrayList<>();
    do {
      arguments.add(read(999));
    } while (skip(","));
    return arguments;
  }

  private boolean skip(String token) {
    boolean there = tokens.get(at).equals(token);
    at += there ? 1 : 0;
    return there;
  }

  private Tree closedBy(String token, Tree read) {
    if (!skip(token)) {
      throw new IllegalArgumentException("expected " + token + " after " + read);
    }
    return read;
  }
}
