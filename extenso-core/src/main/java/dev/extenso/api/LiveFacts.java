package dev.extenso.api;

import dev.extenso.live.LiveStore;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Tables that the host changes while queries run. A run of a query sees all of them as they were
 * when it started, and never waits for a change. Any number of threads and programs may share them.
 *
 * <pre>{@code
 * LiveFacts facts = new LiveFacts();
 * LiveTable member = facts.table(2);
 * Program policy = Program.builder().file(rules).predicate("member", member.predicate()).load();
 * facts.update(batch -> batch.remove(member, "ann", "staff").add(member, "ann", "admins"));
 * }</pre>
 */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class LiveFacts {
  final LiveStore store = new LiveStore();

  /** Starts without tables. */
  public LiveFacts() {}

  /**
   * Adds an empty table with so many columns.
   *
   * @throws IllegalArgumentException if that is below 1
   */
  public LiveTable table(int arity) {
    if (arity < 1) {
      throw new IllegalArgumentException("a live table needs at least one column");
    }
    return new LiveTable(this, store.newTable(arity), arity);
  }

  /**
   * Makes the changes that a lambda lists, in their order and all at once: a query sees all of them
   * or none. If the lambda throws, nothing changes.
   */
  public void update(Consumer<Batch> changes) {
    Batch batch = new Batch();
    try {
      changes.accept(batch);
    } finally {
      batch.open = false;
    }
    store.change(edit -> batch.changes.forEach(change -> change.accept(edit)));
  }

  /**
   * The changes of one {@link #update}. Cells are converted as by {@link Value#of}, and rows are as
   * {@link JavaPredicate} says. Each method returns this batch, and throws an {@link
   * IllegalArgumentException} for a row that does not fit or a table of other {@code LiveFacts}.
   */
  public final class Batch {
    private final List<Consumer<LiveStore.Edit>> changes = new ArrayList<>();
    private boolean open = true;

    private Batch() {}

    /** Adds a row, unless the table has it. */
    public Batch add(LiveTable table, @Nullable Object... cells) {
      return addAll(table, List.of(Arrays.asList(cells)));
    }

    /** Adds rows, except those that the table has. */
    public Batch addAll(LiveTable table, Iterable<?> rows) {
      List<Struct> facts = table.facts(rows);
      facts.forEach(store.outside::note);
      return change(table, edit -> facts.forEach(fact -> edit.add(table.key, fact)));
    }

    /** Removes a row, if the table has it. */
    public Batch remove(LiveTable table, @Nullable Object... cells) {
      return removeAll(table, List.of(Arrays.asList(cells)));
    }

    /** Removes those of some rows that the table has. */
    public Batch removeAll(LiveTable table, Iterable<?> rows) {
      List<Struct> facts = table.facts(rows);
      return change(table, edit -> facts.forEach(fact -> edit.remove(table.key, fact.args())));
    }

    /** Removes every row that has a value in a column. Columns count from 0. */
    public Batch removeWhere(LiveTable table, int column, @Nullable Object value) {
      if (column < 0 || column >= table.arity()) {
        throw new IllegalArgumentException(
            "there is no column " + column + ": they are 0 to " + (table.arity() - 1));
      }
      @Nullable Term[] values = new Term[table.arity()];
      values[column] = Conversion.term(value);
      return change(table, edit -> edit.remove(table.key, values));
    }

    /** Removes every row. */
    public Batch clear(LiveTable table) {
      return change(table, edit -> edit.clear(table.key));
    }

    private Batch change(LiveTable table, Consumer<LiveStore.Edit> change) {
      if (!open) {
        throw new IllegalStateException("this batch's update has ended");
      } else if (table.key.store() != store) {
        throw new IllegalArgumentException("the table belongs to other LiveFacts");
      }
      changes.add(change);
      return this;
    }
  }
}
