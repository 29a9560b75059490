package dev.extenso.search;

import dev.extenso.machine.Stored;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A map from stored terms, most of which have the same functor. A large table is bound by cache
 * misses, so such a key is kept as its bare arguments, beside its value. Entries are only appended,
 * which spares the collector a search for changes all over the array.
 */
final class StoredMap<V> {
  private static final int LARGE = 1 << 12;

  private final @Nullable Functor usual;

  /** The cells of an entry: the value, then the key's arguments or else the key itself. */
  private final int width;

  /** By open addressing: a hash in the high half and an entry's number, from 1, in the low. */
  private long[] index = new long[2];

  private @Nullable Object[] entries;
  private int size;

  /**
   * In a large map whose keys have one argument: that of each slot's key, a miss nearer at hand.
   */
  private @Nullable Object @Nullable [] sole;

  /** Written only so that the JIT keeps the reads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private boolean fetched;

  /** Takes the shape of its keys from an example. */
  StoredMap(Stored example) {
    usual = example.term instanceof Struct struct ? struct.functor : null;
    width = 1 + Math.max(1, usual == null ? 0 : usual.arity);
    entries = new Object[width];
  }

  @SuppressWarnings("unchecked") // Only put() writes values.
  @Nullable V get(Stored key) {
    int entry = (int) index[slot(key)];
    return entry == 0 ? null : (V) entries[(entry - 1) * width];
  }

  boolean contains(Stored key) {
    return (sole != null
            && key.term instanceof Struct.S1 one
            && one.functor == usual
            && sole[key.hashCode() & (sole.length - 1)] == one.a0)
        || index[slot(key)] != 0;
  }

  int size() {
    return size;
  }

  /**
   * Reads what looking these keys up will read, in loops so short that the cache misses overlap.
   */
  void prefetch(List<Stored> keys) {
    int[] found = new int[keys.size()];
    for (int i = 0; i < found.length; i++) {
      found[i] = keys.get(i).hashCode() & (index.length - 1);
    }
    for (int i = 0; i < found.length; i++) {
      found[i] = (int) index[found[i]];
    }
    for (int entry : found) {
      fetched ^= entries[Math.max(0, entry * width - 1)] == null;
    }
  }

  /** Returns whether the key is new. */
  boolean put(Stored key, V value) {
    int slot = slot(key);
    if (index[slot] != 0) {
      entries[((int) index[slot] - 1) * width] = value;
      return false;
    }
    int at = size * width;
    if (at == entries.length) {
      entries = Arrays.copyOf(entries, Math.multiplyExact(at, 2));
    }
    entries[at] = value;
    if (key.term instanceof Struct struct && struct.functor == usual) {
      for (int i = 0; i < struct.arity(); i++) {
        entries[at + 1 + i] = struct.arg(i);
      }
    } else {
      entries[at + 1] = key;
    }
    index[slot] = ((long) key.hashCode() << Integer.SIZE) | ++size;
    if (sole != null) {
      sole[slot] = entries[at + 1];
    }
    if (size * 3L > index.length * 2L) {
      grow();
    }
    return true;
  }

  private int slot(Stored key) {
    int hash = key.hashCode();
    int mask = index.length - 1;
    int slot = hash & mask;
    while (index[slot] != 0
        && !((int) (index[slot] >> Integer.SIZE) == hash && holds((int) index[slot] - 1, key))) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean holds(int entry, Stored key) {
    int at = entry * width + 1;
    if (!(key.term instanceof Struct struct && struct.functor == usual)) {
      return key.equals(entries[at]);
    }
    if (struct.arity() == 0) {
      return entries[at] == null;
    }
    for (int i = 0; i < struct.arity(); i++) {
      Object held = entries[at + i];
      Term arg = struct.arg(i);
      if (held != arg && !(held instanceof Term term && Order.identical(term, arg))) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    long[] old = index;
    index = new long[old.length * 2];
    sole = width == 2 && size > LARGE ? new Object[index.length] : null;
    int mask = index.length - 1;
    for (long used : old) {
      if (used != 0) {
        int slot = (int) (used >> Integer.SIZE) & mask;
        while (index[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        index[slot] = used;
        if (sole != null) {
          sole[slot] = entries[(int) used * width - 1];
        }
      }
    }
  }
}
