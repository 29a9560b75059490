package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.SourceDiagnostic.Note;
import dev.extenso.text.Span;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the type errors: what disagrees, both places, why, and a way out. */
final class Mismatches {
  private static final String BY_NAME =
      "predicates are sets, so a rule cannot pick one out by its name.\n";

  private Mismatches() {}

  /** A variable that has one type and is used at another. */
  static SourceDiagnostic variable(Local local, Ty wanted, Span span, TypeEnvironment environment) {
    Ty has = local.type.find();
    String name = local.name;
    if (has instanceof Ty.Rigid || wanted instanceof Ty.Rigid) {
      Ty declared = has instanceof Ty.Rigid ? has : wanted;
      return notGeneral(span, declared);
    }
    if (local.implicit) {
      return implicit(has, wanted, span, environment);
    }
    if (has instanceof Ty.Individual) {
      boolean applied = wanted.origin.cause() == Cause.APPLIED && local.insisted;
      return error(
          span,
          applied
              ? name + " is applied as a predicate, but it is an individual"
              : name + " is given a predicate here, but it is used as an individual",
          applied ? notes(name, span, has) : notes(name, span, has, wanted),
          wayOut(has.origin, name));
    }
    if (wanted instanceof Ty.Individual) {
      Functor owner = wanted.origin.owner();
      return error(
          span,
          name + " is a predicate, so it cannot be " + misuse(wanted.origin, span),
          notes(name, span, has, wanted),
          wanted.origin.cause() == Cause.UNKNOWN && owner != null
              ? SpellChecker.advice(owner, environment)
              : wayOut(wanted.origin, name));
    }
    if (containEachOther(has, wanted)) {
      return error(
          span,
          name + " would need a type that contains itself",
          notes(name, span, has),
          "an argument has a lower order than the predicate that takes it,\n"
              + "so a predicate cannot be applied to itself.");
    }
    Finalizer names = new Finalizer(List.of(has, wanted));
    return error(
        span,
        name + " has type " + show(has, names) + ", but here it needs " + show(wanted, names),
        notes(name, span, has, wanted),
        has.parameters().size() == wanted.parameters().size()
            ? "a variable has one type throughout its clause. Use a second variable."
            : "a predicate variable takes the same number of arguments wherever it is used.");
  }

  private static boolean containEachOther(Ty a, Ty b) {
    if (TypeSolver.occurs(a, b) || TypeSolver.occurs(b, a)) {
      return a != b && !(a instanceof Ty.Individual) && !(a instanceof Ty.Truth);
    }
    return a instanceof Ty.Arrow x
        && b instanceof Ty.Arrow y
        && (containEachOther(x.parameter.find(), y.parameter.find())
            || containEachOther(x.result.find(), y.result.find()));
  }

  /** A predicate whose own parameter does not fit what it will be applied to. */
  private static SourceDiagnostic implicit(
      Ty given, Ty taken, Span span, TypeEnvironment environment) {
    Functor owner = taken.origin.owner();
    if (taken.origin.cause() == Cause.UNKNOWN && owner != null) {
      return error(
          span, "unknown predicate " + owner, List.of(), SpellChecker.advice(owner, environment));
    }
    Finalizer names = new Finalizer(List.of(given, taken));
    return error(
        span,
        "this predicate takes "
            + describe(taken, names)
            + ", but here it will be given "
            + describe(given, names),
        notes("the argument", span, taken, given),
        taken instanceof Ty.Individual
            ? "predicates are sets, so they cannot be compared, stored or printed.\n"
                + "Pass a predicate that applies its argument."
            : "pass a predicate of the type that is expected.");
  }

  private static String misuse(TypeReason origin, Span span) {
    Functor owner = origin.owner();
    if (owner != null) {
      return origin.cause() == Cause.UNKNOWN
          ? "passed to the unknown predicate " + owner
          : "passed where " + owner + " takes an individual";
    }
    return switch (isAt(origin, span) ? origin.cause() : Cause.GIVEN) {
      case UNIFIED -> "unified";
      case STORED -> "stored in a term";
      case REPEATED -> "repeated in a head";
      default -> "used as an individual";
    };
  }

