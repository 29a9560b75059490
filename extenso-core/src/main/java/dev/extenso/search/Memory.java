package dev.extenso.search;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.store.Database;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the searches of one query have learnt, and the complete tables that they left. */
final class Memory {
  /** Past this many, undeclared tables are forgotten; they can be computed again. */
  private static final int MOST_TABLES = 1 << 21;

  private static final int MOST_NEGATED = 1 << 12;

  /** A session's complete declared tables. */
  private static final class Declared {
    final Map<Stored, Table> tables = new HashMap<>();
    long epoch;
  }

  private final Database database;
  private final Declared declared;
  private final Map<Stored, Table> undeclared = new HashMap<>();
  private final Map<Stored, List<TableAnswer>> negated = new HashMap<>();
  private final @Nullable Mode[] modes = new Mode[Mode.Kind.values().length];
  private Mode learnt;
  private long epoch;

  /** The negated goals that have been met inside their own evaluation. */
  final Set<Procedure> recursiveNegations = new HashSet<>();

  /** The negated goals that Prolog's order has failed to decide quickly. */
  final Set<Procedure> slowNegations = new HashSet<>();

  final Relays relays = new Relays();

  private final Map<Procedure, Generalization> generalizations = new HashMap<>();

  /** By closure, since a procedure such as call/N takes any number of arguments. */
  private final Map<Functor, BitSet> exposed = new HashMap<>(0);

  /** Whether the user has been told that minimal answers may be missing. */
  boolean warned;

  /** Whether any goal has been negated. */
  boolean negates;

  int restarts;
  long tables;
  boolean interleaved;

  private Memory(Machine m) {
    Declared known = m.session.state(Declared.class);
    declared = known == null ? m.session.set(Declared.class, new Declared()) : known;
    database = Database.of(m.session);
    learnt = m.mode.plain();
  }

  static Memory of(Machine m) {
    Memory memory = m.extension(Memory.class);
    return memory == null ? m.extend(Memory.class, new Memory(m)) : memory;
  }

  Mode mode(Mode.Kind kind) {
    Mode mode = modes[kind.ordinal()];
    if (mode == null) {
      mode = learnt.as(kind);
      modes[kind.ordinal()] = mode;
    }
    return mode;
  }

  void learn(Procedure procedure, Mode.Tabling how) {
    if (learnt.tabling(procedure).compareTo(how) < 0) {
      learnt = learnt.with(procedure, how);
      Arrays.fill(modes, null);
    }
  }

  Set<Procedure> tabled() {
    return learnt.tabled();
  }

  long epoch() {
    return database.epoch();
  }

  @Nullable Table find(Stored call) {
    return holder(call).get(call);
  }

  void keep(Table table) {
    if (undeclared.size() >= MOST_TABLES) {
      undeclared.clear();
    }
    holder(table.call).put(table.call, table);
  }

  /** The answers of a goal with unbound variables that has been negated before. */
  @Nullable List<TableAnswer> negated(@Nullable Stored goal) {
    dropStale();
    return goal == null ? null : negated.get(goal);
  }

  void keepNegated(Stored goal, List<TableAnswer> answers) {
    if (negated.size() >= MOST_NEGATED) {
      negated.clear();
    }
    negated.put(goal, answers);
  }

  /** Records what it cost to search for a proof of a ground goal that was negated. */
  void charge(Machine m, Struct goal, long steps) {
    dropStale();
    Generalization known = generalizations.get(Closure.of(goal));
    if (known == null || !known.charge(goal, steps)) {
      generalizations.put(Closure.of(goal), new Generalization(m, goal));
    }
  }

  /** Whether a ground goal is true, if a more general one can tell. */
  @Nullable Boolean holds(Machine m, Struct goal) {
    if (generalizations.isEmpty()) {
      return null;
    }
    dropStale();
    Generalization known = generalizations.get(Closure.of(goal));
    return known == null ? null : known.holds(m, goal);
  }

  /** The arguments of a call in which something that depends on order could meet a variable. */
  BitSet exposed(Machine m, Struct goal) {
    dropStale();
    return exposed.computeIfAbsent(
        goal.functor,
        closure -> {
          BitSet arguments = new BitSet();
          for (int i = 0; i < goal.arity(); i++) {
            arguments.set(i, m.session.procedures.exposes(Closure.of(goal), i, m.session));
          }
          return arguments;
        });
  }

  /** Whether no undeclared table is kept. */
  boolean isEmpty() {
    return undeclared.isEmpty();
  }

  void forget() {
    declared.tables.clear();
    forgetUndeclared();
  }

  private void forgetUndeclared() {
    undeclared.clear();
    negated.clear();
    generalizations.clear();
    exposed.clear();
  }

  private void dropStale() {
    if (declared.epoch != epoch()) {
      declared.epoch = epoch();
      declared.tables.clear();
    }
    if (epoch != epoch()) {
      epoch = epoch();
      forgetUndeclared();
    }
  }

  private Map<Stored, Table> holder(Stored call) {
    dropStale();
    return Closure.is(call.term) && Closure.of(call.term).table() != null
        ? declared.tables
        : undeclared;
  }
}
