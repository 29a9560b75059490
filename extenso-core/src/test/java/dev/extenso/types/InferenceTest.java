package dev.extenso.types;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.extenso.core.Definition;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.load.GoalReader;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Programs;
import dev.extenso.load.SmallLibrary;
import dev.extenso.notation.ExpressionPrinter;
import dev.extenso.term.Functor;
import dev.extenso.text.Source;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class InferenceTest {
  private static final String PRELUDE =
      """
      closure(R, X, Y) :- R(X, Y).
      closure(R, X, Y) :- R(X, Z), closure(R, Z, Y).
      edge(a, b).
      q(a).
      has(P) :- P(a).
      t(S) :- S(q).
      run(G) :- G.
      both(P, Q, X) :- call(P, X), call(Q, X).
      item(S, S).
      """;

  private static final LoadedProgram PROGRAM = Programs.load(PRELUDE);

  /** The type of the last predicate. */
  private static void infers(String type, String clauses) {
    assertEquals(List.of(), Programs.errors(PRELUDE + clauses));
    LoadedProgram program = Programs.load(PRELUDE + clauses);
    WellTyped.check(program, true);
    List<Definition> definitions = program.definitions();
    assertEquals(type, definitions.get(definitions.size() - 1).type().show(), clauses);
  }

  private static GoalClause query(String goal) {
    GoalReader.Checked checked = PROGRAM.query(goal);
    assertNotNull(checked.query(), Programs.messages(checked.diagnostics()).toString());
    return checked.query();
  }

  private static void reads(String goal, String core) {
    GoalClause query = query(goal);
    Map<Integer, String> names =
        query.variables().stream().collect(Collectors.toMap(Variable::index, Variable::name));
    assertEquals(core, ExpressionPrinter.show(query.goal(), names));
  }

  private static String variables(String goal) {
    return query(goal).variables().stream()
        .map(variable -> variable.name() + ": " + variable.type().show())
        .collect(Collectors.joining(", "));
  }

  @Test
  void predicatesArePolymorphic() {
    infers("(A -> A -> o) -> A -> A -> o", "p(R, X, Y) :- closure(R, X, Y).");
    infers("A -> B -> o", "p(_, _).");
    infers(
        "((A -> B -> o) -> A -> B -> o) -> (A -> B -> o) -> A -> B -> o",
        "p(F, R, X, Y) :- F(F(R), X, Y).");
    infers(
        "((i -> o) -> (i -> o) -> o) -> o", "p(R) :- closure(edge, a, b), closure(R, q, P), P(a).");
  }

  @Test
  void aCalledVariableIsAPredicateUnlessItIsAlsoAnIndividual() {
    infers("o -> o", "p(G) :- \\+ G.");
    infers("(i -> o) -> o", "p(G) :- call(G, a).");
    infers("i -> o", "p(G) :- G, write(G).");
    infers("i -> o", "p(G) :- call(G, 1), call(G, 1, 2).");
    infers("i -> o", "p(G) :- call(G, G).");
    infers("i -> o", "p(G) :- G, p(write(G)).");
    infers("i -> o", "p(G) :- G.\np(stop).");
    infers("i -> i -> o", "p(G, L) :- bagof(x, G, L).");
    infers("(i -> o) -> i -> o", "p(Make, G) :- call(Make, G), call(G).");
  }

  @Test
  void aClauseAtAPredicateTypeGetsItsArity() {
    infers("i -> i -> o", "p <- closure(edge).");
    infers("i -> i -> o", "p <- r.\nr <- (edge ; {(b, c)}).\nz <- p.");
    infers("(A -> A -> o) -> A -> A -> o", "p <- [R]>>closure(R).");
    infers("(A -> o) -> A -> o", "p(R) <- [X]>>R(X).");
    infers("(i -> o) -> i -> o", ":- p :: (i -> o) -> i -> o.\np(R) <- (R ; R).");
    infers("i -> o", "p(0).\np <- [s(X)]>>p(X).");
  }

  @Test
  void declarationsNarrowTypesAndAllowPolymorphicRecursion() {
    infers("(i -> o) -> i -> o", ":- p :: (i -> o) -> i -> o.\np(P, X) :- P(X).");
    infers("A -> o", ":- p :: A -> o.\np(X) :- p([P]>>P(X)).");
  }

  @Test
  void grammarRulesTakePredicates() {
    infers("(i -> i -> o) -> i -> i -> o", "p(P) --> [] | call(P), p(P).");
    infers("(A -> i -> i -> o) -> A -> i -> i -> o", "p(P, X) --> \"(\", P(X), \")\".");
    infers("i -> i -> i -> o", "p(Body) --> Body.");
  }

  @Test
  void theExpectedTypeDecidesWhatANameIs() {
    assertEquals("S: (i -> o) -> o", variables("S(q)"));
    assertEquals("S: (i -> i -> o) -> o", variables("S(closure(edge))"));
    assertEquals("S: (i -> i -> o) -> o", variables("S({(a, b)})"));
    assertEquals("S: ((i -> o) -> o) -> o", variables("S({{a}})"));
    assertEquals("R: i -> o", variables("R(a)"));
    assertEquals("R: i -> o", variables("R(edge(a, b))"));
    assertEquals("R: i -> o", variables("R(q), R(a)"));
    assertEquals("S: (i -> o) -> o, P: i -> o", variables("S(P), P(a)"));
    infers("(i -> o) -> o", "red(rose).\nkind(red).\np(S) :- S(red).");
    infers("(i -> o) -> o", "red(rose).\nz :- write(red).\np(S) :- S(red).");
  }

  @Test
  void individualsNamePredicates() {
    reads("G = q, has(G)", "(G ≈ q) ∧ (has (call G))");
    reads("both(run, write, q)", "both (λV1.(run (call V1))) write q");
    reads("run(1)", "run (call 1)");
    reads("call(edge(a), X), user:q(X)", "(edge a X) ∧ (q X)");
  }

  @Test
  void variablesBelongToTheOutermostScopeThatHasThem() {
    assertEquals("N: i", variables("N = 1, has([X]>>(edge(X, Y), edge(Y, N)))"));
    assertEquals("Y: i", variables("has(Y/[X]>>edge(X, Y))"));
    assertEquals("F: i, X: i", variables("F = [X]>>q(X)"));
    assertEquals("X: i, W: i", variables("Y^edge(X, Y), not(edge(_Z, W))"));
    assertEquals("X: i, Y: i", variables("X is Y^2"));
    assertEquals("", variables("has([X]>>q(X)), t([X]>>X(a))"));
    reads("not(q(_Y)), not(q(_Y))", "(not (∃_Y(q _Y))) ∧ (not (∃_Y(q _Y)))");
    reads("not((q(_Y), not(q(_Y))))", "not (∃_Y((q _Y) ∧ (not (q _Y))))");
  }

  @Test
  void parenthesesTellTuplesFromElements() {
    reads("has({a, b})", "has (λV1.(V1 ≈ a) ∨ (V1 ≈ b))");
    reads("has({(a, b) | R})", "has ((λV1.(V1 ≈ (',' a b))) ∨ R)");
    reads("has({a, b /* ) */ })", "has (λV1.(V1 ≈ a) ∨ (V1 ≈ b))");
    reads(
        "closure({(a, b), (b, c)}, a, c)",
        "closure (λV1.λV2.((V1 ≈ a) ∧ (V2 ≈ b)) ∨ ((V1 ≈ b) ∧ (V2 ≈ c))) a c");
    reads("t({{a, b}, {}})", "t (λV1.((V1 a) ∧ (V1 b)) ∨ 1)");
  }

  @Test
  void writtenGoalsOfBagofAndPhraseAreTakenApartNow() {
    reads("setof(X, Y^edge(X, Y), L)", "'$setof' X [Y] (edge X Y) L");
    reads("phrase((item, [a]), L)", "∃S0((item L S0) ∧ (S0 ≈ [a]))");
  }

  @Test
  void expressionsHaveTypes() {
    assertEquals(List.of("i -> i -> o"), types("closure(edge)"));
    assertEquals(List.of("i -> i -> o", "i -> i -> i -> o"), types("append"));
    assertEquals(List.of("i -> i -> o"), types("append/2"));
    assertEquals(List.of("(A -> o) -> A -> o"), types("[P, X]>>P(X)"));
    assertEquals(List.of("i"), types("f(x)"));
  }

  @Test
  void theArityOfARelationComesFromAnywhereInItsGroup() {
    String binary = "(i -> i -> o) -> o";
    infers(binary, "p(R) :- subrelation(R, edge).");
    infers(binary, "p(R) :- size(R, _), R(_, _).");
    infers(binary, "p(R) :- R(_, _), size(R, _).");
    infers(binary, "p(R) :- size(R, 3), subrelation(R, Q), same_relation(Q, edge).");
    infers(binary, "p(R) :- size(R, _), subrelation(_, [X]>>(q(X), not(R(X, X)))).");
    infers(binary, "p(R) :- subrelation(R, [X, Y]>>(q(X), q(Y))).");
    infers(binary, "p(R) :- size(R, _), subrelation(R(a), q).");
    infers(binary, "p(R) :- size(R, _), size(R(a), _).");
    infers(binary, "p(R) :- size(R, _), size(closure(R), _).");
    infers(binary, "p(R) :- subrelation({(a, b) | R}, ({} ; edge)).");
    infers(binary, "o :- p(edge).\np(R) :- size(R, _), o.");
    infers("(A -> B -> o) -> o", "p(R) :- subrelation(R, Q), Q(_, _).");
  }

  @Test
  void aRelationIsASetUnlessSomethingSaysOtherwise() {
    infers("(A -> o) -> (A -> o) -> o", "p(R, Q) :- subrelation(R, Q).");
    infers("(i -> o) -> o", "p(R) :- subrelation(R, {(a, b)}).");
    infers("(i -> o) -> o", "p(R) :- size(R, _), p({(a, b)}).");
    infers("(i -> o) -> o", "m. m(a). m(a, b).\np(R) :- subrelation(R, m).");
    infers("((i -> o) -> o) -> o", "p(S) :- subrelation(S, has).");
    infers("i -> o", "p(S) :- write(S), size(S, _).");
    infers("i -> o", "p(S) :- S, size(S, _).");
  }

  private static List<String> types(String text) {
    return PROGRAM.goals().type(new Source("", text)).types().stream().map(Type::show).toList();
  }

  @Test
  void theHostsParametersHaveTheirTypesEvenInsideALambda() {
    GoalClause query =
        PROGRAM
            .goals()
            .parameters(Map.of("R", Type.firstOrder(1)))
            .query(new Source("", "has([X]>>call(R, X))"))
            .query();
    assertEquals(List.of(new Variable("R", 0, Type.firstOrder(1))), query.variables());
  }

  @Test
  void aLibraryPredicateIsCheckedAgainstItsSignature() {
    String text = "maplist(_, []).\nmaplist(P, [X|Xs]) :- P(X), maplist(P, Xs).";
    Definition definition =
        LibraryClauses.check(Functor.of("maplist", 2), new Source("", text), new SmallLibrary());
    assertEquals("(i -> o) -> i -> o", definition.type().show());
    assertEquals(2, definition.clauses().size());
  }
}
