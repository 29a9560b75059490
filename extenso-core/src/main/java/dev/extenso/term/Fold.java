package dev.extenso.term;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Computes a value for a term from the values of its arguments, from left to right, at any depth
 * and in time linear in its size in memory. {@link Visits} serves the walks that compute nothing.
 *
 * <p>A structure's value is recorded if finding it again would take a stride's work. That depends
 * on the term's shape, not on how it is shared, so a copy of a copy is no larger than the copy.
 */
public abstract class Fold {
  /** How deep it recurses on the Java stack before it changes to an explicit one. */
  private static final int SHALLOW = 48;

  private static final int STRIDE = 256;

  private @Nullable IdentityHashMap<Struct, Term> values;

  /** Counts the arguments passed that no record covers. */
  private long cost;

  private long covered;

  /** A structure entered at a lower cost than this holds something unrepeatable. */
  private long repeatableFrom;

  private boolean reused;

  protected Fold() {}

  /** Whether a structure's value comes from those of its arguments. If not, it is a leaf. */
  protected abstract boolean enters(Struct struct);

  /** The value of a dereferenced term that is not entered. */
  protected abstract Term leaf(Term term);

  /** The value of a structure. It may keep the array. */
  protected abstract Term combine(Struct struct, Term[] parts);

  /** The same for two arguments, which can do without an array. */
  protected Term combine(Struct struct, Term first, Term second) {
    return combine(struct, new Term[] {first, second});
  }

  /** Says that the value being computed may differ next time, and so may all that hold it. */
  protected final void unrepeatable() {
    repeatableFrom = ++cost;
  }

  /** Whether a recorded value has been used again. */
  protected final boolean hasReused() {
    return reused;
  }

  /** The work so far, in the units of a {@link Meter}. */
  public final long work() {
    return (cost + covered) / 2;
  }

  public final Term of(Term term) {
    return part(term, SHALLOW);
  }

  private Term part(Term term, int room) {
    Term current = term.deref();
    return current instanceof Struct struct && enters(struct) ? fold(struct, room) : leaf(current);
  }

  private Term fold(Struct struct, int room) {
    Term known = recorded(struct);
    if (known != null) {
      return known;
    } else if (room == 0) {
      return foldDeep(struct);
    }
    long before = cost;
    if (struct instanceof Struct.S2 pair) {
      Term first = part(pair.a0, room - 1);
      return finish(struct, combine(struct, first, part(pair.a1, room - 1)), before);
    }
    Term[] parts = new Term[struct.arity()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = part(struct.arg(i), room - 1);
    }
    return finish(struct, combine(struct, parts), before);
  }

  private @Nullable Term recorded(Struct struct) {
    if ((struct.notes & 1) == 0 || values == null) {
      return null;
    }
    Term known = values.get(struct);
    reused |= known != null;
    return known;
  }

  private Term finish(Struct struct, Term value, long before) {
    cost += struct.functor.arity;
    if (cost - before >= STRIDE && before >= repeatableFrom) {
      record(struct, value);
      covered += cost - before;
      cost = before;
    }
    return value;
  }

  private void record(Struct struct, Term value) {
    values = values == null ? new IdentityHashMap<>(4) : values;
    values.put(struct, value);
    struct.notes |= 1;
  }

  /** A structure whose arguments are being folded. A pair has no array, as lists are long. */
  private static final class Frame {
    final Struct struct;
    final Term @Nullable [] parts;
    final long before;
    final @Nullable Frame parent;
    Term first = Atom.NIL;
    Term last = Atom.NIL;
    int done;

    Frame(Struct struct, long before, @Nullable Frame parent) {
      this.struct = struct;
      this.parts = struct instanceof Struct.S2 ? null : new Term[struct.arity()];
      this.before = before;
      this.parent = parent;
    }

    void add(Term value) {
      if (parts != null) {
        parts[done] = value;
      } else if (done == 0) {
        first = value;
      } else {
        last = value;
      }
      done++;
    }
  }

  private Term foldDeep(Struct root) {
    Frame top = new Frame(root, cost, null);
    for (long turn = 0; ; turn++) {
      Oversight.pace(turn);
      Struct struct = top.struct;
      if (top.done == struct.arity()) {
        Term value =
            top.parts == null ? combine(struct, top.first, top.last) : combine(struct, top.parts);
        finish(struct, value, top.before);
        if (top.parent == null) {
          return value;
        }
        top = top.parent;
        top.add(value);
        continue;
      }
      Term arg = struct.arg(top.done).deref();
      if (arg instanceof Struct inner && enters(inner)) {
        Term known = recorded(inner);
        if (known == null) {
          top = new Frame(inner, cost, top);
        } else {
          top.add(known);
        }
      } else {
        top.add(leaf(arg));
      }
    }
  }
}
