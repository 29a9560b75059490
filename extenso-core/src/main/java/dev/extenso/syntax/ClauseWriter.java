package dev.extenso.syntax;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays a clause out as {@code portray_clause/1} does: a goal a line, control in columns. */
public final class ClauseWriter {
  private static final int MARGIN = 72;
  private static final int INDENT = 4;

  /** What starts beyond this column goes on one line, which also bounds the recursion. */
  private static final int DEEPEST = 200;

  /** How many lines make a text long enough to report. */
  private static final int REPORTED = 1 << 10;

  private static final Functor NOT_PROVABLE = Functor.of("\\+", 1);

  private final TermWriter terms;
  private final Operators operators;
  private final StringBuilder out = new StringBuilder();
  private final TermWriter.@Nullable Progress progress;
  private int lines;
  private int reported;

  private ClauseWriter(
      Operators operators, Map<Term, String> names, TermWriter.@Nullable Progress progress) {
    this.progress = progress;
    this.operators = operators;
    this.terms =
        TermWriter.writeq(operators).spacing(true).namer(leaf -> names.getOrDefault(leaf, "_"));
    terms.progress(progress);
  }

  /** The clause with its full stop and line end. Variables are A, B, ...; a singleton is _. */
  public static String write(Term clause, Operators operators) {
    return write(clause, operators, letters(clause));
  }

  /** The same, for a clause that may be huge, with escapes for the characters above one. */
  public static String write(
      Term clause,
      Operators operators,
      Map<Term, String> names,
      TermWriter.Progress progress,
      int highest) {
    ClauseWriter writer = new ClauseWriter(operators, names, progress);
    writer.terms.highest(highest);
    return writer.run(clause);
  }

  /** The same, with the given names for variables or slots. */
  public static String write(Term clause, Operators operators, Map<Term, String> names) {
    return new ClauseWriter(operators, names, null).run(clause);
  }

  private String run(Term clause) {
    TermWriter.requireRoom(clause);
    clause(clause.deref());
    return TermWriter.withFullStop(out.toString()) + "\n";
  }

  /** A name for each variable or slot that occurs more than once, in order of appearance. */
  public static Map<Term, String> letters(Term term) {
    Map<Term, Integer> counts = new LinkedHashMap<>();
    Terms.eachLeaf(term, leaf -> counts.merge(leaf, 1, Integer::sum));
    Map<Term, String> names = new HashMap<>();
    for (Map.Entry<Term, Integer> entry : counts.entrySet()) {
      if (entry.getValue() > 1) {
        names.put(entry.getKey(), Quoting.variable(names.size()));
      }
    }
    return names;
  }

  private void clause(Term clause) {
    if (clause instanceof Struct.S2 rule && isNeck(rule.name().name)) {
      if (rule.functor == Functor.NECK && rule.a1.deref() == Atom.TRUE) {
        flat(rule.a0, Operators.MAX_PRIORITY - 1);
        return;
      }
      flat(rule.a0, Operators.MAX_PRIORITY - 1);
      out.append(' ').append(rule.name().name);
      newLine(INDENT);
      body(rule.a1, INDENT);
    } else if (clause instanceof Struct.S1 directive && directive.name().name.equals(":-")) {
      out.append(":- ");
      body(directive.a0, 3);
    } else {
      flat(clause, Operators.MAX_PRIORITY);
    }
  }

  private static boolean isNeck(String name) {
    return name.equals(":-") || name.equals("-->") || name.equals("=>");
  }

  private void body(Term body, int column) {
    ArrayDeque<Term> later = new ArrayDeque<>();
    for (Term next = body; next != null; next = later.poll()) {
      if (next.deref() instanceof Struct.S2 both && both.functor == Functor.COMMA) {
        later.push(both.a1);
        later.push(both.a0);
      } else {
        goal(next.deref(), column);
        if (!later.isEmpty()) {
          out.append(',');
          newLine(column);
        }
      }
    }
  }

