package dev.extenso.ordered;

import static java.util.stream.Collectors.joining;

import dev.extenso.ordered.Expectation.Order;
import dev.extenso.ordered.RelationWriter.Denials;
import dev.extenso.ordered.RelationWriter.Tabled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Every answer of a pure query comes, however many endless branches stand beside it. */
final class StarvesNoBranch implements Promise {
  /**
   * A predicate whose search never ends.
   *
   * @param meaning clauses that end and have the same answers, for the judge
   */
  private record Endless(String name, String clauses, String meaning) {
    static Endless barren(String name, String clauses) {
      return new Endless(name, clauses, name + "(_) :- fail.");
    }
  }

  private static final List<Endless> ENDLESS =
      List.of(
          Endless.barren("grow", "grow(X) :- grow(f(X))."),
          Endless.barren("sink", "sink(X) :- sink([X]), e(_, _)."),
          Endless.barren("fork", "fork(X) :- fork(l(X)).\nfork(X) :- fork(r(X))."),
          Endless.barren("ping", "ping(X) :- pong(f(X)).\npong(X) :- e(_, _), ping(g(X))."),
          Endless.barren("count", "count(_) :- next(0).\nnext(N) :- M is N + 1, next(M)."),
          Endless.barren("deny", "deny(_) :- not(rise(a)), e(9, _).\nrise(X) :- rise(f(X))."),
          new Endless(
              "peano",
              "peano(X) :- nat(N), tag(N, X).\nnat(z).\nnat(s(N)) :- nat(N).\n"
                  + "tag(s(z), 0).\ntag(s(s(s(s(z)))), 2).",
              "peano(0). peano(2)."),
          new Endless(
              "spell",
              "spell(X) :- word(W), code(W, X).\nword([a|W]) :- word(W).\n"
                  + "word([b|W]) :- word(W).\nword([]).\ncode([b, a], 1).\ncode([a, b, b], 2).",
              "spell(1). spell(2)."));

  /**
   * These look like long computations, so the engine may give them very long turns. To keep the
   * tests quick, they are rare and called once.
   */
  private static final List<Endless> BUSY =
      List.of(
          Endless.barren("climb", "climb(_) :- up(0).\nup(N) :- N >= 0, M is N + 1, up(M)."),
          new Endless(
              "down",
              "down(X) :- above(N), N < 2, X = N.\nabove(N) :- above(M), N is M + 1.\nabove(0).",
              "down(0). down(1)."),
          Endless.barren(
              "pile", "pile(_) :- heap([0]).\nheap([N|L]) :- N >= 0, msort([N, N|L], S), heap(S)."),
          Endless.barren("scan", "scan(_) :- between(1, inf, N), N < 0."),
          Endless.barren("doubt", "doubt(_) :- not((between(1, inf, N), N < 0)), e(9, _)."));

  private static final List<Endless> ALL =
      List.of(ENDLESS, BUSY).stream().flatMap(List::stream).toList();

  private final long steps;

  /** An answer that has not come within so many steps is starved. */
  StarvesNoBranch(long steps) {
    this.steps = steps;
  }

  @Override
  public Exercise generate(Draws draws) {
    List<String> bodies = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      bodies.add(
          draws
              .oneOf("@(X), e(X, Y)", "e(X, Y), @(Y)", "e(X, _), @(Y)", "e(X, Y), (@(X) ; true)")
              .replace("@", draws.from(ENDLESS).name()));
    }
    Tabled tabled = draws.chance(30) ? Tabled.SOME : Tabled.NONE;
    RelationWriter data = new RelationWriter(draws, draws.chance(60), tabled, Denials.NONE, bodies);
    if (draws.chance(5)) {
      String busy = draws.from(BUSY).name();
      return Exercise.of(data.text(), busy + "(X), Y = 0 ; " + data.relation() + "(X, Y)");
    }
    String goal =
        draws.oneOf(
            "@(X), Y = 0 ; #(X, Y)",
            "#(X, Y), (@(X) ; true)",
            "(@(X) ; true), #(X, Y)",
            "between(0, 4, X), (@(Y) ; #(X, Y))",
            "#(X, _Z), (@(Y) ; #(_Z, Y))");
    return Exercise.of(
        data.text(), goal.replace("@", draws.from(ENDLESS).name()).replace("#", data.relation()));
  }

  private static List<Endless> used(Exercise exercise) {
    String text = exercise.text() + exercise.goal();
    return ALL.stream().filter(endless -> text.contains(endless.name() + "(")).toList();
  }

  @Override
  public String source(Exercise exercise) {
    return exercise.text()
        + used(exercise).stream().map(endless -> endless.clauses() + "\n").collect(joining());
  }

  @Override
  public List<Expectation> expectations(Exercise exercise) {
    List<Tree> program = new ArrayList<>(exercise.program());
    used(exercise).forEach(endless -> program.addAll(TreeReader.clauses(endless.meaning())));
    Observed model = Resolver.byModel(program).run(exercise.reported(), exercise.goal());
    Set<String> answers = Set.copyOf(model.answers());
    if (answers.isEmpty() || model.threw()) {
      throw new NoVerdict("no answer to wait for");
    }
    return List.of(
        new Expectation(
            Order.COMPLETE,
            "each once, answers " + answers.stream().sorted().toList(),
            answers,
            steps,
            actual -> {
              if (!answers.containsAll(actual.answers())) {
                return Optional.of("wrong answers");
              }
              return actual.ending().equals(Observed.UNFINISHED)
                  ? Optional.empty()
                  : Expectation.unless(false, "ends without an answer", actual);
            }));
  }
}
