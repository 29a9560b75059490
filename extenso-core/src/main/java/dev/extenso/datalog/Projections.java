package dev.extenso.datalog;

import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Drops the columns of facts that a join never reads, so that rows which differ only there are not
 * each joined with all the rest.
 *
 * <pre>pair(X, Y) :- edge(X, _), edge(Y, _).    reads the set    edge'(X) :- edge(X, _).</pre>
 */
final class Projections {
  private final Map<View, Map<BitSet, View>> made = new HashMap<>();

  /** Rewrites the rules of some strata. */
  void apply(List<Stratum> strata) {
    for (Stratum stratum : strata) {
      for (View view : stratum.views()) {
        for (int i = 0; i < view.rules.size(); i++) {
          view.rules.set(i, narrowed(view.rules.get(i)));
        }
      }
    }
  }

  private DatalogRule narrowed(DatalogRule rule) {
    List<Conjunct> body = new ArrayList<>(rule.body());
    for (int i = 0; rule.calls(true, false).size() > 1 && i < body.size(); i++) {
      Conjunct call = body.remove(i);
      BitSet read = Conjunct.variablesOf(body);
      read.or(Conjunct.variables(rule.head()));
      BitSet kept = new BitSet();
      for (int column = 0; column < call.args().size(); column++) {
        Term arg = call.args().get(column);
        kept.set(
            column, Conjunct.isBound(arg, read) || Collections.frequency(call.args(), arg) > 1);
      }
      View facts = call.callee();
      boolean narrows =
          facts != null
              && facts.facts != null
              && !kept.isEmpty()
              && kept.cardinality() < facts.arity;
      body.add(
          i, narrows ? Conjunct.call(of(call.view(), kept), View.select(call.args(), kept)) : call);
    }
    return rule.with(rule.head(), body);
  }

  private View of(View facts, BitSet columns) {
    Map<BitSet, View> known = made.computeIfAbsent(facts, key -> new HashMap<>());
    View view = known.get(columns);
    if (view == null) {
      view = new View(facts.owner, "columns of", columns.cardinality(), null);
      DatalogRule all = Extraction.copying(facts);
      view.rules.add(all.with(View.select(all.head(), columns), all.body()));
      known.put(columns, view);
    }
    return view;
  }
}
