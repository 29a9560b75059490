package dev.extenso.builtins.state;

import static dev.extenso.machine.Effect.SIDE_EFFECT;

import dev.extenso.builtins.control.ClauseReference;
import dev.extenso.builtins.control.References;
import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stored;
import dev.extenso.store.Database;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The recorded database: terms in order under keys. */
public final class Records implements SessionState.Inherited {
  private static final Functor REFERENCE = Functor.of("$record", 1);

  /** A record's number is also its place in the order: recorda/3 counts down, recordz/3 up. */
  private final Map<Term, TreeMap<Long, Entry>> byKey = new LinkedHashMap<>();

  private final Map<Long, Entry> byNumber = new HashMap<>();
  private long made;

  private Records() {}

  private record Entry(long number, Term key, Stored shownKey, Snapshot term) {}

  private static Records of(Machine m) {
    Records records = m.session.state(Records.class);
    return records == null ? m.session.set(Records.class, new Records()) : records;
  }

  @Override
  public Records fork() {
    Records fork = new Records();
    byKey.forEach((key, entries) -> fork.byKey.put(key, new TreeMap<>(entries)));
    fork.byNumber.putAll(byNumber);
    fork.made = made;
    return fork;
  }

  @Builtin(
      name = "recorda",
      effect = SIDE_EFFECT,
      doc = "Records a term first under a key, and gives a reference to it.",
      example = "recordz(k, a), recorda(k, b, _), recorded(k, X)",
      answer = "X = b\nX = a")
  public static boolean first(Machine m, Term key, Term term, Term reference) {
    return of(m).add(m, -1, key, term, reference);
  }

  @Builtin(
      name = "recordz",
      effect = SIDE_EFFECT,
      doc = "Records a term last under a key, and gives a reference to it.",
      example = "recordz(k, a, _R), instance(_R, X)",
      answer = "X = a")
  public static boolean last(Machine m, Term key, Term term, Term reference) {
    return of(m).add(m, 1, key, term, reference);
  }

  private boolean add(Machine m, int direction, Term key, Term term, Term reference) {
    Entry entry =
        new Entry(direction * ++made, Globals.key(key), Stored.of(key), Snapshot.of(m, term));
    byKey.computeIfAbsent(entry.key(), absent -> new TreeMap<>()).put(entry.number(), entry);
    byNumber.put(entry.number(), entry);
    Database.of(m.session).recordsChanged();
    return m.unify(reference, Struct.of(REFERENCE, Int.of(entry.number())));
  }

  @Builtin(
      name = "recorded",
      effect = SIDE_EFFECT,
      doc = "The terms recorded under a key, with their references.",
      example = "recordz(k, a), recorded(K, X, _)",
      answer = "K = k, X = a")
  public static @Nullable Cont recorded(Machine m, Term key, Term term, Term reference, Cont next) {
    Records records = of(m);
    Database.of(m.session).watchRecords(m);
    if (!(reference instanceof Var)) {
      Entry entry = records.byNumber.get(number(reference));
      return entry != null && matches(m, entry, key, term) ? next : null;
    }
    List<TreeMap<Long, Entry>> tables = new ArrayList<>();
    if (key instanceof Var) {
      tables.addAll(records.byKey.values());
    } else if (records.byKey.containsKey(Globals.key(key))) {
      tables.add(records.byKey.get(Globals.key(key)));
    }
    return new Cont() {
      private int table;
      private long after = Long.MIN_VALUE;

      @Override
      public @Nullable Cont run(Machine m) {
        for (; table < tables.size(); table++, after = Long.MIN_VALUE) {
          Map.Entry<Long, Entry> found = tables.get(table).higherEntry(after);
          if (found != null) {
            after = found.getKey();
            m.push(this);
            boolean matched =
                matches(m, found.getValue(), key, term)
                    && m.unify(reference, Struct.of(REFERENCE, Int.of(after)));
            return matched ? next : null;
          }
        }
        return null;
      }
    }.run(m);
  }

  private static boolean matches(Machine m, Entry entry, Term key, Term term) {
    boolean sameKey =
        key instanceof Var ? entry.shownKey().unify(m, key) : entry.key().equals(Globals.key(key));
    return sameKey && entry.term().unify(m, term);
  }

  private static long number(Term reference) {
    if (reference.is(REFERENCE) && ((Struct) reference).arg(0).deref() instanceof Int number) {
      return number.value;
    }
    throw Args.expected("db_reference", reference);
  }

  @Builtin(
      name = "erase",
      effect = SIDE_EFFECT,
      doc = "Removes a record or a clause.",
      example = "recordz(k, a, _R), erase(_R), recorded(k, _)",
      answer = "false")
  public static boolean erase(Machine m, Term reference) {
    if (reference instanceof ClauseReference clause) {
      return References.erase(m, clause);
    }
    Records records = of(m);
    Entry entry = records.byNumber.remove(number(reference));
    if (entry == null) {
      throw PrologError.existence("db_reference", reference);
    }
    Objects.requireNonNull(records.byKey.get(entry.key())).remove(entry.number());
    Database.of(m.session).recordsChanged();
    return true;
  }
}
