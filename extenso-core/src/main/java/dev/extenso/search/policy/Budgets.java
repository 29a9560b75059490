package dev.extenso.search.policy;

import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import java.util.Objects;

/**
 * Every amount of patience that the search has. Each is at least 1, and changes only speed and the
 * order of answers, because completeness and ending rest on this invariant, for any values:
 *
 * <p><i>In a run that does not end, rounds of sampling never stop, a recursive call that is sampled
 * {@code mostRepeats} times is tabled, and a branch that gets {@code deepest} deep takes turns, of
 * which every other goes to the task that has waited longest.</i>
 *
 * <p>The search tree branches finitely, so an endless run has an endless branch. That passes any
 * depth, turns begin, and each waiting task is reached after finitely many: every answer comes. If
 * the calls are finitely many, that branch makes recursive calls without a table for ever, rounds
 * sample infinitely many of them, and one is sampled often enough. Its procedure is tabled and the
 * search starts again. That can happen only twice for each procedure, and then no endless branch is
 * left: with finitely many answers, the run ends.
 *
 * <p>Amounts are in steps unless they say otherwise, so two runs agree.
 *
 * @param thinning the gap between rounds grows by this much for each round and each sample
 * @param shortSearch a search runs this long as Prolog's would, even if it would not end
 * @param repeatedWork after this long, work that is merely repeated is worth tabling
 * @param fewRepeats samples of one call that, with duplicates or plain recursion, get it tabled
 * @param mostRepeats samples of one recursive call that get it tabled whatever it is like
 * @param duplicates repeated answers of one call that get it tabled, however rare it is
 * @param nestedSamples running samples of one procedure that make a recursion long
 * @param heavy frames, terms or choice points that one recursion may pile up before it takes turns
 * @param deepest the depth at which a long recursion takes turns
 * @param turn the length of a turn among a few branches
 * @param tablingTurn the length of a turn among the tasks of tables
 * @param manyAnswers answers after which tables may be endless, or too costly to have for each call
 * @param demand the age at which a search first looks whether anything still reads its tables
 * @param tailCalls how many tail calls of one table are made in Prolog's order, before they queue
 * @param quickNegation how long a ground negation is tried in Prolog's order
 * @param openNegation how long a negation with unbound individuals runs before it waits for them
 * @param generalNegation what ground negations cost before one search for them all is tried
 * @param probe the calls and answers that the first check of a loop in Prolog's order may look at
 * @param fertile answers of a call in Prolog's order after which its recursion is sampled apart
 * @param headStart how long a search runs before its goal is also evaluated a set at a time
 * @param alone the rows that such an evaluation reads before other threads help
 * @param thrift how many steps of a search with tables pay for 2^20 rows of that evaluation
 */
public record Budgets(
    long thinning,
    long shortSearch,
    long repeatedWork,
    long fewRepeats,
    long mostRepeats,
    long duplicates,
    long nestedSamples,
    long heavy,
    long deepest,
    long turn,
    long tablingTurn,
    long manyAnswers,
    long demand,
    long tailCalls,
    long quickNegation,
    long openNegation,
    long generalNegation,
    long probe,
    long fertile,
    long headStart,
    long alone,
    long thrift)
    implements SessionState.Inherited {
  public static final Budgets DEFAULT =
      new Budgets(
          /* thinning= */ 32,
          /* shortSearch= */ 3_000,
          /* repeatedWork= */ 50_000,
          /* fewRepeats= */ 4,
          /* mostRepeats= */ 10_000,
          /* duplicates= */ 5_000,
          /* nestedSamples= */ 50,
          /* heavy= */ 3_000_000,
          /* deepest= */ 100_000_000,
          /* turn= */ 4_000,
          /* tablingTurn= */ 2_000_000,
          /* manyAnswers= */ 1_000_000,
          /* demand= */ 200_000,
          /* tailCalls= */ 256,
          /* quickNegation= */ 5_000,
          /* openNegation= */ 20_000,
          /* generalNegation= */ 100_000,
          /* probe= */ 100_000,
          /* fertile= */ 256,
          /* headStart= */ 5_000,
          /* alone= */ 4_000_000,
          /* thrift= */ 1 << 17);

  public static Budgets of(Machine m) {
    return Objects.requireNonNullElse(m.session.state(Budgets.class), DEFAULT);
  }

  @Override
  public Budgets fork() {
    return this;
  }
}
