package dev.extenso.answer;

import dev.extenso.constraint.Literals;
import dev.extenso.core.Variable;
import dev.extenso.engine.Solution;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quoting;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Names the variables of one answer, orders its constraints, and writes its parts. */
final class Wording implements Function<Term, String> {
  private static final int RIGHT_OF_EQUALS = 699;
  private static final Functor NOT = Functor.of("not", 1);
  private static final Functor DIF = Functor.of("dif", 2);

  final List<Term> constraints;
  private final List<Variable> variables;
  private final List<ReportedValue> values;
  private final Map<Term, String> names;
  private final Operators operators;

  Wording(
      List<Variable> variables,
      List<ReportedValue> values,
      Solution solution,
      Operators operators) {
    this.variables = variables;
    this.values = values;
    this.operators = operators;
    boolean ground = solution.slots() == 0 && solution.constraints().isEmpty();
    this.names = ground ? Map.of() : new HashMap<>();
    this.constraints = ground ? List.of() : new ArrayList<>();
    if (!ground) {
      for (Term goal : solution.constraints()) {
        constraints.add(oriented(goal));
      }
      if (constraints.size() > 1) {
        constraints.sort(new ConstraintOrder());
      }
      name(solution);
    }
  }

  /** Whether the variable at a position has a value other than itself. */
  boolean isBound(int position) {
    return !(values.get(position) instanceof ReportedValue.Individual own
        && own.term() instanceof Slot
        && variables.get(position).name().equals(names.get(own.term())));
  }

  /** The goal names some variables. Any other that occurs twice gets a name here. */
  private void name(Solution solution) {
    // Of variables that are one, the last gives its name, so that X = Y reads as it was asked.
    for (int i = 0; i < variables.size(); i++) {
      if (solution.values().get(i) instanceof Slot slot) {
        names.put(slot, variables.get(i).name());
      }
    }
    Occurrences occurrences = new Occurrences();
    for (int i = 0; i < variables.size(); i++) {
      if (isBound(i)) {
        occurrences.count(values.get(i));
      }
    }
    for (Term constraint : constraints) {
      Terms.anyLeaf(constraint, occurrences);
    }
    int letters = 0;
    for (Map.Entry<Term, Boolean> variable : occurrences.repeated.entrySet()) {
      if (variable.getValue() && !names.containsKey(variable.getKey())) {
        names.put(variable.getKey(), "_" + Quoting.variable(letters++));
      }
    }
  }

  /** {@code dif(X, Y)} has the variable first that the goal names first. */
  private static Term oriented(Term goal) {
    return goal instanceof Struct.S2 dif
            && dif.functor == DIF
            && dif.a1 instanceof Slot
            && Order.compare(dif.a0, dif.a1) > 0
        ? Struct.of(DIF, dif.a1, dif.a0)
        : goal;
  }

  private static final class ConstraintOrder implements Comparator<Term> {
    @Override
    public int compare(Term a, Term b) {
      return rank(a) != rank(b) ? rank(a) - rank(b) : rank(a) == 2 ? 0 : Order.compare(a, b);
    }

    private static int rank(Term goal) {
      return goal.is(NOT) ? 0 : goal.is(DIF) ? 1 : 2;
    }
  }

  private static final class Occurrences implements Predicate<Term> {
    /** From left to right. */
    final Map<Term, Boolean> repeated = new LinkedHashMap<>();

    void count(ReportedValue value) {
      if (value instanceof ReportedValue.Individual individual) {
        Terms.anyLeaf(individual.term(), this);
      } else if (value instanceof ReportedValue.Relation relation) {
        for (List<ReportedValue> tuple : relation.tuples()) {
          for (ReportedValue component : tuple) {
            count(component);
          }
        }
      }
    }

    @Override
    public boolean test(Term variable) {
      repeated.put(variable, repeated.containsKey(variable));
      return false;
    }
  }

  @Override
  public String apply(Term variable) {
    return names.getOrDefault(variable, "_");
  }

  List<String> names(int slots) {
    List<String> all = new ArrayList<>(slots);
    for (int i = 0; i < slots; i++) {
      all.add(apply(new Slot(i)));
    }
    return all;
  }

  String value(ReportedValue value) {
    StringBuilder text = new StringBuilder();
    write(value, text);
    return text.toString();
  }

  void write(ReportedValue value, StringBuilder text) {
    write(value, writer(RIGHT_OF_EQUALS), text);
  }

  private TermWriter writer(int priority) {
    return TermWriter.readable(operators).namer(this).priority(priority);
  }

  private void write(ReportedValue value, TermWriter writer, StringBuilder text) {
    if (value instanceof ReportedValue.Individual individual) {
      boolean operator = individual.term() instanceof Atom atom && needsBrackets(atom);
      String written = writer.write(individual.term());
      text.append(operator && !written.startsWith("(") ? "(" + written + ")" : written);
    } else if (value instanceof ReportedValue.Truth truth) {
      text.append(truth.value());
    } else if (value instanceof ReportedValue.Relation relation) {
      TermWriter inner = writer(Operators.ARGUMENT_PRIORITY);
      String before = "";
      text.append('{');
      for (List<ReportedValue> tuple : relation.tuples()) {
        text.append(before).append(tuple.size() > 1 ? "(" : "");
        for (int i = 0; i < tuple.size(); i++) {
          write(tuple.get(i), inner, text.append(i > 0 ? ", " : ""));
        }
        text.append(tuple.size() > 1 ? ")" : "");
        before = ", ";
      }
      text.append(relation.open() ? " | _}" : "}");
    }
  }

  /** A bare operator would not read back beside {@code =}, a comma or a bar. Quotes guard one. */
  private boolean needsBrackets(Atom atom) {
    return operators.isOperator(atom) && Quoting.atom(atom.name).equals(atom.name);
  }

  String constraint(Term goal) {
    return writer(Operators.ARGUMENT_PRIORITY).portray(new Applications()).write(goal);
  }

  /** Writes an unknown relation's tuple as {@code R(a)}. */
  private final class Applications implements Function<Term, @Nullable String> {
    @Override
    public @Nullable String apply(Term term) {
      if (!(term instanceof Struct application
          && application.name() == Literals.APPLY
          && application.arity() > 0
          && application.arg(0) instanceof Slot relation)) {
        return null;
      }
      StringBuilder text = new StringBuilder(Wording.this.apply(relation));
      for (int i = 1; i < application.arity(); i++) {
        text.append(i == 1 ? "(" : ", ");
        text.append(writer(Operators.ARGUMENT_PRIORITY).write(application.arg(i)));
      }
      return text.append(application.arity() > 1 ? ")" : "").toString();
    }
  }
}
