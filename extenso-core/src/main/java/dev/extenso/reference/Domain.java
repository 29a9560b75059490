package dev.extenso.reference;

import dev.extenso.core.Type;
import dev.extenso.term.Big;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The paper's semantics of a predicate type over a finite universe: the monotonic functions from
 * tuples of arguments to truth values. Such a function is an upward closed set of tuples. The
 * tuples are numbered, and the set is held as the bits of an integer, so that it can stand where a
 * term can.
 */
final class Domain {
  /** The most relations of one type, or combinations of them, that are ever listed. */
  static final int MAX_RELATIONS = 1 << 18;

  /** With more tuples than this, there are too many relations at any type. */
  private static final int MAX_TUPLES_TO_LIST = 256;

  private final Type type;
  private final List<Type> parameters;
  private final Domains domains;
  private final List<List<Term>> axes = new ArrayList<>();
  private final int tupleCount;
  private final Map<Term, Integer> positions = new HashMap<>();
  private final List<Term> relations = new ArrayList<>();
  private final List<BigInteger> above = new ArrayList<>();

  Domain(Type type, Domains domains) {
    this.type = type;
    this.parameters = type.parameters();
    this.domains = domains;
    double digits = domains.tupleDigits(type);
    if (digits > Math.log10(Universe.MAX_SIZE)) {
      throw new TooLarge("about", digits, "tuples for a relation of type " + type.show());
    }
    int count = 1;
    for (Type parameter : parameters) {
      List<Term> axis = domains.elements(parameter);
      axes.add(axis);
      count *= axis.size();
    }
    this.tupleCount = count;
  }

  static BigInteger bits(Term relation) {
    return relation instanceof Big big ? big.value : BigInteger.valueOf(((Int) relation).value);
  }

  Term greatest() {
    return Num.of(BigInteger.ONE.shiftLeft(tupleCount).subtract(BigInteger.ONE));
  }

  List<Term> tuple(int number) {
    Term[] tuple = new Term[axes.size()];
    int rest = number;
    for (int i = tuple.length - 1; i >= 0; i--) {
      tuple[i] = axes.get(i).get(rest % axes.get(i).size());
      rest /= axes.get(i).size();
    }
    return Arrays.asList(tuple);
  }

  int number(List<Term> tuple) {
    int number = 0;
    for (int i = 0; i < axes.size(); i++) {
      Type parameter = parameters.get(i);
      int position =
          parameter == Type.I
              ? domains.universe.position(tuple.get(i))
              : Objects.requireNonNull(domains.of(parameter).positions.get(tuple.get(i)));
      number = number * axes.get(i).size() + position;
    }
    return number;
  }

  /** Every element of the domain. */
  List<Term> relations() {
    if (relations.isEmpty()) {
      if (tupleCount > MAX_TUPLES_TO_LIST) {
        throw tooMany();
      }
      for (int low = 0; low < tupleCount; low++) {
        BigInteger cone = BigInteger.ZERO;
        for (int high = 0; high < tupleCount; high++) {
          cone = isBelow(tuple(low), tuple(high)) ? cone.setBit(high) : cone;
        }
        above.add(cone);
      }
      list(0, BigInteger.ZERO, BigInteger.ZERO);
    }
    return relations;
  }

  /** Decides the tuples in turn. Taking one takes all above it, unless one of those was refused. */
  private void list(int next, BigInteger taken, BigInteger refused) {
    if (next == tupleCount) {
      if (relations.size() == MAX_RELATIONS) {
        throw tooMany();
      }
      positions.put(Num.of(taken), relations.size());
      relations.add(Num.of(taken));
      return;
    }
    if (!taken.testBit(next)) {
      list(next + 1, taken, refused.setBit(next));
    }
    if (above.get(next).and(refused).signum() == 0) {
      list(next + 1, taken.or(above.get(next)), refused);
    }
  }

  private TooLarge tooMany() {
    return new TooLarge("up to", tupleCount * Math.log10(2), "relations of type " + type.show());
  }

  private boolean isBelow(List<Term> low, List<Term> high) {
    for (int i = 0; i < low.size(); i++) {
      boolean below =
          parameters.get(i) == Type.I
              ? low.get(i) == high.get(i)
              : bits(low.get(i)).andNot(bits(high.get(i))).signum() == 0;
      if (!below) {
        return false;
      }
    }
    return true;
  }

  /** The tuples of a listed relation that follow from no other of its tuples. */
  private List<Integer> minimalTuples(Term relation) {
    BigInteger bits = bits(relation);
    BigInteger minimal = bits;
    for (int i = 0; i < tupleCount; i++) {
      minimal = bits.testBit(i) ? minimal.andNot(above.get(i).clearBit(i)) : minimal;
    }
    return IntStream.range(0, tupleCount).filter(minimal::testBit).boxed().toList();
  }

  /** The relations just below a listed one. */
  List<Term> justBelow(Term relation) {
    return minimalTuples(relation).stream()
        .<Term>map(i -> Num.of(bits(relation).clearBit(i)))
        .toList();
  }

  /** The basic expression that denotes a listed relation. */
  Basic basic(Term relation) {
    return Basic.Relation.of(
        parameters.size(),
        minimalTuples(relation).stream().map(i -> domains.basic(parameters, tuple(i))).toList());
  }
}
