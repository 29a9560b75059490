package dev.extenso.store;

import dev.extenso.machine.Library;
import dev.extenso.machine.LocalVariables;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Revision;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Solver;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.types.SourcePredicate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One session's dynamic predicates. A fork shares each table until it first changes it. */
public final class Database implements SessionState.Inherited {
  private static final int LEAST_CAPACITY = 8;

  /**
   * An asserted clause, apart from its head.
   *
   * @param scoped the goal as it is run, with the local variables of its negations hidden
   * @param context where the names in the goal are looked up
   * @param serial identifies the clause when its table has been replaced by a compact one
   */
  public record Body(Term goal, Term scoped, Atom context, int slots, boolean cuts, long serial) {}

  /** The state of one dynamic predicate. */
  public static final class Entry {
    private ClauseTable table;
    private final Functor name;

    private @Nullable Revision revision;
    private boolean hasRules;
    private boolean cuts;
    private @Nullable SourcePredicate source;
    private boolean fixed;

    private Entry(Functor name, ClauseTable table) {
      this.name = name;
      this.table = table;
    }

    public ClauseTable table() {
      return table;
    }

    /** The text that its clauses were loaded from, until a goal changes them. */
    public @Nullable SourcePredicate source() {
      return source;
    }

    /** Whether it is static, and here only because its program is still being read. */
    public boolean isFixed() {
      return fixed;
    }

    /** Whether it has ever had a clause with a body. */
    public boolean hasRules() {
      return hasRules;
    }

    /** Whether it has ever had a clause with a cut. */
    public boolean cuts() {
      return cuts;
    }

    /** Records that the answers which a machine is finding depend on this. */
    public void watch(Machine m) {
      revision = read(m, revision);
    }
  }

  private final Map<Functor, Entry> entries = new LinkedHashMap<>();

  /** The latest entries to be found, by the hashes of their names. */
  private final @Nullable Entry[] recent = new Entry[16];

  private long serial;
  private long epoch;
  private long ruleChanges;
  private long sourcesLost;
  private @Nullable Revision unknown;
  private @Nullable Revision records;
  private @Nullable Revision anything;
  private @Nullable Revision settings;
  private @Nullable Revision run;

  public static Database of(SessionState session) {
    return (Database) session.database;
  }

  /** Null if the predicate is not dynamic. */
  public @Nullable Entry find(Functor name) {
    int slot = name.hash & (recent.length - 1);
    Entry entry = recent[slot];
    if (entry == null || entry.name != name) {
      entry = entries.get(name);
      recent[slot] = entry;
    }
    return entry;
  }

  /** The dynamic predicates, oldest first. */
  public List<Functor> names() {
    return new ArrayList<>(entries.keySet());
  }

  /** Changes whenever a revision ends. */
  public long epoch() {
    return epoch;
  }

  /** Tells a machine's search, if it has one, of a revision. That is made when it is first read. */
  public static @Nullable Revision read(Machine m, @Nullable Revision known) {
    Machine.Supervisor search = m.supervisor.get();
    if (search == null) {
      return known;
    }
    Revision revision = known == null ? new Revision(Revision.Life.FLEETING) : known;
    search.read(revision);
    return revision;
  }

  /** Makes stale the tables that have read a revision. */
  public void end(@Nullable Revision revision) {
    if (revision != null) {
      revision.end();
      epoch++;
      if (anything != null) {
        anything.end();
        anything = null;
      }
    }
  }

  /** What every table depends on: the operators and the flags. */
  public Revision settings() {
    settings = settings == null ? new Revision(Revision.Life.LASTING) : settings;
    return settings;
  }

  /** Takes over the settings of another fork of the same state, which had not changed them. */
  public void adoptSettings(Revision earlier) {
    settings = earlier;
  }

  /** Makes every table stale. */
  public void outdateTables() {
    end(settings());
    settings = null;
  }

  /** Records that a machine uses something that was kept only while the epoch was the same. */
  public void watchEpoch(Machine m) {
    anything = read(m, anything);
  }

  /** Changes whenever a clause with a body is added. */
  public long ruleChanges() {
    return ruleChanges;
  }

  /** Records that a machine's answers may depend on a predicate not existing. */
  public void watchUnknown(Machine m) {
    unknown = read(m, unknown);
  }

  /** The same for what may be different in another run, such as the host's lambdas. */
  public void watchRun(Machine m) {
    run = read(m, run);
  }

  /** The same for the recorded database. */
  public void watchRecords(Machine m) {
    records = read(m, records);
  }

  public void recordsChanged() {
    end(records);
    records = null;
  }

  public Entry declare(Functor name) {
    Entry entry = find(name);
    if (entry == null) {
      end(unknown);
      unknown = null;
      entry = new Entry(name, new ClauseTable(LEAST_CAPACITY));
      entries.put(name, entry);
    }
    return entry;
  }

  /** Says where a predicate's present clauses were loaded from; null if they count as asserted. */
  public void setSource(Functor name, @Nullable SourcePredicate source, boolean fixed) {
    Entry entry = declare(name);
    sourcesLost += source == null && entry.source != null ? 1 : 0;
    entry.source = source;
    entry.fixed = fixed;
    if (source != null && !source.isOnlyFacts()) {
      entry.hasRules = true;
      ruleChanges++;
    }
  }

  /** Changes whenever a goal changes a predicate that was loaded. */
  public long sourcesLost() {
    return sourcesLost;
  }

