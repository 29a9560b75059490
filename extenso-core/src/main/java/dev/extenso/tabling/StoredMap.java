package dev.extenso.tabling;

import dev.extenso.machine.Stored;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A map from stored terms, most of which have the same functor. A large table is bound by cache
 * misses, so such a key is kept as its bare arguments, beside its value. Entries are only appended,
 * which spares the collector a search for changes all over the array.
 */
final class StoredMap<V> {
  private static final int LARGE = 1 << 12;

  private record Unusual(Term key) {}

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
  StoredMap(Term example) {
    usual = example instanceof Struct struct ? struct.functor : null;
    width = 1 + Math.max(1, usual == null ? 0 : usual.arity);
    entries = new Object[width];
  }

  @Nullable V get(Stored key) {
    int entry = (int) index[slot(key.term, key.hashCode())];
    return entry == 0 ? null : value(entry - 1);
  }

  /** The key may have bound variables, and its hash is that of {@link Terms#hash}. */
  boolean contains(Term key, int hash) {
    return (sole != null
            && key instanceof Struct.S1 one
            && one.functor == usual
            && sole[hash & (sole.length - 1)] == one.a0.deref())
        || index[slot(key, hash)] != 0;
  }

  int size() {
    return size;
  }

  /** The value of an entry. Entries are numbered from 0, in the order of their arrival. */
  @SuppressWarnings("unchecked") // Only put() writes values.
  V value(int entry) {
    return (V) Objects.requireNonNull(entries[entry * width]);
  }

  /** An argument of an entry's key, which has the usual functor. */
  Term argument(int entry, int position) {
    return (Term) Objects.requireNonNull(entries[entry * width + 1 + position]);
  }

  /**
   * Reads what looking up keys with these hashes will read, in loops so short that the cache misses
   * overlap.
   */
  void prefetch(int[] hashes, int count) {
    int[] found = new int[count];
    for (int i = 0; i < count; i++) {
      found[i] = (int) index[hashes[i] & (index.length - 1)];
    }
    for (int entry : found) {
      fetched ^= entries[Math.max(0, entry * width - 1)] == null;
    }
  }

  void put(Stored key, V value) {
    int slot = slot(key.term, key.hashCode());
    if (index[slot] == 0) {
      append(slot, key.term, key.hashCode(), value);
    } else {
      entries[((int) index[slot] - 1) * width] = value;
    }
  }

  /** Adds a key if it is new, and tells whether it was. One with the usual functor is not kept. */
  boolean add(Term key, int hash, V value) {
    int slot = slot(key, hash);
    if (index[slot] != 0) {
      return false;
    }
    append(slot, key, hash, value);
    return true;
  }

  private void append(int slot, Term key, int hash, V value) {
    int at = size * width;
    if (at == entries.length) {
      entries = Arrays.copyOf(entries, Math.multiplyExact(at, 2));
    }
    entries[at] = value;
    if (key instanceof Struct struct && struct.functor == usual) {
      for (int i = 0; i < struct.arity(); i++) {
        entries[at + 1 + i] = struct.arg(i);
      }
    } else {
      entries[at + 1] = new Unusual(key);
    }
    index[slot] = ((long) hash << Integer.SIZE) | ++size;
    if (sole != null) {
      sole[slot] = entries[at + 1];
    }
    if (size * 3L > index.length * 2L) {
      grow();
    }
  }

  private int slot(Term key, int hash) {
    int mask = index.length - 1;
    int slot = hash & mask;
    while (index[slot] != 0
        && !((int) (index[slot] >> Integer.SIZE) == hash && holds((int) index[slot] - 1, key))) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean holds(int entry, Term key) {
    int at = entry * width + 1;
    if (!(key instanceof Struct struct && struct.functor == usual)) {
      return entries[at] instanceof Unusual other && Order.identical(other.key(), key);
    }
    if (struct.arity() == 0) {
      return entries[at] == null;
    }
    for (int i = 0; i < struct.arity(); i++) {
      Object held = entries[at + i];
      Term arg = struct.arg(i).deref();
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
