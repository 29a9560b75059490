package dev.extenso.ordered;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The model of the relations that {@link RelationWriter} makes: stratum by stratum, every rule is
 * applied to the facts so far until none gives anything new. A relation is named {@code p}, {@code
 * q} or {@code m} with the number of its stratum.
 */
final class BottomUp {
  private static final int STEPS_OF_A_RULE = 200_000;

  private final ClauseStore store;

  /** By relation, then by the arguments that a mode does not choose among. */
  private final Map<String, Map<List<Tree>, Tree>> facts = new HashMap<>();

  private int version = -1;

  BottomUp(ClauseStore store) {
    this.store = store;
  }

  static boolean covers(String name) {
    return name.length() == 2
        && "pqm".indexOf(name.charAt(0)) >= 0
        && Character.isDigit(name.charAt(1));
  }

  /** For the clauses as they are now. While the stratum is being computed, the facts so far. */
  List<Tree> facts(String name) {
    if (version != store.version()) {
      version = store.version();
      facts.clear();
    }
    if (!facts.containsKey(name)) {
      saturate(name.charAt(1));
    }
    if (!facts.containsKey(name)) {
      throw new NoVerdict("no clauses for " + name);
    }
    return new ArrayList<>(facts.get(name).values());
  }

  private void saturate(char stratum) {
    List<Tree> rules = new ArrayList<>();
    for (String name : store.names()) {
      if (covers(name) && name.charAt(1) == stratum) {
        facts.put(name, new LinkedHashMap<>());
        rules.addAll(store.of(name));
      }
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (Tree rule : rules) {
        Resolver resolver = new Resolver(store, this, BottomUp::covers, STEPS_OF_A_RULE);
        for (Tree fact : resolver.groundInstances(rule.head(), rule.body())) {
          changed |= add(fact);
        }
      }
    }
  }

  private boolean add(Tree fact) {
    String mode = store.mode(fact.name());
    List<Tree> key = fact.args().subList(0, fact.args().size() - (mode.equals("all") ? 0 : 1));
    Tree old = facts.get(fact.name()).get(key);
    boolean better =
        old == null || (mode.equals("min") ? fact.compareTo(old) < 0 : fact.compareTo(old) > 0);
    if (better) {
      facts.get(fact.name()).put(key, fact);
    }
    return better;
  }
}
