package dev.extenso.builtins.io;

import dev.extenso.arith.Functions;
import dev.extenso.builtins.support.Text;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Real;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;

/** Puts a thrown term into plain English. */
public final class ErrorMessages {
  /** How much of a culprit is shown. */
  private static final int DEPTH = 12;

  private static final int WIDTH = 300;

  private final TermWriter writer;

  private ErrorMessages(Operators operators) {
    writer = TermWriter.readable(operators).maxDepth(DEPTH).namer(leaf -> "_");
  }

  /**
   * One sentence, without a capital or a full stop, so that it can follow {@code error:}. It starts
   * with the built-in that raised the error, if the term names one.
   */
  public static String sentence(Term ball, Operators operators) {
    return new ErrorMessages(operators).describe(ball.deref());
  }

  private String describe(Term ball) {
    if (!(ball instanceof Struct.S2 error && error.functor == PrologError.ERROR)) {
      return "nothing caught the exception " + show(ball);
    }
    Term formal = error.a0.deref();
    String text = formal(formal);
    if (error.a1.deref() instanceof Struct.S2 context && context.name().name.equals("context")) {
      Term culprit = context.a0.deref();
      Term detail = context.a1.deref();
      boolean unknown = formal instanceof Struct.S2 pair && words(pair.a0).equals("procedure");
      if (culprit instanceof Struct.S2 indicator && !unknown && !isInternal(indicator)) {
        text = indicator(indicator) + ": " + text;
      }
      if (detail instanceof Atom || detail instanceof Str) {
        text += " (" + Text.any(detail) + ")";
      }
    }
    return text;
  }

  private static boolean isInternal(Struct.S2 indicator) {
    return indicator.a0.deref() instanceof Atom name && name.name.startsWith("$");
  }

  private String formal(Term formal) {
    if (formal instanceof Atom atom && atom.name.equals("instantiation_error")) {
      return "an argument is unbound where a value is needed";
    }
    if (!(formal instanceof Struct error) || error.arity() == 0) {
      return "error " + show(formal);
    }
    Term first = error.arg(0).deref();
    Term last = error.arg(error.arity() - 1).deref();
    return switch (error.functor.toString()) {
      case "type_error/2" -> typeError(first, last);
      case "domain_error/2" -> "expected " + domain(first) + ", but found " + show(last);
      case "existence_error/2" -> existenceError(first, last);
      case "existence_error/3" ->
          "there is no " + words(first) + " " + show(error.arg(1)) + " in " + show(last);
      case "permission_error/3" -> permissionError(words(first), words(error.arg(1)), last);
      case "uninstantiation_error/1" -> "expected an unbound variable, but found " + show(first);
      case "representation_error/1" -> "a value does not fit the limit on " + words(first);
      case "evaluation_error/1" -> evaluationError(words(first));
      case "resource_error/1" -> resourceError(words(first));
      case "syntax_error/1" -> "syntax error: " + words(first);
      case "io_error/2" -> "could not " + words(first) + " the stream " + show(last);
      case "format/1" -> "cannot format: " + words(first);
      case "format_argument_type/2" ->
          "the directive ~" + words(first) + " cannot show " + show(last);
      case "undecidable/2" -> "cannot decide " + show(first) + ": " + reason(last);
      case "assertion_failed/1" -> "the assertion " + show(first) + " failed";
      default -> "error " + show(formal);
    };
  }

