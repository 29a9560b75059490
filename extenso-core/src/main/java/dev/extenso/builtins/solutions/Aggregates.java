package dev.extenso.builtins.solutions;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Collecting;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Site;
import dev.extenso.rescue.AnswerScope;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

/** Counts, sums and extremes over the answers of a goal. */
public final class Aggregates {
  private Aggregates() {}

  @Builtin(
      name = "aggregate_all",
      type = "i -> o -> i -> o",
      effect = Effect.ORDERED,
      doc =
          "count, sum(E), avg(E), max(E), min(E), max(E, Witness), min(E, Witness), bag(X) or set(X) over all the answers of a goal, or a term of several of these.",
      example = "aggregate_all(r(count, sum(_X)), member(_X, [3, 4]), R)",
      answer = "R = r(2, 7)")
  public static @Nullable Cont all(
      Machine m, Term specification, Term goal, Term result, Cont next) {

    Adding adding = new Adding(specification, m.site);
    return AnswerScope.collect(
        m,
        goal,
        adding,
        adding::forget,
        Cont.of(done -> finish(m, adding.total, result) ? next : null));
  }

  private static final class Adding extends Cont implements Collecting {
    private final Term specification;
    private final @Nullable Site site;
    Total total;

    Adding(Term specification, @Nullable Site site) {
      this.site = site;
      this.specification = specification;
      this.total = Total.of(specification, true);
    }

    void forget() {
      total = Total.of(specification, true);
    }

    @Override
    public @Nullable Cont run(Machine m) {
      try {
        total.add(m, specification);
      } catch (PrologError error) {
        throw error.at(null, site);
      }
      return null;
    }

    @Override
    public boolean counts(Machine m, long answers) {
      return total.addUnseen(answers);
    }
  }

  @Builtin(name = "$total", doc = "The aggregate of a list of instances of a specification.")
  public static boolean total(Machine m, Term specification, Term instances, Term result) {
    Total total = Total.of(specification, false);
    for (Term instance : Args.list(instances)) {
      total.add(m, instance);
    }
    return finish(m, total, result);
  }

  private static boolean finish(Machine m, Total total, Term result) {
    Term value = total.result(m);
    return value != null && m.unify(result, value);
  }
}
