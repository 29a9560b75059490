package dev.extenso.api;

import dev.extenso.term.Atomic;
import dev.extenso.term.Big;
import dev.extenso.term.Functor;
import dev.extenso.term.Num;
import dev.extenso.term.Order;
import dev.extenso.term.Ratio;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a variable is bound to: a term, a {@link Relation} or a truth value. Values are immutable,
 * and can be printed, compared and hashed at any depth. {@link #toString} gives the text that the
 * command line prints.
 */
@SuppressWarnings("exports") // Users need not have JSpecify.
public abstract sealed class Value implements Comparable<Value>
    permits Value.Individual, Value.Truth, Relation {
  Value() {}

  /**
   * The term for a Java value. Text is never parsed.
   *
   * <table>
   *   <caption>Conversions</caption>
   *   <tr><th>Java<th>Term
   *   <tr><td>{@code CharSequence}, {@code Character}, {@code Boolean}, {@code UUID}, an enum
   *       constant, a date or time<td>the atom with that text
   *   <tr><td>{@code null}<td>the atom {@code null}
   *   <tr><td>{@code Byte}, {@code Short}, {@code Integer}, {@code Long}, {@code BigInteger}, a
   *       {@code BigDecimal} without decimal places<td>an integer
   *   <tr><td>{@code Float}, {@code Double}, a {@code BigDecimal} that a float is written as, such
   *       as any of up to 15 digits<td>a float
   *   <tr><td>another {@code BigDecimal}<td>the exact rational number, or integer
   *   <tr><td>a {@code Collection} or an array<td>a list
   *   <tr><td>{@code Map.Entry}<td>{@code Key-Value}
   *   <tr><td>an {@link Individual}<td>itself
   * </table>
   *
   * @throws IllegalArgumentException for anything else
   */
  public static Individual of(@Nullable Object value) {
    return value instanceof Individual same ? same : wrap(Conversion.term(value), Spelling.PLAIN);
  }

  /** A string, as written between double quotes. {@link #of} makes an atom of the same text. */
  public static Text text(String text) {
    return new Text(new Str(text), Spelling.PLAIN);
  }

  /** The term {@code name(arguments...)}, each argument converted as by {@link #of}. */
  public static Compound compound(String name, @Nullable Object... arguments) {
    Term[] terms = new Term[arguments.length];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = Conversion.term(arguments[i]);
    }
    return new Compound(Struct.of(name, terms), Spelling.PLAIN);
  }

  static Individual wrap(Term bound, Spelling spelling) {
    Term term = bound.deref();
    if (term instanceof Struct) {
      return new Compound(term, spelling);
    } else if (term instanceof dev.extenso.term.Real) {
      return new Real(term, spelling);
    } else if (term instanceof Num && !(term instanceof Ratio)) {
      return new Int(term, spelling);
    } else if (term instanceof Str) {
      return new Text(term, spelling);
    }
    return term instanceof Atomic ? new Atom(term, spelling) : new Variable(term, spelling);
  }

  /**
   * The text of an atom or a string, without quotes.
   *
   * @throws IllegalStateException if this is neither
   */
  public String asString() {
    throw isNot("an atom or a string");
  }

  /**
   * The value of an integer.
   *
   * @throws IllegalStateException if this is no integer, or needs more than 64 bits
   */
  public long asLong() {
    throw isNot("an integer of at most 64 bits");
  }

  /**
   * The nearest double to a number.
   *
   * @throws IllegalStateException if this is no number
   */
  public double asDouble() {
    throw isNot("a number");
  }

  /**
   * The exact value of an integer or a rational number, or a float as it is written.
   *
   * @throws IllegalStateException if this is no number, or one such as 1r3 whose digits never end
   */
  public final BigDecimal asBigDecimal() {
    BigDecimal decimal = this instanceof Individual own ? Decimals.decimal(own.term) : null;
    if (decimal == null) {
      throw isNot("a decimal number");
    }
    return decimal;
  }

  /**
   * This as a Java value of some type.
   *
   * <table>
   *   <caption>Conversions</caption>
   *   <tr><th>Java<th>From
   *   <tr><td>{@code String}, {@code char}, {@code boolean}, {@code UUID}, an enum, a date or time
   *       of {@code java.time}<td>an atom or a string with that text
   *   <tr><td>{@code byte} to {@code long}, {@code BigInteger}<td>an integer that fits
   *   <tr><td>{@code float}, {@code double}, {@code BigDecimal}<td>a number
   *   <tr><td>a record<td>a structure, list or tuple with a part for each component
   *   <tr><td>{@code List}, {@code Set}, an array<td>a list, or a closed relation's tuples
   *   <tr><td>{@code Map}, {@code Map.Entry}<td>a list or relation of pairs; a pair
   *   <tr><td>{@code Optional}<td>empty for the atom {@code null} and for an unbound variable
   *   <tr><td>{@code Value} and its subclasses<td>itself
   * </table>
   *
   * <p>Within a record or an array, the atom {@code null} is Java's {@code null} for a boxed
   * number, a date and the like. For a {@code String} it is that text.
   *
   * @throws IllegalArgumentException if the type is none of these, or a record cannot be reached
   * @throws IllegalStateException if this does not fit the type
   */
  public final <T> T as(Class<T> type) {
    Limits limits = this instanceof Individual own ? own.spelling.limits : Limits.DEFAULT;
    return Overseeing.alone(
        limits, Mapping.WHEN, () -> new Mapping().whole(this, type, "the value"));
  }

  /** Whether this is a list that ends in {@code []}. */
  public boolean isList() {
    return false;
  }

  /**
   * The items of a list.
   *
   * @throws IllegalStateException unless {@link #isList}
   */
  public List<Value> asList() {
    throw isNot("a list");
  }

  /**
   * This as a relation.
   *
   * @throws IllegalStateException if it is none
   */
  public Relation asRelation() {
    throw isNot("a relation");
  }

  /** Prolog's standard order of terms; truth values come after terms, and relations last. */
  @Override
  public final int compareTo(Value other) {
    if (this instanceof Individual a && other instanceof Individual b) {
      return Order.compare(a.term, b.term);
    } else if (this instanceof Truth a && other instanceof Truth b) {
      return Boolean.compare(a.value, b.value);
    } else if (this instanceof Relation a && other instanceof Relation b) {
      return a.compareTuples(b);
    }
    return Integer.compare(rank(), other.rank());
  }

  private int rank() {
    return this instanceof Individual ? 0 : this instanceof Truth ? 1 : 2;
  }

  private IllegalStateException isNot(String kind) {
    return new IllegalStateException(brief() + " is not " + kind);
  }

  /** The start of its text, for a message. */
  final String brief() {
    return this instanceof Individual own
        ? own.spelling.brief(own.term)
        : Spelling.brief(toString());
  }

  /** A term. Variables in terms are equal if they have the same place in their answers. */
  public abstract static sealed class Individual extends Value {
    final Term term;
    final Spelling spelling;

    Individual(Term term, Spelling spelling) {
      this.term = term;
      this.spelling = spelling;
    }

    @Override
    public final boolean isList() {
      Term rest = term;
      while (rest.is(Functor.CONS)) {
        rest = ((Struct) rest).arg(1).deref();
      }
      return rest == dev.extenso.term.Atom.NIL;
    }

    @Override
    public final List<Value> asList() {
      List<Term> items = new ArrayList<>();
      return Terms.items(term, items) == dev.extenso.term.Atom.NIL
          ? spelling.values(items)
          : super.asList();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
      return other instanceof Individual that && Order.identical(term, that.term);
    }

    @Override
    public final int hashCode() {
      return Terms.hash(term);
    }

    @Override
    public final String toString() {
      return spelling.write(term);
    }
  }

  /**
   * An atom. The empty list is one, and a handle such as a stream appears as one. So does a
   * rational number, with a text such as {@code 1r3}.
   */
  public static final class Atom extends Individual {
    private Atom(Term term, Spelling spelling) {
      super(term, spelling);
    }

    @Override
    public String asString() {
      return term.toString();
    }

    @Override
    public double asDouble() {
      return term instanceof Ratio ratio ? ratio.toDouble() : super.asDouble();
    }
  }

  /** An integer of any size. */
  public static final class Int extends Individual {
    private Int(Term term, Spelling spelling) {
      super(term, spelling);
    }

    /** The exact value. */
    public BigInteger asBigInteger() {
      return term instanceof Big big ? big.value : BigInteger.valueOf(asLong());
    }

    @Override
    public long asLong() {
      return term instanceof dev.extenso.term.Int small ? small.value : super.asLong();
    }

    @Override
    public double asDouble() {
      return ((Num) term).toDouble();
    }
  }

  /** A floating-point number. */
  public static final class Real extends Individual {
    private Real(Term term, Spelling spelling) {
      super(term, spelling);
    }

    @Override
    public double asDouble() {
      return ((Num) term).toDouble();
    }
  }

  /** A string, as written between double quotes. */
  public static final class Text extends Individual {
    private Text(Term term, Spelling spelling) {
      super(term, spelling);
    }

    @Override
    public String asString() {
      return ((Str) term).value;
    }
  }

  /** A name with arguments. A list that is not empty is one, named {@code [|]}. */
  public static final class Compound extends Individual {
    private Compound(Term term, Spelling spelling) {
      super(term, spelling);
    }

    /** The name, without quotes. */
    public String name() {
      return ((Struct) term).name().name;
    }

    /** The arguments, from left to right. */
    public List<Value> arguments() {
      return spelling.values(Arrays.asList(((Struct) term).args()));
    }
  }

  /** A variable that the answer leaves unbound. Its text is its name within that answer. */
  public static final class Variable extends Individual {
    private Variable(Term term, Spelling spelling) {
      super(term, spelling);
    }
  }

  /** A value of the type {@code o}. */
  public static final class Truth extends Value {
    private final boolean value;

    Truth(boolean value) {
      this.value = value;
    }

    /** Whether it is true. */
    public boolean value() {
      return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Truth that && that.value == value;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(value);
    }

    @Override
    public String toString() {
      return Boolean.toString(value);
    }
  }
}
