package dev.extenso.builtins.testing;

import dev.extenso.builtins.io.ErrorAdvice;
import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.load.TestUnits;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Site;
import dev.extenso.store.Database;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.text.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the goals of a test, and keeps what a plain catch/3 would lose: the places of its faults.
 */
public final class TestGoals {
  /** The failed assertions of each test that is running, innermost first. */
  private static final class Watch {
    final ArrayDeque<List<Term>> tests = new ArrayDeque<>();
  }

  private TestGoals() {}

  @Builtin(
      name = "assertion",
      effect = Effect.RUNTIME_GOAL,
      doc =
          "Raises assertion_failed(Goal) unless the goal succeeds. It binds nothing. In a test, the"
              + " test goes on and fails at its end.",
      example = "catch(assertion(1 > 2), error(E, _), true)",
      answer = "E = assertion_failed(user:(1>2))")
  public static @Nullable Cont assertion(Machine m, Term goal, Cont next) {
    Site site = m.site;
    Choice choice = m.push(Cont.of(failed -> refuted(m, goal, site, next)));
    return m.call(
        goal,
        Cont.of(
            proved -> {
              m.cut(choice);
              choice.alternative = next;
              return null;
            }));
  }

  private static Cont refuted(Machine m, Term goal, @Nullable Site site, Cont next) {
    Watch watch = m.extension(Watch.class);
    if (watch == null || watch.tests.isEmpty()) {
      Atom module = Modules.moduleOf(Lookup.module(goal, Modules.USER));
      Term formal =
          Struct.of("assertion_failed", Struct.of(Modules.QUALIFIED, module, Lookup.plain(goal)));
      return m.raise(PrologError.error(formal).at(null, site));
    }
    m.act();
    watch
        .tests
        .getFirst()
        .add(Struct.of("-", place(site), new Str(new Excerpts(m).show(Lookup.plain(goal)))));
    return next;
  }

  @Builtin(
      name = "$test_tables",
      effect = Effect.SIDE_EFFECT,
      doc = "For each file that has tests, the name of the predicate that lists them.")
  public static boolean tables(Machine m, Term names) {
    Set<Functor> all = new LinkedHashSet<>(m.session.procedures.definitions().keySet());
    all.addAll(Database.of(m.session).names());
    List<Term> tables = new ArrayList<>();
    for (Functor predicate : all) {
      if (predicate.name.name.startsWith(TestUnits.TABLE_PREFIX)) {
        tables.add(predicate.name);
      }
    }
    return m.unify(names, Terms.list(tables));
  }

  @Builtin(
      name = "$watch_assertions",
      effect = Effect.SIDE_EFFECT,
      doc = "From now on, a failed assertion is noted and not raised.")
  public static void watchAssertions(Machine m) {
    Watch watch = m.extension(Watch.class);
    (watch == null ? m.extend(Watch.class, new Watch()) : watch).tests.push(new ArrayList<>());
  }

  @Builtin(
      name = "$failed_assertions",
      effect = Effect.SIDE_EFFECT,
      doc = "Ends the latest watch, and gives a pair Place-Text for each assertion that failed.")
  public static boolean failedAssertions(Machine m, Term failed) {
    Watch watch = m.extension(Watch.class);
    List<Term> noted = watch == null ? null : watch.tests.poll();
    return noted != null && m.unify(failed, Terms.list(noted));
  }

  @Builtin(
      name = "$attempt",
      type = "o -> i -> o",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Calls a goal once. The result is exit(det), exit(nondet), fail or raised(Ball, Place-Advice).")
  public static @Nullable Cont attempt(Machine m, Term goal, Term result, Cont next) {
    Choice guard = m.push(new Guard(result, next));
    return m.call(
        goal,
        Cont.of(
            proved -> {
              Atom kind = Atom.of(m.top == guard ? "det" : "nondet");
              // Cleanup handlers run at the first cut, while the guard can still take their errors.
              m.cut(guard);
              m.cut(guard.previous);
              return m.unify(result, Struct.of("exit", kind)) ? next : null;
            }));
  }

  private static final class Guard extends Cont implements Machine.Handler {
    private final Term result;
    private final Cont next;

    Guard(Term result, Cont next) {
      this.result = result;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      return m.unify(result, Atom.of("fail")) ? next : null;
    }

    @Override
    public boolean active() {
      return true;
    }

    @Override
    public Cont handle(Machine m, PrologError error) {
      Map<Functor, Definition> program = m.session.procedures.definitions();
      String advice = new ErrorAdvice(error, m.session.operators(), program::containsKey).text();
      Term origin = Struct.of("-", place(error.origin()), new Str(advice == null ? "" : advice));
      Term raised = Struct.of("raised", m.copy(error.ball()), origin);
      return m.unify(result, raised) ? next : Cont.FAIL;
    }
  }

  private static Term place(@Nullable Object origin) {
    Span span = origin instanceof Site site ? site.span() : null;
    return span == null ? Atom.NIL : new TestUnits.Place(span);
  }
}
