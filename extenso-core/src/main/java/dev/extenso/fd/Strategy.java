package dev.extenso.fd;

import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The options of labeling/2.
 *
 * @param objectives the options {@code min(Expr)} and {@code max(Expr)}, in their order
 */
record Strategy(Selection selection, boolean down, Branching branching, List<Struct> objectives) {
  /** Which variable comes next. Of several that are as good, it is the leftmost. */
  enum Selection {
    LEFTMOST,
    FF,
    FFC,
    MIN,
    MAX
  }

  /** How its domain is divided. */
  enum Branching {
    STEP,
    ENUM,
    BISECT
  }

  static Strategy read(Term options) {
    Atom selection = null;
    Atom order = null;
    Atom branching = null;
    List<Struct> objectives = new ArrayList<>();
    for (Term option : Statement.items(options)) {
      if (option instanceof Struct.S1 goal
          && (goal.name().name.equals("min") || goal.name().name.equals("max"))) {
        objectives.add(goal);
        continue;
      }
      switch (option instanceof Atom atom ? atom.name : "") {
        case "leftmost", "ff", "ffc", "min", "max" -> selection = only(selection, option, options);
        case "up", "down" -> order = only(order, option, options);
        case "step", "enum", "bisect" -> branching = only(branching, option, options);
        default -> throw Statement.outside("labeling_option", option);
      }
    }
    return new Strategy(
        selection == null ? Selection.LEFTMOST : Selection.valueOf(upper(selection)),
        order != null && order.name.equals("down"),
        branching == null ? Branching.STEP : Branching.valueOf(upper(branching)),
        objectives);
  }

  private static String upper(Atom name) {
    return name.name.toUpperCase(Locale.ROOT);
  }

  private static Atom only(@Nullable Atom earlier, Term option, Term options) {
    if (earlier != null) {
      throw PrologError.domain(
          earlier == option ? "nonrepeating_labeling_options" : "consistent_labeling_options",
          options);
    }
    return (Atom) option;
  }

  /** Whether a variable should come before one that stands to its left. */
  boolean prefers(IntVar candidate, IntVar best) {
    if (selection == Selection.MIN || selection == Selection.MAX) {
      return selection == Selection.MIN
          ? candidate.min().below(best.min())
          : candidate.max().above(best.max());
    }
    int bySize = candidate.domain().size().compareTo(best.domain().size());
    return bySize < 0
        || (bySize == 0 && selection == Selection.FFC && candidate.degree() > best.degree());
  }
}
