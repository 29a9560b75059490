package dev.extenso.ordered;

import dev.extenso.ordered.Expectation.Order;
import dev.extenso.ordered.RelationWriter.Denials;
import dev.extenso.ordered.RelationWriter.Tabled;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A pure goal that loops in Prolog's order is answered by complete search.
 *
 * <p>An exercise's first note has, in the model, the answers that the goal may give. Each further
 * note is a part of the goal that must loop in Prolog's order, since one that ends keeps its
 * duplicates.
 */
final class RescuesLoops implements Promise {
  /**
   * Ways to use a goal {@code $G} with the variables {@code $T}, each of which gives one value to
   * {@code $R}. These have only one right value.
   */
  private static final List<String> DEFINITE =
      List.of(
          "findall($T, $G, _L$R), msort(_L$R, $R)",
          "findall($T, $G, _L$R), msort(_L$R, $R)",
          "aggregate_all(count, $G, $R)",
          "aggregate_all(set($T), $G, $R)",
          "(\\+ $G -> $R = none ; $R = some)",
          "($G -> $R = some ; $R = none)",
          "\\+ ($G, $T == [9, 9]), $R = none",
          "forall($G, $T \\== [9, 9]), $R = all",
          "(forall($G, $T \\== [1, 2]) -> $R = all ; $R = some)");

  /** These may commit to any true answer. */
  private static final List<String> COMMITTED =
      List.of(
          "($G -> $R = $T ; $R = none)",
          "findall($T, once($G), _L$R), (_L$R = [$R] ; _L$R = [], $R = none)",
          "first$R($R)");

  private static final String BEFORE_A_CUT = "first$R(R) :- $G, !, R = $T.\nfirst$R(none).\n";
  private static final String ANY_ANSWER =
      "findall($T, $G, _L$R), (_L$R = [] -> $R = none ; member($R, _L$R))";

  @Override
  public Exercise generate(Draws draws) {
    Tabled tabled = draws.chance(20) ? Tabled.SOME : Tabled.NONE;
    Denials denials = draws.chance(70) ? Denials.PROLOG : Denials.LOGICAL;
    RelationWriter data = new RelationWriter(draws, draws.chance(85), tabled, denials, List.of());
    if (draws.chance(20)) {
      String call = data.relation() + "(" + draws.oneOf("_X", data.node()) + ", _Y)";
      String feed = call + ", write(" + call + "), nl, fail";
      return Exercise.of(
          data.text(), "write(start), nl, " + feed + " ; true", List.of(feed + " ; true", feed));
    }
    StringBuilder text = new StringBuilder(data.text());
    List<String> goal = new ArrayList<>();
    List<String> allowed = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    String update = "true";
    for (String result : data.dynamic && draws.chance(40) ? List.of("A", "B") : List.of("A")) {
      if (result.equals("B")) {
        update =
            draws
                .oneOf("assertz(e(@, " + data.node() + "))", "retractall(e(@, _))")
                .replace("@", data.node());
        goal.add(update);
        allowed.add(update);
      }
      String looping = looping(draws, data);
      boolean definite = draws.chance(65);
      String use = draws.from(definite ? DEFINITE : COMMITTED);
      text.append(use.startsWith("first") ? fill(BEFORE_A_CUT, looping, result) : "");
      goal.add(fill(use, looping, result));
      allowed.add(fill(definite ? use : ANY_ANSWER, looping, result));
      notes.add(update + ", " + fill(use, looping, result));
    }
    if (draws.chance(40)) {
      draws.insert(goal, "nl");
    }
    notes.add(0, String.join(", ", allowed));
    return Exercise.of(text.toString(), String.join(", ", goal), notes);
  }

  /** All of its variables are in the template, so that "each answer once" has one meaning. */
  private static String looping(Draws draws, RelationWriter data) {
    String name = data.relation();
    return switch (draws.below(8)) {
      case 0, 1 -> name + "(_X$R, _Y$R)";
      case 2 -> "(_X$R = " + data.node() + ", " + name + "(_Y$R, _X$R))";
      case 3 ->
          "(_X$R = " + data.node() + ", _Y$R = " + data.node() + ", " + name + "(_X$R, _Y$R))";
      case 4 -> "(" + name + "(_X$R, _Y$R), _Y$R > " + data.node() + ")";
      case 5 -> "(" + name + "(" + data.node() + ", _X$R), " + data.relation() + "(_X$R, _Y$R))";
      default -> "(_X$R = " + data.node() + ", " + name + "(_X$R, _Y$R))";
    };
  }

  private static String fill(String pattern, String looping, String result) {
    return pattern.replace("$G", looping).replace("$T", "[_X$R, _Y$R]").replace("$R", result);
  }

  @Override
  public List<Expectation> expectations(Exercise exercise) {
    boolean feeds = exercise.goal().has(part -> part.is("write", 1));
    List<Tree> notes = exercise.notes();
    notes.subList(1, notes.size()).forEach(part -> requireLoop(exercise, part, feeds));
    Observed model = Resolver.byModel(exercise.program()).run(exercise.reported(), notes.get(0));
    if (model.threw()) {
      throw new NoVerdict("the goal is not safe");
    } else if (feeds) {
      List<String> lines =
          Stream.concat(Stream.of("start"), model.output().lines()).sorted().toList();
      return List.of(
          Expectation.toEnd(
              Order.CHOSEN,
              "in any order, the lines " + lines,
              actual ->
                  Expectation.unless(
                      actual.output().lines().sorted().toList().equals(lines),
                      "wrong output",
                      actual)));
    }
    return List.of(
        Expectation.toEnd(
            Order.CHOSEN,
            "one answer out of " + model.answers(),
            actual ->
                Expectation.unless(
                    actual.answers().size() == 1 && model.answers().containsAll(actual.answers()),
                    "wrong answers",
                    actual)));
  }

  /** A loop under a negation in a rule is rescued there, and so is no loop of the goal. */
  private static void requireLoop(Exercise exercise, Tree goal, boolean beforeFirstAnswer) {
    Resolver prolog = Resolver.inOrder(exercise.program());
    prolog.watchesLoops = true;
    try {
      prolog.run(Tree.NIL, goal);
    } catch (NoVerdict unfinished) {
      if (beforeFirstAnswer ? prolog.stuckBeforeOutput && !prolog.readTable : prolog.repeated) {
        return;
      }
    }
    throw new NoVerdict("not certain to loop");
  }
}
