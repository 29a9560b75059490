package dev.extenso.joins;

import dev.extenso.machine.Site;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What one rule has done. */
public final class RuleProfile {
  private final String view;

  /** Null for the rules that check for errors, which count as one. */
  private final @Nullable Site site;

  /** The latest order of its calls, by the position of the one that read new rows. */
  final Map<Integer, String> plans = new TreeMap<>();

  long rows;
  long nanoseconds;

  RuleProfile(String view, @Nullable Site site) {
    this.view = view;
    this.site = site;
  }

  /** Whether it has run at all. */
  public boolean ran() {
    return !plans.isEmpty();
  }

  @Override
  public String toString() {
    if (site == null) {
      return "the check for errors: " + nanoseconds / 1_000_000 + " ms";
    }
    String order = String.join("; ", plans.values());
    return view
        + (site.span() == null ? "" : " at " + site.span())
        + ": "
        + rows
        + (rows == 1 ? " row, " : " rows, ")
        + nanoseconds / 1_000_000
        + " ms"
        + (order.isEmpty() ? "" : ", from " + order);
  }
}
