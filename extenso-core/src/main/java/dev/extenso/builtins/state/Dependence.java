package dev.extenso.builtins.state;

import dev.extenso.machine.Machine;
import dev.extenso.machine.Revision;
import dev.extenso.store.Database;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Which named values tables have read, so that a change to one drops those tables. A value that
 * tables themselves change, such as a count of their calls, is theirs and drops nothing.
 */
public final class Dependence {
  /** Stands for every name, those to come included. */
  static final Term ANY = new Str("");

  private final Map<Term, Revision> read = new HashMap<>();
  private final Set<Term> owned = new HashSet<>();

  /** For operators and Prolog's flags, which too many built-ins read to keep track of. */
  public static void settingChanged(Machine m) {
    if (!TabledSearch.isTabling(m)) {
      Database.of(m.session).outdateTables();
    }
  }

  void read(Machine m, Term name) {
    Database.of(m.session).watchRun(m);
    if (TabledSearch.isTabling(m) && !owned.contains(name)) {
      Database.read(m, read.computeIfAbsent(name, key -> new Revision(Revision.Life.FLEETING)));
    }
  }

  /** The value will go on backtracking, unannounced, so no table that has read it may be kept. */
  void readPassing(Machine m, Term name) {
    Database.of(m.session).watchRun(m);
    if (TabledSearch.isTabling(m) && !(owned.contains(name) && TabledSearch.hasAssigned(m))) {
      Database.of(m.session).end(Database.read(m, null));
    }
  }

  void changed(Machine m, Term name) {
    Database.of(m.session).watchRun(m);
    if (TabledSearch.isTabling(m)) {
      owned.add(name);
      read.remove(name);
    } else if (!read.isEmpty()) {
      Database.of(m.session).end(read.remove(name));
      Database.of(m.session).end(read.remove(ANY));
    }
  }
}
