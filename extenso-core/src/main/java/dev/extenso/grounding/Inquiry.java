package dev.extenso.grounding;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.tabling.SideSearch;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A complete search on a machine of its own, whose tables go with it. */
final class Inquiry extends TabledSearch {
  private final List<TableAnswer> found = new ArrayList<>();
  private final int most;

  private Inquiry(Machine m, Snapshot start, int most) {
    super(m, start, Mode.Kind.COMPLETE);
    this.most = most;
  }

  /** The answers, up to so many that are true. Those that are undefined come last. */
  static List<TableAnswer> answers(Groundwork groundwork, Snapshot start, int most) {
    Machine machine = groundwork.machine();
    // With a limit, the tables of a run are dropped with it.
    Constraints.of(machine).tupleLimit = Integer.MAX_VALUE - 1;
    Inquiry search = new Inquiry(machine, start, most);
    new SideSearch<>(groundwork.client, search).advance(Long.MAX_VALUE);
    return search.found;
  }

  @Override
  protected Settling.Level settling() {
    return Settling.Level.GOALS;
  }

  @Override
  protected @Nullable Cont answer(TableAnswer answer) {
    found.add(answer);
    return found.size() < most ? null : Cont.STOP;
  }

  @Override
  protected Cont exhausted() {
    return Cont.STOP;
  }
}
