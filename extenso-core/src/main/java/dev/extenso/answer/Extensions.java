package dev.extenso.answer;

import dev.extenso.engine.Engine;
import dev.extenso.engine.Solution;
import dev.extenso.engine.Solutions;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stored;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tuples of the predicates that a query passes to unknown relations, found on demand. */
final class Extensions {
  /** A predicate is treated as infinite once its tuples have this many symbols in all. */
  private static final int MOST_SYMBOLS = 400_000;

  /** The same, once the search for its tuples has made this many steps. */
  private static final long MOST_STEPS = 5_000_000;

  /** How many steps each later look for more tuples may take. */
  private static final long TURN = 10_000;

  private final Engine engine;
  private final SessionState session;
  final LimitGuard limits;
  private final Map<Stored, Extension> known = new HashMap<>();

  Extensions(Engine engine, SessionState session, LimitGuard limits) {
    this.engine = engine;
    this.session = session;
    this.limits = limits;
  }

  void forget() {
    known.clear();
  }

  /** The predicate's slots are the variables that it has captured. */
  Extension of(Stored predicate, int arity) {
    Extension extension = known.get(predicate);
    if (extension == null) {
      List<Term> reported = new ArrayList<>();
      for (int i = 0; i < predicate.slots + arity; i++) {
        reported.add(new Slot(i));
      }
      List<Term> args = reported.subList(predicate.slots, reported.size());
      extension = new Extension(engine.enumerate(session, limits, predicate.term, args, reported));
      known.put(predicate, extension);
    }
    return extension;
  }

  /** The solutions of a predicate: values for its captured variables, then for its arguments. */
  static final class Extension {
    private final Solutions search;
    private final List<Solution> found = new ArrayList<>();

    private Extension(Solutions search) {
      this.search = search;
      long symbols = 0;
      while (!isWhole() && symbols < MOST_SYMBOLS && search.steps() < MOST_STEPS) {
        Solution solution = search.next(TURN);
        if (solution != null) {
          found.add(solution);
          symbols += size(solution);
        }
      }
    }

    private static long size(Solution solution) {
      long size = 1L + solution.constraints().size();
      for (Term value : solution.values()) {
        size += Terms.size(value, MOST_SYMBOLS);
      }
      for (Solution.Tuples relation : solution.relations().values()) {
        for (Struct tuple : relation.tuples()) {
          size += Terms.size(tuple, MOST_SYMBOLS);
        }
      }
      return size;
    }

    boolean isWhole() {
      return search.isExhausted();
    }

    /** Looks a little further, unless it has so many. */
    void reach(int count) {
      while (!isWhole() && found.size() < count) {
        Solution solution = search.next(TURN);
        if (solution == null) {
          return;
        }
        found.add(solution);
      }
    }

    /** All the solutions if they are known, else at most so many. */
    List<Solution> first(int count) {
      return List.copyOf(isWhole() ? found : found.subList(0, Math.min(count, found.size())));
    }
  }
}
