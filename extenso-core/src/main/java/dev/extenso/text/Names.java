package dev.extenso.text;

import org.jspecify.annotations.Nullable;

/** Finds the name that a misspelt one was probably meant to be. */
public final class Names {
  /** Comparing is quadratic, and nobody types a longer name. */
  private static final int LONGEST = 200;

  private Names() {}

  /**
   * The closest candidate, or null if none is close: about one edit in three characters. The name
   * itself counts if it is a candidate. Ties go to the first in alphabetical order.
   */
  public static @Nullable String nearest(String name, Iterable<String> candidates) {
    if (name.length() > LONGEST) {
      return null;
    }
    String best = null;
    int limit = Math.min(name.length() - 1, Math.max(1, name.length() / 3));
    limit = Math.max(limit, 0);
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) <= limit) {
        int distance = distance(name, candidate);
        if (distance < limit
            || (distance == limit && (best == null || candidate.compareTo(best) < 0))) {
          best = candidate;
          limit = distance;
        }
      }
    }
    return best;
  }

  /** How many insertions, deletions, replacements and swaps of neighbours turn one into other. */
  public static int distance(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }
}
