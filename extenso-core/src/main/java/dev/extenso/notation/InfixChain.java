package dev.extenso.notation;

import dev.extenso.notation.NotationToken.Kind;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression being read, between brackets. From the tightest: application, ≈, ∧, ∨. */
final class InfixChain {
  private final List<Phrase> disjuncts = new ArrayList<>();
  private final List<Phrase> conjuncts = new ArrayList<>();
  private final List<Phrase> operands = new ArrayList<>();
  private @Nullable Phrase leftSide;

  void add(Phrase operand) {
    operands.add(operand);
  }

  /** Takes the last operand back, to apply it to an argument list. */
  Phrase removeLast() {
    return operands.remove(operands.size() - 1);
  }

  int operandCount() {
    return operands.size();
  }

  /** Ends an operand with ≈, ∧, a comma or ∨. */
  void sign(NotationToken sign) {
    if (sign.kind() == Kind.EQUALS) {
      if (leftSide != null) {
        throw new Malformed(sign.span(), "≈ does not chain", "write (X ≈ Y) ∧ (Y ≈ Z)");
      }
      leftSide = application(sign);
      return;
    }
    conjuncts.add(equation(sign));
    if (sign.kind() == Kind.OR) {
      disjuncts.add(join(Functor.COMMA, conjuncts));
    }
  }

  /** The whole expression. The chain is then empty again. */
  Phrase finish(NotationToken next) {
    conjuncts.add(equation(next));
    disjuncts.add(join(Functor.COMMA, conjuncts));
    return join(Functor.SEMICOLON, disjuncts);
  }

  private Phrase equation(NotationToken next) {
    Phrase right = application(next);
    Phrase left = leftSide;
    leftSide = null;
    if (left == null) {
      return right;
    }
    String place = "each side of ≈";
    Span span = Tokens.between(left.span(), right.span());
    return Phrase.connect(Functor.EQUALS.name, left.asTerm(place), right.asTerm(place), span);
  }

  private Phrase application(NotationToken next) {
    if (operands.isEmpty()) {
      throw Tokens.unexpected(
          next, "an expression", next.kind() == Kind.END ? ExpressionParser.INDENT : null);
    }
    Phrase result = operands.get(0);
    if (operands.size() > 1) {
      Span span = Tokens.between(result.span(), operands.get(operands.size() - 1).span());
      result = result.apply(operands.subList(1, operands.size()), span);
    }
    operands.clear();
    return result;
  }

  private static Phrase join(Functor sign, List<Phrase> parts) {
    Phrase result = parts.get(parts.size() - 1);
    for (int i = parts.size() - 2; i >= 0; i--) {
      Phrase left = parts.get(i);
      Span span = Tokens.between(left.span(), result.span());
      result = Phrase.connect(sign.name, left.asPredicate(), result.asPredicate(), span);
    }
    parts.clear();
    return result;
  }
}
