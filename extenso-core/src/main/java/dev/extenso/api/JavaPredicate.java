package dev.extenso.api;

import dev.extenso.engine.External;
import dev.extenso.engine.Supplied;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.OutsideText;
import dev.extenso.term.Functor;
import dev.extenso.term.PackedFacts;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A predicate over terms that the host supplies. Give it a name with {@link
 * Program.Builder#predicate}, or pass it to a query with {@link Query#bind}.
 *
 * <p>A <em>row</em> is a {@code List}, an array, a record or a {@code Map.Entry}; a row of one
 * value may be just that value. Its cells are converted as by {@link Value#of}.
 *
 * <p>A lambda may be called by several threads at once, and more or less often than the text of the
 * program suggests, so it must give the same result for the same arguments during a query. What it
 * throws ends the query and reaches the caller unchanged. Limits cannot interrupt it.
 */
public final class JavaPredicate {
  final int arity;
  private final int inputs;

  /** Set only on a new copy, by {@link #withPlaces}. */
  @Nullable Function<Set<List<Value>>, ? extends Map<List<Value>, ?>> places;

  private final @Nullable LiveTable live;
  private final @Nullable Iterable<?> rows;
  private final @Nullable Function<List<Value>, ? extends Iterable<?>> function;

  private JavaPredicate(
      int arity,
      int inputs,
      @Nullable Iterable<?> rows,
      @Nullable Function<List<Value>, ? extends Iterable<?>> function) {
    if (inputs < 0 || arity < inputs) {
      throw new IllegalArgumentException("a number of arguments cannot be negative");
    }
    this.arity = arity;
    this.inputs = inputs;
    this.rows = rows;
    this.function = function;
    this.live = null;
  }

  JavaPredicate(LiveTable live) {
    this.arity = live.arity();
    this.inputs = 0;
    this.rows = null;
    this.function = null;
    this.live = live;
  }

  /**
   * A table of facts, indexed on whichever columns a query binds. The rows are read once, one by
   * one, when a program is loaded with them or when they are bound; later changes are not seen.
   */
  public static JavaPredicate rows(int arity, Iterable<?> rows) {
    return new JavaPredicate(arity, 0, rows, null);
  }

  /** A test. Calling it with an argument that is not ground is an instantiation error. */
  public static JavaPredicate test(int arity, Predicate<List<Value>> test) {
    return function(arity, 0, values -> test.test(values) ? List.of(List.of()) : List.of());
  }

  /**
   * A predicate whose first arguments are inputs and must be ground. The function gives a row of
   * outputs for each answer; they are read lazily, and must be finitely many.
   */
  public static JavaPredicate function(
      int inputs, int outputs, Function<List<Value>, ? extends Iterable<?>> function) {
    return new JavaPredicate(inputs + outputs, inputs, null, function);
  }

  /**
   * The same table, whose rows an {@link Explanation} shows with their places, such as a file and a
   * line. The function is given the rows that one shows, and may leave out any.
   *
   * @throws IllegalStateException if this is not made of {@link #rows}
   */
  public JavaPredicate withPlaces(
      Function<Set<List<Value>>, ? extends Map<List<Value>, ?>> finder) {
    if (rows == null) {
      throw new IllegalStateException("only a table of rows has places");
    }
    JavaPredicate copy = rows(arity, rows);
    copy.places = finder;
    return copy;
  }

  boolean isTable() {
    return rows != null;
  }

  /** The rows of a table, each as one term with the given functor. */
  List<Term> facts(Functor name, LimitGuard limits, OutsideText outside) {
    List<Term> facts = new ArrayList<>();
    limits.memory.hold(facts);
    for (Object row : Objects.requireNonNull(rows)) {
      Term[] cells = facts instanceof PackedFacts ? packable(row) : Conversion.row(row, arity);
      Term fact = arity == 0 ? name.name : Struct.of(name, cells);
      requireGround(fact);
      for (Term cell : cells) {
        outside.note(cell);
      }
      facts.add(fact);
      if (facts.size() == PackedFacts.WORTHWHILE && arity > 0) {
        List<Term> packed = new PackedFacts(name);
        packed.addAll(facts);
        limits.memory.release(facts);
        limits.memory.hold(packed);
        facts = packed;
      }
      if (facts.size() % 1024 == 0) {
        limits.check(0);
      }
    }
    limits.memory.release(facts);
    return facts;
  }

  static void requireGround(Term fact) {
    if (!Terms.isGround(fact)) {
      throw new IllegalArgumentException("a row cannot hold a variable: " + fact);
    }
  }

  private Term[] packable(@Nullable Object row) {
    if (!(row instanceof List<?> cells) || cells.size() != arity) {
      return Conversion.row(row, arity);
    }
    Term[] terms = new Term[arity];
    int column = 0;
    for (Object cell : cells) {
      terms[column++] =
          cell instanceof String text ? PackedFacts.standIn(text) : Conversion.term(cell);
    }
    return terms;
  }

  /** What the engine calls, unless this is a fixed table. */
  Supplied external() {
    External lambda = this::call;
    return live == null ? lambda : Supplied.live(live.key);
  }

  /** The answers of a function to a call, each with a term for every argument. */
  private Iterator<Term[]> call(Term[] arguments) {
    List<Term> given = new ArrayList<>(inputs);
    for (int i = 0; i < inputs; i++) {
      if (!Terms.isGround(arguments[i])) {
        throw PrologError.instantiation();
      }
      given.add(Terms.resolve(arguments[i]));
    }
    Iterator<?> results =
        Objects.requireNonNull(function).apply(Spelling.PLAIN.values(given)).iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return results.hasNext();
      }

      @Override
      public Term[] next() {
        Term[] answer = given.toArray(new Term[arity]);
        Term[] outputs = Conversion.row(results.next(), arity - inputs);
        System.arraycopy(outputs, 0, answer, inputs, outputs.length);
        return answer;
      }
    };
  }
}
