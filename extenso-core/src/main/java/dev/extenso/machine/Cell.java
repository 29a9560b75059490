package dev.extenso.machine;

import org.jspecify.annotations.Nullable;

/** A mutable value that backtracking restores. Null stands for empty. */
public final class Cell<T> {
  private @Nullable T value;

  /** When this was last trailed: once for each choice point is enough. */
  private long stamp;

  /** One that may outlast the current branch, so its first change is always trailed. */
  public Cell() {
    stamp = -1;
  }

  /** One that is out of reach once the machine backtracks to before now, like a new variable. */
  public Cell(Bindings m) {
    stamp = m.clock;
  }

  public @Nullable T get() {
    return value;
  }

  public void set(Bindings m, @Nullable T next) {
    if (stamp < m.mark) {
      m.trail(new Update(value, stamp));
      stamp = m.clock;
    }
    value = next;
  }

  private final class Update implements Change {
    private final @Nullable T oldValue;
    private final long oldStamp;

    Update(@Nullable T oldValue, long oldStamp) {
      this.oldValue = oldValue;
      this.oldStamp = oldStamp;
    }

    @Override
    public void undo() {
      value = oldValue;
      stamp = oldStamp;
    }

    @Override
    public @Nullable Object capture() {
      return value;
    }

    @Override
    @SuppressWarnings("unchecked") // The value came from capture().
    public void redo(@Nullable Object captured) {
      value = (T) captured;
    }

    @Override
    public boolean needless(long mark) {
      return oldStamp >= mark;
    }
  }
}
