package dev.extenso.engine;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.optimize.BuiltinProcedure;
import dev.extenso.optimize.Evaluables;
import dev.extenso.optimize.Primitive;
import dev.extenso.optimize.Rule;
import dev.extenso.optimize.RuleProcedure;
import dev.extenso.search.Aggregation;
import dev.extenso.store.Database;
import dev.extenso.term.Struct;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the pure procedures that accept only what they can also generate. Many built-ins accept
 * more: {@code atom_codes(1, "1")} is true, but {@code atom_codes(X, "1")} gives only an atom.
 */
final class Relational {
  private static final Set<String> BUILT_IN = Set.of("complete", "not", "tnot", "dif", "between");

  private Relational() {}

  static boolean holds(Procedure root, SessionState session) {
    Set<Procedure> seen = new HashSet<>(List.of(root));
    ArrayDeque<Procedure> pending = new ArrayDeque<>(seen);
    for (Procedure procedure = pending.poll(); procedure != null; procedure = pending.poll()) {
      if (procedure instanceof RuleProcedure rules && Aggregation.modes(rules) == null) {
        ArrayDeque<Struct> values = new ArrayDeque<>();
        for (Rule rule : rules.rules()) {
          values.addAll(rule.body());
        }
        for (Struct value = values.poll(); value != null; value = values.poll()) {
          if (seen.add(Closure.of(value))) {
            pending.add(Closure.of(value));
          }
          Closure.addCaptured(value, values);
        }
      } else if (!isPlainLeaf(procedure, session)) {
        return false;
      }
    }
    return true;
  }

  static boolean isPlainLeaf(Procedure procedure, SessionState session) {
    if (procedure instanceof DynamicProcedure) {
      Database.Entry entry = Database.of(session).find(procedure.name);
      return entry != null && !entry.hasRules() && Aggregation.modes(procedure) == null;
    }
    if (procedure instanceof BuiltinProcedure) {
      return Evaluables.isArithmetic(procedure.name.name)
          || BUILT_IN.contains(procedure.name.name.name);
    }
    return procedure instanceof Primitive || procedure instanceof FactProcedure;
  }
}
