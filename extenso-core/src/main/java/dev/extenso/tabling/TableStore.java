package dev.extenso.tabling;

import dev.extenso.analysis.ArgumentFlow;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Revision;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stored;
import dev.extenso.store.Database;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the searches of one query have learnt, and the complete tables that they left. The tables of
 * a procedure are dropped together, when something that one of them read has changed.
 */
public final class TableStore {
  /** Past this many, undeclared tables are forgotten; they can be computed again. */
  private static final int MOST_TABLES = 1 << 21;

  /** The complete tables of one procedure. */
  static final class Family {
    long answers;
    final Map<Stored, Table> tables = new HashMap<>();
    final Revision revision = new Revision();
  }

  /** Those of a session's declared procedures. */
  static final class Declared implements SessionState.Derived {
    final Map<Procedure, Family> families = new HashMap<>();

    /** Whether they are {@link KeptTables}. */
    private final boolean lent;

    Declared(boolean lent) {
      this.lent = lent;
    }
  }

  /** What a table depends on if its call holds a predicate that a query has made. */
  private final Revision ofThisRun = new Revision(Revision.Life.FLEETING);

  private final Database database;
  private final Declared declared;
  private final Map<Procedure, Family> undeclared = new HashMap<>(0);
  private int undeclaredTables;
  private final @Nullable Mode[] modes = new Mode[Mode.Kind.values().length];
  private Mode learnt;
  private final Map<Class<?>, Object> shared = new HashMap<>(0);

  /** By closure, since a procedure such as call/N takes any number of arguments. */
  private final Map<Functor, BitSet> exposed = new HashMap<>(0);

  private long exposedAt;
  final TailTablePolicy relays = new TailTablePolicy();
  final RaceReport report = new RaceReport();
  int restarts;
  long tables;
  boolean interleaved;

  private TableStore(Machine m) {
    Declared known = m.session.state(Declared.class);
    declared = known == null ? m.session.set(Declared.class, new Declared(false)) : known;
    database = Database.of(m.session);
    learnt = m.mode.plain();
  }

  public static TableStore of(Machine m) {
    TableStore memory = m.extension(TableStore.class);
    return memory == null ? m.extend(TableStore.class, new TableStore(m)) : memory;
  }

  /** State of some kind that all the machines of the query share. */
  public <T> T shared(Class<T> kind, Supplier<T> initial) {
    return kind.cast(shared.computeIfAbsent(kind, key -> initial.get()));
  }

  Mode mode(Mode.Kind kind) {
    Mode mode = modes[kind.ordinal()];
    if (mode == null) {
      mode = learnt.as(kind);
      modes[kind.ordinal()] = mode;
    }
    return mode;
  }

  /** Tables a procedure in the searches that start from now on. */
  public void learn(Procedure procedure, Mode.Tabling how) {
    if (learnt.tabling(procedure).compareTo(how) < 0) {
      learnt = learnt.with(procedure, how);
      Arrays.fill(modes, null);
    }
  }

  Set<Procedure> tabled() {
    return learnt.tabled();
  }

  private Family family(Procedure procedure) {
    Map<Procedure, Family> families = procedure.table() == null ? undeclared : declared.families;
    Family family = families.get(procedure);
    if (family == null || !family.revision.isCurrent(database.epoch())) {
      family = new Family();
      family.revision.dependOn(database.settings());
      families.put(procedure, family);
    }
    return family;
  }

  /** What a new table of a procedure is computed under. */
  Revision revision(Procedure procedure) {
    return family(procedure).revision;
  }

  /** The complete table of a call, on which whatever the machine is finding then depends. */
  public @Nullable Table find(Machine m, Stored call) {
    Table table = family(Closure.of(call.term)).tables.get(call);
    Machine.Supervisor search = m.supervisor.get();
    if (table != null && search != null) {
      search.read(table.revision);
    }
    return table;
  }

  /** Keeps the answers of a call that were found without a table, from some sources. */
  Table keep(Stored call, List<TableAnswer> answers, Revision sources) {
    Procedure procedure = Closure.of(call.term);
    Table table = new Table(1, call, Aggregation.modes(procedure), revision(procedure));
    table.revision.dependOn(sources);
    table.declared = procedure.table() != null;
    table.answers = answers;
    table.finish();
    keep(table);
    return table;
  }

  /** Keeps a complete table, unless something that it read has changed meanwhile. */
  boolean keep(Table table) {
    if (!table.declared && ++undeclaredTables > MOST_TABLES) {
      undeclared.values().forEach(family -> family.tables.clear());
      undeclaredTables = 1;
    }
    Family family = family(Closure.of(table.call.term));
    if (family.revision == table.revision) {
      family.tables.put(table.call, table);
      family.answers += 1 + table.answers.size();
      if (declared.lent && Closure.anyWithin(table.call.term, TableStore::isTemporary)) {
        family.revision.dependOn(ofThisRun);
      }
    }
    return family.revision == table.revision;
  }

  private static boolean isTemporary(Term value) {
    return Closure.is(value) && Closure.of(value).isTemporary();
  }

  /** The arguments of a call in which something that depends on order could meet a variable. */
  BitSet exposed(Machine m, Struct goal) {
    if (exposedAt != database.ruleChanges()) {
      exposedAt = database.ruleChanges();
      exposed.clear();
    }
    return exposed.computeIfAbsent(
        goal.functor,
        closure -> {
          BitSet arguments = new BitSet();
          for (int i = 0; i < goal.arity(); i++) {
            arguments.set(i, ArgumentFlow.exposes(Closure.of(goal), i, m.session));
          }
          return arguments;
        });
  }

  /** Whether no undeclared table is kept. */
  boolean isEmpty() {
    return undeclaredTables == 0;
  }

  void forget() {
    database.outdateTables();
    declared.families.clear();
    undeclared.clear();
    undeclaredTables = 0;
  }
}