  private static String wayOut(TypeReason origin, String name) {
    String call = "call(" + name + ", X)";
    return switch (origin.cause()) {
      case HEAD_ATOM, HEAD_TERM, PATTERN ->
          BY_NAME + "To call the predicate that an atom names, write " + call + ".";
      case UNIFIED, REPEATED ->
          "predicates are sets, so they cannot be unified. To call the one that a term names,\n"
              + "write "
              + call
              + ". To compare what two of them hold, use same_relation/2.";
      case DECLARED ->
          "change the declaration, or keep " + name + " a name and write " + call + ".";
      case DYNAMIC ->
          "the database holds terms, and a predicate is a set, not a term.\n"
              + "Store its name, and write "
              + call
              + ".";
      default ->
          "predicates are sets, not terms, so they cannot be stored or inspected.\n"
              + "Collect what it holds with findall/3, or keep "
              + name
              + " a name and write "
              + call
              + ".";
    };
  }

  /** A head argument or lambda parameter that is a term, where the argument is no individual. */
  static SourceDiagnostic matched(Span span, Cause cause, Ty parameter) {
    if (parameter instanceof Ty.Rigid) {
      return notGeneral(span, parameter);
    }
    return error(
        span,
        (cause == Cause.PATTERN ? "this parameter is unified" : cause.reason)
            + ", but the argument is a predicate",
        notes("the argument", span, parameter),
        BY_NAME + "Write a variable of its own here, and say what it must hold by applying it.");
  }

  static SourceDiagnostic notGeneral(Span span, Ty declared) {
    String variable = show(declared, new Finalizer(List.of()));
    Span declaration = declared.origin.span();
    return error(
        span,
        "the declared type is more general than this clause: " + variable + " cannot be any type",
        declaration == null ? List.of() : List.of(new Note(declaration, "it is declared here")),
        "a type variable stands for individuals and predicates alike, so its values can only be\n"
            + "passed on. Write i or a predicate type in its place.");
  }

  static SourceDiagnostic applicationAsTerm(Span span) {
    return SourceDiagnostic.error(
        span,
        "this application is a predicate, but a term is expected here",
        "predicates are sets, not terms, so they cannot be stored or inspected.\n"
            + "To build a goal as a term, write call(P, X) or use =../2.");
  }

  static SourceDiagnostic noPredicate(Node term, Ty type) {
    return error(
        term.span(),
        "this is not a predicate, but " + describe(type) + " is expected",
        notes("the argument", term.span(), type),
        Forms.name(term) == null
            ? "pass a predicate's name, a lambda or a relation in braces."
            : "a finite relation is written in braces: {a, b} or {(a, b), (b, c)}.");
  }

  static SourceDiagnostic tooManyParameters(Node lambda, int count, Ty type) {
    return error(
        Forms.arg(lambda, 0).span(),
        "this lambda has "
            + count(count, "parameter")
            + ", but it is given "
            + count(type.parameters().size(), "argument"),
        notes("the lambda", lambda.span(), type),
        "a variable that is not a parameter needs no mention: it is local to each call.");
  }

  static SourceDiagnostic wrongWidth(Node element, Ty type) {
    int width = Math.max(type.parameters().size(), 1);
    return error(
        element.span(),
        "this element is not a tuple of " + count(width, "component"),
        notes("the relation", element.span(), type),
        "write each tuple in parentheses, as in {(a, b), (b, c)}.");
  }

  /** A name that is passed as a relation. The arities are the numbers of arguments it lacks. */
  static SourceDiagnostic wrongArity(Node term, List<Integer> arities, Ty type) {
    Span last = type.end().origin.span();
    Span decided = last != null ? last : type.origin.span();
    return error(
        term.span(),
        "this is "
            + candidates(term, arities)
            + ", but here it needs a relation of "
            + count(type.parameters().size(), "argument"),
        decided == null
            ? List.of()
            : List.of(new Note(decided, "the number of arguments follows from this")),
        "relations that are compared or combined take the same number of arguments.\n"
            + "A lambda can pick some, as in [X]>>p(X, _).");
  }

