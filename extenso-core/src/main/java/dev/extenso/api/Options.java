package dev.extenso.api;

import dev.extenso.engine.Plan;
import dev.extenso.rules.Criterion;
import dev.extenso.rules.Request;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a query is run.
 *
 * @param request which answers its unknown relations get, if not the open ones
 * @param anyOrder whether minimal or maximal answers may come in any order
 */
record Options(
    Limits limits,
    Access access,
    Plan.Strategy order,
    @Nullable Request request,
    boolean anyOrder,
    @Nullable Consumer<String> progress) {
  Options(Limits limits, Access access, Plan.Strategy order) {
    this(limits, access, order, null, false, null);
  }

  Options with(Limits other) {
    return new Options(other, access, order, request, anyOrder, progress);
  }

  Options with(Access other) {
    return new Options(limits, other, order, request, anyOrder, progress);
  }

  Options with(Plan.Strategy other) {
    return new Options(limits, access, other, request, anyOrder, progress);
  }

  Options with(Criterion criterion, @Nullable String cost) {
    return new Options(
        limits, access, order, new Request(criterion, cost, anyOrder), anyOrder, progress);
  }

  Options inAnyOrder() {
    return new Options(
        limits,
        access,
        order,
        request == null ? null : new Request(request.criterion(), request.cost(), true),
        true,
        progress);
  }

  Options reportingTo(Consumer<String> listener) {
    return new Options(limits, access, order, request, anyOrder, listener);
  }
}
