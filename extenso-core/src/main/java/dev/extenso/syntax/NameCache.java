package dev.extenso.syntax;

import dev.extenso.term.Atom;
import org.jspecify.annotations.Nullable;

/**
 * The atoms that one text has named so far. A look-up in the process-wide table follows five
 * pointers, and those cache misses were most of the time to read a large table of facts. Here a
 * short ASCII name is packed into its key, so finding it touches no object.
 */
final class NameCache {
  private static final int PACKED_LENGTH = 9;

  /** Crowding costs at most this many probes: a name that finds no room is not kept. */
  private static final int PROBES = 8;

  private static final int LARGE = 1 << 14;
  private static final int LARGEST = 1 << 21;

  /** How many words, and within how many characters, are looked up ahead of the reader. */
  private static final int AHEAD = 96;

  private static final int REACH = 1024;

  /** Positive for a packed name, negative for the hash of any other, zero where free. */
  private long[] keys = new long[16];

  private @Nullable Atom[] atoms = new Atom[keys.length];
  private int size;

  private int fetchedTo;

  /** Written only so that the JIT keeps the reads of {@link #prefetch}. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  Atom atom(String text, int start, int end) {
    if (size > LARGE && start >= fetchedTo) {
      prefetch(text, start);
    }
    long key = key(text, start, end);
    int slot = slot(key);
    Atom atom = slot < 0 ? null : atoms[slot];
    if (atom != null
        && (key > 0 || (atom.name.length() == end - start && text.startsWith(atom.name, start)))) {
      return atom;
    }
    atom = Atom.of(text.substring(start, end));
    put(slot, key, atom);
    if (++size > keys.length / 2 && keys.length < LARGEST) {
      grow();
    }
    return atom;
  }

  /** Reads what the next words will need, in loops so short that the cache misses overlap. */
  private void prefetch(String text, int from) {
    int end = from + Math.min(REACH, text.length() - from);
    int[] upcoming = new int[AHEAD];
    int count = 0;
    int at = from;
    for (long key = 0; at < end && count < AHEAD; at++) {
      char c = text.charAt(at);
      if (c >= '0') {
        key = key * 128 + c;
      } else if (key != 0) {
        upcoming[count++] = home(key);
        key = 0;
      }
    }
    fetchedTo = at;
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += keys[upcoming[i]] + (atoms[upcoming[i]] == null ? 0 : 1);
    }
    for (int i = 0; i < count; i++) {
      Atom atom = atoms[upcoming[i]];
      sum += atom == null ? 0 : atom.hashCode();
    }
    fetched += sum;
  }

  private int home(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
  }

  private static long key(String text, int start, int end) {
    boolean packed = end - start <= PACKED_LENGTH;
    long key = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      packed &= c < 128;
      key = key * (packed ? 128 : 1_000_003) + c;
    }
    return packed ? key : key | Long.MIN_VALUE;
  }

  /** Where a key is or would go; -1 if it is absent and there is no room. */
  private int slot(long key) {
    int first = home(key);
    for (int probe = 0; probe < PROBES; probe++) {
      int slot = (first + probe) & (keys.length - 1);
      if (keys[slot] == key || keys[slot] == 0) {
        return slot;
      }
    }
    return -1;
  }

  private void put(int slot, long key, @Nullable Atom atom) {
    if (slot >= 0) {
      keys[slot] = key;
      atoms[slot] = atom;
    }
  }

  private void grow() {
    long[] oldKeys = keys;
    @Nullable Atom[] oldAtoms = atoms;
    keys = new long[oldKeys.length * 2];
    atoms = new Atom[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        put(slot(oldKeys[i]), oldKeys[i], oldAtoms[i]);
      }
    }
  }
}
