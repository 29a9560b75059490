package dev.extenso.tabling;

import dev.extenso.constraint.Constraints;
import dev.extenso.core.TableMode;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Revision;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Variant;
import dev.extenso.search.Scheduler;
import dev.extenso.search.Task;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The answers of one call, up to the names of its variables. As a condition, its negation. */
public final class Table implements Task.Subgoal {
  /** The position on the stack of incomplete tables. */
  final int index;

  public final Stored call;

  /** What it shares with the other tables of its procedure: they are kept while that is current. */
  final Revision revision;

  final @Nullable List<TableMode> modes;
  public List<TableAnswer> answers = new ArrayList<>(1);

  /** The variables of the copy of the call that is being proved. */
  Term template = Atom.NIL;

  /** The code that finds its answers, unless it is a search's own. */
  @Nullable Variant variant;

  /** No more answers can come. */
  boolean complete;

  /** A ground call that has been proved: further work on it is skipped. */
  boolean proved;

  /** Whether the program asked for it. Otherwise it must give what the bare clauses would. */
  boolean declared;

  /** Whether it was opened while readers did not wait for tables to be complete. */
  boolean eager;

  /** Whether it has modes, and has replaced an answer by a better one. */
  boolean improved;

  /** Whether its answers may rest on values that a table with modes has since improved on. */
  boolean outdated;

  /** Set if it was opened by a last call that only hands its answers on. */
  TailTablePolicy.@Nullable Account relay;

  /** Whether any answer has been proved only under conditions. */
  boolean conditional;

  /** The consumers that have seen every answer so far. */
  @Nullable Chain<AnswerConsumer> idle;

  /** The readers that are queued to run. */
  @Nullable ArrayDeque<AnswerConsumer> ready;

  /** The calls that wait for this table to be complete. */
  @Nullable Chain<AnswerConsumer> waiting;

  /** The tail calls that have been made on behalf of this table. */
  @Nullable TailCalls tailCalls;

  /** By their values, or for a table with modes by their indexed arguments. */
  private @Nullable StoredMap<TableAnswer> known;

  private @Nullable PostponedAnswers postponing;

  Table(int index, Stored call, @Nullable List<TableMode> modes, Revision revision) {
    this.revision = revision;
    this.index = index;
    this.call = call;
    this.modes = modes;
  }

  @Override
  public boolean isProved() {
    return proved;
  }

  /** Queues a consumer. Those of one table go in the order in which they became ready. */
  void wake(AnswerConsumer consumer, Scheduler scheduler) {
    ready = ready == null ? new ArrayDeque<>(2) : ready;
    ready.addLast(consumer);
    scheduler.add(consumer);
  }

  @Nullable TableAnswer find(Stored key) {
    return known == null ? null : known.get(key);
  }

  /** A quick way, where there is one, to tell that a proof adds nothing. */
  boolean isCertainOf(Stored key) {
    return !conditional && known != null && known.contains(key.term, key.hashCode());
  }

  /** The same without a copy, for values that are all constants. */
  boolean isCertainOfConstants(Struct values) {
    if (conditional || known == null || modes != null) {
      return false;
    }
    for (int i = 0; i < values.arity(); i++) {
      if (!(values.arg(i).deref() instanceof Atomic)) {
        return false;
      }
    }
    return known.contains(values, Terms.hash(values));
  }

  void put(Stored key, TableAnswer answer) {
    known = known == null ? new StoredMap<>(key.term) : known;
    known.put(key, answer);
    answers.add(answer);
  }

  /** Whether a new answer is worth keeping. */
  boolean admits(TableAnswer answer) {
    if (index == 0 || !answer.value.isConstrained() || !PostponedAnswers.postpones(answer.value)) {
      return true;
    }
    postponing = postponing == null ? new PostponedAnswers() : postponing;
    return postponing.admit(answer);
  }

  /** Lets go of all that only evaluation needed. */
  void finish() {
    complete = true;
    template = Atom.NIL;
    answers = FlatAnswers.packed(answers);
    idle = null;
    waiting = null;
    tailCalls = null;
    known = null;
    postponing = null;
  }

  /** Continues after the negation of this table, which is complete and ground, unless it fails. */
  public @Nullable Cont negate(Machine m, Cont next) {
    boolean undefined = false;
    for (TableAnswer answer : answers) {
      if (answer.status == TableAnswer.Status.TRUE) {
        return null;
      }
      undefined |= answer.status != TableAnswer.Status.DROPPED;
    }
    if (undefined) {
      Constraints.of(m).markUndefined();
    }
    return next;
  }
}
