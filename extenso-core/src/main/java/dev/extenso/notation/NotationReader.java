package dev.extenso.notation;

import dev.extenso.notation.NotationToken.Kind;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the paper's notation into the trees that Prolog's syntax would give.
 *
 * <pre>
 * p ← λR.λX.∃Y((R X Y) ∧ (Y ≈ (f a)))    p &lt;- [R]&gt;&gt;[X]&gt;&gt;Y^(R(X, Y), Y = f(a)).
 * p :: (i -&gt; i -&gt; o) -&gt; i -&gt; o           :- p :: (i -&gt; i -&gt; o) -&gt; i -&gt; o.
 * ← p R a                                 ?- p(R, a).
 * </pre>
 *
 * Whether {@code (f a)} is a term or an application, and whether an argument {@code 0} or {@code 1}
 * is a number or a truth value, is left to the type checker.
 */
public final class NotationReader {
  private static final int MAX_TYPE_DEPTH = 200;

  private NotationReader() {}

  /** Whether a file of this name is in the paper's notation. */
  public static boolean isProgram(String fileName) {
    return fileName.endsWith(".hcore");
  }

  /** Whether a goal is in the paper's notation. */
  public static boolean isGoal(String text) {
    String goal = text.stripLeading();
    return goal.startsWith("←") || goal.startsWith("<-");
  }

  /** The clauses that could be read. Each of the others adds a diagnostic. */
  public static List<Node> program(Source source, List<SourceDiagnostic> diagnostics) {
    List<NotationToken> tokens = Scanner.scan(source, diagnostics);
    List<Node> clauses = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= tokens.size(); end++) {
      if (end == tokens.size() || tokens.get(end).startsLine()) {
        List<NotationToken> clause = tokens.subList(start, end);
        start = end;
        try {
          if (isValid(clause)) {
            clauses.add(clause(clause));
          }
        } catch (Malformed error) {
          diagnostics.add(error.diagnostic);
        }
      }
    }
    return clauses;
  }

  /** The formula after the arrow, or null after adding a diagnostic. */
  public static @Nullable Node goal(Source source, List<SourceDiagnostic> diagnostics) {
    List<NotationToken> tokens = Scanner.scan(source, diagnostics);
    try {
      if (tokens.isEmpty()) {
        throw new Malformed(new Span(source, 0, 0), "the goal is empty", "write ← p X");
      }
      return isValid(tokens) ? goal(tokens) : null;
    } catch (Malformed error) {
      diagnostics.add(error.diagnostic);
      return null;
    }
  }

  private static boolean isValid(List<NotationToken> clause) {
    for (NotationToken token : clause) {
      if (token.kind() == Kind.INVALID) {
        return false;
      }
    }
    return true;
  }

  private static Node clause(List<NotationToken> clause) {
    Span span = Tokens.between(clause.get(0).span(), clause.get(clause.size() - 1).span());
    if (clause.get(0).kind() == Kind.IF) {
      return compound("?-", span, goal(clause));
    }
    Tokens tokens = new Tokens(clause);
    NotationToken name = tokens.expect(Kind.NAME, "a predicate's name", ExpressionParser.INDENT);
    Node head = new Node.Constant(Objects.requireNonNull(name.value()), name.span());
    if (tokens.take(Kind.HAS_TYPE)) {
      Node type = type(tokens, 0);
      tokens.expect(Kind.END, "`->` or the end of the type", null);
      return compound(":-", span, compound("::", span, head, type));
    }
    String help = "a head is a name alone, and lambdas take the arguments: p ← λX.(X ≈ a)";
    NotationToken arrow = tokens.expect(Kind.IF, "`←` after the predicate's name", help);
    Binders binders = new Binders(Set.of());
    Node body = new ExpressionParser(tokens, arrow, binders).expression().asPredicate();
    if (!binders.free().isEmpty()) {
      Map.Entry<String, Span> free = binders.free().entrySet().iterator().next();
      throw new Malformed(
          free.getValue(),
          free.getKey() + " is free, but the body of a clause must be closed",
          "bind it with λ or ∃; ∃X(...) covers only its parentheses");
    }
    return compound("<-", span, head, body);
  }

  /** Free variables keep their names, so a first reading finds them and a second avoids them. */
  private static Node goal(List<NotationToken> clause) {
    Binders first = new Binders(Set.of());
    formula(clause, first);
    return formula(clause, new Binders(first.free().keySet()));
  }

  private static Node formula(List<NotationToken> clause, Binders binders) {
    Tokens tokens = new Tokens(clause);
    NotationToken arrow = tokens.expect(Kind.IF, "`←`", "write ← p X");
    return new ExpressionParser(tokens, arrow, binders).expression().asPredicate();
  }

  private static Node type(Tokens tokens, int depth) {
    NotationToken first = tokens.next();
    if (depth > MAX_TYPE_DEPTH) {
      throw new Malformed(
          first.span(), "a type may nest at most " + MAX_TYPE_DEPTH + " deep", null);
    }
    Node left =
        switch (first.kind()) {
          case VARIABLE -> new Node.Variable(first.text(), first.span());
          case NAME ->
              new Node.Constant(
                  Atom.of(first.text().equals("ι") ? "i" : first.text()), first.span());
          case OPEN -> {
            Node inner = type(tokens, depth + 1);
            tokens.expect(Kind.CLOSE, "`)`", null);
            yield inner;
          }
          default -> throw Tokens.unexpected(first, "a type", "write (i -> o) -> i -> o");
        };
    if (!tokens.take(Kind.ARROW)) {
      return left;
    }
    Node right = type(tokens, depth + 1);
    return compound("->", Tokens.between(first.span(), right.span()), left, right);
  }

  private static Node compound(String name, Span span, Node... args) {
    return new Node.Compound(Atom.of(name), List.of(args), span);
  }
}
