package dev.extenso.tabling;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Variant;
import dev.extenso.machine.Yield;
import dev.extenso.search.Scheduler;
import dev.extenso.search.Task;
import dev.extenso.search.policy.Sampler;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tabled calls of one search: making tables, reading them and adding answers. */
public final class Tables {
  private final TabledSearch search;
  private final Map<Stored, Table> open = new HashMap<>();

  /** How many answers have been recorded. */
  public long recorded;

  /**
   * Whether the search should start again, because {@link TailTablePolicy} has changed its mind.
   */
  boolean overflowed;

  /** Whether a table with a mode has been opened. */
  boolean aggregates;

  Tables(TabledSearch search) {
    this.search = search;
  }

  boolean isEmpty() {
    return open.isEmpty();
  }

  Collection<Table> open() {
    return open.values();
  }

  boolean isOpen(Table table) {
    return !table.complete && !table.proved && open.get(table.call) == table;
  }

  void clear() {
    open.clear();
    overflowed = false;
  }

  /** Whether this search's tables mean the same as any other's. */
  boolean shares() {
    Mode.Kind kind = search.mode.kind;
    return (kind == Mode.Kind.COMPLETE || kind == Mode.Kind.CAUTIOUS)
        && Constraints.of(search.m).tupleLimit == Integer.MAX_VALUE;
  }

  void completed(Table table) {
    if (table.outdated) {
      open.remove(table.call);
    } else if (shares() && search.memory.keep(table)) {
      open.remove(table.call);
    }
  }

  /** For a search that stops early: keeps the ground calls that it has proved on the way. */
  public void keepProved() {
    if (!open.isEmpty() && shares()) {
      for (Table table : open.values()) {
        if (table.proved) {
          table.finish();
          search.memory.keep(table);
        }
      }
    }
  }

  /** A call as the key of its table, and its variables. */
  record Call(Stored key, Struct template, BitSet counted) {
    private static final Functor COUNTED = Functor.of("$counted", 2);

    static Call of(Struct goal) {
      Numbering numbering = new Numbering();
      Term pattern = Terms.map(goal, numbering);
      List<Term> variables = numbering.leaves();
      BitSet counted = new BitSet(0);
      for (int i = 0; i < variables.size(); i++) {
        if (variables.get(i) instanceof Var variable
            && variable.isConstrained()
            && variable instanceof UnknownRelation relation
            && relation.counted) {
          counted.set(i);
          pattern = Struct.of(COUNTED, pattern, Int.of(i));
        }
      }
      return new Call(
          new Stored(pattern, variables.size()), TabledSearch.template(variables), counted);
    }

    Term goal() {
      return goal(key);
    }

    static Term goal(Stored key) {
      Term goal = key.term;
      while (goal.is(COUNTED)) {
        goal = ((Struct) goal).arg(0);
      }
      return goal;
    }
  }

  private @Nullable Table find(Stored key) {
    Table table = open.get(key);
    return table == null && Closure.is(key.term) && shares()
        ? search.memory.find(search.m, key)
        : table;
  }

  /** Calls a goal through its table. */
  @Nullable Cont call(Struct goal, Cont next) {
    return read(goal, false, true, next);
  }

  /** Negates a ground goal by its table. If it may not wait for that, it becomes a condition. */
  public @Nullable Cont negate(Struct goal, boolean maySuspend, Cont next) {
    return read(goal, true, maySuspend, next);
  }

  /** Makes the call of an outdated table again, with the variables of one of its readers. */
  @Nullable Cont again(Table table, Struct template, boolean negative, Cont next) {
    Struct goal = (Struct) search.m.build(Call.goal(table.call), template.args());
    return read(goal, negative, true, next);
  }