  static SourceDiagnostic notFirstOrder(Functor name, Span span, Ty type) {
    return error(
        span,
        name + " takes a relation of individuals, but this is " + describe(type),
        notes("the relation", span, type),
        "predicates are sets, not terms, so they cannot be listed or counted.");
  }

  static SourceDiagnostic notFinite(Node component, Ty type) {
    if (type instanceof Ty.Rigid) {
      return notGeneral(component.span(), type);
    }
    return error(
        component.span(),
        "this element stands for "
            + describe(type)
            + ", so it must be "
            + (type instanceof Ty.Truth ? "true or false" : "a finite relation in braces"),
        notes("the element", component.span(), type),
        "predicates are sets, so a relation cannot list one by its name.\n"
            + "{{a, b}} holds every relation that includes a and b; a lambda can say more.");
  }

  private static String candidates(Node term, List<Integer> arities) {
    StringBuilder candidates = new StringBuilder();
    for (int i = 0; i < arities.size(); i++) {
      candidates.append(i == 0 ? "" : i == arities.size() - 1 ? " or " : ", ");
      candidates.append(Forms.name(term)).append('/');
      candidates.append(arities.get(i) + Forms.args(term).size());
    }
    return candidates.toString();
  }

  /** The arities are the numbers of arguments that the term still lacks. */
  static SourceDiagnostic ambiguousArity(Node term, List<Integer> arities) {
    return SourceDiagnostic.error(
        term.span(),
        "the types do not say whether this is " + candidates(term, arities),
        "show the arguments with a lambda, as in [X, Y]>>p(X, Y), or declare a type with ::.");
  }

  /** An individual that is passed as a predicate before it can have a value. */
  static SourceDiagnostic unboundName(Local local, Span span) {
    return new SourceDiagnostic(
        SourceDiagnostic.Severity.WARNING,
        span,
        local.name + " is an individual, so it cannot be solved for, and it has no value yet",
        notes(local.name, span, local.type.find()),
        "predicates are sets, not terms, so they cannot be stored, compared or written.\n"
            + "Leave "
            + local.name
            + " to be reported in the answer, or apply it to see what it holds.");
  }

  static SourceDiagnostic sharedParameter(String name, Span span) {
    return SourceDiagnostic.warning(
        span,
        "the parameter " + name + " is also a variable outside this lambda",
        "it is one variable, so the first call binds it for good. Rename the parameter.");
  }

  private static List<Note> notes(String subject, Span here, Ty... types) {
    List<Note> notes = new ArrayList<>();
    for (Ty type : types) {
      TypeReason origin = type.origin;
      Span span = origin.span();
      if (span != null && !isAt(origin, here)) {
        notes.add(new Note(span, explain(subject, type)));
      }
    }
    return notes;
  }

  private static String explain(String subject, Ty type) {
    TypeReason origin = type.origin;
    Cause cause = origin.cause();
    if (origin.owner() == null) {
      return subject + " is " + describe(type) + ", because " + cause.reason;
    }
    String takes = origin.owner() + " takes " + describe(type);
    return cause == Cause.LIBRARY || cause == Cause.COMBINATOR
        ? takes
        : takes + ", because " + cause.reason;
  }

  private static boolean isAt(TypeReason origin, Span here) {
    Span span = origin.span();
    return span != null && span.source() == here.source() && span.start() == here.start();
  }

  private static String describe(Ty type) {
    return describe(type, new Finalizer(List.of(type)));
  }

  private static String describe(Ty type, Finalizer names) {
    if (type instanceof Ty.Individual) {
      return "an individual";
    }
    if (type instanceof Ty.Truth) {
      return "a goal";
    }
    return type instanceof Ty.Open ? "a predicate" : "a predicate of type " + show(type, names);
  }

  private static String show(Ty type, Finalizer names) {
    return names.type(type).show();
  }

  static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static SourceDiagnostic error(
      Span span, String message, List<Note> notes, @Nullable String help) {
    return new SourceDiagnostic(SourceDiagnostic.Severity.ERROR, span, message, notes, help);
  }
}
