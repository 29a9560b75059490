package dev.extenso.notation;

import dev.extenso.notation.NotationToken.Kind;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Reads one expression. Open brackets and binders are kept on the heap, so nesting is free. */
final class ExpressionParser {
  static final String INDENT =
      "a clause goes on over the lines that follow only if they are indented";

  private enum Shape {
    CLAUSE,
    GROUP,
    ARGUMENTS,
    LIST,
    /** A binder that extends as far to the right as it can. */
    BINDER,
    /** {@code ∃X(...)}, which covers one operand. */
    TIGHT_BINDER
  }

  private static final class Frame {
    final Shape shape;
    final NotationToken opener;
    final InfixChain chain = new InfixChain();
    final List<Phrase> items = new ArrayList<>();
    final List<NotationToken> written = new ArrayList<>();
    final List<Node> bound = new ArrayList<>();

    /** What the nearest bracket is, which decides what a comma means. */
    final Shape bracket;

    boolean inTail;

    Frame(Shape shape, NotationToken opener, Shape bracket) {
      this.shape = shape;
      this.opener = opener;
      this.bracket = bracket;
    }
  }

  private final Tokens tokens;
  private final Binders binders;
  private final ArrayDeque<Frame> outer = new ArrayDeque<>();
  private Frame top;
  private NotationToken previous;

  /** Reads what follows the arrow, to the end of the clause. */
  ExpressionParser(Tokens tokens, NotationToken arrow, Binders binders) {
    this.tokens = tokens;
    this.binders = binders;
    this.top = new Frame(Shape.CLAUSE, arrow, Shape.CLAUSE);
    this.previous = arrow;
  }

  Phrase expression() {
    for (NotationToken token = tokens.next(); token.kind() != Kind.END; token = tokens.next()) {
      read(token);
      previous = token;
    }
    close(tokens.peek(0), Shape.CLAUSE);
    return top.chain.finish(tokens.peek(0));
  }

  private void read(NotationToken token) {
    switch (token.kind()) {
      case NAME, LITERAL ->
          add(Phrase.plain(new Node.Constant(Objects.requireNonNull(token.value()), token.span())));
      case VARIABLE -> add(Phrase.plain(binders.use(token)));
      case LAMBDA, EXISTS -> openBinder(token);
      case AND, OR, EQUALS -> top.chain.sign(token);
      case OPEN -> open(opensArguments(token) ? Shape.ARGUMENTS : Shape.GROUP, token);
      case OPEN_LIST -> open(Shape.LIST, token);
      case COMMA -> comma(token);
      case BAR -> bar(token);
      case CLOSE -> closeParenthesis(token);
      case CLOSE_LIST -> closeList(token);
      default ->
          throw new Malformed(
              token.span(),
              "unexpected " + token.describe(),
              "each clause starts in the first column of its own line");
    }
  }

  /** The paper also writes {@code f(a, b)} and {@code Q(a)}, with no space. */
  private boolean opensArguments(NotationToken open) {
    int operands = top.chain.operandCount();
    return previous.span().end() == open.span().start()
        && (previous.kind() == Kind.NAME || (previous.kind() == Kind.VARIABLE && operands == 1));
  }

  private void open(Shape shape, NotationToken opener) {
    boolean binder = shape == Shape.BINDER || shape == Shape.TIGHT_BINDER;
    outer.push(top);
    top = new Frame(shape, opener, binder ? top.bracket : shape);
  }

  private void openBinder(NotationToken sign) {
    String example = sign.kind() == Kind.LAMBDA ? "λX.(p X)" : "∃X(p X)";
    List<NotationToken> written = new ArrayList<>();
    written.add(tokens.expect(Kind.VARIABLE, "a variable", "a variable has a capital: " + example));
    int more = 0;
    while (tokens.peek(more).kind() == Kind.VARIABLE) {
      more++;
    }
    boolean dotted = tokens.peek(more).kind() == Kind.DOT;
    if (dotted || sign.kind() == Kind.LAMBDA) {
      for (int i = 0; i < more; i++) {
        written.add(tokens.next());
      }
      tokens.expect(Kind.DOT, "`.` after the lambda's variable", "write " + example);
    }
    Kind next = tokens.peek(0).kind();
    open(
        !dotted && (next == Kind.OPEN || next == Kind.EXISTS) ? Shape.TIGHT_BINDER : Shape.BINDER,
        sign);
    for (NotationToken variable : written) {
      top.written.add(variable);
      top.bound.add(binders.enter(variable));
    }
  }

