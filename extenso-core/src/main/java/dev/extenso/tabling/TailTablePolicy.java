package dev.extenso.tabling;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.search.policy.Budgets;
import dev.extenso.term.Struct;
import dev.extenso.term.Var;
import java.util.HashMap;
import java.util.Map;

/**
 * Chooses how the last calls of a declared table, or of recursion that is not right-linear, are
 * made. With a table for each, right recursion copies every answer into all the tables before it,
 * which is quadratic but can be reused. Once that has cost enough they are left to {@link
 * TailCalls}, until those have cost what the tables would.
 */
final class TailTablePolicy {

  private static final int LEAST_SIZE = 4;

  /** Fewer tables than this will probably fit, so they may have more answers. */
  private static final int MANY_TABLES = 2_500;

  private static final int FEW_TABLES_FACTOR = 7;

  /** What the last calls of one procedure have cost. */
  static final class Account {
    private long tables;
    private long answers;
    private boolean switched;
    private long tailCalls;
    private int largest;
  }

  private final Map<Procedure, Account> accounts = new HashMap<>(0);

  /** Whether a call that is made for a table would only hand its answers on. */
  static boolean passesThrough(Table owner, Struct outputs) {
    boolean unbound = owner.index > 0;
    for (int i = 0; i < outputs.arity(); i++) {
      unbound &= outputs.arg(i).deref() instanceof Var;
    }
    return unbound;
  }

  /** Counts a table that such a call has opened. */
  Account opened(Procedure procedure) {
    Account account = accounts.computeIfAbsent(procedure, key -> new Account());
    account.tables++;
    return account;
  }

  /** Counts an answer of such a table, and tells whether the search should now start again. */
  static boolean overflows(Account account, Table table, Budgets budgets) {
    long affordable =
        budgets.manyAnswers() * (account.tables < MANY_TABLES ? FEW_TABLES_FACTOR : 1);
    if (++account.answers <= affordable
        || table.answers.size() < Math.min(LEAST_SIZE, budgets.manyAnswers())
        || account.switched) {
      return false;
    }
    account.switched = true;
    account.largest = table.answers.size();
    return true;
  }

  /** Counts such a call, and tells whether it should do without a table. */
  boolean skips(Struct goal, Table owner) {
    Account account = accounts.get(Closure.of(goal));
    if (account == null || !account.switched) {
      return false;
    }
    account.largest = Math.max(account.largest, owner.answers.size());
    // A call is counted for each edge that leads to it, and may come before any answer.
    return ++account.tailCalls <= account.tables * account.largest * 4;
  }
}
