package dev.extenso.types;

import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Grammar rules built at run time, for {@code phrase/3} and {@code expand_term/2}. */
public final class TermGrammar extends Grammar<Term> {
  private final Supplier<? extends Term> variables;

  private TermGrammar(Supplier<? extends Term> variables) {
    this.variables = variables;
  }

  /**
   * The clause for {@code left --> right}.
   *
   * @throws PrologError if the rule is malformed
   */
  public static Term clause(Term left, Term right, Supplier<? extends Term> variables) {
    return new TermGrammar(variables).rule(left.deref(), right.deref(), left);
  }

  /**
   * The goal that {@code phrase(body, input, rest)} calls.
   *
   * @throws PrologError if the body is unbound or malformed
   */
  public static Term goal(Term body, Term input, Term rest, Supplier<? extends Term> variables) {
    TermGrammar grammar = new TermGrammar(variables);
    if (grammar.isVariable(body.deref())) {
      throw PrologError.instantiation();
    }
    return grammar.body(body.deref(), input, rest);
  }

  @Override
  boolean isVariable(Term term) {
    return !(term instanceof Struct) && !(term instanceof Atomic);
  }

  @Override
  @Nullable Atom name(Term term) {
    return term instanceof Struct struct ? struct.name() : term instanceof Atom atom ? atom : null;
  }

  @Override
  List<Term> args(Term term) {
    List<Term> args = new ArrayList<>();
    for (int i = 0; term instanceof Struct struct && i < struct.arity(); i++) {
      args.add(struct.arg(i).deref());
    }
    return args;
  }

  @Override
  @Nullable List<Term> codes(Term term) {
    if (!(term instanceof Str string)) {
      return null;
    }
    List<Term> codes = new ArrayList<>();
    for (int at = 0; at < string.value.length(); at = string.value.offsetByCodePoints(at, 1)) {
      codes.add(Int.of(string.value.codePointAt(at)));
    }
    return codes;
  }

  @Override
  Term build(Atom name, List<Term> args, Term from) {
    return args.isEmpty() ? name : Struct.of(name.functor(args.size()), args.toArray(new Term[0]));
  }

  @Override
  Term fresh(Term from) {
    return variables.get();
  }

  @Override
  @Nullable Term apply(Term term, List<Term> more) {
    return null;
  }

  @Override
  RuntimeException fault(Fault fault, Term culprit) {
    return switch (fault) {
      case NOT_CALLABLE ->
          isVariable(culprit) ? PrologError.instantiation() : PrologError.type("callable", culprit);
      case NOT_A_LIST -> PrologError.type("list_or_partial_list", culprit);
      case TOO_DEEP -> PrologError.resource("grammar_nesting");
    };
  }
}
