package dev.extenso.tabling;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Settling;
import dev.extenso.machine.Collecting;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Revision;
import dev.extenso.machine.Stored;
import dev.extenso.search.Speculation;
import dev.extenso.search.policy.Sampler;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A complete search inside a part of a query that runs in Prolog's order. */
public final class NestedSearch extends TabledSearch {
  private final Struct template;
  private final Cont next;

  /** The answers so far, if all are wanted before the first is used. */
  private final @Nullable List<TableAnswer> collected;

  private NestedSearch(Machine m, Term goal, Struct template, boolean collect, Cont next) {
    super(
        m,
        start(goal, template),
        CallGraph.effect(goal, m.session) == Effect.SIDE_EFFECT
            ? Mode.Kind.CAUTIOUS
            : Mode.Kind.COMPLETE);
    this.template = template;
    this.next = next;
    this.collected = collect ? new ArrayList<>() : null;
  }

  /** {@code complete/1}: gives the goal's answers as they are found. */
  public static @Nullable Cont complete(Machine m, Term goal, Mode mode, Cont next) {
    if (mode.isComplete()) {
      return MetaCall.call(m, goal, MetaCall.NONE, mode, next);
    }
    // The steps of a search inside it would escape a quick negation's limit.
    if (m.supervisor.get() instanceof Speculation speculation
        && speculation.mayStartAgain()
        && !m.isNested()) {
      return speculation.startAgain(m);
    }
    Term whole = ConstrainedCall.of(m, goal, mode, 0);
    return new NestedSearch(m, whole, template(Terms.variables(whole)), false, next).checked(goal);
  }

  /** Completes a declared table, then gives its answers: a cut cannot leave it half done. */
  static @Nullable Cont table(Machine m, Struct goal, Cont next) {
    Tables.Call call = Tables.Call.of(goal);
    Table known = TableStore.of(m).find(m, call.key());
    if (known != null) {
      return new AnswerConsumer(known, known, call.template(), false, next).read(m, false);
    }
    return new NestedSearch(m, goal, call.template(), true, next).checked(goal);
  }

  private Cont checked(Term goal) {
    if (repeats()) {
      // The cycle may pass through a negation that was only being tried in Prolog's order.
      Speculation speculation = outermostSpeculation();
      if (speculation != null && !m.isNested()) {
        return speculation.startAgain(m);
      }
      throw PrologError.undecidable(
          goal, "it depends on its own answers through a cut, a condition, catch/3 or findall/3");
    }
    return begin();
  }

  @Override
  protected Settling.Level settling() {
    return Settling.Level.HIDDEN_GOALS;
  }

  @Override
  protected @Nullable Cont answer(TableAnswer answer) {
    if (collected != null) {
      collected.add(answer);
      return null;
    }
    if (isExhausted() || (template.arity() == 0 && mode.kind != Mode.Kind.CAUTIOUS)) {
      tables.keepProved();
      leave();
    } else {
      pause();
      m.push(Cont.of(again -> proceed()));
    }
    return answer.deliver(m, template) ? next : Cont.FAIL;
  }

  @Override
  boolean wantsAll() {
    return collected != null || Sampler.beyond(next) instanceof Collecting;
  }

  @Override
  Cont finish(JoinedAnswers answers, Revision sources) {
    leave();
    if (collected != null) {
      memory.keep(Stored.of(goal()), answers, sources);
    } else {
      answers.omit(root.answers, m.limits);
    }
    boolean plain = !Terms.anyLeaf(template, leaf -> ((Var) leaf).isConstrained());
    if (plain && next instanceof Collecting collector && collector.counts(m, answers.remaining())) {
      return Cont.FAIL;
    }
    return answers.feed(row -> answers.unify(m, row, template) ? next : null);
  }

  @Override
  protected @Nullable Cont exhausted() {
    if (collected == null) {
      return null;
    }
    Table table = new Table(0, root.call, null, root.revision);
    table.answers.addAll(collected);
    table.finish();
    return new AnswerConsumer(table, table, template, false, next).read(m, false);
  }
}
