package dev.extenso.tabling;

import dev.extenso.constraint.Snapshot;
import dev.extenso.core.TableMode;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tables with modes, which keep one answer for each combination of indexed arguments. */
public final class Aggregation {
  private Aggregation() {}

  /** A procedure's modes, or null unless some argument is aggregated. */
  public static @Nullable List<TableMode> modes(Procedure procedure) {
    List<TableMode> modes = procedure.table();
    return TableMode.aggregate(modes) ? modes : null;
  }

  /** Replaces the aggregated arguments by variables, and returns what unifies them afterwards. */
  static Cont generalize(Machine m, List<TableMode> modes, Term[] args, Cont next) {
    Term given = TabledSearch.template(Arrays.asList(args));
    for (int i = 0; i < args.length; i++) {
      if (modes.get(i).kind() != TableMode.Kind.INDEX) {
        args[i] = m.newVar();
      }
    }
    Term found = TabledSearch.template(Arrays.asList(args));
    return Cont.of(machine -> m.unify(given, found) ? next : null);
  }

  /** Merges an answer into a table. Returns the answer that this added, if it changed anything. */
  static @Nullable TableAnswer improve(
      Machine m, Table table, List<TableMode> modes, Snapshot value, boolean conditional) {
    Struct call = (Struct) Tables.Call.goal(table.call);
    if (conditional || value.isConstrained()) {
      throw PrologError.undecidable(
          call, "a table with modes cannot compare answers that are undefined or constrained");
    }
    Struct found = (Struct) value.stored.instance(m);
    Term[] values = found.args();
    Term[] indexed = found.args();
    for (int i = 0; i < modes.size(); i++) {
      if (modes.get(i).kind() != TableMode.Kind.INDEX) {
        indexed[((Slot) call.arg(i)).index] = Atom.NIL;
      }
    }
    Stored key = Stored.of(TabledSearch.template(Arrays.asList(indexed)));
    TableAnswer old = table.find(key);
    Snapshot merged = value;
    if (old != null) {
      Struct kept = (Struct) old.value.stored.instance(m);
      for (int i = 0; i < modes.size(); i++) {
        if (modes.get(i).kind() != TableMode.Kind.INDEX) {
          int slot = ((Slot) call.arg(i)).index;
          values[slot] = merge(m, modes.get(i), kept.arg(slot), values[slot]);
        }
      }
      merged = Snapshot.of(TabledSearch.template(Arrays.asList(values)), List.of());
      if (merged.stored.equals(old.value.stored)) {
        return null;
      }
      old.status = TableAnswer.Status.DROPPED;
      table.improved = true;
    }
    TableAnswer answer = new TableAnswer(merged, TableAnswer.Status.TRUE);
    table.put(key, answer);
    return answer;
  }

  private static Term merge(Machine m, TableMode mode, Term old, Term found) {
    return switch (mode.kind()) {
      case MIN -> Order.compare(found, old) < 0 ? found : old;
      case MAX -> Order.compare(found, old) > 0 ? found : old;
      case LAST -> found;
      case FIRST, INDEX -> old;
      case PO -> m.once(Struct.of(Objects.requireNonNull(mode.join()), old, found)) ? old : found;
      case LATTICE -> {
        Var joined = m.newVar();
        Functor join = Objects.requireNonNull(mode.join());
        yield m.once(Struct.of(join, old, found, joined)) ? joined : old;
      }
    };
  }
}
