package dev.extenso.builtins.state;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A hash table that is changed in place, behind library(nb_set) and tries. Keys are the same if
 * they are variants. A copy of the term is the same table, so threads may share it.
 */
public final class MutableMap extends Atomic {
  /** Counts a session's tables, to tell them apart in the standard order. */
  private static final class Count implements SessionState.Inherited {
    long made;

    @Override
    public Count fork() {
      Count fork = new Count();
      fork.made = made;
      return fork;
    }
  }

  private final Map<Stored, Stored> entries = Collections.synchronizedMap(new LinkedHashMap<>());

  private final long number;

  private MutableMap(long number) {
    this.number = number;
  }

  private static MutableMap of(Term term) {
    if (term instanceof MutableMap map) {
      return map;
    }
    throw Args.expected("table", term);
  }

  private static Stored key(Machine m, Term term) {
    Stored key = Stored.of(term);
    m.charge(key.weight());
    return key;
  }

  @Builtin(name = "$map_new", effect = Effect.SIDE_EFFECT, doc = "An empty table.")
  public static boolean create(Machine m, Term map) {
    Count count = m.session.state(Count.class);
    count = count == null ? m.session.set(Count.class, new Count()) : count;
    return m.unify(map, new MutableMap(++count.made));
  }

  @Builtin(name = "$is_map", effect = Effect.ORDERED, doc = "The term is a table.")
  public static boolean isMap(Machine m, Term term) {
    return term instanceof MutableMap;
  }

  @Builtin(name = "$map_get", effect = Effect.SIDE_EFFECT, doc = "The value of a key.")
  public static boolean get(Machine m, Term map, Term key, Term value) {
    Stored entry = of(map).entries.get(key(m, key));
    return entry != null && entry.unify(m, value);
  }

  @Builtin(name = "$map_store", effect = Effect.SIDE_EFFECT, doc = "Gives a key a copy of a value.")
  public static void store(Machine m, Term map, Term key, Term value) {
    of(map).entries.put(key(m, key), Stored.of(value));
  }

  @Builtin(name = "$map_erase", effect = Effect.SIDE_EFFECT, doc = "Removes a key.")
  public static void erase(Machine m, Term map, Term key) {
    of(map).entries.remove(key(m, key));
  }

  @Builtin(name = "$map_size", effect = Effect.SIDE_EFFECT, doc = "The number of keys.")
  public static boolean size(Machine m, Term map, Term size) {
    return m.unify(size, Int.of(of(map).entries.size()));
  }

  @Builtin(
      name = "$map_pairs",
      effect = Effect.SIDE_EFFECT,
      doc = "The keys and values, oldest first.")
  public static boolean pairs(Machine m, Term map, Term pairs) {
    List<Term> found = new ArrayList<>();
    of(map)
        .entries
        .forEach(
            (key, entry) ->
                found.add(Struct.of(Functor.MINUS, key.instance(m), entry.instance(m))));
    m.charge(found.size());
    return m.unify(pairs, Terms.list(found));
  }

  @Override
  public String toString() {
    return "<table>(0x" + Long.toHexString(number) + ")";
  }
}
