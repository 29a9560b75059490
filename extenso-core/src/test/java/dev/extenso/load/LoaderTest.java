package dev.extenso.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.TableMode;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.text.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoaderTest {
  @TempDir Path folder;

  private static List<String> names(LoadedProgram program) {
    return program.definitions().stream().map(each -> each.name().toString()).toList();
  }

  private static List<String> steps(LoadedProgram program) {
    return program.steps().stream().map(LoaderTest::show).toList();
  }

  private static String show(LoadStep step) {
    if (step instanceof LoadStep.Assert added) {
      return "assert " + added.clause();
    } else if (step instanceof LoadStep.Run run) {
      return "run " + run.goal().span().text();
    } else if (step instanceof LoadStep.Answer answer) {
      return "answer " + answer.goal().span().text();
    }
    return "main " + ((LoadStep.Main) step).goal().span().text();
  }

  @Test
  void stepsKeepTheOrderOfTheText() {
    LoadedProgram program =
        Programs.load(
            """
            :- initialization(nl, main).
            :- initialization(write(last)).
            n(0).
            :- dynamic n/1, m//0.
            n(1).
            :- n(_).
            n(2).
            ?- n(X).
            """);
    assertEquals(
        List.of(
            "assert n(0)",
            "assert n(1)",
            "run n(_)",
            "assert n(2)",
            "answer n(X)",
            "run write(last)",
            "main nl"),
        steps(program));
    assertEquals(List.of("n/1", "m/2"), names(program));
    assertTrue(program.definitions().get(0).dynamic());
  }

  @Test
  void groundFactsStayTermsAndKeepTheirPlaceAmongRules() {
    LoadedProgram program = Programs.load("f(1). f(2).\ng(1).\ng(X) :- f(X).\ng(3).");
    assertEquals("[f(1), f(2)]", program.definitions().get(0).facts().toString());
    assertEquals(
        List.of(2, 3, 4),
        program.definitions().get(1).clauses().stream().map(c -> c.span().line()).toList());
  }

  @Test
  void directivesChangeHowTheRestIsRead() {
    LoadedProgram program =
        Programs.load(
            """
            :- module(m, [op(700, xfx, likes)]).
            :- op(700, xfx, <-), set_prolog_flag(double_quotes, atom).
            :- if(current_prolog_flag(bounded, true)).
            skipped(( .
            :- elif(exists_source(library(lists))).
            ann likes "tea".
            :- else.
            skipped.
            :- endif.
            a <- b.
            """);
    assertFalse(program.hasErrors());
    assertEquals(List.of("likes/2", "<-/2"), names(program));
    assertEquals("[likes(ann,tea)]", program.definitions().get(0).facts().toString());
  }

  @Test
  void tablesHaveModes() {
    Definition cost =
        Programs.load(":- table cost(_, min, lattice(j/3)), s//0 as subsumptive.\ncost(1, 2, 3).")
            .definition(Functor.of("cost", 3));
    assertEquals(
        List.of(
            new TableMode(TableMode.Kind.INDEX, null),
            new TableMode(TableMode.Kind.MIN, null),
            new TableMode(TableMode.Kind.LATTICE, Functor.of("j", 3))),
        cost.table());
  }

  @Test
  void filesAreFoundBesideTheOneThatNamesThem() throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(folder.resolve("lib/a.pl"), ":- [b, '../main'].\n:- initialization(b).\na.");
    Files.writeString(folder.resolve("lib/b.hcore"), "b ← 1");
    Files.writeString(
        folder.resolve("main.pl"), ":- use_module(lib/a).\n:- a.\n:- consult(lib/a).");
    LoadedProgram program = Programs.loader().addFile(folder.resolve("main.pl")).load();
    assertEquals(List.of(), program.diagnostics());
    assertEquals(List.of("b/0", "a/0"), names(program));
    assertEquals(List.of("run b", "run a"), steps(program));
  }

  @Test
  void filesThatCannotBeReadAreErrors() throws IOException {
    Path main = Files.writeString(folder.resolve("main.pl"), ":- include(main).\n:- [none].");
    assertEquals(
        List.of("1:12 " + main + " includes itself", "2:5 there is no file none"),
        Programs.messages(Programs.loader().addFile(main).load().diagnostics()));
    Loader sandbox = new Loader(new SmallLibrary(), SourceFiles.DENIED);
    assertEquals(
        "1:12 cannot read main: this program is not allowed to read files",
        Programs.messages(sandbox.addFile(main).load().diagnostics()).get(0));
    assertEquals(
        List.of("1:1 this is a folder, not a file"),
        Programs.messages(Programs.loader().addFile(folder).load().diagnostics()));
  }

  @Test
  void warnsOfLikelyMistakes() {
    assertEquals(
        List.of(
            "1:7 singleton variable X",
            "2:10 unknown predicate nests/1",
            "3:1 the clauses of nest/2 are not together",
            "4:19 the parameter X is also a variable outside this lambda"),
        Programs.messages(
            """
            nest( X, _Y).
            other :- nests(1), assertz(seen(1)), seen(_).
            nest(1, 2).
            each(X):-maplist([X]>>true, X).
            """));
    assertEquals(
        "did you mean append/3?",
        Programs.load("p :- apend(1, 2, 3).").diagnostics().get(0).help());
    Loader thorough = Programs.loader().thorough().addSource(Sources.of("p", "q(1).\nkind(q)."));
    assertEquals(
        List.of("2:6 q is an atom here, not the predicate of that name"),
        Programs.messages(thorough.load().diagnostics()));
  }

  @Test
  void reportsEveryErrorButNotTheirConsequences() {
    assertEquals(
        List.of(
            "1:1 a clause cannot be a conjunction",
            "2:1 a clause's head must be an atom or a compound term",
            "3:1 call/2 is a control construct, so it cannot be defined",
            "4:12 this does not name a predicate",
            "5:7 this is not a nonterminal",
            "6:15 library(clpr) is not available"),
        Programs.messages(
            """
            a, b.
            3 :- a.
            call(_, _).
            :- dynamic d.
            g --> 1.
            :- use_module(library(clpr)).
            p(X) :- X #= 1.
            q :- p(_), a.
            """));
  }

  @Test
  void aLibrarysOperatorsExistOnlyOnceItIsImported() {
    String clause = "p(X #= 1, X in 1..2).\n";
    assertEquals(List.of(), Programs.messages(":- use_module(library(clpfd)).\n" + clause));
    assertEquals(1, Programs.messages(clause + ":- use_module(library(clpfd)).").size());
  }

  @Test
  void ownAndAssertedPredicatesHideTheLibrary() {
    LoadedProgram program = Programs.load("succ(a, b).\np :- assertz(empty(1)), assertz(atom(1)).");
    assertFalse(isLibrary(program, "succ(_, _)"));
    assertFalse(isLibrary(program, "empty(_)"));
    assertTrue(isLibrary(program, "atom(_)"));
    assertTrue(program.mentions(Atom.of("empty")));
    assertFalse(program.mentions(Atom.of("freeze")));
  }

  private static boolean isLibrary(LoadedProgram program, String goal) {
    return ((Expr.Constant) ((Expr.Apply) program.query(goal).query().goal()).function()).library();
  }

  @Test
  void theHostAddsFactsAndPredicates() {
    LoadedProgram program =
        Programs.loader()
            .addFacts(Functor.of("row", 1), List.of(Struct.of("row", Int.of(1))), "rows.csv")
            .addExternal(Functor.of("host", 1))
            .addSource(Sources.of("p", "p(X) :- row(X), host(X).\nhost(1)."))
            .load();
    assertEquals(List.of("row/1", "p/1"), names(program));
    assertEquals(
        List.of("2:1 host/1 is implemented by the host"), Programs.messages(program.diagnostics()));
  }

  @Test
  void sizeDoesNotGrowTheStack() {
    int n = 20_000;
    for (String text :
        List.of(
            repeat(n, i -> "p" + i + "(R) :- R(a), p" + (i + 1) % n + "(R).\n"),
            repeat(n, i -> "p" + i + " <- p" + (i + 1) + ".\n") + "p" + n + "(_).",
            "p(X) :- " + repeat(n, i -> "write(X), ") + "true.",
            "p(X) :- " + repeat(n, i -> "X = " + i + " -> true ; ") + "fail.",
            "p --> " + repeat(n, i -> "p, [a], ") + "p.",
            "p(X) :- write([" + repeat(10 * n, i -> "X, ") + "a]).",
            "p(S, X) :- S(" + "s(".repeat(10 * n) + "X" + ")".repeat(10 * n) + ").")) {
      assertEquals(List.of(), Programs.messages(text));
    }
  }

  private static String repeat(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
  }
}
