package dev.extenso.builtins.io;

import dev.extenso.arith.Functions;
import dev.extenso.machine.Site;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Parser;
import dev.extenso.syntax.Quoting;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Source;
import dev.extenso.text.Span;
import dev.extenso.types.Problems;
import dev.extenso.types.Slips;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Says what probably caused an error, from its term and the text of the goal that raised it. */
public final class ErrorAdvice {
  private static final Set<String> COMPARISONS = Set.of("<", ">", "=<", ">=", "=:=", "=\\=");

  private final Term formal;

  /** The built-in that raised it, as in {@code is/2}; else empty. */
  private final String builtin;

  private final @Nullable Site site;
  private final Operators operators;
  private final Predicate<Functor> defined;

  /**
   * Reads an error.
   *
   * @param defined whether the program has a predicate
   */
  public ErrorAdvice(PrologError error, Operators operators, Predicate<Functor> defined) {
    this.formal = error.formal().deref();
    this.site = error.origin() instanceof Site known ? known : null;
    this.operators = operators;
    this.defined = defined;
    Functor raiser =
        error.ball() instanceof Struct.S2 ball && ball.a1.deref() instanceof Struct.S2 context
            ? indicated(context.a0)
            : null;
    this.builtin = raiser == null ? "" : raiser.name.name + "/" + raiser.arity;
  }

  /** The predicate that was called and does not exist, if that is the error. */
  public @Nullable Functor unknown() {
    return is("existence_error", "procedure") ? indicated(culprit()) : null;
  }

  /** The advice, if there is any. */
  public @Nullable String text() {
    Functor named = indicated(culprit());
    if (formal == Atom.of("instantiation_error")) {
      return unbound();
    } else if (named != null && unknown() != null) {
      Span goal = site == null ? null : site.span();
      return Slips.ofUnknown(named, goal == null ? "" : goal.text());
    } else if (named != null && is("type_error", "evaluable")) {
      return Functions.all().contains(named)
          ? "the constant "
              + named.name.name
              + " counts only where the source writes it in an expression."
          : notAFunction(named);
    } else if (named != null && is("permission_error", "modify") && defined.test(named)) {
      return "put :- dynamic "
          + Quoting.atom(named.name.name)
          + "/"
          + named.arity
          + ". before its clauses.";
    } else if (is("type_error", "list") && culprit() instanceof Str) {
      return "text in double quotes is a string, not a list. string_chars/2 and string_codes/2 convert it.";
    } else if (is("domain_error", "stream_or_alias") || is("existence_error", "stream")) {
      return switch (builtin) {
        case "write/2", "writeln/2", "writeq/2" ->
            "the first of two arguments is a stream. For two terms, write format(\"~w ~w\", [A, B]).";
        case "format/3" ->
            "the first of three arguments is a stream. Values go in one list: format(\"~w ~w\", [A, B]).";
        default -> null;
      };
    }
    return null;
  }

  private boolean is(String kind, String detail) {
    return formal instanceof Struct error
        && error.name().name.equals(kind)
        && error.arity() > 1
        && error.arg(0).deref() == Atom.of(detail);
  }

  private Term culprit() {
    return formal instanceof Struct error && error.arity() > 0
        ? error.arg(error.arity() - 1).deref()
        : formal;
  }

  private static @Nullable Functor indicated(Term term) {
    return term.deref() instanceof Struct.S2 pair
            && pair.functor == Functor.SLASH
            && pair.a0.deref() instanceof Atom name
            && pair.a1.deref() instanceof Int arity
            && arity.value >= 0
            && arity.value < Integer.MAX_VALUE
        ? name.functor((int) arity.value)
        : null;
  }

  private @Nullable String notAFunction(Functor function) {
    String name = Quoting.atom(function.name.name);
    boolean known = defined.test(function.name.functor(function.arity + 1));
    if (known || (function.arity == 1 && Set.of("length", "sum_list", "last").contains(name))) {
      return name
          + " is a predicate, so it returns nothing. Call it first, as "
          + name
          + (function.arity == 0 ? "(" : "(..., ")
          + "Result), and use Result.";
    }
    return null;
  }

  /** Which variable of an arithmetic goal had no value. */
  private @Nullable String unbound() {
    Span written = site == null ? null : site.span();
    Span whole = site == null ? null : site.clause();
    if (written == null || whole == null || written.source() != whole.source()) {
      return null;
    }
    Node goal = read(written);
    Node clause = read(whole);
    if (!(goal instanceof Node.Compound call)
        || clause == null
        || call.args().size() != 2
        || !builtin.equals(call.name().name + "/2")) {
      return null;
    }
    boolean assigns = builtin.equals("is/2");
    if (!assigns && !COMPARISONS.contains(call.name().name)) {
      return null;
    }
    Set<String> suspects = new LinkedHashSet<>();
    for (Node.Variable variable : Nodes.variables(assigns ? call.args().get(1) : call)) {
      suspects.add(variable.name());
    }
    Set<String> unseen = new LinkedHashSet<>(suspects);
    Set<String> later = new HashSet<>();
    for (Node.Variable variable : Nodes.variables(clause)) {
      int at = whole.start() + variable.span().start();
      if (at < written.start()) {
        unseen.remove(variable.name());
      } else if (at >= written.end()) {
        later.add(variable.name());
      }
    }
    if (!unseen.isEmpty()) {
      String name = unseen.iterator().next();
      return later.contains(name)
          ? name
              + " has no value yet. Goals run from left to right: put this one after the goal that binds "
              + name
              + "."
          : name + " has no value: nothing before this goal binds it.";
    }
    return suspects.isEmpty()
        ? null
        : String.join(" or ", suspects)
            + " has no value here, and arithmetic works only on known numbers.";
  }

  private @Nullable Node read(Span span) {
    return new Parser(new Source("", span.text()), operators, new Problems()).goal();
  }
}
