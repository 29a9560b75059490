package dev.extenso.tabling;

import dev.extenso.constraint.Constraints;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Variant;
import dev.extenso.search.Scheduler;
import dev.extenso.search.Task;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one procedure after which all that remains is to record an answer in one table. Such
 * a call needs no table of its own, only to be made once, which keeps right recursion linear.
 *
 * <p>The first ones are made at once, in Prolog's order. Later ones are queued, so that a long walk
 * goes breadth first and keeps no choice points.
 */
final class TailCalls extends Task {
  private static final Atom STATE = Atom.of("$visit");

  private static final int BATCH = 64;

  private final TabledSearch search;
  private final Procedure procedure;
  private final int arity;
  private final Functor outputs;
  private final long depth;

  /** Those of another procedure, for the same table. */
  private @Nullable TailCalls sibling;

  /**
   * Each key is a call's arguments, followed by the values of the table's template. Its value is
   * the number of its variables. The entries from {@link #made} on are the queue.
   */
  private final StoredMap<Integer> known;

  private int made;
  private boolean queued;

  /** The keys that have yet to be looked up. Their terms are used again and again. */
  private Struct[] batch;

  private int[] hashes = new int[1];
  private int[] variables = new int[1];
  private int unchecked;
  private final Numbering numbering = new Numbering();

  private TailCalls(TabledSearch search, Struct goal, Struct outputs) {
    super(search.owner());
    this.search = search;
    this.procedure = Closure.of(goal);
    this.arity = goal.arity();
    this.outputs = outputs.functor;
    this.depth = search.m.depth();
    this.batch = new Struct[] {blank()};
    this.known = new StoredMap<>(batch[0]);
  }

  private Struct blank() {
    Term[] cells = new Term[arity + outputs.arity];
    Arrays.fill(cells, Slot.of(0));
    return Struct.of(STATE.functor(cells.length), cells);
  }

  /** Whether a last call with these variables can be made here. Ground calls are linear anyway. */
  static boolean suits(TabledSearch search, Struct variables, Struct outputs) {
    Machine m = search.m;
    Constraints store = Constraints.of(m);
    if (m.isGround(variables)
        || store.conditions.get() != null
        || store.version() != null
        || !m.session.procedures.settings().uses(Settings.Optimization.TAIL_TABLES)) {
      return false;
    }
    // A template that grows around the call would make each call a new one.
    return isFlat(m, variables) && isFlat(m, outputs);
  }

  private static boolean isFlat(Machine m, Struct template) {
    for (int i = 0; i < template.arity(); i++) {
      Term value = template.arg(i).deref();
      if ((value instanceof Var variable && variable.isConstrained())
          || (value instanceof Struct && !m.isGround(value))) {
        return false;
      }
    }
    return true;
  }

  /** Makes a call unless it has been made. The outputs are what its continuation records. */
  static @Nullable Cont make(TabledSearch search, Struct goal, Struct outputs, Cont next) {
    Table owner = search.owner();
    TailCalls calls = owner.tailCalls;
    while (calls != null && calls.procedure != Closure.of(goal)) {
      calls = calls.sibling;
    }
    if (calls == null) {
      calls = new TailCalls(search, goal, outputs);
      calls.sibling = owner.tailCalls;
      owner.tailCalls = calls;
    }
    calls.note(goal, outputs);
    if (calls.queues()) {
      calls.enqueue();
      return null;
    }
    calls.check();
    if (calls.made == calls.known.size()) {
      return null;
    }
    calls.made++;
    return Tables.prove(search.m, goal, search.mode, Variant.BARE, next);
  }

  /** Adds a call's key to the batch. */
  private void note(Struct goal, Struct values) {
    Struct key = batch[unchecked];

    for (int i = 0; i < key.arity(); i++) {
      key.set(i, Terms.map(i < arity ? goal.arg(i) : values.arg(i - arity), numbering));
    }
    search.m.fuel -= Stored.weight(key);
    hashes[unchecked] = Terms.hash(key);
    variables[unchecked++] = numbering.leaves().size();
    numbering.clear();
  }

  private boolean queues() {
    return search.mode.kind == Mode.Kind.COMPLETE && known.size() >= search.budgets.tailCalls();
  }

  private void enqueue() {
    if (batch.length < BATCH) {
      batch = Arrays.copyOf(batch, BATCH);
      hashes = Arrays.copyOf(hashes, BATCH);
      variables = Arrays.copyOf(variables, BATCH);
      for (int i = 1; i < BATCH; i++) {
        batch[i] = blank();
      }
    }
    if (unchecked == BATCH) {
      check();
    }
    if (!queued) {
      queued = true;
      search.scheduler.add(this);
    }
  }

  private void check() {
    if (unchecked > 1) {
      known.prefetch(hashes, unchecked);
    }
    for (int i = 0; i < unchecked; i++) {
      known.add(batch[i], hashes[i], variables[i]);
    }
    unchecked = 0;
  }

  @Override
  protected @Nullable Cont start(Scheduler scheduler, Machine m) {
    if (made == known.size()) {
      check();
    }
    if (made == known.size()) {
      queued = false;
      return scheduler;
    }
    int entry = made++;
    scheduler.add(this);
    scheduler.begin(null, depth);
    Term[] frame = new Term[known.value(entry)];
    Term[] args = new Term[arity];
    Term[] values = new Term[outputs.arity];
    for (int i = 0; i < arity; i++) {
      args[i] = m.build(known.argument(entry, i), frame);
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = m.build(known.argument(entry, arity + i), frame);
    }
    Cont collect = new Tables.Collect(search.tables, (Table) owner, Struct.of(outputs, values));
    return procedure.variant(search.mode, Variant.BARE).code.enter(m, args, collect);
  }
}
