package dev.extenso.tabling;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import org.jspecify.annotations.Nullable;

/** A search on a machine of its own, which works for another machine and is counted there. */
public final class SideSearch<S extends TabledSearch> {
  public final S search;
  private final Machine client;
  private final Choice floor;
  private @Nullable Cont next;

  public SideSearch(Machine client, S search) {
    this.client = client;
    this.search = search;
    this.floor = search.m.push(Cont.STOP);
    this.next = Cont.of(m -> search.begin());
  }

  /** A new machine, which uses and adds to what the client has learnt. */
  public static Machine machine(Machine client) {
    Machine machine = new Machine(client.session, client.limits, client.mode);
    machine.extend(TableStore.class, TableStore.of(client));
    machine.monitor = client.monitor == null ? null : client.monitor.on(machine);
    return machine;
  }

  /** Whether the search stopped, at an answer or at its end, within so many steps. */
  public boolean advance(long steps) {
    long before = search.m.steps();
    try {
      next = search.m.run(next, floor, steps);
    } finally {
      client.countDelegated(search.m.steps() - before);
    }
    return next == null;
  }
}
