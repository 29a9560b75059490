package dev.extenso.load;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Quotes;
import dev.extenso.syntax.Quoting;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Checker;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the test units of one file to ordinary clauses, which {@code library/plunit.hopl} runs.
 *
 * <pre>
 * :- begin_tests(sums).          Table(unit(sums, Place, '$test 1')).
 *                                '$test 1'(U, O) :- '$in_unit'(..., U, O).
 * test(two, X == 2) :- p(X).     Table(case('$test 1', two, Place, '$test 2')).
 *                                '$test 2'(B, V) :- '$run_test'(..., p(X), ..., B, V).
 * </pre>
 *
 * Each test is a predicate of its own, so that a fault in one leaves the others to run. So is each
 * file's table, so that loading the file again replaces its tests.
 */
public final class TestUnits {
  /** Where a test or a goal is written, as a term. */
  public static final class Place extends Atomic {
    public final Span span;

    public Place(Span span) {
      this.span = span;
    }

    @Override
    public String toString() {
      return Quoting.atom(span.toString());
    }
  }

  /** Starts the name of a file's table of units and tests. */
  public static final String TABLE_PREFIX = Checker.TEST_PREFIX + "table";

  /** An open unit, with the meanings that quotes had around it. */
  private record Unit(Atom name, Atom predicate, Quotes doubleQuotes, Quotes backQuotes) {}

  private final Loader loader;
  private final ArrayDeque<Unit> open = new ArrayDeque<>();
  private final String file;
  private int count;

  /** Makes the rewriter of a file, which the given text identifies. */
  TestUnits(String file, Loader loader) {
    this.file = file;
    this.loader = loader;
  }

  /** Whether a predicate of this name comes from the rewriting, and so means nothing to users. */
  public static boolean isGenerated(String name) {
    return name.startsWith(Checker.TEST_PREFIX);
  }

  /** The innermost unit that has begun and not ended, if any. */
  @Nullable Atom current() {
    return open.isEmpty() ? null : open.getFirst().name();
  }

  /**
   * The clauses and directives that stand for one, or null if it stands for itself.
   *
   * @throws Rejected if a unit's begin or end is malformed
   */
  @Nullable List<Node> rewrite(Node clause) {
    if (Forms.is(clause, Functor.NECK.name, 1)) {
      return directive(Forms.unqualified(Forms.arg(clause, 0)));
    }
    if (open.isEmpty()) {
      return null;
    }
    boolean rule = Forms.is(clause, Functor.NECK);
    Node head = rule ? Forms.arg(clause, 0) : clause;
    return isNamed(head, "test") ? test(head, rule ? Forms.arg(clause, 1) : null, clause) : null;
  }

  /** Whether it has this name, and one argument or two. */
  private static boolean isNamed(Node node, String name) {
    return node instanceof Node.Compound compound
        && compound.name().name.equals(name)
        && (compound.args().size() == 1 || compound.args().size() == 2);
  }

  private @Nullable List<Node> directive(Node goal) {
    if (isNamed(goal, "begin_tests")) {
      return loader.text.has(Functor.of("begin_tests", Forms.args(goal).size()))
          ? null
          : begin(goal);
    }
    Functor end = Functor.of("end_tests", 1);
    return Forms.is(goal, end) && !loader.text.has(end) ? end(goal) : null;
  }

  private List<Node> begin(Node goal) {
    Span span = goal.span();
    if (!(Forms.arg(goal, 0) instanceof Node.Constant given
        && given.value() instanceof Atom name)) {
      throw new Rejected(
          Forms.arg(goal, 0).span(),
          "a unit's name must be an atom",
          "write :- begin_tests(lists).");
    }
    Unit unit = new Unit(name, newPredicate(), loader.doubleQuotes, loader.backQuotes);
    open.push(unit);
    // Like any module, a unit starts with the default flags.
    loader.doubleQuotes = Quotes.STRING;
    loader.backQuotes = Quotes.CODES;
    TestOptions options = TestOptions.ofUnit(goal, loader.problems);
    Node tests = new Node.Variable("$Unit", span);
    Node outcome = new Node.Variable("$Outcome", span);
    return List.of(
        entry("unit", span, given, place(span), new Node.Constant(unit.predicate(), span)),
        term(
            ":-",
            span,
            term(unit.predicate().name, span, tests, outcome),
            term(
                "$in_unit",
                span,
                options.flags(),
                options.goal("condition"),
                options.goal("setup"),
                options.goal("cleanup"),
                tests,
                outcome)));
  }

  private List<Node> end(Node goal) {
    Unit unit = open.poll();
    if (unit == null) {
      throw new Rejected(
          goal.span(), "no unit of tests has begun", "put :- begin_tests(Name). before the tests.");
    }
    loader.doubleQuotes = unit.doubleQuotes();
    loader.backQuotes = unit.backQuotes();
    if (!Forms.is(Forms.arg(goal, 0), unit.name(), 0)) {
      String name = Quoting.atom(unit.name().name);
      loader.problems.accept(
          SourceDiagnostic.warning(
              goal.span(),
              "the unit that ends here is " + name,
              "write :- end_tests(" + name + ")."));
    }
    return List.of();
  }

  private List<Node> test(Node head, @Nullable Node body, Node clause) {
    Span span = head.span();
    Node name = Forms.arg(head, 0);
    if (!Nodes.variables(name).isEmpty() || Nodes.hasApplication(name)) {
      name = term(name.span().text(), name.span());
    }
    Atom predicate = newPredicate();
    TestOptions options = TestOptions.ofTest(head, body, loader.problems);
    Node bindings = new Node.Variable("$Bindings", span);
    Node verdict = new Node.Variable("$Verdict", span);
    return List.of(
        entry(
            "case",
            span,
            new Node.Constant(open.getFirst().predicate(), span),
            name,
            place(span),
            new Node.Constant(predicate, span)),
        term(
            ":-",
            clause.span(),
            term(predicate.name, span, bindings, verdict),
            term(
                "$run_test",
                span,
                options.flags(),
                options.goal("forall"),
                options.goal("condition"),
                options.goal("setup"),
                options.goal("body"),
                options.goal("true"),
                options.goal("cleanup"),
                term("-", span, options.generated(), bindings),
                options.expectation(),
                verdict)));
  }

  private Atom newPredicate() {
    return Atom.of(Checker.TEST_PREFIX + ++count + " of " + file);
  }

  private Node entry(String kind, Span span, Node... args) {
    return term(TABLE_PREFIX + " of " + file, span, term(kind, span, args));
  }

  private static Node place(Span span) {
    return new Node.Constant(new Place(span), span);
  }

  static Node term(String name, Span span, Node... args) {
    return args.length == 0
        ? new Node.Constant(Atom.of(name), span)
        : new Node.Compound(Atom.of(name), List.of(args), span);
  }
}
