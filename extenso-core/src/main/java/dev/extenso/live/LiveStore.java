package dev.extenso.live;

import dev.extenso.machine.OutsideText;
import dev.extenso.term.Census;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Some tables that change together. Writers take turns; readers never wait. */
public final class LiveStore implements Census.Shared {
  /** The texts of every row that was ever added. Each is noted before its row can be seen. */
  public final OutsideText outside = new OutsideText();

  /** One of a store's tables. */
  public static final class Key {
    private final LiveStore store;
    private final int number;

    private Key(LiveStore store, int number) {
      this.store = store;
      this.number = number;
    }

    public LiveStore store() {
      return store;
    }

    int number() {
      return number;
    }
  }

  /** The state of each table, by its number. A list that has been published never changes. */
  private volatile List<LiveRows> state = List.of();

  private long batches;

  public synchronized Key newTable(int arity) {
    List<LiveRows> more = new ArrayList<>(state);
    more.add(new LiveRows(arity, batches));
    state = more;
    return new Key(this, more.size() - 1);
  }

  List<LiveRows> state() {
    return state;
  }

  public int size(Key table) {
    return state.get(table.number()).size();
  }

  /** Publishes all of some changes at once, or none if they throw. */
  public synchronized void change(Consumer<Edit> changes) {
    Edit edit = new Edit(++batches, new ArrayList<>(state));
    changes.accept(edit);
    state = edit.tables;
  }

  /** A batch under way. A table to which it makes no difference keeps its state. */
  public static final class Edit {
    private final long batch;
    private final List<LiveRows> tables;

    private Edit(long batch, List<LiveRows> tables) {
      this.batch = batch;
      this.tables = tables;
    }

    public void add(Key table, Struct row) {
      if (tables.get(table.number()).matching(row.args()).isEmpty()) {
        own(table).insert(row);
      }
    }

    /** Removes the rows with the given values. A null stands for any. */
    public void remove(Key table, @Nullable Term[] values) {
      List<RowCursor> places = tables.get(table.number()).matching(values);
      if (!places.isEmpty()) {
        own(table).delete(places);
      }
    }

    public void clear(Key table) {
      LiveRows rows = tables.get(table.number());
      if (!rows.isEmpty()) {
        tables.set(table.number(), new LiveRows(rows.arity, batch));
      }
    }

    LiveRows own(Key table) {
      LiveRows rows = tables.get(table.number()).in(batch);
      tables.set(table.number(), rows);
      return rows;
    }
  }
}
