package dev.extenso.syntax;

import dev.extenso.syntax.Token.Kind;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Str;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Operator-precedence parsing of one clause. What a recursive parser would keep on the Java stack
 * is a chain of {@link Frame}s, so nesting has no limit.
 */
final class TermParser {
  private static final Atom MINUS = Atom.of("-");
  private static final Atom POWER = Atom.of("**");
  private static final Atom NOT_PROVABLE = Atom.of("\\+");

  private enum Construct {
    CLAUSE,
    PREFIX,
    INFIX,
    PARENTHESES,
    BRACES,
    ARGUMENTS,
    ITEMS,
    TAIL
  }

  /** A construct that waits for its next term. */
  private static final class Frame {
    final Frame parent;
    Construct construct;

    /** The operator or the opening bracket. */
    final Token token;

    final int start;

    /** The nearest frame that is not an operator; it decides what a comma and a bar mean. */
    Frame bracket = this;

    /** The highest priority of the awaited term. */
    int limit = Operators.MAX_PRIORITY;

    /** The priority of the construct once it is complete. */
    int priority;

    /** Where this construct's parts begin in {@link TermParser#parts}. */
    int base;

    /** The name before an argument list, or null if the first part is applied to the rest. */
    @Nullable Atom name;

    Frame(@Nullable Frame parent, Construct construct, Token token, int start) {
      this.parent = parent == null ? this : parent;
      this.construct = construct;
      this.token = token;
      this.start = start;
    }
  }

  private final Lexer lexer;
  private final Operators operators;
  private final List<Node> parts = new ArrayList<>();
  Quotes doubleQuotes = Quotes.STRING;
  Quotes backQuotes = Quotes.CODES;

  private Token previous = new Token(Kind.FULL_STOP, 0, 0);
  private Token token = previous;
  private Frame frame = new Frame(null, Construct.CLAUSE, token, 0);

  /** Where the term just read starts, counting its parentheses, and its priority. */
  private int start;

  private int priority;

  TermParser(Lexer lexer, Operators operators) {
    this.lexer = lexer;
    this.operators = operators;
  }

  /** Reads through the next full stop; null if only layout is left. */
  @Nullable Node clause(boolean stopOptional) {
    parts.clear();
    token = lexer.next();
    if (token.kind == Kind.END_OF_TEXT) {
      return null;
    }
    previous = token;
    frame = new Frame(null, Construct.CLAUSE, new Token(Kind.FULL_STOP, 0, 0), token.start);
    Node term = null;
    while (true) {
      if (term == null) {
        term = primary();
        continue;
      }
      Operator operator = nextOperator();
      if (operator != null) {
        term = extend(term, operator);
      } else if (frame.construct != Construct.CLAUSE) {
        term = reduce(term);
      } else if (token.kind == Kind.FULL_STOP || (stopOptional && token.endsClause())) {
        return term;
      } else {
        throw unexpected();
      }
    }
  }

  /** Reads a term without parts, or opens a construct and returns null. */
  private @Nullable Node primary() {
    Token first = token;
    if (first.endsTerm() || first.kind == Kind.ERROR) {
      throw new Mistakes(lexer, operators).termExpected(previous, first, opener());
    }
    start = first.start;
    priority = 0;
    advance();
    return switch (first.kind) {
      case NAME, QUOTED_NAME -> name(first, (Atom) first.value);
      case VARIABLE -> applied(new Node.Variable(lexer.text.substring(start, first.end), span()));
      case DOUBLE_QUOTED -> text((Str) first.value, doubleQuotes);
      case BACK_QUOTED -> text((Str) first.value, backQuotes);
      case OPEN -> open(Construct.PARENTHESES, first);
      case OPEN_LIST -> accept(Kind.CLOSE_LIST) ? named(Atom.NIL) : open(Construct.ITEMS, first);
      case OPEN_CURLY ->
          accept(Kind.CLOSE_CURLY) ? applied(constant(Atom.CURLY)) : open(Construct.BRACES, first);
      default -> constant(first.value);
    };
  }

  private @Nullable Node name(Token first, Atom name) {
    boolean touching = token.start == first.end;
    if (name == MINUS && touching && first.kind == Kind.NAME && token.value instanceof Num number) {
      advance();
      return constant(Numbers.negate(number));
    }
    if (token.endsTerm() || (touching && token.kind == Kind.OPEN)) {
      return named(name);
    }
    Operator prefix = operators.prefix(name);
    if (prefix == null || isQuotedByChoice(first, name) || !startsOperand()) {
      return constant(name);
    }
    // An operator such as \+ may stand where its priority is too high, as in [X]>> \+ p(X).
    boolean fits = prefix.priority() <= frame.limit;
    if (!fits && prefix.priority() > Operators.ARGUMENT_PRIORITY) {
      if (token.isName() && operators.infix((Atom) token.value) != null) {
        return constant(name);
      }
      throw new Mistakes(lexer, operators).clash(first);
    }
    awaitOperand(Construct.PREFIX, first, prefix);
    frame.priority = fits ? prefix.priority() : 0;
    return null;
  }

