package dev.extenso.term;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The process-wide table of atoms. It holds them weakly, so a dropped program leaves none. */
final class AtomTable {
  private static final AtomTable INSTANCE = new AtomTable();

  private static final class Entry extends WeakReference<Atom> {
    final int hash;
    @Nullable Entry next;

    Entry(Atom atom, int hash, @Nullable Entry next) {
      super(atom);
      this.hash = hash;
      this.next = next;
    }
  }

  private @Nullable Entry[] buckets = new Entry[4096];
  private int size;
  private int made;

  private AtomTable() {}

  static Atom intern(String name) {
    return INSTANCE.find(name);
  }

  /** How many atoms have been interned. A thread may see a somewhat older count. */
  static int made() {
    return INSTANCE.made;
  }

  private synchronized Atom find(String name) {
    int hash = name.hashCode();
    hash ^= hash >>> 16;
    int bucket = hash & (buckets.length - 1);
    for (Entry entry = buckets[bucket]; entry != null; entry = entry.next) {
      if (entry.hash == hash) {
        Atom atom = entry.get();
        if (atom != null && atom.name.equals(name)) {
          return atom;
        }
      }
    }
    Atom atom = new Atom(name);
    made++;
    buckets[bucket] = new Entry(atom, hash, buckets[bucket]);
    if (++size > buckets.length) {
      rehash(buckets.length);
      if (size > buckets.length / 2) {
        rehash(buckets.length * 2);
      }
    }
    return atom;
  }

  /** Moves the live entries to a new array, dropping those whose atom was collected. */
  private void rehash(int capacity) {
    @Nullable Entry[] moved = new Entry[capacity];
    size = 0;
    for (Entry first : buckets) {
      Entry entry = first;
      while (entry != null) {
        Entry next = entry.next;
        if (!entry.refersTo(null)) {
          int bucket = entry.hash & (capacity - 1);
          entry.next = moved[bucket];
          moved[bucket] = entry;
          size++;
        }
        entry = next;
      }
    }
    buckets = moved;
  }
}
