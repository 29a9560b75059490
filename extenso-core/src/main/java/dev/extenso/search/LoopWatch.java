package dev.extenso.search;

import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Atomic;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Samples calls to find one that repeats an ancestor, which means that Prolog's search would not
 * end. Two samples meet after about the square root of a cycle's length, so samples can grow rarer
 * and a long search that never repeats pays almost nothing.
 */
final class LoopWatch {
  private static final int MOST_SAMPLES = 1 << 14;

  /** How many calls in a row are passed over in wait for one that could be recursive. */
  private static final int PATIENCE = 48;

  /** After this many steps, a walk over data that repeats any call is worth tabling. */
  private static final long REPEATED_WORK = 200_000;

  /** Follows a sampled call, to record that it is no longer running. */
  static final class Exit extends Cont {
    private final Cell<Boolean> running;
    final Cont next;

    Exit(Cell<Boolean> running, Cont next) {
      this.running = running;
      this.next = next;
    }

    @Override
    public Cont run(Machine m) {
      running.set(m, null);
      return next;
    }
  }

  private final Map<Long, Chain<Cell<Boolean>>> samples = new HashMap<>();
  private final long started;
  private long due;
  private int taken;
  private int passed;
  private boolean flat;

  /** Set when a sample shows that a procedure should be tabled. */
  Mode.Tabling verdict = Mode.Tabling.NONE;

  LoopWatch(long now, long delay) {
    started = now;
    due = now + delay;
  }

  /** Returns the continuation to call with, which is the call's own unless it was sampled. */
  Cont observe(Machine m, Paused call) {
    if (m.steps() < due) {
      return call.next;
    }
    Procedure procedure = call.variant.procedure;
    Mode mode = call.variant.mode;
    boolean descends = procedure.recursion().descends(call.args);
    Mode.Tabling needed = descends ? Mode.Tabling.ALL_CALLS : Mode.Tabling.OPEN_CALLS;
    boolean candidate =
        mode.isComplete()
            && !procedure.isLeaf()
            && procedure.table() == null
            && mode.tabling(procedure).compareTo(needed) < 0;
    if (!candidate && ++passed < PATIENCE) {
      m.setFuel(1);
      return call.next;
    }
    passed = 0;
    long age = m.steps() - started;
    // Larger arguments are told apart as the search gets older; the level changes rarely.
    int nodes = 16 << ((Long.SIZE - Long.numberOfLeadingZeros(age >> 18)) / 3);
    long interval = ++taken < 32 ? taken : (long) taken * nodes * 4;
    due = m.steps() + interval;
    if (interval < m.fuel) {
      m.setFuel((int) interval);
    }
    if (!candidate) {
      return call.next;
    }
    long print = fingerprint(procedure, call.args, nodes);
    // Branches that take turns each have their own sample of the same call.
    Chain<Cell<Boolean>> earlier = samples.get(print);
    boolean ancestor = false;
    for (Chain<Cell<Boolean>> rest = earlier; rest != null; rest = rest.tail) {
      ancestor |= rest.head.get() != null;
    }
    if (earlier != null
        && (ancestor || (age > REPEATED_WORK && flat && procedure.recursion().walksData()))) {
      verdict = needed;
      return call.next;
    }
    if (taken >= MOST_SAMPLES) {
      return call.next;
    }
    Cell<Boolean> running = new Cell<>();
    running.set(m, true);
    samples.put(print, new Chain<>(running, earlier));
    return new Exit(running, call.next);
  }

  /**
   * Hashes a call up to the names of its variables. Past so many nodes of an argument, parts count
   * by identity. Mistaking two calls for one only tables a procedure needlessly.
   */
  private long fingerprint(Procedure procedure, Term[] args, int nodes) {
    Numbering numbering = new Numbering();
    ArrayDeque<Term> parts = new ArrayDeque<>();
    long print = System.identityHashCode(procedure);
    flat = true;
    for (Term arg : args) {
      int room = nodes;
      for (Term next = arg; next != null; next = parts.poll()) {
        Term part = next.deref();
        long hash;
        if (part instanceof Struct struct && (room -= struct.arity()) >= 0) {
          hash = struct.functor.hash;
          flat &= Closure.is(struct);
          parts.addAll(Arrays.asList(struct.args()));
        } else if (part instanceof Var) {
          hash = numbering.apply(part).hashCode();
        } else {
          flat &= part instanceof Atomic;
          hash = part instanceof Int number ? number.value : part.hashCode();
        }
        print = (Long.rotateLeft(print, 29) ^ hash) * 0x9e3779b97f4a7c15L;
      }
    }
    return print;
  }
}
