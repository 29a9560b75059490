package dev.extenso.grounding;

import dev.extenso.circuit.Linear;
import dev.extenso.machine.Attributed;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Int;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A variable for a whole number that depends on unknown tuples. Binding it makes the proof rest on
 * that equation.
 */
final class Quantity extends Attributed {
  private final Round round;
  final Linear sum;

  private Quantity(Round round, Linear sum) {
    super(round.m.newVar());
    this.round = round;
    this.sum = sum;
  }

  static Term of(Round round, Linear sum) {
    if (sum.size() == 0) {
      return Int.of(sum.least());
    }
    round.hasQuantities = true;
    return new Quantity(round, sum);
  }

  /** The first one in a term, or null. */
  static @Nullable Quantity within(Term term) {
    Quantity[] found = new Quantity[1];
    Terms.anyLeaf(
        term,
        leaf -> {
          found[0] = leaf instanceof Quantity quantity ? quantity : null;
          return found[0] != null;
        });
    return found[0];
  }

  /** Binds it to each value that it can have. */
  @Nullable Cont enumerate(Cont next) {
    long[] values = {sum.least()};
    for (int i = 0; i < sum.size(); i++) {
      long weight = sum.weight(i);
      if (round.outsiders.get(sum.literal(i) & ~1)) {
        round.countsOutsiders = true;
        continue;
      }
      values =
          LongStream.concat(
                  Arrays.stream(values), Arrays.stream(values).map(value -> value + weight))
              .sorted()
              .distinct()
              .toArray();
      round.require(values.length * (long) sum.size());
    }
    return round.m.alternatives(this, Arrays.stream(values).mapToObj(Int::of).iterator(), next);
  }

  @Override
  protected boolean bound(Machine m) {
    Term value = deref();
    if (value instanceof Quantity other) {
      return round.assume(round.equal(sum.plus(other.sum, -1), 0));
    }
    if (value instanceof Var) {
      round.needsRealRun = true;
    }
    return value instanceof Int number && round.assume(round.spell(sum, number.value));
  }
}
