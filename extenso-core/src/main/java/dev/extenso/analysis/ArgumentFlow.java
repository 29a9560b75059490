package dev.extenso.analysis;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Trait;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Follows an argument along the call graph, to see whether a cut or a test on terms could meet it.
 *
 * <pre>p(X) :- same(X, Y), memberchk(Y, [a, b]).    exposes X, which same/2 may have unified with Y
 * </pre>
 */
public final class ArgumentFlow {
  /** An argument of a procedure. */
  private record Place(Procedure procedure, int argument) {}

  private ArgumentFlow() {}

  public static boolean exposes(Procedure procedure, int argument, SessionState session) {
    for (Place place :
        CallGraph.reach(List.of(new Place(procedure, argument)), from -> onward(from, session))) {
      Procedure reached = place.procedure();
      boolean known =
          reached instanceof RuleProcedure
              ? place.argument() >= 0 && place.argument() < reached.name.arity
              : reached instanceof Primitive primitive
                  ? !primitive.applies() && place.argument() >= 0
                  : place.argument() >= 0
                      && (reached.inLibrary() || CallGraph.isFacts(reached, session));
      if (!known || reached.inspects(place.argument())) {
        return true;
      }
    }
    return false;
  }

  /** Where an argument goes next. A negative position is one inside a predicate value. */
  private static List<Place> onward(Place from, SessionState session) {
    List<Place> places = new ArrayList<>();
    if (!(from.procedure() instanceof RuleProcedure procedure)
        || from.argument() < 0
        || from.argument() >= procedure.name.arity) {
      return places;
    }
    for (Rule rule : procedure.rules()) {
      BitSet aliases = Rule.slots(rule.head().arg(from.argument()));
      // Disjoint sets of the variables that the goals so far may have unified.
      List<BitSet> groups = new ArrayList<>();
      rule.forEachCall(
          (call, given, fate) -> {
            for (int i = 0; i < call.arity(); i++) {
              if (Rule.slots(call.arg(i)).intersects(aliases)) {
                places.add(new Place(Closure.of(call), given ? -1 : i));
              }
            }
            if (mayAlias(Closure.of(call), session)) {
              BitSet group = Rule.slots(call);
              groups.stream().filter(((BitSet) group.clone())::intersects).forEach(group::or);
              groups.removeIf(group::intersects);
              groups.add(group);
              if (group.intersects(aliases)) {
                aliases.or(group);
              }
            }
          });
    }
    return places;
  }

  private static boolean mayAlias(Procedure procedure, SessionState session) {
    if (procedure instanceof RuleProcedure rules) {
      return rules.rules().stream().anyMatch(rule -> rule.slots() > 0);
    }
    return procedure instanceof Primitive
        || !(procedure.has(Trait.RELATIONAL) || CallGraph.isFacts(procedure, session));
  }
}
