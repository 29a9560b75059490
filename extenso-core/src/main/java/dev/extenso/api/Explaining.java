package dev.extenso.api;

import dev.extenso.explain.ClausePlaces;
import dev.extenso.explain.Investigation;
import dev.extenso.live.PinnedFacts;
import dev.extenso.machine.Host;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.OutsideText;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Stopped;
import dev.extenso.machine.Stored;
import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to explain a run later.
 *
 * @param state what the run started from or, in a session, goes on changing
 * @param facts the states of live facts that it saw
 */
record Explaining(
    Scope scope,
    SessionState state,
    @Nullable PinnedFacts facts,
    Goal goal,
    Map<String, Term> parameters,
    OutsideText outside,
    Options options)
    implements Census.Shared, ClausePlaces.Rows {
  /** The tables of a program that know where their rows come from. */
  record Sources(Map<Functor, List<JavaPredicate>> tables)
      implements SessionState.Inherited, Census.Shared {
    @Override
    public Sources fork() {
      return this;
    }
  }

  Explanation ask(long steps, int depth, Function<Investigation, Investigation.Findings> question) {
    if (depth < 1) {
      throw new IllegalArgumentException("an explanation has at least one level");
    }
    LimitGuard limits = options.limits().start();
    Investigation investigation =
        new Investigation(
            new Investigation.Question(
                scope.engine,
                this::session,
                goal.core,
                parameters,
                options.request(),
                goal,
                steps,
                this),
            limits,
            depth);
    try {
      return Overseeing.of(limits, OutsideText.of(session()))
          .over(() -> new Explanation(question.apply(investigation)));
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw Failures.outsideQuery(e, " while explaining");
    }
  }

  private SessionState session() {
    SessionState fork = state.fork(Host.sandbox());
    OutsideText.of(fork).include(outside);
    if (facts != null) {
      facts.restore(fork);
    }
    return fork;
  }

  @Override
  public Map<Stored, String> find(Functor predicate, Set<Stored> wanted) {
    Sources sources = state.state(Sources.class);
    Map<Stored, String> places = new HashMap<>();
    for (JavaPredicate table :
        sources == null
            ? List.<JavaPredicate>of()
            : sources.tables().getOrDefault(predicate, List.of())) {
      Map<List<Value>, Stored> rows = new HashMap<>();
      for (Stored fact : wanted) {
        if (fact.term instanceof Struct row && !row.is(Functor.NECK) && !places.containsKey(fact)) {
          rows.put(Spelling.PLAIN.values(List.of(row.args())), fact);
        }
      }
      if (table.places != null && !rows.isEmpty()) {
        table
            .places
            .apply(rows.keySet())
            .forEach((row, place) -> places.put(rows.get(row), String.valueOf(place)));
      }
    }
    return places;
  }
}
