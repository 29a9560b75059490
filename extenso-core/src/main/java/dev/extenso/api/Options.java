package dev.extenso.api;

import dev.extenso.engine.Plan;
import dev.extenso.machine.Crew;
import dev.extenso.rules.Criterion;
import dev.extenso.rules.Request;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a query is run.
 *
 * @param request which answers its unknown relations get, if not the open ones
 * @param explains whether a session keeps the state that a run starts from
 * @param anyOrder whether minimal or maximal answers may come in any order
 */
record Options(
    Limits limits,
    Access access,
    Plan.Strategy order,
    Threads threads,
    @Nullable Request request,
    boolean anyOrder,
    @Nullable Consumer<String> progress,
    boolean explains) {
  /** How many threads a run may use, and what runs those beside its own, unless it starts them. */
  record Threads(int count, @Nullable Executor executor) {
    static final Threads ONE = new Threads(1, null);

    Threads {
      if (count < 1) {
        throw new IllegalArgumentException("a query needs at least one thread");
      }
    }

    Crew crew() {
      return count == 1 ? Crew.ALONE : new Crew(count, executor);
    }
  }

  Options(Limits limits, Access access, Plan.Strategy order, Threads threads) {
    this(limits, access, order, threads, null, false, null, false);
  }

  Options with(Limits other) {
    return new Options(other, access, order, threads, request, anyOrder, progress, explains);
  }

  Options with(Access other) {
    return new Options(limits, other, order, threads, request, anyOrder, progress, explains);
  }

  Options with(Plan.Strategy other) {
    return new Options(limits, access, other, threads, request, anyOrder, progress, explains);
  }

  Options with(Threads other) {
    return new Options(limits, access, order, other, request, anyOrder, progress, explains);
  }

  Options with(Criterion criterion, @Nullable String cost) {
    Request wanted = new Request(criterion, cost, anyOrder);
    return new Options(limits, access, order, threads, wanted, anyOrder, progress, explains);
  }

  /** Directives start in Prolog's order, and are rescued from a certain loop unless that is off. */
  Plan.Strategy directiveOrder() {
    return order == Plan.Strategy.PROLOG ? order : Plan.Strategy.DIRECTIVE;
  }

  Options inAnyOrder() {
    Request wanted =
        request == null ? null : new Request(request.criterion(), request.cost(), true);
    return new Options(limits, access, order, threads, wanted, true, progress, explains);
  }

  Options reportingTo(Consumer<String> listener) {
    return new Options(limits, access, order, threads, request, anyOrder, listener, explains);
  }

  Options explaining() {
    return new Options(limits, access, order, threads, request, anyOrder, progress, true);
  }
}
