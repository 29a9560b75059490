package dev.extenso.ordered;

import dev.extenso.ordered.RelationWriter.Denials;
import dev.extenso.ordered.RelationWriter.Tabled;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes predicates whose meaning depends on order, on top of some relations. It tracks which
 * variables hold numbers, given as {@code known}, so that most goals run without an error.
 */
final class ControlWriter {
  private final Draws draws;
  private final RelationWriter data;
  private final boolean tables;
  private final boolean writes;
  private final boolean updates;
  private final StringBuilder text = new StringBuilder();

  /** From a number to numbers. */
  private final List<String> functions = new ArrayList<>();

  /** From a list and a number to numbers. */
  private final List<String> folds = new ArrayList<>();

  private String prefix = "V";
  private int variables;

  private ControlWriter(Draws draws) {
    this.draws = draws;
    tables = draws.chance(40);
    writes = draws.chance(45);
    updates = draws.chance(tables ? 60 : 25);
    boolean cyclic = draws.chance(tables ? 80 : 25);
    Denials denials = draws.chance(70) ? Denials.PROLOG : Denials.LOGICAL;
    data =
        new RelationWriter(
            draws, cyclic, tables ? Tabled.RECURSIVE : Tabled.NONE, denials, List.of());
    text.append(data.text()).append(":- dynamic(d/1).\n");
    for (int i = draws.below(4); i > 0; i--) {
      text.append("d(" + data.node() + ").\n");
    }
  }

  static Exercise exercise(Draws draws) {
    ControlWriter writer = new ControlWriter(draws);
    int count = draws.between(1, 4);
    for (int i = 0; i < count; i++) {
      if (draws.chance(20)) {
        writer.fold("fold" + i);
      } else {
        writer.function("g" + i);
      }
    }
    String goal = writer.goal();
    return Exercise.of(writer.text.toString(), goal);
  }

  private String goal() {
    prefix = "_V";
    List<String> known = List.of("X");
    String first = draws.chance(50) ? generate("X", List.of()) : produce("X", List.of(), 1);
    if (tables && updates && data.dynamic && draws.chance(60)) {
      String read = data.relation() + "(" + draws.oneOf("X", "_") + ", _)";
      String count = "aggregate_all(count, " + read + ", ";
      return and(first, count + "Y)", update(known), count + "Z)", produce("W", known, 1));
    }
    return and(first, draws.chance(80) ? call("Y", known) : list("Y", known, 2));
  }

  private void function(String name) {
    for (int i = draws.between(1, 3); i > 0; i--) {
      variables = 0;
      String input = draws.chance(20) ? data.node() : "X";
      String output = draws.chance(20) ? data.node() : "Y";
      List<String> known = input.equals("X") ? List.of("X") : List.of();
      String body;
      if (input.equals("X") && draws.chance(15)) {
        String rest = draws.chance(50) ? output + " = R" : body(output, List.of("X", "R"), 1, true);
        body = and("X > 0", cut(), "N is X - 1", name + "(N, R)", rest);
      } else {
        body = body(output, known, 2, true);
      }
      text.append(name + "(" + input + ", " + output + ") :- " + body + ".\n");
    }
    functions.add(name);
  }

  private void fold(String name) {
    variables = 0;
    List<String> clauses = new ArrayList<>(List.of(name + "([], A, A).\n"));
    for (int i = draws.between(1, 2); i > 0; i--) {
      String step = body("B", List.of("H", "A"), 1, true);
      draws.insert(clauses, name + "([H|T], A, R) :- " + and(step, name + "(T, B, R)") + ".\n");
    }
    clauses.forEach(text::append);
    folds.add(name);
  }

  private String cut() {
    return draws.chance(25) ? "!" : "";
  }

  private String fresh() {
    return prefix + variables++;
  }

  private static String and(String... goals) {
    List<String> parts = new ArrayList<>(List.of(goals));
    parts.removeIf(String::isEmpty);
    return "(" + String.join(", ", parts) + ")";
  }

  private static List<String> with(List<String> known, String variable) {
    List<String> more = new ArrayList<>(known);
    more.add(variable);
    return more;
  }

