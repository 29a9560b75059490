package dev.extenso.reference;

import dev.extenso.term.Order;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tuples that a predicate holds for one choice of its relation arguments. */
final class Extension {
  /** A ground tuple, compared by content. */
  record Row(List<Term> terms) {
    @Override
    public boolean equals(@Nullable Object other) {
      if (!(other instanceof Row row)) {
        return false;
      }
      for (int i = 0; i < terms.size(); i++) {
        if (!Order.identical(terms.get(i), row.terms.get(i))) {
          return false;
        }
      }
      return true;
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (Term term : terms) {
        hash = hash * 0x9e3779b1 + Terms.hash(term);
      }
      return hash;
    }
  }

  private static final int SCANNED = 16;

  final ProgramOfH.Instance predicate;
  final List<Term> relations;

  /** The individual arguments of each tuple, with the first stage that holds it. */
  final Map<Row, Integer> rows = new LinkedHashMap<>(4);

  /** The tables whose clauses have looked at this one. */
  final Set<Extension> readers = new LinkedHashSet<>(4);

  private final Map<BitSet, Map<Row, List<Row>>> indexes = new HashMap<>(0);

  Extension(ProgramOfH.Instance predicate, List<Term> relations) {
    this.predicate = predicate;
    this.relations = relations;
  }

  void add(Row row, int stage) {
    rows.put(row, stage);
    indexes.forEach((columns, index) -> file(row, columns, index));
  }

  void clear() {
    rows.clear();
    indexes.clear();
  }

  /** At least the rows that match a pattern. */
  Collection<Row> candidates(List<Term> pattern) {
    if (rows.size() <= SCANNED) {
      return rows.keySet();
    }
    BitSet columns = new BitSet();
    for (int i = 0; i < pattern.size(); i++) {
      columns.set(i, Terms.isGround(pattern.get(i)));
    }
    if (columns.isEmpty()) {
      return rows.keySet();
    }
    Map<Row, List<Row>> index =
        indexes.computeIfAbsent(
            columns,
            key -> {
              Map<Row, List<Row>> built = new HashMap<>();
              rows.keySet().forEach(row -> file(row, key, built));
              return built;
            });
    return index.getOrDefault(project(pattern, columns), List.of());
  }

  private static void file(Row row, BitSet columns, Map<Row, List<Row>> index) {
    index.computeIfAbsent(project(row.terms(), columns), key -> new ArrayList<>(2)).add(row);
  }

  private static Row project(List<Term> terms, BitSet columns) {
    return new Row(columns.stream().mapToObj(terms::get).toList());
  }
}
