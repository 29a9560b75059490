package dev.extenso.search;

import dev.extenso.machine.Bindings;
import dev.extenso.machine.Change;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bindings of a suspended branch, as a path in a tree that all branches of a search share.
 *
 * <p>Saving replaces each trail entry by a node that can undo and redo it, so nothing is saved
 * twice and moving between branches costs only the entries in which they differ.
 */
public final class Branch implements Change {
  private final @Nullable Branch parent;
  private final int depth;
  private final Object entry;
  private @Nullable Object value;

  private Branch(@Nullable Branch parent, Object entry) {
    this.parent = parent;
    this.depth = depth(parent) + 1;
    this.entry = entry;
    this.value = entry instanceof Var variable ? variable.ref : null;
  }

  private static int depth(@Nullable Branch branch) {
    return branch == null ? 0 : branch.depth;
  }

  /** Saves the trail above a search's origin. Null is the branch with no bindings. */
  static @Nullable Branch save(Machine m, int origin) {
    int start = savedUpTo(m, origin);
    Branch branch = at(m, origin, start);
    for (int i = start; i < m.trailTop; i++) {
      branch = new Branch(branch, m.trail[i]);
      m.trail[i] = branch;
    }
    // A cell may change more than once, and each node needs the value that it had at that point.
    for (int i = m.trailTop - 1; i >= start; i--) {
      if (m.trail[i] instanceof Branch node && node.entry instanceof Change change) {
        node.value = change.capture();
        change.undo();
      }
    }
    for (int i = start; i < m.trailTop; i++) {
      if (m.trail[i] instanceof Branch node && node.entry instanceof Change change) {
        change.redo(node.value);
      }
    }
    m.freeze();
    return branch;
  }

  /** The saved branch that ends at a position of the trail. */
  static @Nullable Branch at(Machine m, int origin, int position) {
    return position == origin ? null : (Branch) m.trail[position - 1];
  }

  private static int savedUpTo(Machine m, int origin) {
    int position = m.trailTop;
    while (position > origin && !(m.trail[position - 1] instanceof Branch)) {
      position--;
    }
    return position;
  }

  /** Makes a branch's bindings the current ones. Returns how many entries that moved. */
  static int restore(Machine m, int origin, @Nullable Branch target) {
    int before = m.trailTop;
    int shared = savedUpTo(m, origin) - origin;
    Branch common = target;
    while (common != null
        && (common.depth > shared || m.trail[origin + common.depth - 1] != common)) {
      common = common.parent;
    }
    int start = origin + depth(common);
    int end = origin + depth(target);
    m.undo(start);
    if (end > m.trail.length) {
      m.trail = Arrays.copyOf(m.trail, end * 2);
    }
    for (Branch node = target; node != null && node != common; node = node.parent) {
      m.trail[origin + node.depth - 1] = node;
    }
    for (int i = start; i < end; i++) {
      ((Branch) m.trail[i]).redo(null);
    }
    m.trailTop = end;
    m.freeze();
    return before - start + end - start;
  }

  @Override
  public void undo() {
    if (entry instanceof Var variable) {
      variable.ref = null;
    } else {
      Bindings.undoOther(entry);
    }
  }

  @Override
  public @Nullable Object capture() {
    return null;
  }

  @Override
  public void redo(@Nullable Object captured) {
    if (entry instanceof Var variable) {
      variable.ref = (Term) value;
      variable.stamp |= 1;
    } else if (entry instanceof Change change) {
      change.redo(value);
    }
  }

  @Override
  public boolean pins() {
    return true;
  }

  @Override
  public void unmark() {
    Bindings.unmark(entry);
  }

  /** A trail entry that keeps the positions above it from moving, and ends a search's freezes. */
  static final class Pin implements Change {
    private final Machine m;
    private final long frozen;

    Pin(Machine m) {
      this.m = m;
      this.frozen = m.frozen();
    }

    @Override
    public void undo() {
      m.thaw(frozen);
    }

    @Override
    public @Nullable Object capture() {
      return null;
    }

    @Override
    public void redo(@Nullable Object captured) {}

    @Override
    public boolean pins() {
      return true;
    }
  }
}
