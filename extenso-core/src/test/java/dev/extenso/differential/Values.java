package dev.extenso.differential;

import dev.extenso.reference.Basic;
import dev.extenso.term.Atom;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The order on basic expressions, where one side may hold variables. */
final class Values {
  private static final int MOST_TRIES = 50_000;

  /** The values that the variables have so far. */
  static final class Match {
    final Map<Term, Term> values = new HashMap<>();
    private int tries;
  }

  /** Matching is exponential in the number of variables, so it is given up at some point. */
  static final class TooHard extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private Values() {}

  static Basic individual(String name) {
    return new Basic.Individual(Atom.of(name));
  }

  /** A ground value as an expression. */
  static Form form(Basic value) {
    if (!(value instanceof Basic.Relation relation)) {
      return form(((Basic.Individual) value).term());
    } else if (relation.arity() == 0) {
      return relation.tuples().isEmpty() ? Form.truth(false) : Form.truth(true);
    }
    return new Form.Braces(
        relation.tuples().stream()
            .map(tuple -> tuple.stream().map(Values::form).toList())
            .toList());
  }

  private static Form form(Term term) {
    return term instanceof Struct struct
        ? new Form.Data(struct.name().name, Arrays.stream(struct.args()).map(Values::form).toList())
        : Form.constant(term.toString());
  }

  static Basic substitute(Basic value, UnaryOperator<Term> variables) {
    if (value instanceof Basic.Relation relation) {
      return new Basic.Relation(
          relation.arity(),
          relation.tuples().stream()
              .map(tuple -> tuple.stream().map(part -> substitute(part, variables)).toList())
              .toList());
    }
    return new Basic.Individual(Terms.map(((Basic.Individual) value).term(), variables));
  }

  /** Whether the individuals are equal and each relation on the left is included in the right's. */
  static boolean below(List<Basic> low, List<Basic> high) {
    return below(low, high, new Match(), () -> true);
  }

  /** The same, for some values of the variables under which {@code then} holds too. */
  static boolean below(List<Basic> low, List<Basic> high, Match bound, BooleanSupplier then) {
    return every(0, low.size(), (i, rest) -> below(low.get(i), high.get(i), bound, rest), then);
  }

  private static boolean below(Basic low, Basic high, Match bound, BooleanSupplier then) {
    if (low instanceof Basic.Relation small && high instanceof Basic.Relation large) {
      // A tuple stands for all those above it, so a smaller tuple makes a larger relation.
      return every(
          0,
          small.tuples().size(),
          (i, rest) ->
              large.tuples().stream()
                  .anyMatch(tuple -> below(tuple, small.tuples().get(i), bound, rest)),
          then);
    }
    return match(((Basic.Individual) low).term(), ((Basic.Individual) high).term(), bound, then);
  }

  private static boolean match(Term a, Term b, Match bound, BooleanSupplier then) {
    if (++bound.tries > MOST_TRIES) {
      throw new TooHard();
    } else if (b instanceof Slot && !(a instanceof Slot)) {
      return match(b, a, bound, then);
    } else if (a instanceof Slot) {
      if (bound.values.containsKey(a)) {
        return Order.identical(bound.values.get(a), b) && then.getAsBoolean();
      }
      bound.values.put(a, b);
      boolean found = then.getAsBoolean();
      bound.values.remove(a);
      return found;
    } else if (a instanceof Struct s && b instanceof Struct t && s.functor == t.functor) {
      return every(0, s.arity(), (i, rest) -> match(s.arg(i), t.arg(i), bound, rest), then);
    }
    return a.equals(b) && then.getAsBoolean();
  }

  private static boolean every(
      int from, int to, BiFunction<Integer, BooleanSupplier, Boolean> test, BooleanSupplier then) {
    return from == to
        ? then.getAsBoolean()
        : test.apply(from, () -> every(from + 1, to, test, then));
  }

  /** Every way of taking one item from each list. */
  static <T> List<List<T>> product(List<List<T>> choices) {
    List<List<T>> tuples = List.of(List.of());
    for (List<T> choice : choices) {
      List<List<T>> longer = new ArrayList<>();
      for (List<T> tuple : tuples) {
        for (T item : choice) {
          longer.add(new ArrayList<>(tuple));
          longer.get(longer.size() - 1).add(item);
        }
      }
      tuples = longer;
    }
    return tuples;
  }

  /** Every first-order relation over some individuals. */
  static List<Basic> relations(int arity, List<Basic> individuals) {
    List<List<Basic>> tuples = product(Collections.nCopies(arity, individuals));
    return IntStream.range(0, 1 << tuples.size())
        .<Basic>mapToObj(
            bits ->
                new Basic.Relation(
                    arity,
                    IntStream.range(0, tuples.size())
                        .filter(i -> (bits >> i & 1) == 1)
                        .mapToObj(tuples::get)
                        .toList()))
        .toList();
  }

  static String show(List<Form.Name> names, List<Basic> values) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      parts.add(names.get(i).text() + " = " + SampleText.text(form(values.get(i))));
    }
    return parts.isEmpty() ? "true" : String.join(", ", parts);
  }
}