  /** Gives a predicate another global name. */
  public void rename(Functor old, Functor name) {
    Entry entry = entries.get(old);
    if (entry != null) {
      abolish(old);
      entries.put(name, copy(name, entry));
    }
  }

  public void abolish(Functor name) {
    Entry entry = entries.remove(name);
    Arrays.fill(recent, null);
    if (entry != null) {
      end(entry.revision);
      ruleChanges++;
      sourcesLost += entry.source == null ? 0 : 1;
    }
  }

  /**
   * Adds a copy of a clause, whose body has been through {@link Solver#body}. Returns its serial.
   */
  public long add(
      Functor name, Term head, Term body, Atom context, boolean first, Library library) {
    Numbering numbering = new Numbering();
    Term storedHead = Terms.map(head, numbering);
    boolean rule = body != Atom.TRUE;
    Term goal = rule ? Terms.map(body, numbering) : body;
    Entry entry = declare(name);
    prepare(entry, entry.table.count == entry.table.heads.length);
    int slots = numbering.leaves().size();
    boolean cuts = rule && Solver.cuts(goal);
    Term scoped =
        rule ? Lookup.within(context, new LocalVariables(library).scope(storedHead, goal)) : goal;
    entry.table.add(storedHead, new Body(goal, scoped, context, slots, cuts, serial++), first);
    entry.cuts |= cuts;
    entry.hasRules |= rule;
    ruleChanges += rule ? 1 : 0;
    return serial - 1;
  }

  /** Erases a clause of a table that the predicate has or had, unless it is gone already. */
  public boolean erase(Functor name, ClauseTable seen, int clause) {
    Entry entry = find(name);
    if (entry == null) {
      return false;
    }
    prepare(entry, entry.table.erasures > 32 + entry.table.size());
    ClauseTable table = entry.table;
    int current = table == seen ? clause : locate(table, body(seen, clause).serial());
    if (current < 0 || table.erased(current, table.erasures)) {
      return false;
    }
    table.erase(current);
    return true;
  }

  public static Body body(ClauseTable table, int clause) {
    return (Body) Objects.requireNonNull(table.body(clause));
  }

  /** The bodies of a dynamic predicate's clauses. */
  public List<Body> bodies(Functor name) {
    Entry entry = entries.get(name);
    List<Body> bodies = new ArrayList<>();
    for (int i = 0; entry != null && i < entry.table.count; i++) {
      if (!entry.table.erased(i, entry.table.erasures)) {
        bodies.add(body(entry.table, i));
      }
    }
    return bodies;
  }

  /** A dynamic predicate's clauses in order, as {@code Head :- Body} or facts, with slots. */
  public List<Term> clauses(Functor name) {
    Entry entry = entries.get(name);
    if (entry == null) {
      return new ArrayList<>();
    }
    List<Term> clauses = new ArrayList<>(entry.table.size());
    for (int i : inOrder(entry.table)) {
      Term goal = body(entry.table, i).goal();
      Term head = entry.table.heads[i];
      clauses.add(goal == Atom.TRUE ? head : Struct.of(Functor.NECK, head, goal));
    }
    return clauses;
  }

  /** The number of the clause with a serial, or -1 if it has been erased. */
  public static int present(ClauseTable table, long serial) {
    int clause = locate(table, serial);
    return clause < 0 || table.erased(clause, table.erasures) ? -1 : clause;
  }

  /** The numbers of a table's clauses, in the order in which a call tries them. */
  public static int[] inOrder(ClauseTable table) {
    int[] clauses = new int[table.size()];
    int filled = 0;
    for (int i = table.count - 1; i >= 0; i--) {
      if (table.isPrepended(i) && !table.erased(i, table.erasures)) {
        clauses[filled++] = i;
      }
    }
    for (int i = 0; i < table.count; i++) {
      if (!table.isPrepended(i) && !table.erased(i, table.erasures)) {
        clauses[filled++] = i;
      }
    }
    return clauses;
  }

  private static int locate(ClauseTable table, long wanted) {
    int low = 0;
    int high = table.count - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      long found = body(table, middle).serial();
      if (found == wanted) {
        return middle;
      } else if (found < wanted) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  /** Readies an entry for a change. Calls in progress keep the table that they began with. */
  private void prepare(Entry entry, boolean rebuild) {
    end(entry.revision);
    entry.revision = null;
    if (entry.source != null && !entry.fixed) {
      sourcesLost += entry.source.isOnlyFacts() ? 0 : 1;
      ruleChanges += entry.source.isOnlyFacts() ? 0 : 1;
      entry.source = null;
    }
    if (rebuild || entry.table.isShared()) {
      ClauseTable old = entry.table;
      ClauseTable table =
          new ClauseTable(old.size() * 2 + (old.erasures > 0 ? 64 : LEAST_CAPACITY));
      for (int i = 0; i < old.count; i++) {
        if (!old.erased(i, old.erasures)) {
          table.add(old.heads[i], old.body(i), old.isPrepended(i));
        }
      }
      entry.table = table;
    }
  }

  /** The original must not change afterwards while the fork is in use. */
  @Override
  public Database fork() {
    Database fork = new Database();
    fork.serial = serial;
    for (Map.Entry<Functor, Entry> named : entries.entrySet()) {
      fork.entries.put(named.getKey(), copy(named.getKey(), named.getValue()));
    }
    return fork;
  }

  private static Entry copy(Functor name, Entry original) {
    Entry entry = new Entry(name, original.table.share());
    entry.hasRules = original.hasRules;
    entry.cuts = original.cuts;
    entry.source = original.source;
    entry.fixed = original.fixed;
    return entry;
  }
}
