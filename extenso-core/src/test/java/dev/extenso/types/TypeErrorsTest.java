package dev.extenso.types;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.extenso.load.Programs;
import dev.extenso.text.Diagnostics;
import java.util.List;
import org.junit.jupiter.api.Test;

class TypeErrorsTest {
  private static void rejects(String program, String error) {
    assertEquals(List.of(error), Programs.errors(program + "\nhas(P) :- P(a)."));
  }

  @Test
  void anErrorShowsBothPlacesAndAWayOut() {
    String program = "profession(engineer).\njob(X) :- profession(P), P(X).\n";
    assertEquals(
        """
        p:2:26: error: P is applied as a predicate, but it is an individual
          2 | job(X) :- profession(P), P(X).
            |                          ^
        p:1:12: note: profession/1 takes an individual, because this head matches an atom
          1 | profession(engineer).
            |            ^^^^^^^^
        help: predicates are sets, so a rule cannot pick one out by its name.
              To call the predicate that an atom names, write call(P, X).
        """,
        Diagnostics.render(Programs.load(program).diagnostics().get(0)));
  }

  @Test
  void aPredicateNeverBecomesAnIndividual() {
    rejects("p(P, P) :- P(a).", "1:12 P is applied as a predicate, but it is an individual");
    rejects("p(P) :- P(a), P = q.", "1:15 P is a predicate, so it cannot be unified");
    rejects("p(P) :- P(a), _ = [P].", "1:20 P is a predicate, so it cannot be stored in a term");
    rejects(
        "p(P) :- P(a), write(P).",
        "1:21 P is a predicate, so it cannot be passed where write/1 takes an individual");
    rejects(
        "p(P) :- P(a).\np(q) :- true.",
        "2:3 this head matches an atom, but the argument is a predicate");
    rejects(
        "p(P) :- write(P(a)).",
        "1:15 this application is a predicate, but a term is expected here");
    rejects(
        "p(S) :- S(has), S({q}).\nq(a).",
        "1:20 this element stands for a predicate of type i -> o,"
            + " so it must be a finite relation in braces");
    rejects(
        ":- dynamic p/1.\np(P) :- P(a).", "2:9 P is applied as a predicate, but p/1 is dynamic");
    rejects(
        "each(S) :- S(has).\np :- each(write).",
        "2:11 this predicate takes an individual,"
            + " but here it will be given a predicate of type (i -> o) -> o");
  }

  @Test
  void relationsThatAreComparedHaveOneArity() {
    String facts = "road(a, b). node(a).\n";
    assertEquals(
        """
        p:2:18: error: this is road/2, but here it needs a relation of 1 argument
          2 | p :- subrelation(road, node).
            |                  ^^^^
        p:2:24: note: the number of arguments follows from this
          2 | p :- subrelation(road, node).
            |                        ^^^^
        help: relations that are compared or combined take the same number of arguments.
              A lambda can pick some, as in [X]>>p(X, _).
        """,
        Diagnostics.render(
            Programs.load(facts + "p :- subrelation(road, node).").diagnostics().get(0)));
    rejects(
        facts + "p(R) :- subrelation(R, road), subrelation(R, node).",
        "2:24 this is road/2, but here it needs a relation of 1 argument");
    rejects(
        facts + "p :- size((node ; road), _).",
        "2:19 this is road/2, but here it needs a relation of 1 argument");
    rejects(
        facts + "p :- subrelation(road, {a}).", "2:25 this element is not a tuple of 2 components");
    rejects(
        "p(S) :- P(a), S(a, P), size(S, _).",
        "1:29 size/2 takes a relation of individuals,"
            + " but this is a predicate of type i -> (A -> o) -> o");
  }

  @Test
  void predicateTypesMustAgree() {
    rejects("p(P) :- P(P).", "1:11 P would need a type that contains itself");
    rejects("p(P) :- P(a), P(a, b).", "1:15 P has type A -> o, but here it needs A -> B -> o");
    rejects(
        "p :- has([a]).",
        "1:10 this is not a predicate, but a predicate of type i -> o is expected");
    rejects(
        "p :- has([X, X]>>true).", "1:10 this lambda has 2 parameters, but it is given 1 argument");
    rejects("p :- tc({a, b}, a, b).", "1:10 this element is not a tuple of 2 components");
  }

  @Test
  void anArityThatTheTypesCannotPickListsTheCandidates() {
    rejects(
        "p(S) :- S(f).\nf(1).\nf(1, 2).", "1:11 the types do not say whether this is f/1 or f/2");
    rejects("p <- append([]).", "1:6 the types do not say whether this is append/2 or append/3");
    rejects("p(R) <- R.", "1:9 the types do not say how many arguments p takes");
  }

  @Test
  void declarationsAreChecked() {
    rejects(
        ":- p :: (i -> o) -> o.\np(q).",
        "2:3 this head matches an atom, but the argument is a predicate");
    rejects(
        ":- p :: A -> o.\np(X) :- write(X).",
        "2:15 the declared type is more general than this clause: A cannot be any type");
    rejects(
        ":- p :: i -> o.\np(1, 2).", "1:4 this type gives p 1 argument, but its clauses have 2");
    rejects(":- p :: i -> i.", "1:14 a predicate's type must end in o");
    rejects(":- p :: int -> o.", "1:9 this is not a type");
  }

  @Test
  void anErrorSilencesThoseItCauses() {
    rejects(
        "p(P) :- P(a), write(P), write(P).\nq :- p(1), p(has).",
        "1:21 P is a predicate, so it cannot be passed where write/1 takes an individual");
  }

  @Test
  void warnsThatAVariableInATermCannotBeSolvedFor() {
    assertEquals(
        List.of("2:24 B is an individual, so it cannot be solved for, and it has no value yet"),
        Programs.messages("has(P) :- P(a).\np(L) :- findall(B, has(B), L)."));
    assertEquals(List.of(), Programs.messages("has(P) :- P(a).\np :- B = atom, has(B)."));
  }

  @Test
  void limitsAreStated() {
    rejects(
        "p :- " + "\\+ ".repeat(5000) + "true.", "1:606 goals are nested more than 400 deep here");
    StringBuilder doubling = new StringBuilder("p(X0) :- true");
    for (int i = 0; i < 60; i++) {
      doubling.append(", X%d(X%d, X%<d)".formatted(i + 1, i));
    }
    rejects(doubling + ".", "1:1 a type here has more than 1000 parts");
  }
}