  private void add(Phrase operand) {
    Phrase done = operand;
    while (top.shape == Shape.TIGHT_BINDER) {
      done = bind(done);
    }
    top.chain.add(done);
  }

  /** Closes the innermost binder around its body. */
  private Phrase bind(Phrase body) {
    Frame frame = top;
    top = outer.pop();
    Span span = Tokens.between(frame.opener.span(), body.span());
    Phrase result = body;
    for (int i = frame.bound.size() - 1; i >= 0; i--) {
      binders.leave(frame.written.get(i));
      Node variable = frame.bound.get(i);
      result =
          frame.opener.kind() == Kind.LAMBDA
              ? lambda(variable, result, span)
              : Phrase.connect(Functor.CARET.name, variable, result.asPredicate(), span);
    }
    return result;
  }

  /** A lambda directly inside another joins its list of parameters. */
  private static Phrase lambda(Node variable, Phrase body, Span span) {
    Atom sign = Atom.of(">>");
    if (body.logical() && body.node() instanceof Node.Compound inner && inner.name() == sign) {
      return Phrase.connect(
          sign, cons(variable, inner.args().get(0), span), inner.args().get(1), span);
    }
    return Phrase.connect(sign, cons(variable, nil(span), span), body.asPredicate(), span);
  }

  /** Ends the binders inside the nearest bracket, which must have the given shape. */
  private void close(NotationToken token, Shape wanted) {
    while (top.shape == Shape.BINDER) {
      add(bind(top.chain.finish(token)));
    }
    if (top.shape == wanted) {
      return;
    }
    if (top.shape == Shape.CLAUSE) {
      throw new Malformed(token.span(), token.describe() + " closes nothing", null);
    }
    String closer = top.shape == Shape.LIST ? "`]`" : "`)`";
    if (token.kind() == Kind.END) {
      String message = "this " + top.opener.describe() + " has no matching " + closer;
      throw new Malformed(top.opener.span(), message, INDENT);
    }
    throw Tokens.unexpected(token, closer, null);
  }

  private void comma(NotationToken comma) {
    if (top.bracket == Shape.CLAUSE || top.bracket == Shape.GROUP) {
      top.chain.sign(comma);
    } else {
      endItem(comma, top.bracket);
    }
  }

  private void bar(NotationToken bar) {
    if (top.bracket != Shape.LIST) {
      throw new Malformed(
          bar.span(), "`|` stands only in a list", "disjunction is written ∨ or \\/");
    }
    endItem(bar, Shape.LIST);
    top.inTail = true;
  }

  private void endItem(NotationToken separator, Shape bracket) {
    close(separator, bracket);
    if (top.inTail) {
      throw Tokens.unexpected(separator, "`]` after the list's tail", null);
    }
    top.items.add(top.chain.finish(separator));
  }

  /** Closes a bracket, and returns its frame with the last item added. */
  private Frame closeBracket(NotationToken closer, Shape shape) {
    close(closer, shape);
    Frame frame = top;
    if (previous != frame.opener || shape == Shape.GROUP) {
      frame.items.add(frame.chain.finish(closer));
    }
    top = outer.pop();
    return frame;
  }

  private void closeParenthesis(NotationToken closer) {
    Frame frame =
        closeBracket(closer, top.bracket == Shape.ARGUMENTS ? Shape.ARGUMENTS : Shape.GROUP);
    if (frame.shape == Shape.ARGUMENTS) {
      Phrase function = top.chain.removeLast();
      add(function.apply(frame.items, Tokens.between(function.span(), closer.span())));
    } else {
      Phrase inner = frame.items.get(0);
      add(
          new Phrase(
              inner.node(), inner.logical(), Tokens.between(frame.opener.span(), closer.span())));
    }
  }

  private void closeList(NotationToken closer) {
    Frame frame = closeBracket(closer, Shape.LIST);
    Span span = Tokens.between(frame.opener.span(), closer.span());
    int last = frame.items.size() - 1;
    Node list = frame.inTail ? frame.items.get(last--).asTerm("a list's tail") : nil(span);
    for (int i = last; i >= 0; i--) {
      list = cons(frame.items.get(i).asTerm("a list's item"), list, span);
    }
    add(Phrase.plain(list));
  }

  private static Node nil(Span span) {
    return new Node.Constant(Atom.NIL, span);
  }

  private static Node cons(Node head, Node tail, Span span) {
    return new Node.Compound(Functor.CONS.name, List.of(head, tail), span);
  }
}