  /** Quotes that a name does not need keep it from being a prefix operator, as in {@code '+'-1}. */
  private static boolean isQuotedByChoice(Token written, Atom name) {
    return written.kind == Kind.QUOTED_NAME && Quoting.atom(name.name).equals(name.name);
  }

  /** Whether the prefix operator just read has an operand, or is an atom as in {@code - = X}. */
  private boolean startsOperand() {
    if (!onlyFollowsOperand(token)) {
      return true;
    }
    Token second = after(token);
    if (second.endsTerm() || (second.kind == Kind.OPEN && second.start == token.end)) {
      return true;
    }
    // As in: dynamic mod/2
    return onlyFollowsOperand(second) && !after(second).endsTerm();
  }

  private boolean onlyFollowsOperand(Token candidate) {
    if (!candidate.isName()) {
      return false;
    }
    Atom name = (Atom) candidate.value;
    Operator prefix = operators.prefix(name);
    return (prefix == null || prefix.priority() == Operators.MAX_PRIORITY)
        && (operators.infix(name) != null || operators.postfix(name) != null);
  }

  private @Nullable Node named(Atom name) {
    return opensArguments() ? arguments(name, null) : constant(name);
  }

  private @Nullable Node applied(Node function) {
    return opensArguments() ? arguments(null, function) : function;
  }

  private boolean opensArguments() {
    return token.kind == Kind.OPEN && token.start == previous.end;
  }

  private @Nullable Node arguments(@Nullable Atom name, @Nullable Node function) {
    advance();
    open(Construct.ARGUMENTS, previous);
    frame.name = name;
    if (function != null) {
      parts.add(function);
    }
    return name != null && accept(Kind.CLOSE) ? closeArguments() : null;
  }

  private @Nullable Node open(Construct construct, Token opener) {
    frame = new Frame(frame, construct, opener, start);
    frame.base = parts.size();
    return null;
  }

  private void awaitOperand(Construct construct, Token name, Operator operator) {
    open(construct, name);
    frame.bracket = frame.parent.bracket;
    frame.limit = operator.right();
    frame.priority = operator.priority();
  }

  /** The infix or postfix operator that takes the term just read as its left operand, if any. */
  private @Nullable Operator nextOperator() {
    Construct within = frame.bracket.construct;
    boolean inList = within == Construct.ITEMS || within == Construct.TAIL;
    boolean candidate =
        token.isName()
            || (token.kind == Kind.COMMA && !inList && within != Construct.ARGUMENTS)
            || (token.kind == Kind.BAR && !inList);
    if (!candidate) {
      return null;
    }
    Operator infix = operators.infix((Atom) token.value);
    Operator postfix = operators.postfix((Atom) token.value);
    if (infix != null && postfix != null) {
      Token next = after(token);
      infix = next.endsTerm() || onlyFollowsOperand(next) ? null : infix;
    }
    Operator operator = infix != null ? infix : postfix;
    if (operator == null || priority > operator.left()) {
      return null;
    }
    return operator.priority() <= frame.limit || extendsTower(operator) ? operator : null;
  }

  /** {@code A ** B ** C} has one reading in mathematics, so it needs no parentheses. */
  private boolean extendsTower(Operator operator) {
    return operator.name() == POWER
        && operator.type() == Operator.Type.XFX
        && frame.construct == Construct.INFIX
        && frame.token.value == POWER;
  }

  private @Nullable Node extend(Node left, Operator operator) {
    advance();
    if (operator.type().isPostfix()) {
      priority = operator.priority();
      return new Node.Compound(operator.name(), List.of(left), span());
    }
    awaitOperand(Construct.INFIX, previous, operator);
    parts.add(left);
    return null;
  }