  private String value(List<String> known) {
    return known.isEmpty() || draws.chance(25) ? data.node() : draws.from(known);
  }

  /** A conjunction that gives {@code out} a number. */
  private String body(String out, List<String> known, int room, boolean cuts) {
    List<String> goals = new ArrayList<>();
    List<String> now = known;
    if (room > 0 && draws.chance(35)) {
      String helper = fresh();
      goals.add(produce(helper, now, room - 1));
      now = with(now, helper);
    }
    goals.add(draws.chance(20) ? test(now, room - 1) : "");
    goals.add(produce(out, now, room));
    goals.add(draws.chance(30) ? test(with(now, out), room - 1) : "");
    if (cuts) {
      draws.insert(goals, cut());
    }
    return and(goals.toArray(String[]::new));
  }

  private String branch(String out, List<String> known, int room) {
    return body(out, known, room - 1, draws.chance(70));
  }

  private String produce(String out, List<String> known, int room) {
    if (room <= 0) {
      return draws.chance(35) ? call(out, known) : generate(out, known);
    }
    String inner = fresh();
    return switch (draws.below(17)) {
      case 0, 1 -> "(" + branch(out, known, room) + " ; " + branch(out, known, room) + ")";
      case 2 ->
          "(%s -> %s ; %s)"
              .formatted(test(known, room - 1), branch(out, known, room), branch(out, known, room));
      case 3 ->
          "(%s -> %s%s)"
              .formatted(
                  branch(inner, known, room),
                  branch(out, with(known, inner), room),
                  draws.chance(75) ? " ; " + branch(out, known, room) : "");
      case 4 -> draws.oneOf("once(", "once(", "call(") + branch(out, known, room) + ")";
      case 5 -> "limit(" + draws.between(1, 4) + ", " + branch(out, known, room) + ")";
      case 6 ->
          "aggregate_all(%s, %s, %s)"
              .formatted(
                  draws.oneOf("count", "sum(@)", "max(@)", "min(@)").replace("@", inner),
                  branch(inner, known, room),
                  out);
      case 7, 8 -> and(list(inner, known, room), consume(inner, out, known));
      case 9 -> guarded(out, known, room);
      case 10 ->
          and(
              "freeze(" + out + ", " + test(with(known, out), room - 1) + ")",
              branch(out, known, room));
      case 11 -> and("dif(" + out + ", " + value(known) + ")", branch(out, known, room));
      case 12 ->
          and(
              "dif(f(%s, %s), f(%s, %s))"
                  .formatted(out, inner, value(known), draws.oneOf(out, "1")),
              produce(inner, known, 0),
              branch(out, with(known, inner), room));
      case 13 ->
          and(
              "freeze(" + inner + ", " + branch(out, with(known, inner), room) + ")",
              produce(inner, known, 0));
      default -> produce(out, known, 0);
    };
  }

  private String guarded(String out, List<String> known, int room) {
    String ball = fresh();
    String goal = branch(out, known, room);
    if (draws.chance(30)) {
      String risk = draws.oneOf("6 // " + out, "6 mod " + out, fresh() + " + 1");
      return "catch((%s, %s > 0), error(_, _), %s)".formatted(goal, risk, produce(out, known, 0));
    }
    return "catch((%s, (%s -> throw(%s(%s)) ; true)), oops(%s), %s)"
        .formatted(
            goal,
            test(with(known, out), 0),
            draws.chance(90) ? "oops" : "other",
            out,
            ball,
            branch(out, with(known, ball), room));
  }

  private String call(String out, List<String> known) {
    if (!folds.isEmpty() && draws.chance(40)) {
      return draws.from(folds) + "(" + literal(known) + ", " + value(known) + ", " + out + ")";
    } else if (functions.isEmpty()) {
      return related(out, known);
    }
    String name = draws.chance(60) ? functions.get(functions.size() - 1) : draws.from(functions);
    return name + "(" + value(known) + ", " + out + ")";
  }

