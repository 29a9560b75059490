package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The operator T_P, iterated from the empty interpretation to its least fixed point. Only the
 * tables that have been asked for, or that their clauses look at, are kept.
 */
final class ImmediateConsequence {
  private record Key(ProgramOfH.Instance predicate, List<Term> relations) {}

  private final Function<ProgramOfH.Instance, List<Expr>> clauses;
  private final Function<ProgramOfH.Instance, Span> places;
  private final Domains domains;
  private final Evaluator evaluator;
  private final Map<Key, Extension> tables = new LinkedHashMap<>();

  /** The tables that the next stage can change. */
  private Set<Extension> stale = new LinkedHashSet<>();

  private @Nullable Extension reader;
  private int rowCount;

  ImmediateConsequence(
      Function<ProgramOfH.Instance, List<Expr>> clauses,
      Function<ProgramOfH.Instance, Span> places,
      Domains domains,
      Watch watch) {
    this.clauses = clauses;
    this.places = places;
    this.domains = domains;
    this.evaluator = new Evaluator(domains, this::table, watch);
  }

  Extension table(ProgramOfH.Instance predicate, List<Term> relations) {
    Key key = new Key(predicate, relations);
    Extension table = tables.get(key);
    if (table == null) {
      table = new Extension(predicate, relations);
      tables.put(key, table);
      stale.add(table);
    }
    if (reader != null) {
      table.readers.add(reader);
    }
    return table;
  }

  /**
   * Fills the tables.
   *
   * @param exactStages a table that is first asked for on the way starts late, which delays stages
   *     but not the result. With this set, the iteration is repeated until none does.
   */
  void iterate(boolean exactStages) {
    int known;
    do {
      known = tables.size();
      rowCount = 0;
      tables.values().forEach(Extension::clear);
      stale.addAll(tables.values());
      for (int stage = 1; !stale.isEmpty(); stage++) {
        apply(stage);
      }
    } while (exactStages && tables.size() > known);
    reader = null;
  }

  /** One application of T_P: every clause sees the stage before, and none sees this one. */
  private void apply(int stage) {
    Set<Extension> due = stale;
    stale = new LinkedHashSet<>();
    Map<Extension, Set<Extension.Row>> added = new LinkedHashMap<>();
    for (Extension table : due) {
      reader = table;
      try {
        for (Expr body : clauses.apply(table.predicate)) {
          evaluator.tuples(
              body, table.relations, tuple -> derive(table, new Extension.Row(tuple), added));
        }
      } catch (TooLarge size) {
        throw refusal(table.predicate, size);
      }
    }
    added.forEach(
        (table, rows) -> {
          rows.forEach(row -> table.add(row, stage));
          stale.addAll(table.readers);
        });
  }

  private void derive(
      Extension table, Extension.Row row, Map<Extension, Set<Extension.Row>> added) {
    if (!table.rows.containsKey(row)
        && added.computeIfAbsent(table, key -> new LinkedHashSet<>()).add(row)
        && ++rowCount > Universe.MAX_SIZE) {
      double digits = Math.max(domains.tupleDigits(table.predicate.type()), Math.log10(rowCount));
      throw new TooLarge("more than " + Universe.MAX_SIZE + " and up to", digits, "tuples");
    }
  }

  Refusal refusal(ProgramOfH.Instance predicate, TooLarge size) {
    return new Refusal(
        places.apply(predicate),
        "the model is too large to compute: " + predicate.name() + " has " + size.getMessage(),
        "use fewer constants"
            + (domains.universe.depth > 0 ? " or a smaller --depth" : "")
            + "; `extenso query` answers a goal without listing the model");
  }
}