  private void goal(Term goal, int column) {
    if (column > DEEPEST || !(goal instanceof Struct struct)) {
      flat(goal, Operators.ARGUMENT_PRIORITY);
    } else if (struct.functor == Functor.COMMA) {
      out.append("( ");
      body(struct, column + 2);
      newLine(column);
      out.append(')');
    } else if (isControl(struct)) {
      branches(struct, column);
    } else if (struct.functor == NOT_PROVABLE) {
      out.append("\\+ ");
      goal(struct.arg(0).deref(), column + 3);
    } else {
      call(struct, column, hasControlArgument(struct));
    }
  }

  private void branches(Struct control, int column) {
    List<Term> branches = new ArrayList<>();
    branches.add(Terms.chain(control, Functor.SEMICOLON, branches));
    String lead = "(   ";
    for (Term branch : branches) {
      out.append(lead);
      Term rest = branch;
      if (branch instanceof Struct.S2 test && isConditional(test)) {
        body(test.a0, column + INDENT);
        newLine(column);
        out.append(test.functor == Functor.ARROW ? "->  " : "*-> ");
        rest = test.a1;
      }
      body(rest, column + INDENT);
      newLine(column);
      lead = ";   ";
    }
    out.append(')');
  }

  /** A term on one line if it fits, else with an argument a line. */
  private void call(Struct struct, int column, boolean hasGoals) {

    boolean plain =
        struct.functor != Functor.CONS
            && struct.functor != Functor.CURLY
            && !struct.name().name.equals("$VAR")
            && !(struct.arity() <= 2 && operators.isOperator(struct.name()));
    if (!plain || column > DEEPEST || (!hasGoals && fits(struct, column))) {
      flat(struct, Operators.ARGUMENT_PRIORITY);
      return;
    }
    String name = Quoting.atom(struct.name().name, terms.highest);
    int inner = column + name.length() + 1;
    out.append(name).append('(');
    for (int i = 0; i < struct.arity(); i++) {
      if (i > 0) {
        out.append(',');
        newLine(inner);
      }
      Term arg = struct.arg(i).deref();
      if (hasGoals && isGoalPosition(struct, i)) {
        goal(arg, inner);
      } else if (arg instanceof Struct nested) {
        call(nested, inner, false);
      } else {
        flat(arg, Operators.ARGUMENT_PRIORITY);
      }
    }
    out.append(')');
  }

  /** Counting nodes first keeps a huge term from being written once for each level. */
  private boolean fits(Term term, int column) {
    return Terms.size(term, 2 * MARGIN) < 2 * MARGIN
        && column + terms.priority(Operators.ARGUMENT_PRIORITY).write(term).length() <= MARGIN;
  }

  private static boolean hasControlArgument(Struct struct) {
    for (int i = 0; i < struct.arity(); i++) {
      if (isGoalPosition(struct, i) && isControl(struct.arg(i).deref())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isGoalPosition(Struct struct, int index) {
    return switch (struct.name().name) {
      case "forall", "once", "ignore", "not", "call_cleanup", "setup_call_cleanup" -> true;
      case "findall", "bagof", "setof", "aggregate_all" -> index == 1;
      case "catch" -> index != 1;
      case "call" -> struct.arity() == 1;
      default -> false;
    };
  }

  private static boolean isControl(Term term) {
    return term.is(Functor.COMMA) || term.is(Functor.SEMICOLON) || isConditional(term);
  }

  private static boolean isConditional(Term term) {
    return term.is(Functor.ARROW) || term.is(Functor.SOFT_ARROW);
  }

  private void flat(Term term, int priority) {
    out.append(terms.priority(priority).write(term));
  }

  private void newLine(int column) {
    if (++lines % REPORTED == 0 && progress != null) {
      progress.wrote(out.length() - reported);
      reported = out.length();
    }
    out.append('\n').append(" ".repeat(column));
  }
}