  private @Nullable Cont read(Struct goal, boolean negative, boolean maySuspend, Cont next) {
    Machine m = search.m;
    Scheduler scheduler = search.scheduler;
    Collect last = negative ? null : last(next);
    boolean declared = Closure.of(goal).table() != null;
    // Only right recursion does without tables from the start: any other would repeat its other
    // calls, and keep a consumer for each, in every table that it works for.
    boolean tablesFirst =
        declared || (last != null && !CallGraph.component(Closure.of(goal)).isRightLinear());
    if (tablesFirst && last != null && !relays(goal, last)) {
      last = null;
    }
    // With no table to look for, the call need not be made a key.
    if (last != null
        && (tablesFirst
            ? search.memory.relays.skips(goal, search.owner())
            : open.isEmpty() && search.memory.isEmpty())
        && TailCalls.suits(search, goal, last.template)) {
      return TailCalls.make(search, goal, last.template, next);
    }
    Call call = Call.of(goal);
    m.fuel -= call.key().weight();
    Table table = find(call.key());
    boolean isNew = table == null;
    if (declared
        && !negative
        && search.assigned.get() != null
        && (table == null || table.complete)) {
      return NestedSearch.table(m, goal, next);
    }
    if (table != null && showsUnsettledValues(table)) {
      return search.restart();
    }
    if (table == null) {
      boolean tail = last != null && TailCalls.suits(search, call.template(), last.template);
      if (last != null && tail && !tablesFirst) {
        return TailCalls.make(search, goal, last.template, next);
      }
      table = create(call);
      table.relay = tail ? search.memory.relays.opened(Closure.of(goal)) : null;
    }
    search.read(table.revision);
    AnswerConsumer reader =
        new AnswerConsumer(search.owner(), table, call.template(), negative, next);
    if (table.complete || (table.proved && negative)) {
      return reader.read(m, true);
    }
    search.completion.depend(search.owner(), table);
    if (negative && !maySuspend) {
      if (isNew) {
        scheduler.add(new Producer(table, call));
      }
      return reader.read(m, true);
    }
    reader.suspend(search);
    if (search.isPatient()) {
      search.completion.hold(reader);
    } else if (isNew) {
      table.idle = new Chain<>(reader, null);
    } else {
      return reader.read(m, true);
    }
    if (!isNew) {
      return null;
    }
    scheduler.suspend(null);
    scheduler.add(search.completion.marker(table));
    scheduler.add(new Producer(table, call));
    return scheduler;
  }

  /**
   * Whether a table that gives its answers as they come is about to join the recursion of one with
   * modes. After a new start it waits, like every other.
   */
  private boolean showsUnsettledValues(Table table) {
    Table owner = search.owner();
    return table.eager
        && aggregates
        && !table.declared
        && !table.complete
        && !owner.eager
        && owner.index > table.index
        && !search.tainted;
  }

  /** Whether a last call that has a table could do without its own. */
  private boolean relays(Struct goal, Collect last) {
    return !search.tainted
        && TailTablePolicy.passesThrough(search.owner(), last.template)
        && Aggregation.modes(Closure.of(goal)) == null;
  }

  private Table create(Call call) {

    Procedure procedure = Closure.of(call.goal());
    Table table =
        search.completion.open(
            call.key(), Aggregation.modes(procedure), search.memory.revision(procedure));
    open.put(call.key(), table);
    aggregates |= table.modes != null;
    table.declared = procedure.table() != null;
    table.eager = !search.isPatient();
    search.memory.tables++;
    return table;
  }

  /** The record that is all a continuation has left to do, or null if it has more. */
  private static @Nullable Collect last(Cont next) {
    return Sampler.beyond(next) instanceof Collect collect ? collect : null;
  }

  /** Calls a goal, telling a procedure which arguments are fresh if the goal is a new copy. */
  static @Nullable Cont prove(Machine m, Term goal, Mode mode, int flags, Cont next) {
    if (!Closure.is(goal)) {
      return MetaCall.call(m, goal, MetaCall.NONE, mode, next);
    }
    return Closure.of(goal).variant(mode, flags).code.enter(m, ((Struct) goal).args(), next);
  }

  /** Proves a copy of a table's call. */
  private final class Producer extends Task {
    private final Call call;
    private final long depth = search.m.depth();

