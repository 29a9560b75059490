package dev.extenso.datalog;

import dev.extenso.machine.Site;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * A rule of a view.
 *
 * @param slots more than the index of any of its variables, those of inner bodies included
 */
public record DatalogRule(List<Term> head, List<Conjunct> body, int slots, Site site) {
  DatalogRule with(List<Term> otherHead, List<Conjunct> otherBody) {
    return new DatalogRule(otherHead, otherBody, slots, site);
  }

  /** Its calls. Those that are negated or aggregated count only if {@code inner}. */
  List<Conjunct> calls(boolean outer, boolean inner) {
    List<Conjunct> calls = new ArrayList<>();
    collect(body, outer, inner, calls);
    return calls;
  }

  private static void collect(
      List<Conjunct> conjuncts, boolean here, boolean inner, List<Conjunct> calls) {
    for (Conjunct conjunct : conjuncts) {
      if (here && conjunct.op().calls()) {
        calls.add(conjunct);
      }
      collect(conjunct.body(), inner, inner, calls);
    }
  }
}
