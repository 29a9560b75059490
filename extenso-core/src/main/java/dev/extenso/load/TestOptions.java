package dev.extenso.load;

import static dev.extenso.load.TestUnits.term;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Names;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The options of a test or a unit, sorted into goals to compile and terms for the runner. A faulty
 * option gets a warning, and makes the test fail: one that was left out would seem to pass.
 */
final class TestOptions {
  private static final Set<String> COMPARISONS =
      Set.of("=", "==", "=:=", "=@=", "\\=", "\\==", "=\\=", "\\=@=", "<", "=<", ">", ">=");

  private static final List<String> OF_UNITS = List.of("blocked", "condition", "setup", "cleanup");
  private static final List<String> OF_TESTS =
      List.of("true", "fail", "throws", "error", "all", "set", "nondet", "forall", "fixme");

  private final Span span;
  private final Consumer<SourceDiagnostic> problems;
  private final Map<String, Node> goals = new HashMap<>();
  private final List<Node> flags = new ArrayList<>();

  /** Any expectation but that of {@code true(Goal)}, which may be given several times. */
  private @Nullable Node expected;

  private TestOptions(Span span, Consumer<SourceDiagnostic> problems) {
    this.span = span;
    this.problems = problems;
  }

  static TestOptions ofUnit(Node directive, Consumer<SourceDiagnostic> problems) {
    TestOptions options = new TestOptions(directive.span(), problems);
    for (Node option : written(directive)) {
      if (!options.takeCommon(option)) {
        options.unknown(option, "a unit", OF_UNITS);
      }
    }
    return options;
  }

  static TestOptions ofTest(Node head, @Nullable Node body, Consumer<SourceDiagnostic> problems) {
    TestOptions options = new TestOptions(head.span(), problems);
    for (Node option : written(head)) {
      if (!options.takeCommon(option) && !options.takeOwn(option)) {
        List<String> known = new ArrayList<>(OF_TESTS);
        known.addAll(OF_UNITS);
        options.unknown(option, "a test", known);
      }
    }
    if (body == null) {
      options.fault(head, "this test has no body", "write test(Name) :- Goal.");
    } else {
      options.goals.put("body", body);
    }
    return options;
  }

  /** The second argument is a list of options, or one alone. */
  private static List<Node> written(Node owner) {
    List<Node> options = new ArrayList<>();
    if (Forms.args(owner).size() == 2) {
      Node rest = Forms.arg(owner, 1);
      for (; Forms.is(rest, Functor.CONS); rest = Forms.arg(rest, 1)) {
        options.add(Forms.arg(rest, 0));
      }
      if (!Forms.is(rest, Atom.NIL, 0)) {
        options.add(rest);
      }
    }
    return options;
  }

  private static String key(Node option) {
    Atom name = Forms.name(option);
    return name == null ? "" : name.name + "/" + Forms.args(option).size();
  }

