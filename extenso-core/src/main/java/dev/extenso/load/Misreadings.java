package dev.extenso.load;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Slips;
import dev.extenso.types.SourceClause;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Warns of facts that were meant to be goals or rules, and of goals that can never hold. */
final class Misreadings {
  private static final Atom IS = Atom.of("is");

  private final Consumer<SourceDiagnostic> problems;
  private final Set<Functor> reported = new HashSet<>();
  private @Nullable SourceClause previous;

  Misreadings(Consumer<SourceDiagnostic> problems) {
    this.problems = problems;
  }

  /**
   * Looks at each clause in turn. Returns whether it warned of something that explains its
   * singletons.
   */
  boolean check(SourceClause clause, Node written) {
    SourceClause before = previous;
    previous = clause;
    Node body = clause.body();
    if (body != null) {
      checkAssignments(body);
      return checkCapitals(body, written);
    }
    return checkNeck(written) || checkFact(clause, written, before);
  }

  private boolean checkNeck(Node fact) {
    boolean infix =
        Forms.args(fact).size() == 2 && Forms.arg(fact, 0).span().start() == fact.span().start();
    String advice = infix ? Slips.ofNeck(fact.span()) : null;
    if (advice != null) {
      problems.accept(
          SourceDiagnostic.warning(fact.span(), "this is read as a fact, not as a rule", advice));
    }
    return advice != null;
  }

  private boolean checkFact(SourceClause fact, Node written, @Nullable SourceClause before) {
    Functor name = fact.functor();
    boolean builtIn = isCommand(name);
    boolean stray = before != null && continues(before, fact, written, builtIn);
    if (!stray && !(builtIn && reported.add(name))) {
      return false;
    }
    String message =
        builtIn ? "this fact redefines the built-in " + name : "this is read as a fact of " + name;
    List<SourceDiagnostic.Note> notes = new ArrayList<>();
    if (stray && before != null) {
      Span rule = before.span();
      int stop = rule.source().text().indexOf('.', rule.end());
      Span place = stop < 0 ? rule : new Span(rule.source(), stop, stop + 1);
      notes.add(new SourceDiagnostic.Note(place, "this full stop ends the rule before it"));
    }
    String help =
        stray
            ? "if it is a goal of that rule, make the full stop a comma."
            : "to run it while the file loads, put :- before it. If it is data, choose another name.";
    problems.accept(
        new SourceDiagnostic(SourceDiagnostic.Severity.WARNING, fact.span(), message, notes, help));
    return true;
  }

  /** Whether a fact is laid out as a goal of the rule before it, and reads like one. */
  private static boolean continues(
      SourceClause rule, SourceClause fact, Node written, boolean builtIn) {
    Node body = rule.body();
    Span above = rule.span();
    Span span = fact.span();
    if (body == null || above.source() != span.source() || above.end() > span.start()) {
      return false;
    }
    Source source = span.source();
    char first = source.text().charAt(Math.max(0, span.start() - 1));
    if (!builtIn && (first == '\n' || rule.functor() == fact.functor())) {
      return false;
    }
    int lastLine = source.line(above.end());
    boolean adjacent = span.line() <= lastLine + 1;
    boolean indented = span.column() > above.column();
    if (builtIn) {
      return adjacent || indented;
    }
    boolean aligned =
        span.line() == lastLine + 1
            && lastLine > above.line()
            && span.column() == indentation(source, lastLine) + 1;
    return indented && adjacent && (aligned || usesVariablesOf(rule, written));
  }

  private static int indentation(Source source, int line) {
    String text = source.text().substring(source.lineStart(line), source.lineEnd(line));
    return text.length() - text.stripLeading().length();
  }

  /** Whether a fact has a singleton that is named like a variable of the rule. */
  private static boolean usesVariablesOf(SourceClause rule, Node fact) {
    Set<String> singletons = new HashSet<>();
    for (Node.Variable variable : Style.singletons(fact)) {
      singletons.add(variable.name());
    }
    for (Node part : rule.parts()) {
      for (Node.Variable variable : Nodes.variables(part)) {
        if (singletons.contains(variable.name())) {
          return true;
        }
      }
    }
    return false;
  }

