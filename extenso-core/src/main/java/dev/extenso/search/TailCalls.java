package dev.extenso.search;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Variant;
import dev.extenso.term.Atom;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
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
  private static final int MADE_AT_ONCE = 256;
  private static final int BATCH = 64;

  private final Search search;
  private final Procedure procedure;
  private final int arity;
  private final long depth;

  /** Each key is a call's arguments, followed by the values of the table's template. */
  private final StoredMap<Boolean> known;

  private final List<Stored> unchecked = new ArrayList<>(0);
  private final ArrayDeque<Stored> waiting = new ArrayDeque<>(0);
  private boolean queued;

  private TailCalls(Search search, Struct goal, Stored example) {
    super(search.scheduler.owner);
    this.search = search;
    this.procedure = Closure.of(goal);
    this.arity = goal.arity();
    this.depth = search.m.depth();
    this.known = new StoredMap<>(example);
  }

  /** Makes a call unless it has been made. The outputs are what its continuation records. */
  static @Nullable Cont make(Search search, Struct goal, Struct outputs, Cont next) {
    Numbering numbering = new Numbering();
    Term[] state = new Term[goal.arity() + outputs.arity()];
    for (int i = 0; i < state.length; i++) {
      state[i] =
          Terms.map(i < goal.arity() ? goal.arg(i) : outputs.arg(i - goal.arity()), numbering);
    }
    Stored key =
        new Stored(Struct.of(STATE.functor(state.length), state), numbering.leaves().size());
    search.m.fuel -= key.weight();

    Table owner = search.scheduler.owner;
    owner.tailCalls = owner.tailCalls == null ? new HashMap<>(2) : owner.tailCalls;
    TailCalls calls = owner.tailCalls.get(Closure.of(goal));
    if (calls == null) {
      calls = new TailCalls(search, goal, key);
      owner.tailCalls.put(Closure.of(goal), calls);
    }
    if (calls.queues()) {
      calls.enqueue(key);
      return null;
    }
    return calls.known.put(key, true)
        ? Tables.prove(search.m, goal, search.mode, Variant.BARE, next)
        : null;
  }

  private boolean queues() {
    return search.mode.kind == Mode.Kind.COMPLETE
        && known.size() >= (search.isImpatient() ? 1 : MADE_AT_ONCE);
  }

  private void enqueue(Stored key) {
    unchecked.add(key);
    if (unchecked.size() == BATCH) {
      check();
    }
    if (!queued) {
      queued = true;
      search.scheduler.add(this);
    }
  }

  private void check() {
    known.prefetch(unchecked);
    for (Stored key : unchecked) {
      if (known.put(key, true)) {
        waiting.add(key);
      }
    }
    unchecked.clear();
  }

  @Override
  @Nullable Cont start(Scheduler scheduler, Machine m) {
    if (waiting.isEmpty()) {
      check();
    }
    Stored key = waiting.poll();
    queued = !waiting.isEmpty() || !unchecked.isEmpty();
    if (queued) {
      scheduler.add(this);
    }
    if (key == null) {
      return scheduler;
    }
    scheduler.begin(null, depth);
    Term[] state = ((Struct) key.instance(m)).args();
    Struct outputs = Search.template(Arrays.asList(state).subList(arity, state.length));
    Cont collect = new Tables.Collect(search.tables, owner, outputs);
    return procedure
        .variant(search.mode, Variant.BARE)
        .code
        .enter(m, Arrays.copyOf(state, arity), collect);
  }
}