  /** Gives a finished term to the construct that waits for it; null if that needs another. */
  private @Nullable Node reduce(Node term) {
    Frame waiting = frame;
    switch (waiting.construct) {
      case PREFIX, INFIX -> {
        parts.add(term);
        close();
        return new Node.Compound((Atom) waiting.token.value, take(waiting.base), span());
      }
      case PARENTHESES -> {
        expect(Kind.CLOSE);
        close();
        return applied(term);
      }
      case BRACES -> {
        expect(Kind.CLOSE_CURLY);
        close();
        return applied(new Node.Compound(Atom.CURLY, List.of(term), span()));
      }
      case ARGUMENTS -> {
        parts.add(term);
        if (accept(Kind.COMMA)) {
          return null;
        }
        expect(Kind.CLOSE);
        return closeArguments();
      }
      case ITEMS -> {
        parts.add(term);
        if (accept(Kind.BAR)) {
          waiting.construct = Construct.TAIL;
          return null;
        }
        return accept(Kind.COMMA)
            ? null
            : closeList(new Node.Constant(Atom.NIL, lexer.span(token.start, token.end)));
      }
      default -> {
        return closeList(term);
      }
    }
  }

  private void close() {
    start = frame.start;
    priority = frame.priority;
    frame = frame.parent;
  }

  private @Nullable Node closeArguments() {
    Frame closed = frame;
    close();
    if (closed.name == null) {
      List<Node> args = take(closed.base + 1);
      return applied(new Node.Application(parts.remove(closed.base), args, span()));
    }
    if (closed.name == NOT_PROVABLE && opensArguments() && parts.size() > closed.base) {
      return negatedApplication(closed);
    }
    return applied(new Node.Compound(closed.name, take(closed.base), span()));
  }

  /** {@code \+(P ; Q)(X)} negates an application: negation itself takes no more arguments. */
  private @Nullable Node negatedApplication(Frame closed) {
    Node function = parts.remove(parts.size() - 1);
    while (parts.size() > closed.base) {
      Node left = parts.remove(parts.size() - 1);
      function =
          new Node.Compound(
              Operators.COMMA, List.of(left, function), left.span().to(function.span()));
    }
    Token name = new Token(Kind.NAME, start, closed.token.start, NOT_PROVABLE);
    awaitOperand(Construct.PREFIX, name, new Operator(0, Operator.Type.FY, NOT_PROVABLE));
    start = closed.token.start;
    return applied(function);
  }

  private Node closeList(Node tail) {
    expect(Kind.CLOSE_LIST);
    int base = frame.base;
    close();
    Node list = tail;
    for (int i = parts.size() - 1; i >= base; i--) {
      Node item = parts.remove(i);
      Span span = lexer.span(i == base ? start : item.span().start(), previous.end);
      list = new Node.Compound(Functor.CONS.name, List.of(item, list), span);
    }
    return list;
  }

  private List<Node> take(int base) {
    int count = parts.size() - base;
    if (count == 1) {
      return List.of(parts.remove(base));
    }
    if (count == 2) {
      Node second = parts.remove(base + 1);
      return List.of(parts.remove(base), second);
    }
    Node[] taken = new Node[count];
    for (int i = count - 1; i >= 0; i--) {
      taken[i] = parts.remove(base + i);
    }
    return List.of(taken);
  }

  private Node text(Str text, Quotes meaning) {
    if (meaning == Quotes.STRING || meaning == Quotes.ATOM) {
      return constant(meaning == Quotes.STRING ? text : Atom.of(text.value));
    }
    Span span = span();
    Node list = new Node.Constant(Atom.NIL, span);
    for (int end = text.value.length(); end > 0; ) {
      int c = text.value.codePointBefore(end);
      end -= Character.charCount(c);
      Atomic item = meaning == Quotes.CODES ? Int.of(c) : Atom.of(Character.toString(c));
      Node head = new Node.Constant(item, span);
      list = new Node.Compound(Functor.CONS.name, List.of(head, list), span);
    }
    return list;
  }

  private Node constant(Atomic value) {
    return new Node.Constant(value, span());
  }

  private Span span() {
    return lexer.span(start, previous.end);
  }

  private Token after(Token earlier) {
    if (earlier.next == null) {
      earlier.next = lexer.next();
    }
    return earlier.next;
  }

  private void advance() {
    previous = token;
    token = previous.next == null ? lexer.next() : previous.next;
    previous.next = null;
  }

  private boolean accept(Kind kind) {
    if (token.kind != kind) {
      return false;
    }
    advance();
    return true;
  }

  private void expect(Kind kind) {
    if (!accept(kind)) {
      throw unexpected();
    }
  }

  private @Nullable Token opener() {
    return frame.bracket.construct == Construct.CLAUSE ? null : frame.bracket.token;
  }

  private SyntaxError unexpected() {
    return new Mistakes(lexer, operators).afterTerm(previous, token, opener());
  }
}
