package dev.extenso.live;

import dev.extenso.machine.Machine;
import dev.extenso.machine.Revision;
import dev.extenso.machine.SessionState;
import dev.extenso.store.Database;
import dev.extenso.term.Census;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The states of live stores that a session's running query sees, and which its tables have read.
 */
public final class PinnedFacts implements AutoCloseable, Census.Shared {
  private record Read(long batch, Revision revision) {}

  private final Map<LiveStore, List<LiveRows>> states = new HashMap<>(2);
  private final Map<LiveStore.Key, Read> reads = new HashMap<>(4);

  public static PinnedFacts of(SessionState session) {
    PinnedFacts known = session.state(PinnedFacts.class);
    return known == null ? session.set(PinnedFacts.class, new PinnedFacts()) : known;
  }

  /** Takes the present state of some stores, and of those read before. Stale tables are dropped. */
  public static void renew(SessionState session, List<LiveStore> stores) {
    if (stores.isEmpty() && session.state(PinnedFacts.class) == null) {
      return;
    }
    PinnedFacts pinned = of(session);
    pinned.states.clear();
    stores.forEach(pinned::state);
    pinned
        .reads
        .entrySet()
        .removeIf(
            read -> {
              boolean changed = pinned.rows(read.getKey()).batch != read.getValue().batch();
              if (changed) {
                Database.of(session).end(read.getValue().revision());
              }
              return changed;
            });
  }

  private List<LiveRows> state(LiveStore store) {
    return states.computeIfAbsent(store, LiveStore::state);
  }

  private LiveRows rows(LiveStore.Key table) {
    return state(table.store()).get(table.number());
  }

  /** A table's rows, on which the answers that a machine is finding then depend. */
  public static LiveRows read(Machine m, LiveStore.Key table) {
    PinnedFacts pinned = of(m.session);
    LiveRows rows = pinned.rows(table);
    Machine.Supervisor search = m.supervisor.get();
    if (search != null) {
      Read read = pinned.reads.get(table);
      if (read == null) {
        read = new Read(rows.batch, new Revision(Revision.Life.LASTING));
        pinned.reads.put(table, read);
      }
      search.read(read.revision());
    }
    return rows;
  }

  /** What a session sees of live stores now, for {@link #restore}; null if there are none. */
  public static @Nullable PinnedFacts copy(SessionState session) {
    PinnedFacts pinned = session.state(PinnedFacts.class);
    PinnedFacts copy = pinned == null ? null : new PinnedFacts();
    if (pinned != null && copy != null) {
      copy.states.putAll(pinned.states);
    }
    return copy;
  }

  /** Has a new session see the states of this copy. */
  public void restore(SessionState session) {
    of(session).states.putAll(states);
  }

  /** Lets go of the rows. What was read is still known. */
  @Override
  public void close() {
    states.clear();
  }
}
