package dev.extenso.ordered;

import dev.extenso.api.Program;
import dev.extenso.api.TunedEngine;
import dev.extenso.api.TunedEngine.Patience;
import dev.extenso.machine.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Holds the engine to one promise on many programs. One fault does not end the run. */
final class Campaign {
  private static final int PROGRESS_INTERVAL = 5000;
  private static final int MOST_SEEDS_OF_A_KIND = 10;

  /** A run that meets a limit is slow, so each report may spend only this many on shrinking. */
  private static final int SLOW_RUNS = Integer.getInteger("ordered.shrinks", 12);

  private static final int QUICK_RUNS = 2000;
  private static final String HANGS = "hangs";

  /** Compiling costs more than a small program's whole search, so most runs do without. */
  private static final int PERCENT_COMPILED = 15;

  private record Fault(String kind, String detail) {
    boolean isSlow() {
      return meetsLimit(kind) || kind.equals(HANGS);
    }
  }

  private final Promise promise;
  private final UnaryOperator<String> tamper;
  private final Map<String, List<Long>> faults = new TreeMap<>();
  private final List<Supplier<String>> reports = new ArrayList<>();
  private final Map<Patience, Integer> limited = new EnumMap<>(Patience.class);
  private int programs;
  private int passedOver;
  private int slowFaults;
  private int runs;
  private int runsWithAnswers;

  /** The engine gets each program as {@code tamper} rewrites it. */
  Campaign(Promise promise, UnaryOperator<String> tamper) {
    this.promise = promise;
    this.tamper = tamper;
  }

  /** The programs have consecutive seeds, so a run of one from a reported seed repeats a fault. */
  Campaign run(long firstSeed, int count) {
    // Where most runs meet a limit, going on would take hours and show nothing new.
    int mostSlowFaults = 6 + count / 50;
    for (long seed = firstSeed; programs < count && slowFaults < mostSlowFaults; seed++) {
      Draws draws = new Draws(seed);
      Exercise exercise = promise.generate(draws);
      List<Expectation> expectations = judged(exercise);
      if (expectations.isEmpty()) {
        passedOver++;
        continue;
      }
      for (Patience patience : Patience.values()) {
        List<Integer> thresholds =
            draws.chance(PERCENT_COMPILED) ? List.of(0, 3) : List.of(300, Settings.NEVER);
        TunedEngine engine = new TunedEngine(patience, draws.from(thresholds), seed);
        Optional<Fault> fault = check(exercise, expectations, engine);
        fault.ifPresent(found -> record(found, exercise, engine));
      }
      if (++programs % PROGRESS_INTERVAL == 0 && programs < count) {
        System.out.println(this);
      }
    }
    return this;
  }

  private List<Expectation> judged(Exercise exercise) {
    try {
      return promise.expectations(exercise);
    } catch (NoVerdict none) {
      return List.of();
    }
  }

  /** An engine that heeds no limit cannot be stopped, so its thread is left behind. */
  private Optional<Fault> check(
      Exercise exercise, List<Expectation> expectations, TunedEngine engine) {
    FutureTask<Optional<Fault>> task =
        new FutureTask<>(() -> compare(exercise, expectations, engine));
    Thread thread = new Thread(task, "engine");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get((expectations.size() + 1) * Expectation.MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException hung) {
      Fault fault = new Fault(HANGS, "% in " + top(thread.getStackTrace()));
      thread.interrupt();
      return Optional.of(fault);
    } catch (ExecutionException failed) {
      Throwable error = failed.getCause();
      String kind = "crash " + error.getClass().getSimpleName();
      return Optional.of(new Fault(kind, "% " + error + " in " + top(error.getStackTrace())));
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interrupted);
    }
  }

  private static List<StackTraceElement> top(StackTraceElement[] trace) {
    return Arrays.stream(trace).limit(4).toList();
  }

  private Optional<Fault> compare(
      Exercise exercise, List<Expectation> expectations, TunedEngine engine) {
    Program program = engine.builder().text("p", tamper.apply(promise.source(exercise))).load();
    for (Expectation expected : expectations) {
      Observed actual = expected.observe(program, exercise);
      runs++;
      runsWithAnswers += actual.answers().isEmpty() ? 0 : 1;
      Optional<String> kind = expected.fault().apply(actual);
      if (kind.isPresent()) {
        String detail = "% expected: " + expected.description() + "\n% actual: " + actual;
        return Optional.of(new Fault(kind.get() + " (" + expected.order() + ")", detail));
      }
    }
    return Optional.empty();
  }

  private void record(Fault fault, Exercise exercise, TunedEngine engine) {
    List<Long> seeds = faults.computeIfAbsent(fault.kind(), kind -> new ArrayList<>());
    seeds.add(engine.seed());
    slowFaults += fault.isSlow() ? 1 : 0;
    if (meetsLimit(fault.kind())) {
      limited.merge(engine.patience(), 1, Integer::sum);
    }
    if (seeds.size() == 1) {
      reports.add(() -> report(fault, exercise, engine));
    }
  }

  private String report(Fault fault, Exercise exercise, TunedEngine engine) {
    Fault[] last = {fault};
    int tries = fault.isSlow() ? SLOW_RUNS : QUICK_RUNS;
    int[] left = {fault.kind().equals(HANGS) ? 0 : tries};
    Exercise small =
        exercise.shrunk(
            candidate -> {
              List<Expectation> expected = left[0] > 0 ? judged(candidate) : List.of();
              Optional<Fault> again =
                  expected.isEmpty() ? Optional.empty() : check(candidate, expected, engine);
              boolean same = again.isPresent() && again.get().kind().equals(fault.kind());
              left[0] -= again.isPresent() ? 1 : 0;
              last[0] = same ? again.get() : last[0];
              return same;
            });
    return "%% %s: seed %d, %s\n%s?- %s.\n%s"
        .formatted(
            fault.kind(),
            engine.seed(),
            engine,
            promise.source(small),
            small.goal(),
            last[0].detail());
  }

  static boolean meetsLimit(String kindOfFault) {
    return kindOfFault.startsWith("runs out");
  }

  int runsThatMetALimit() {
    return limited.values().stream().mapToInt(Integer::intValue).sum();
  }

  Set<String> kindsOfFault() {
    return faults.keySet();
  }

  /** The first fault of each kind, shrunk. */
  List<String> reports() {
    return reports.stream().map(Supplier::get).toList();
  }

  double shareWithAnswers() {
    return (double) runsWithAnswers / runs;
  }

  @Override
  public String toString() {
    StringBuilder text =
        new StringBuilder(
            "%s: %d programs, %d more passed over; %d runs, %d with answers; %d faults"
                .formatted(
                    promise.getClass().getSimpleName(),
                    programs,
                    passedOver,
                    runs,
                    runsWithAnswers,
                    faults.values().stream().mapToInt(List::size).sum()));
    faults.forEach(
        (kind, seeds) ->
            text.append("\n  " + kind + ": " + seeds.size() + ", from the seeds ")
                .append(seeds.stream().distinct().limit(MOST_SEEDS_OF_A_KIND).toList()));
    return limited.isEmpty() ? text.toString() : text + "\n  limits met, by patience: " + limited;
  }
}