  /** The built-ins that are called for what they do, so that a fact of one is hardly ever meant. */
  private static boolean isCommand(Functor name) {
    return switch (name.name.name) {
      case "nl", "halt", "listing" -> name.arity <= 1;
      case "write", "writeln", "writeq", "print", "read", "tab", "put_char" -> name.arity == 1;
      case "assert", "asserta", "assertz", "retract", "retractall", "consult" -> name.arity == 1;
      case "dynamic", "discontiguous", "ensure_loaded" -> name.arity == 1;
      case "format", "use_module", "initialization" -> name.arity == 1 || name.arity == 2;
      case "is", "<", ">", "=<", ">=", "=:=", "=\\=", "==", "\\==", "\\=" -> name.arity == 2;
      case "set_prolog_flag", "forall" -> name.arity == 2;
      case "findall" -> name.arity == 3;
      default -> false;
    };
  }

  /** {@code Parent(X, Y)} as a goal, where nothing else says which relation that is. */
  private boolean checkCapitals(Node body, Node clause) {
    Map<String, List<Node.Variable>> called = new LinkedHashMap<>();
    for (Node goal : Forms.operands(body, Functor.COMMA)) {
      Node function = goal instanceof Node.Application application ? application.function() : goal;
      if (function instanceof Node.Variable variable
          && variable.name().length() > 1
          && !variable.name().startsWith("_")) {
        called.putIfAbsent(variable.name(), new ArrayList<>());
        Objects.requireNonNull(called.get(variable.name())).add(variable);
      }
    }
    if (called.isEmpty()) {
      return false;
    }
    for (Node.Variable variable : Nodes.variables(clause)) {
      List<Node.Variable> calls = called.get(variable.name());
      if (calls != null && !isAmong(variable, calls)) {
        called.remove(variable.name());
      }
    }
    for (List<Node.Variable> calls : called.values()) {
      String name = calls.get(0).name();
      problems.accept(
          SourceDiagnostic.warning(
              calls.get(0).span(),
              name + " is a variable that nothing else mentions, so this goal always holds",
              "a predicate's name starts with a small letter: "
                  + name.toLowerCase(Locale.ROOT)
                  + "."));
    }
    return !called.isEmpty();
  }

  private static boolean isAmong(Node.Variable occurrence, List<Node.Variable> occurrences) {
    for (Node.Variable other : occurrences) {
      if (other.span().equals(occurrence.span())) {
        return true;
      }
    }
    return false;
  }

  /** {@code N is N + 1}, among the goals that the control constructs join. */
  private void checkAssignments(Node body) {
    ArrayDeque<Node> later = new ArrayDeque<>();
    for (Node goal = body; goal != null; goal = later.poll()) {
      if (Forms.is(goal, Functor.COMMA)
          || Forms.is(goal, Functor.SEMICOLON)
          || Forms.is(goal, Functor.ARROW)) {
        later.addAll(Forms.args(goal));
      } else if (Forms.is(goal, IS, 2)
          && Forms.arg(goal, 0) instanceof Node.Variable target
          && isStep(Forms.arg(goal, 1), target.name())) {
        String name = target.name();
        problems.accept(
            SourceDiagnostic.warning(
                goal.span(),
                "this goal cannot succeed, since " + name + " cannot change its value",
                "give the new value a variable of its own: "
                    + name
                    + "1 is "
                    + Forms.arg(goal, 1).span().text()
                    + "."));
      }
    }
  }

  private static boolean isStep(Node expression, String variable) {
    return (Forms.is(expression, Functor.MINUS) || Forms.is(expression, Atom.of("+"), 2))
        && Forms.arg(expression, 0) instanceof Node.Variable old
        && old.name().equals(variable)
        && !variable.equals("_")
        && Forms.arg(expression, 1) instanceof Node.Constant step
        && step.value() instanceof Int amount
        && amount.value != 0;
  }
}