  private String typeError(Term type, Term culprit) {
    if (words(type).equals("evaluable")
        && culprit instanceof Struct.S2 name
        && name.functor == Functor.SLASH
        && name.a1.deref().equals(Int.of(0))
        && name.a0.deref() instanceof Atom text
        && Functions.all().contains(text.functor(0))) {
      return show(text) + " is text from outside the program, and not a number";
    }
    if (words(type).equals("evaluable")) {
      return culprit instanceof Struct.S2 name
              && name.functor == Functor.SLASH
              && name.a1.deref().equals(Int.of(0))
          ? show(name.a0) + " is not a number or an arithmetic constant"
          : indicator(culprit) + " is not an arithmetic function";
    }
    if (!(type instanceof Atom)) {
      return "expected a value of the type " + show(type) + ", but found " + show(culprit);
    }
    String expected =
        switch (words(type)) {
          case "callable", "atomic", "compound" -> words(type) + " term";
          case "in character" -> "character or end_of_file";
          case "in byte" -> "byte or -1";
          case "[]" -> "number or an arithmetic expression";
          default -> words(type);
        };
    return "expected " + withArticle(expected) + ", but found " + show(culprit) + kind(culprit);
  }

  private String domain(Term domain) {
    if (!(domain instanceof Atom)) {
      return "a value in " + show(domain);
    }
    return switch (words(domain)) {
      case "not less than zero" -> "a number that is not negative";
      case "source sink" -> "a file name";
      case "io mode" -> "read, write, append or update";
      default -> withArticle(words(domain));
    };
  }

  private String existenceError(Term kind, Term culprit) {
    return switch (words(kind)) {
      case "procedure" -> "unknown predicate " + indicator(culprit);
      case "source sink", "file" -> "the file " + show(culprit) + " does not exist";
      case "stream" -> show(culprit) + " is not an open stream";
      case "format character" -> "~" + words(culprit) + " is not a format directive";
      default -> "there is no " + words(kind) + " " + show(culprit);
    };
  }

  private String permissionError(String action, String kind, Term culprit) {
    return switch (action + "/" + kind) {
      case "modify/static procedure" ->
          "cannot change " + indicator(culprit) + ", which is not declared dynamic";
      case "access/private procedure" -> "cannot read the clauses of " + indicator(culprit);
      case "access/file" -> "this program is not allowed to reach the file " + show(culprit);
      case "access/system" -> "this program is not allowed to use " + show(culprit);
      case "open/source sink" -> "cannot open " + show(culprit);
      case "input/past end of stream" -> "cannot read past the end of " + show(culprit);
      case "input/stream" -> show(culprit) + " is not open for reading";
      case "output/stream" -> show(culprit) + " is not open for writing";
      case "input/text stream", "output/text stream" -> show(culprit) + " holds text, not bytes";
      case "input/binary stream", "output/binary stream" ->
          show(culprit) + " holds bytes, not text";
      default -> "no permission to " + action + " the " + kind + " " + show(culprit);
    };
  }

  private static String evaluationError(String cause) {
    return switch (cause) {
      case "zero divisor" -> "division by zero";
      case "undefined" -> "the result of the arithmetic is undefined";
      case "float overflow" -> "the result is too large for a float";
      default -> "arithmetic failed: " + cause;
    };
  }

  private static String resourceError(String resource) {
    return switch (resource) {
      case "memory" -> "out of memory";
      case "stack", "nested calls" -> "calls are nested too deeply";
      default -> "a limit was reached: " + resource;
    };
  }

  private static String kind(Term term) {
    if (term instanceof Atom) {
      return term == Atom.NIL ? "" : ", an atom";
    }
    return term instanceof Str ? ", a string" : term instanceof Real ? ", a float" : "";
  }

  private static String withArticle(String noun) {
    return (!noun.isEmpty() && "aeiou".indexOf(noun.charAt(0)) >= 0 ? "an " : "a ") + noun;
  }

  /** A predicate indicator, without the parentheses that reading it back would need. */
  private String indicator(Term term) {
    return term instanceof Struct.S2 pair && pair.functor == Functor.SLASH
        ? show(pair.a0) + "/" + show(pair.a1)
        : show(term);
  }

  private String reason(Term term) {
    return term instanceof Str text ? text.value : words(term);
  }

  private String words(Term term) {
    return term.deref() instanceof Atom atom ? atom.name.replace('_', ' ') : show(term);
  }

  private String show(Term term) {
    String text = writer.write(term);
    return text.length() > WIDTH ? text.substring(0, WIDTH) + "..." : text;
  }
}
