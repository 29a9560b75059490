package dev.extenso.ordered;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the search to its promises on generated first-order programs. The system properties {@code
 * ordered.programs} and {@code ordered.seed} make a longer or a different run.
 */
class SearchPromisesTest {
  private static final int PROGRAMS = Integer.getInteger("ordered.programs", 800);
  private static final long SEED = Long.getLong("ordered.seed", 2013);

  /** With its default budgets the engine gives an endless branch a long turn, so these are few. */
  private static final int ENDLESS = Integer.getInteger("ordered.endless", 10 + PROGRAMS / 1000);

  private static final long FAIR_STEPS = Long.getLong("ordered.fairSteps", 400_000_000);

  /** A loop that is costly for each call it makes may be rescued only after the limits of a run. */
  private static final int PROGRAMS_FOR_EACH_LATE_RESCUE = 200;

  private static int percent(int share) {
    return (int) Math.max(1, (long) PROGRAMS * share / 100);
  }

  private static void hold(Promise promise, int count) {
    hold(promise, SEED, count, 0);
  }

  /** Up to {@code excused} runs may meet a limit. Any other fault is fatal. */
  private static void hold(Promise promise, long seed, int count, int excused) {
    Campaign campaign = new Campaign(promise, UnaryOperator.identity()).run(seed, count);
    System.out.println(campaign);
    boolean fewLimits = campaign.runsThatMetALimit() <= excused;
    assertThat(campaign.kindsOfFault())
        .withFailMessage(() -> campaign + "\n\n" + String.join("\n\n", campaign.reports()))
        .allMatch(kind -> fewLimits && Campaign.meetsLimit(kind));
    // A run in which little is true would prove little.
    assertThat(campaign.shareWithAnswers()).isGreaterThanOrEqualTo(count < 50 ? 0 : 0.4);
  }

  @Test
  void whatEndsInPrologKeepsItsResult() {
    hold(new KeepsPrologsResult(), percent(65));
  }

  @Test
  void aPureQueryGivesTheModel() {
    hold(new GivesTheModel(), percent(15));
  }

  @Test
  void whatWouldNeverEndIsRescued() {
    int count = percent(20);
    hold(new RescuesLoops(), SEED, count, count / PROGRAMS_FOR_EACH_LATE_RESCUE);
  }

  /** In each of these programs one loop runs inside another, or takes turns with another. */
  @ParameterizedTest
  @ValueSource(longs = {2321, 2426, 2432, 3270, 3353, 3402, 3450, 3880, 3900, 3960, 4108, 4793})
  void oneLoopDoesNotHideAnother(long seed) {
    hold(new RescuesLoops(), seed, 1, 0);
  }

  @Test
  void noBranchIsStarved() {
    hold(new StarvesNoBranch(FAIR_STEPS), ENDLESS);
  }
}
