package dev.extenso.explain;

import dev.extenso.core.Definition;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stored;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Functor;
import dev.extenso.term.Oversight;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds where facts and dynamic clauses are written, with one pass over each predicate. */
public final class ClausePlaces {
  /** What the host knows of its rows. */
  public interface Rows {
    /** The places of those of some facts that it has supplied. */
    Map<Stored, String> find(Functor predicate, Set<Stored> facts);
  }

  private final Map<Procedure, Map<Stored, List<ProofStep>>> wanted = new HashMap<>();

  /** Asks for a step to be given the place of a fact, or of a rule that is a term with slots. */
  void ask(Procedure procedure, Term clause, ProofStep step) {
    Term plain = Closure.is(clause) ? head(procedure.name, (Struct) clause) : clause;
    wanted
        .computeIfAbsent(procedure, key -> new HashMap<>())
        .computeIfAbsent(Stored.of(plain), key -> new ArrayList<>())
        .add(step);
  }

  private static Term head(Functor name, Struct call) {
    return name.arity == 0 ? name.name : Struct.of(name, call.args());
  }

  void fill(SessionState session, Rows rows) {
    wanted.forEach(
        (procedure, steps) -> {
          rows.find(procedure.name, steps.keySet())
              .forEach((fact, place) -> give(steps.remove(fact), place));
          Procedure loaded =
              procedure.isDynamic() ? session.procedures.loaded(procedure.name, session) : null;
          Definition definition =
              loaded instanceof RuleProcedure rules
                  ? rules.origin.definition()
                  : session.procedures.definitions().get(procedure.name);
          List<Term> terms = definition == null ? List.of() : definition.written().terms();
          for (int i = 0; definition != null && i < terms.size() && !steps.isEmpty(); i++) {
            Oversight.pace(i);
            Term clause = terms.get(i);
            Term plain =
                clause instanceof Struct fact && !clause.is(Functor.NECK)
                    ? head(procedure.name, fact)
                    : clause;
            List<ProofStep> found = steps.remove(Stored.of(plain));
            if (found != null) {
              give(found, ProofStep.place(definition.written().span(i)));
            }
          }
          if (procedure.isDynamic()) {
            steps.values().forEach(left -> left.forEach(step -> step.note = "asserted"));
          }
        });
    wanted.clear();
  }

  private static void give(@Nullable List<ProofStep> steps, @Nullable String place) {
    if (steps != null) {
      steps.forEach(step -> step.place = place);
    }
  }
}
