package dev.extenso.api;

import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.engine.Engine;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.OutsideText;
import dev.extenso.machine.Stopped;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns what the host binds to a variable into the engine's value for it. */
final class Parameter {
  private Parameter() {}

  static Term value(
      Variable variable,
      @Nullable Object value,
      Engine engine,
      Limits limits,
      OutsideText outside) {
    LimitGuard guard = limits.start();
    try {
      return Overseeing.of(guard, null)
          .over(() -> convert(variable, value, engine, guard, outside));
    } catch (Stopped | PrologError | VirtualMachineError e) {
      String what = variable.type().isPredicate() ? "rows" : "value";
      throw Failures.outsideQuery(e, " while reading the " + what + " of " + variable.name());
    }
  }

  private static Term convert(
      Variable variable,
      @Nullable Object value,
      Engine engine,
      LimitGuard limits,
      OutsideText outside) {
    if (!variable.type().isPredicate()) {
      if (value instanceof JavaPredicate || value instanceof LiveTable) {
        throw new IllegalArgumentException(
            "the goal uses " + variable.name() + " as a term, not as a predicate");
      }
      Term term = Conversion.term(value);
      if (!Terms.isGround(term)) {
        throw new IllegalArgumentException("the value of " + variable.name() + " holds a variable");
      }
      outside.note(term);
      return term;
    }
    List<Type> parameters = variable.type().parameters();
    int arity = parameters.size();
    JavaPredicate predicate = predicate(value, arity);
    if (predicate == null
        || predicate.arity != arity
        || parameters.stream().anyMatch(Type::isPredicate)) {
      throw new IllegalArgumentException(
          "the goal uses "
              + variable.name()
              + " as a predicate of the type "
              + variable.type().show()
              + ", which this value is not");
    }
    if (!predicate.isTable()) {
      return engine.predicate(arity, predicate.external());
    }
    return engine.predicate(arity, predicate.facts(Functor.of("row", arity), limits, outside));
  }

  private static @Nullable JavaPredicate predicate(@Nullable Object value, int arity) {
    if (value instanceof JavaPredicate given) {
      return given;
    } else if (value instanceof LiveTable table) {
      return table.predicate();
    } else if (value instanceof Relation relation) {
      return JavaPredicate.rows(relation.arity(), relation.tuples());
    } else if (value instanceof Map<?, ?> map) {
      return JavaPredicate.rows(2, map.entrySet());
    } else if (value instanceof Boolean truth) {
      return JavaPredicate.rows(0, truth ? List.of(List.of()) : List.of());
    }
    return value instanceof Iterable<?> rows ? JavaPredicate.rows(arity, rows) : null;
  }
}