  private boolean takeCommon(Node option) {
    switch (key(option)) {
      case "condition/1" -> conjoin("condition", Forms.arg(option, 0));
      case "setup/1" -> conjoin("setup", Forms.arg(option, 0));
      case "cleanup/1" -> conjoin("cleanup", Forms.arg(option, 0));
      case "blocked/1" -> flags.add(option);
      case "sto/1", "occurs_check/1", "timeout/1", "concurrent/1" -> {}
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean takeOwn(Node option) {
    List<Node> args = Forms.args(option);
    switch (key(option)) {
      case "nondet/0", "fixme/1" -> flags.add(option);
      case "forall/1" -> conjoin("forall", args.get(0));
      case "true/0" -> {}
      case "true/1" -> require(option, args.get(0));
      case "fail/0", "false/0" -> expect(option, term("fail", span));
      case "throws/1", "exception/1" -> expect(option, term("throws", span, args.get(0)));
      case "error/1" -> {
        Node error = term("error", span, args.get(0), new Node.Variable("_", span));
        expect(option, term("throws", span, error));
      }
      case "error/2" -> expect(option, term("throws", span, option));
      case "all/1" -> expectAnswers("all", option);
      case "set/1" -> expectAnswers("set", option);
      default -> {
        if (!isComparison(option)) {
          return false;
        }
        require(option, option);
      }
    }
    return true;
  }

  private static boolean isComparison(Node node) {
    return node instanceof Node.Compound compound
        && compound.args().size() == 2
        && COMPARISONS.contains(compound.name().name);
  }

  private static Node comparison(String kind, Node written) {
    Span at = written.span();
    Node operator = term(((Node.Compound) written).name().name, at);
    return term(kind, at, operator, Forms.arg(written, 0), Forms.arg(written, 1));
  }

  private void conjoin(String role, Node goal) {
    Node earlier = goals.get(role);
    goals.put(
        role, earlier == null ? goal : term(",", earlier.span().to(goal.span()), earlier, goal));
  }

  private void require(Node option, Node condition) {
    if (expected != null) {
      contradiction(option);
    }
    conjoin("true", condition);
  }

  private void expect(Node option, Node expectation) {
    if (expected != null || goals.containsKey("true")) {
      contradiction(option);
    }
    expected = expectation;
  }

  private void expectAnswers(String kind, Node option) {
    if (isComparison(Forms.arg(option, 0))) {
      expect(option, comparison(kind, Forms.arg(option, 0)));
    } else {
      fault(option, kind + "/1 needs a comparison", "write " + kind + "(X == [a, b]).");
    }
  }

  private void contradiction(Node option) {
    fault(
        option,
        "this option contradicts an earlier one",
        "a test has only one of true, fail, throws, error, all and set.");
  }

  private void unknown(Node option, String owner, List<String> known) {
    Atom name = Forms.name(option);
    String nearest = name == null ? null : Names.nearest(name.name, known);
    fault(
        option,
        "this is not an option of " + owner,
        Forms.is(option, Functor.COMMA)
            ? "put several options in a list, as in [nondet, true(X == 1)]."
            : nearest == null || (name != null && nearest.equals(name.name))
                ? "the options are " + String.join(", ", known) + "."
                : "did you mean " + nearest + "?");
  }

  private void fault(Node place, String message, String help) {
    problems.accept(SourceDiagnostic.warning(place.span(), message, help));
    flags.add(term("faulty", span));
  }

  /** A list of {@code nondet}, {@code faulty}, {@code blocked(Why)} and {@code fixme(Why)}. */
  Node flags() {
    return list(flags);
  }

  /**
   * The goal that has a role. It is a conjunction even if it is one call, since only the goals of a
   * body have places of their own in error messages.
   */
  Node goal(String role) {
    Node goal = goals.get(role);
    Node truth = term("true", span);
    return goal == null ? truth : term(",", goal.span(), truth, goal);
  }

  /** What the body must do, and the values to show if it does not. */
  Node expectation() {
    Node condition = goals.get("true");
    if (expected != null || condition == null) {
      return expected == null ? term("true", span) : expected;
    }
    return isComparison(condition)
        ? comparison("compare", condition)
        : term("holds", span, bindings(condition));
  }

  /** The variables that tell one run of a {@code forall} test from another. */
  Node generated() {
    Node generator = goals.get("forall");
    return generator == null ? list(List.of()) : bindings(generator);
  }

  /** {@code Name = Variable} for the terms that a goal shares with the body. */
  private Node bindings(Node goal) {
    Node body = goals.getOrDefault("body", goal);
    Set<String> shown = individuals(goal);
    Set<String> relevant = new HashSet<>();
    for (Node other : goals.values()) {
      if (other != goal) {
        relevant.addAll(individuals(other));
      }
    }
    if (expected != null) {
      relevant.addAll(individuals(expected));
    }
    shown.retainAll(relevant);
    shown.removeAll(applied(body));
    shown.removeAll(applied(goal));
    List<Node> pairs = new ArrayList<>();
    for (String name : shown) {
      pairs.add(term("=", span, term(name, span), new Node.Variable(name, span)));
    }
    return list(pairs);
  }

  /** The named variables outside lambdas: naming one of a lambda's own would change its scope. */
  private static Set<String> individuals(Node goal) {
    Set<String> names = new LinkedHashSet<>();
    for (Node part : parts(goal, false)) {
      if (part instanceof Node.Variable variable && !variable.name().startsWith("_")) {
        names.add(variable.name());
      }
    }
    return names;
  }

  private static Set<String> applied(Node goal) {
    Set<String> names = new HashSet<>();
    for (Node part : parts(goal, true)) {
      if (part instanceof Node.Application application
          && application.function() instanceof Node.Variable variable) {
        names.add(variable.name());
      }
    }
    return names;
  }

  private static List<Node> parts(Node root, boolean inLambdas) {
    List<Node> parts = new ArrayList<>();
    ArrayDeque<Node> later = new ArrayDeque<>();
    for (Node next = root; next != null; next = later.poll()) {
      parts.add(next);
      if (inLambdas || !Forms.is(next, Atom.of(">>"), 2)) {
        List<Node> args = next instanceof Node.Application call ? call.args() : Forms.args(next);
        for (int i = args.size() - 1; i >= 0; i--) {
          later.push(args.get(i));
        }
      }
    }
    return parts;
  }

  private Node list(List<Node> items) {
    Node list = new Node.Constant(Atom.NIL, span);
    for (int i = items.size() - 1; i >= 0; i--) {
      list = new Node.Compound(Functor.CONS.name, List.of(items.get(i), list), span);
    }
    return list;
  }
}
