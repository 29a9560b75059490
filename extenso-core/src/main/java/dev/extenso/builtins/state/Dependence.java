package dev.extenso.builtins.state;

import dev.extenso.machine.Machine;
import dev.extenso.search.Search;
import dev.extenso.store.Database;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import java.util.HashSet;
import java.util.Set;

/**
 * Which named values tables have read, so that a change to one drops the tables. A value that
 * tables themselves change, such as a count of their calls, is theirs and drops nothing.
 */
public final class Dependence {
  /** Stands for every name, those to come included. */
  static final Term ANY = new Str("");

  private final Set<Term> read = new HashSet<>();
  private final Set<Term> owned = new HashSet<>();

  /** For operators and Prolog's flags, which too many built-ins read to keep track of. */
  public static void settingChanged(Machine m) {
    if (!Search.isTabling(m)) {
      Database.of(m.session).outdateTables();
    }
  }

  void read(Machine m, Term name) {
    if (Search.isTabling(m) && !owned.contains(name)) {
      read.add(name);
    }
  }

  /** The value will go on backtracking, unannounced, so no table that has read it may be kept. */
  void readPassing(Machine m, Term name) {
    if (Search.isTabling(m) && !(owned.contains(name) && Search.hasAssigned(m))) {
      Database.of(m.session).outdateTables();
    }
  }

  void changed(Machine m, Term name) {
    if (Search.isTabling(m)) {
      owned.add(name);
      read.remove(name);
    } else if (!read.isEmpty() && (read.contains(name) || read.contains(ANY))) {
      read.clear();
      Database.of(m.session).outdateTables();
    }
  }
}
