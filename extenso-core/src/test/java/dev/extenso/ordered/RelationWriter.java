package dev.extenso.ordered;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes a small graph {@code e/2} on numbers, and strata of pure relations over it. Each rule
 * gives ground answers however it is called, and there are finitely many, so {@link BottomUp} knows
 * what each relation means.
 */
final class RelationWriter {
  enum Tabled {
    NONE,
    SOME,
    /** Every recursive relation, so that every call ends in Prolog's order too. */
    RECURSIVE
  }

  /** One kind in a program: under {@code not}, no judge would see that a {@code \+} loops. */
  enum Denials {
    /** Nor any mode, so that no answer needs all of a relation. */
    NONE,
    LOGICAL,
    PROLOG
  }

  /** The binary relations, lowest first. */
  final List<String> relations = new ArrayList<>();

  /** The relations whose third argument has a mode. */
  final List<String> moded = new ArrayList<>();

  final boolean dynamic;
  private final Draws draws;
  private final int nodes;
  private final StringBuilder text = new StringBuilder();
  private final Tabled tabled;
  private final Denials denials;
  private final List<String> extraBodies;

  /**
   * Writes the program.
   *
   * @param extraBodies for more rules with the head variables {@code X} and {@code Y}
   */
  RelationWriter(
      Draws draws, boolean cyclic, Tabled tabled, Denials denials, List<String> extraBodies) {
    this.draws = draws;
    this.tabled = tabled;
    this.denials = denials;
    this.extraBodies = extraBodies;
    this.nodes = draws.between(3, 5);
    this.dynamic = draws.chance(50);
    text.append(dynamic ? ":- dynamic(e/2).\n" : "");
    for (int i = draws.between(nodes - 1, nodes + 2); i > 0; i--) {
      int from = draws.below(cyclic ? nodes : nodes - 1);
      int to = cyclic ? draws.below(nodes) : draws.between(from + 1, nodes - 1);
      text.append("e(" + from + ", " + to + ").\n");
    }
    int strata = draws.between(1, 3);
    for (int i = 0; i < strata; i++) {
      stratum(i);
    }
    if (denials != Denials.NONE && tabled != Tabled.NONE && draws.chance(50)) {
      bestPaths("m" + strata);
    }
  }

  String text() {
    return text.toString();
  }

  String node() {
    return Integer.toString(draws.below(nodes));
  }

  /** Mostly one of the highest stratum. */
  String relation() {
    return draws.chance(50) ? relations.get(relations.size() - 1) : draws.from(relations);
  }

  private String lower() {
    return relations.isEmpty() || draws.chance(50) ? "e" : draws.from(relations);
  }

  private void stratum(int level) {
    List<String> own = draws.chance(30) ? List.of("p" + level, "q" + level) : List.of("p" + level);
    boolean recursive = own.size() > 1 || draws.chance(80);
    for (String name : own) {
      if (tabled == Tabled.RECURSIVE ? recursive : tabled == Tabled.SOME && draws.chance(25)) {
        text.append(":- table(" + name + "/2).\n");
      }
      List<String> bodies = new ArrayList<>(List.of(base()));
      for (int i = draws.chance(25) ? 2 : 1; i > 0; i--) {
        String body = recursive ? recursion(own) : base();
        bodies.add(draws.chance(tabled == Tabled.NONE ? 10 : 45) ? 0 : bodies.size(), body);
      }
      if (!extraBodies.isEmpty() && draws.chance(35)) {
        draws.insert(bodies, draws.from(extraBodies));
      }
      bodies.forEach(body -> text.append(name + "(X, Y) :- " + body + ".\n"));
    }
    relations.addAll(own);
  }

  private String base() {
    return switch (draws.below(10)) {
      case 0 -> lower() + "(Y, X)";
      case 1 -> lower() + "(X, Z), " + lower() + "(Z, Y)" + filter();
      case 2 -> lower() + "(X, _), Y = X";
      case 3 -> "member(X, [" + node() + ", " + node() + "]), Y = " + node();
      default -> lower() + "(X, Y)" + filter();
    };
  }

  private String recursion(List<String> own) {
    String self = draws.from(own);
    String body =
        switch (draws.below(tabled == Tabled.NONE ? 24 : 12)) {
          case 0, 1, 2 -> self + "(X, Z), " + lower() + "(Z, Y)";
          case 3, 4 -> self + "(X, Z), " + draws.from(own) + "(Z, Y)";
          case 5 -> self + "(Y, X)";
          case 6 -> self + "(X, Z), Y is (Z + 1) mod " + nodes;
          case 7 -> lower() + "(X, Z), " + self + "(Z, W), " + lower() + "(Y, W)";
          case 8 -> lower() + "(X, Z), (Y = Z ; " + self + "(Z, Y))";
          case 12, 13 -> lower() + "(X, Z), " + self + "(Z, W), " + draws.from(own) + "(W, Y)";
          default -> lower() + "(X, Z), " + self + "(Z, Y)";
        };
    return (draws.chance(6) ? "dif(Y, " + draws.oneOf("X", node()) + "), " : "") + body + filter();
  }

  private String filter() {
    if (draws.chance(70)) {
      return "";
    } else if (denials == Denials.NONE || relations.isEmpty() || draws.chance(35)) {
      return ", Y " + draws.oneOf("\\==", "=<", ">=", "=\\=") + " " + draws.oneOf("X", node());
    }
    String denied = draws.from(relations) + draws.oneOf("(Y, X)", "(X, X)", "(" + node() + ", Y)");
    return denials == Denials.PROLOG ? ", \\+ " + denied : ", not(" + denied + ")";
  }

  /** A better part never makes a worse whole, so the order of derivation does not matter. */
  private void bestPaths(String name) {
    String mode = draws.oneOf("min", "max");
    String sum = mode.equals("min") ? "A + B" : draws.oneOf("min(A, B)", "min(A + B, 9)");
    String parts =
        draws.oneOf(
            "@(X, Z, A), #(Z, Y), B is (Z + Y) mod 3",
            "#(X, Z), A is (X * Z) mod 4, @(Z, Y, B)",
            "@(X, Z, A), @(Z, Y, B)");
    List<String> bodies = new ArrayList<>(List.of(lower() + "(X, Y), C is (X + 2 * Y) mod 5"));
    draws.insert(bodies, parts.replace("@", name).replace("#", lower()) + ", C is " + sum);
    text.append(":- table(" + name + "(_, _, " + mode + ")).\n");
    bodies.forEach(body -> text.append(name + "(X, Y, C) :- " + body + ".\n"));
    moded.add(name);
  }
}
