package dev.extenso.negation;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Stored;
import dev.extenso.store.Database;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TableStore;
import dev.extenso.term.Struct;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the negations of one query have found out. Answers are kept until anything read changes. */
final class NegationMemory {
  private static final int MOST_KEPT = 1 << 12;

  /** The negated procedures that have been met inside their own evaluation. */
  final Set<Procedure> recursive = new HashSet<>(0);

  /** Those that Prolog's order has failed to decide quickly. */
  final Set<Procedure> slow = new HashSet<>(0);

  boolean used;
  private final Map<Stored, List<TableAnswer>> answers = new HashMap<>(0);
  private final Map<Procedure, Generalization> generalizations = new HashMap<>(0);
  private long epoch;

  static NegationMemory of(Machine m) {
    NegationMemory memory = m.extension(NegationMemory.class);
    return memory != null
        ? memory
        : m.extend(
            NegationMemory.class,
            TableStore.of(m).shared(NegationMemory.class, NegationMemory::new));
  }

  /** The answers of a goal with unbound variables that has been negated before. */
  @Nullable List<TableAnswer> answers(Machine m, @Nullable Stored goal) {
    dropStale(m);
    return used(m, goal == null ? null : answers.get(goal));
  }

  void keep(Stored goal, List<TableAnswer> all) {
    if (answers.size() >= MOST_KEPT) {
      answers.clear();
    }
    answers.put(goal, all);
  }

  /** Records what it cost to search for a proof of a ground goal. */
  void charge(Machine m, Struct goal, long steps) {
    dropStale(m);
    Generalization known = generalizations.get(Closure.of(goal));
    if ((known == null || !known.charge(goal, steps))
        && m.session.procedures.settings().uses(Settings.Optimization.GENERAL_NEGATION)) {
      generalizations.put(Closure.of(goal), new Generalization(m, goal));
    }
  }

  /** Whether a ground goal is true, if a more general one can tell. */
  @Nullable Boolean holds(Machine m, Struct goal) {
    if (generalizations.isEmpty()) {
      return null;
    }
    dropStale(m);
    Generalization known = generalizations.get(Closure.of(goal));
    return used(m, known == null ? null : known.holds(m, goal));
  }

  private static <T> @Nullable T used(Machine m, @Nullable T kept) {
    if (kept != null) {
      Database.of(m.session).watchEpoch(m);
    }
    return kept;
  }

  private void dropStale(Machine m) {
    long now = Database.of(m.session).epoch();
    if (epoch != now) {
      epoch = now;
      answers.clear();
      generalizations.clear();
    }
  }
}
