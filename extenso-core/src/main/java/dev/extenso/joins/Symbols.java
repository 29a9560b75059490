package dev.extenso.joins;

import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives each ground term a number. A small integer is its own. */
final class Symbols {
  /** The number of no term. */
  static final int NONE = Integer.MIN_VALUE;

  private static final int SMALL = 1 << 30;

  /** From here on are terms that joins have computed, whose numbers depend on their timing. */
  static final int COMPUTED = SMALL + SMALL / 2;

  private @Nullable Term[] keys = new Term[64];
  private int[] numbers = new int[keys.length];
  private Term[] given = new Term[16];
  private volatile Term[] computed = new Term[16];
  private int givenCount;
  private int computedCount;

  static boolean isSmall(long value) {
    return value >= -SMALL && value < SMALL;
  }

  Term term(int number) {
    return number < SMALL
        ? Int.of(number)
        : number < COMPUTED ? given[number - SMALL] : computed[number - COMPUTED];
  }

  /** The number of a term of the program or its data. No join may be running. */
  int of(Term term) {
    if (term instanceof Int integer && isSmall(integer.value)) {
      return (int) integer.value;
    }
    int slot = slot(keys, term);
    if (keys[slot] != null) {
      return numbers[slot];
    }
    given = with(given, givenCount, term);
    return put(slot, term, SMALL + givenCount++);
  }

  /** The number of a result, for any thread. */
  int ofResult(Num value) {
    if (value instanceof Int integer && isSmall(integer.value)) {
      return (int) integer.value;
    }
    synchronized (this) {
      int slot = slot(keys, value);
      if (keys[slot] != null) {
        return numbers[slot];
      }
      computed = with(computed, computedCount, value);
      return put(slot, value, COMPUTED + computedCount++);
    }
  }

  private static Term[] with(Term[] terms, int count, Term term) {
    if (count == SMALL / 4) {
      throw PrologError.resource("memory");
    }
    Term[] room = count < terms.length ? terms : Arrays.copyOf(terms, 2 * count);
    room[count] = term;
    return room;
  }

  private int put(int slot, Term term, int number) {
    keys[slot] = term;
    numbers[slot] = number;
    if (2L * (givenCount + computedCount) > keys.length) {
      @Nullable Term[] moreKeys = new Term[2 * keys.length];
      int[] moreNumbers = new int[moreKeys.length];
      for (int i = 0; i < keys.length; i++) {
        Term key = keys[i];
        if (key != null) {
          int moved = slot(moreKeys, key);
          moreKeys[moved] = key;
          moreNumbers[moved] = numbers[i];
        }
      }
      keys = moreKeys;
      numbers = moreNumbers;
    }
    return number;
  }

  private static int slot(@Nullable Term[] keys, Term term) {
    int hash = term instanceof Struct ? Terms.hash(term) : term.hashCode();
    int slot = RowSet.spread(hash) & (keys.length - 1);
    for (Term key = keys[slot]; key != null && !same(key, term); key = keys[slot]) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private static boolean same(Term key, Term term) {
    return key == term || (!(term instanceof Atom) && Order.identical(key, term));
  }
}