    Producer(Table table, Call call) {
      super(table);
      this.call = call;
    }

    @Override
    protected @Nullable Cont start(Scheduler scheduler, Machine m) {
      scheduler.begin(null, depth);
      Term[] variables = new Term[call.key().slots];
      Term goal = m.build(call.goal(), variables);
      for (int i = call.counted().nextSetBit(0); i >= 0; i = call.counted().nextSetBit(i + 1)) {
        UnknownRelation.of(m, (Var) variables[i]).counted = true;
      }
      Struct template = TabledSearch.template(Arrays.asList(variables));
      Table table = (Table) owner;
      table.template = template;
      table.variant = Closure.of(goal).variant(search.mode, Variant.BARE);
      boolean uncut =
          variables.length == 0 && search.mode.tabling(Closure.of(goal)) == Mode.Tabling.UNCUT;
      return prove(
          m,
          goal,
          search.mode,
          Variant.BARE | (uncut ? Variant.UNCUT : 0),
          new Collect(Tables.this, table, template));
    }
  }

  /** The end of every proof in a search: settles the constraints and records the answer. */
  static final class Collect extends Cont {
    private final Tables tables;
    private final Table table;

    private final Struct template;

    Collect(Tables tables, Table table, Struct template) {
      this.template = template;
      this.tables = tables;
      this.table = table;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      if (m.isOverdrawn()) {
        return Yield.then(m, this);
      }
      if (table.isCertainOfConstants(template)) {
        return null;
      }
      Constraints store = Constraints.of(m);
      if (store.version() == null) {
        return tables.record(table, template, store);
      }
      Settling.Level level =
          table.index == 0 ? tables.search.settling() : Settling.Level.HIDDEN_GOALS;
      return Settling.then(
          store, level, template, Cont.of(done -> tables.record(table, template, store)));
    }
  }

  private @Nullable Cont record(Table table, Struct template, Constraints store) {
    Machine m = search.m;
    Set<Term> closed = table.index == 0 ? search.closed(template) : Set.of();
    Snapshot value = Snapshot.of(m, template, closed);
    // A turn must not be endless just because it makes few calls for ever larger answers.
    m.fuel -= value.stored.weight();
    Chain<Object> conditions = store.conditions.get();
    TableAnswer answer;
    if (table.modes != null) {
      answer = Aggregation.improve(m, table, table.modes, value, conditions != null);
    } else {
      Stored key = value.key();
      if (table.isCertainOf(key)) {
        return null;
      }
      answer = table.find(key);
      if (answer != null) {
        return strengthen(table, answer, conditions);
      }
      answer = new TableAnswer(value, TableAnswer.Status.CONDITIONAL);
      if (!table.admits(answer)) {
        return null;
      }
      table.put(key, answer);
    }
    if (answer == null) {
      return null;
    }
    recorded++;
    if (table.variant != null) {
      m.countAsBusy(table.variant);
    }
    if (table.relay != null) {
      overflowed |= TailTablePolicy.overflows(table.relay, table, search.budgets);
    }
    if (table.idle != null) {
      Chain.list(table.idle).forEach(consumer -> consumer.wake(search.scheduler));
      table.idle = null;
    }
    return strengthen(table, answer, conditions);
  }

  /** Records one more proof of an answer. */
  private @Nullable Cont strengthen(
      Table table, TableAnswer answer, @Nullable Chain<Object> conditions) {
    if (answer.status != TableAnswer.Status.CONDITIONAL) {
      return null;
    }
    if (conditions != null) {
      table.conditional = true;
      answer.derivations = new Chain<>(conditions, answer.derivations);
      return null;
    }
    answer.status = TableAnswer.Status.TRUE;
    answer.derivations = null;
    boolean last = ((Struct) table.template).arity() == 0;
    if (last && table.index > 0 && search.mode.kind != Mode.Kind.CAUTIOUS) {
      table.proved = true;
      search.scheduler.abandon();
      return search.scheduler;
    }
    return table.index == 0 ? search.report(answer) : null;
  }
}
