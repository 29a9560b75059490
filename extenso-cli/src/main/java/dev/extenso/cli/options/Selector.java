package dev.extenso.cli.options;

import dev.extenso.api.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which answers the unknown relations of a goal get.
 *
 * @param criterion null for the open ones
 * @param cost the variable to minimize or maximize
 */
public record Selector(@Nullable Option criterion, String cost, boolean anyOrder) {
  static final List<Option> CRITERIA =
      List.of(Option.CLOSED, Option.MINIMAL, Option.MAXIMAL, Option.MINIMIZE, Option.MAXIMIZE);

  /**
   * The query that asks for those answers.
   *
   * @throws UsageException if it has no such cost
   */
  public Query apply(Query query) {
    Query ordered = anyOrder ? query.anyOrder() : query;
    try {
      return criterion == null
          ? ordered
          : switch (criterion) {
            case CLOSED -> ordered.closed();
            case MINIMAL -> ordered.minimal();
            case MAXIMAL -> ordered.maximal();
            case MINIMIZE -> ordered.minimize(cost);
            default -> ordered.maximize(cost);
          };
    } catch (IllegalArgumentException noCost) {
      throw new UsageException(
          String.valueOf(noCost.getMessage()),
          "name the variable that the goal binds to the cost.");
    }
  }
}
