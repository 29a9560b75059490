package dev.extenso.tabling;

import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Functor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What the searches of a machine have needed beyond Prolog's strategy.
 *
 * @param tabled the predicates that were tabled without a declaration
 * @param plan lines about what was evaluated a set at a time
 */
public record SearchReport(
    List<Functor> tabled, long tables, int restarts, boolean interleaved, List<String> plan) {
  public static SearchReport of(Machine m) {
    TableStore memory = TableStore.of(m);
    Set<Functor> tabled = new LinkedHashSet<>();
    for (Procedure procedure : memory.tabled()) {
      tabled.add(procedure.owner());
    }
    List<String> plan = memory.report.lines(memory.tables > 0 || !tabled.isEmpty());
    return new SearchReport(
        List.copyOf(tabled), memory.tables, memory.restarts, memory.interleaved, plan);
  }
}