  private String generate(String out, List<String> known) {
    return switch (draws.below(10)) {
      case 0, 1 -> "member(" + out + ", " + literal(known) + ")";
      case 2 -> "between(" + draws.below(2) + ", " + draws.between(1, 3) + ", " + out + ")";
      case 3 -> out + " = " + value(known);
      case 4 ->
          "%s is (%s %s %s) mod 5"
              .formatted(out, value(known), draws.oneOf("+", "*", "+ 1 +"), value(known));
      case 5 -> "e(" + draws.oneOf("_", value(known)) + ", " + out + ")";
      case 6 -> (updates && draws.chance(40) ? "retract(d(@))" : "d(@)").replace("@", out);
      default -> related(out, known);
    };
  }

  /** The order of a table's answers is not promised, so they are sorted before any is used. */
  private String related(String out, List<String> known) {
    String item = tables ? fresh() : out;
    String from = draws.chance(70) ? value(known) : "_";
    String goal =
        !data.moded.isEmpty() && draws.chance(50)
            ? "%s(%s, %s, %s)"
                .formatted(data.moded.get(0), from, draws.oneOf("_", value(known)), item)
            : data.relation()
                + (draws.chance(75) ? "(" + from + ", " + item : "(" + item + ", " + from)
                + ")";
    if (!tables) {
      return goal;
    }
    String found = fresh();
    String sorted = fresh();
    return "(findall(%s, %s, %s), msort(%s, %s), member(%s, %s))"
        .formatted(item, goal, found, found, sorted, out, sorted);
  }

  private String literal(List<String> known) {
    List<String> items = new ArrayList<>();
    for (int i = draws.between(1, 3); i > 0; i--) {
      items.add(value(known));
    }
    return items.toString();
  }

  private String list(String out, List<String> known, int room) {
    String item = fresh();
    return switch (draws.below(6)) {
      case 0 ->
          "append(" + draws.oneOf("_, @, ", "@, _, ").replace("@", out) + literal(known) + ")";
      case 1 ->
          "aggregate_all(%s(%s), %s, %s)"
              .formatted(draws.oneOf("bag", "set"), item, branch(item, known, room), out);
      default -> "findall(" + item + ", " + branch(item, known, room) + ", " + out + ")";
    };
  }

  private String consume(String list, String out, List<String> known) {
    if (!folds.isEmpty() && draws.chance(50)) {
      return draws.from(folds) + "(" + list + ", " + value(known) + ", " + out + ")";
    }
    String goal = draws.oneOf("member(@, #)", "length(#, @)", "# = [@|_]", "append(_, [@], #)");
    String shown = writes && draws.chance(30) ? "write(" + list + ")" : "";
    return and(shown, goal.replace("@", out).replace("#", list));
  }

  /** A goal that binds nothing that is used later. */
  private String test(List<String> known, int room) {
    if (writes && draws.chance(30)) {
      return and("write(" + value(known) + ")", draws.oneOf("write(x)", "nl"));
    } else if (updates && draws.chance(25)) {
      return update(known);
    }
    String inner = fresh();
    return switch (draws.below(room > 0 ? 10 : 6)) {
      case 0 -> data.relation() + "(" + value(known) + ", " + value(known) + ")";
      case 1 -> draws.oneOf("\\+ ", "\\+ \\+ ") + and(produce(value(known), known, 0));
      case 2, 3, 4, 5 ->
          value(known)
              + draws.oneOf(" < ", " =< ", " >= ", " =\\= ", " \\= ", " \\== ", " =:= ")
              + data.node();
      case 6, 7 ->
          "forall(" + branch(inner, known, room) + ", " + test(with(known, inner), room - 1) + ")";
      case 8 -> "\\+ " + and(branch(inner, known, room), test(with(known, inner), 0));
      default -> "(" + and(test(known, room - 1), cut()) + " ; " + test(known, room - 1) + ")";
    };
  }

  private String update(List<String> known) {
    boolean edge = data.dynamic && draws.chance(70);
    String fact = edge ? "e(" + value(known) + ", @)" : "d(@)";
    return switch (draws.below(5)) {
      case 0 -> "retractall(" + fact.replace("@", draws.oneOf("_", value(known))) + ")";
      case 1 -> "(retract(" + fact.replace("@", "_") + ") -> true ; true)";
      default -> draws.oneOf("assertz(", "asserta(") + fact.replace("@", value(known)) + ")";
    };
  }
}
