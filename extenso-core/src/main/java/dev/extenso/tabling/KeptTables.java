package dev.extenso.tabling;

import dev.extenso.live.PinnedFacts;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Revision;
import dev.extenso.machine.SessionState;
import dev.extenso.store.Database;
import dev.extenso.term.Census;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;

/**
 * Keeps a program's declared tables from one run to the next, if they rest only on its fixed
 * clauses and on live facts. A run borrows a set of tables for itself, so no two threads share one,
 * and there are as many sets as there have been runs at once.
 */
public final class KeptTables implements Census.Shared {
  private record Loan(TableStore.Declared tables, PinnedFacts reads, Revision settings) {}

  private final ConcurrentLinkedDeque<Loan> idle = new ConcurrentLinkedDeque<>();
  private final long mostAnswers;

  /** The bound is for each set, and a table counts as one answer more than it has. */
  public KeptTables(long mostAnswers) {
    this.mostAnswers = mostAnswers;
  }

  /** Gives a new fork of the program's state the tables of an earlier one, if any are idle. */
  public void lend(SessionState fork) {
    Database database = Database.of(fork);
    Loan loan = idle.pollFirst();
    if (loan == null) {
      loan = new Loan(new TableStore.Declared(true), new PinnedFacts(), database.settings());
    }
    fork.set(Loan.class, loan);
    fork.set(TableStore.Declared.class, loan.tables());
    fork.set(PinnedFacts.class, loan.reads());
    database.adoptSettings(loan.settings());
  }

  /** Takes back what still holds for others, once the run has ended. */
  public void takeBack(SessionState fork) {
    Loan loan = fork.state(Loan.class);
    if (loan == null || loan.settings() != Database.of(fork).settings()) {
      return;
    }
    Map<Procedure, TableStore.Family> families = loan.tables().families;
    families.values().removeIf(family -> !family.revision.outlastsRun());
    long answers = 0;
    for (TableStore.Family family : families.values()) {
      answers += family.answers;
    }
    while (answers > mostAnswers) {
      TableStore.Family largest =
          Collections.max(families.values(), Comparator.comparingLong(family -> family.answers));
      families.values().remove(largest);
      answers -= largest.answers;
    }
    idle.addFirst(loan);
  }
}
