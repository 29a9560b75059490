package dev.extenso.datalog;

import dev.extenso.rules.Rule;
import dev.extenso.term.Int;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One goal of a rule. Its arguments are slots and ground terms, or expressions of those.
 *
 * @param callee null unless it is a call
 * @param body what is negated or aggregated
 */
public record Conjunct(Op op, @Nullable View callee, List<Term> args, List<Conjunct> body) {
  static Conjunct of(Op op, Term... args) {
    return new Conjunct(op, null, List.of(args), List.of());
  }

  static Conjunct call(View view, List<Term> args) {
    return new Conjunct(Op.CALL, view, args, List.of());
  }

  public View view() {
    return Objects.requireNonNull(callee);
  }

  Conjunct with(List<Conjunct> otherBody) {
    return new Conjunct(op, callee, args, otherBody);
  }

  Conjunct map(UnaryOperator<Term> slots) {
    return new Conjunct(op, callee, map(args, slots), mapAll(body, slots));
  }

  static List<Term> map(List<Term> terms, UnaryOperator<Term> slots) {
    List<Term> mapped = new ArrayList<>();
    for (Term term : terms) {
      mapped.add(Terms.map(term, slots));
    }
    return mapped;
  }

  static List<Conjunct> mapAll(List<Conjunct> conjuncts, UnaryOperator<Term> slots) {
    List<Conjunct> mapped = new ArrayList<>();
    for (Conjunct conjunct : conjuncts) {
      mapped.add(conjunct.map(slots));
    }
    return mapped;
  }

  /** The variables that the rest of the rule can see. All are bound once it has run. */
  public BitSet variables() {
    return variables(args);
  }

  public static BitSet variables(List<Term> terms) {
    BitSet variables = new BitSet();
    for (Term term : terms) {
      if (term instanceof Slot slot) {
        variables.set(slot.index);
      } else if (!term.knownGround()) {
        variables.or(Rule.slots(term));
      }
    }
    return variables;
  }

  static BitSet variablesOf(List<Conjunct> conjuncts) {
    BitSet variables = new BitSet();
    for (Conjunct conjunct : conjuncts) {
      variables.or(conjunct.variables());
    }
    return variables;
  }

  /** The variables that must be bound before it runs. An equation needs either side. */
  BitSet inputs() {
    if (op.calls()) {
      return variables(View.select(args, view().needs));
    }
    return op == Op.EQUAL
        ? new BitSet()
        : variables(op.computes() ? args.subList(1, args.size()) : args);
  }

  public boolean isReady(BitSet bound) {
    if (op == Op.EQUAL) {
      return isBound(args.get(0), bound) || isBound(args.get(1), bound);
    }
    BitSet missing = inputs();
    missing.andNot(bound);
    return missing.isEmpty();
  }

  /** Takes a slot or a ground term. */
  public static boolean isBound(Term term, BitSet bound) {
    return !(term instanceof Slot slot) || bound.get(slot.index);
  }

  /** Whether it, or anything that it calls, could raise an error. */
  boolean mayRaise() {
    boolean raises =
        op.calls()
            ? view().mayRaise
            : op == Op.BETWEEN
                ? !(args.get(1) instanceof Int && args.get(2) instanceof Int)
                : op == Op.IS || op == Op.EXPECT_INTEGER || op.compares();
    for (Conjunct inner : body) {
      raises |= inner.mayRaise();
    }
    return raises;
  }

  /** Whether it is a call or an equation, and reaches nothing else. */
  boolean isPositive() {
    return op.calls() ? view().positive : op == Op.EQUAL;
  }
}
