package dev.extenso.tabling;

import dev.extenso.joins.RuleProfile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a query has evaluated a set at a time, or why it has not. */
final class RaceReport {
  private static final int MOST_RULES = 200;

  private List<RuleProfile> latest = List.of();
  private int evaluations;
  private @Nullable String refusal;

  void evaluated(List<RuleProfile> profiles) {
    evaluations++;
    latest = profiles;
  }

  void refused(@Nullable String reason) {
    refusal = reason;
  }

  /** Lines for people. A refusal is worth one only if tables were needed. */
  List<String> lines(boolean tabled) {
    List<String> lines = new ArrayList<>();
    if (refusal != null && (tabled || evaluations > 0)) {
      lines.add((evaluations > 0 ? "not all" : "not") + " a set at a time, because " + refusal);
    }
    if (evaluations > 0) {
      lines.add(
          "a set at a time" + (evaluations == 1 ? ":" : ", " + evaluations + " times; the last:"));
    }
    for (RuleProfile profile : latest) {
      if (profile.ran() && lines.size() <= MOST_RULES) {
        lines.add(lines.size() == MOST_RULES ? "  and more rules" : "  " + profile);
      }
    }
    return lines;
  }
}
