package dev.extenso.ordered;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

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

  private static int percent(int share) {
    return (int) Math.max(1, (long) PROGRAMS * share / 100);
  }

  private static void hold(Promise promise, int count) {
    Campaign campaign = new Campaign(promise, UnaryOperator.identity()).run(SEED, count);
    System.out.println(campaign);
    assertThat(campaign.kindsOfFault())
        .withFailMessage(() -> campaign + "\n\n" + String.join("\n\n", campaign.reports()))
        .isEmpty();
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
    hold(new RescuesLoops(), percent(20));
  }

  @Test
  void noBranchIsStarved() {
    hold(new StarvesNoBranch(FAIR_STEPS), ENDLESS);
  }
}
