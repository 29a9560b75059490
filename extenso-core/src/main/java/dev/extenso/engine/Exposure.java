package dev.extenso.engine;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.optimize.BuiltinProcedure;
import dev.extenso.optimize.Primitive;
import dev.extenso.optimize.Rule;
import dev.extenso.optimize.RuleProcedure;
import dev.extenso.term.Struct;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Follows an argument through the rules, to see whether a cut or a test on terms could meet it. */
final class Exposure {
  private record Place(Procedure procedure, int argument) {}

  private final SessionState session;
  private final Set<Place> seen = new HashSet<>();
  private final ArrayDeque<Place> pending = new ArrayDeque<>();

  private Exposure(SessionState session) {
    this.session = session;
  }

  static boolean of(Procedure procedure, int argument, SessionState session) {
    Exposure walk = new Exposure(session);
    for (Place place = new Place(procedure, argument); place != null; place = walk.pending.poll()) {
      if (walk.exposes(place)) {
        return true;
      }
    }
    return false;
  }

  private boolean exposes(Place place) {
    Procedure procedure = place.procedure();
    if (procedure.inspects(place.argument())) {
      return true;
    }
    if (procedure instanceof RuleProcedure rules) {
      return rules.rules().stream().anyMatch(rule -> exposes(rule, place.argument()));
    }
    if (procedure instanceof Primitive primitive) {
      return primitive.applies();
    }
    return !(procedure instanceof BuiltinProcedure) && !Relational.isPlainLeaf(procedure, session);
  }

  private boolean exposes(Rule rule, int argument) {
    if (argument >= rule.head().arity()) {
      return true;
    }
    BitSet aliases = Rule.slots(rule.head().arg(argument));
    // Disjoint sets of the variables that the goals so far may have unified.
    List<BitSet> groups = new ArrayList<>();
    for (Struct goal : rule.body()) {
      for (int i = 0; i < goal.arity(); i++) {
        if (Rule.slots(goal.arg(i)).intersects(aliases)) {
          if (Closure.is(goal.arg(i))) {
            return true;
          }
          Place next = new Place(Closure.of(goal), i);
          if (seen.add(next)) {
            pending.add(next);
          }
        }
      }
      if (mayAlias(Closure.of(goal))) {
        BitSet group = Rule.slots(goal);
        for (BitSet earlier : groups) {
          if (earlier.intersects(group)) {
            group.or(earlier);
          }
        }
        groups.removeIf(group::intersects);
        groups.add(group);
        if (group.intersects(aliases)) {
          aliases.or(group);
        }
      }
    }
    return false;
  }

  private boolean mayAlias(Procedure procedure) {
    if (procedure instanceof RuleProcedure rules) {
      return rules.rules().stream().anyMatch(rule -> rule.slots() > 0);
    }
    return procedure instanceof Primitive || !Relational.isPlainLeaf(procedure, session);
  }
}
