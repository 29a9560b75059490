package dev.extenso.datalog;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Machine;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A goal as strata of rules, whose goals can be joined in any order. The phases are these:
 *
 * <ol>
 *   <li>{@link Extraction} makes first-order views of what the goal reaches.
 *   <li>For each stratum, {@link Unfolding} takes in small views, {@link Needs} finds what calls
 *       must bind, and {@link Monotony} checks its min and max tables.
 *   <li>{@link MagicSets} passes bindings down, and {@link ErrorChecks} adds the rules of faults.
 *   <li>{@link Projections} drops the columns that joins do not read.
 * </ol>
 *
 * @param answers has a column for each variable of the goal's template
 * @param faults has a row if a call from left to right could raise an error
 * @param ordered whether the answers must come in Prolog's order
 * @param selective whether some view is derived only for the calls that are made of it
 * @param finite whether it is certain to end, since no recursion computes a value
 * @param cells how many values its facts have
 */
public record DatalogProgram(
    List<Stratum> strata,
    View answers,
    View faults,
    boolean ordered,
    boolean selective,
    boolean finite,
    long cells) {
  /** What the answers must be. */
  public enum Wanted {
    SET,
    /** Each once, in the order in which Prolog would first find them. */
    ORDERED_SET,
    /** One for each proof, in Prolog's order. */
    PROOFS
  }

  private static boolean isFinite(List<Stratum> strata) {
    for (Stratum stratum : strata) {
      for (View view : stratum.recursive() ? stratum.views() : List.<View>of()) {
        for (DatalogRule rule : view.rules) {
          for (Conjunct conjunct : rule.body()) {
            if (conjunct.op().computes()) {
              return false;
            }
          }
        }
      }
    }
    return true;
  }

  /** A goal that is Datalog. */
  public static final class Recognised {
    private final View answers;
    private final Extraction extraction;
    private boolean recursive;
    private int mostFacts;
    private long facts;

    /**
     * Reads a goal whose variables are slots.
     *
     * @throws NotDatalog if it is not
     */
    public Recognised(Machine m, Term goal, Struct template) {
      NotDatalog.unless(Closure.is(goal), "a goal is known only at run time");
      extraction = new Extraction(m);
      answers = extraction.answers((Struct) goal, template);
      for (Stratum stratum : Stratum.of(List.of(answers))) {
        NotDatalog.unless(stratum.unstratified() == null, "a recursion passes through a negation");
        recursive |= stratum.recursive();
        Set<View> cycle = stratum.recursive() ? new LinkedHashSet<>(stratum.views()) : Set.of();
        for (View view : stratum.views()) {
          view.cycle = cycle;
          mostFacts = Math.max(mostFacts, view.facts == null ? 0 : view.facts.size());
          facts += view.facts == null ? 0 : (long) view.facts.size() * view.arity;
        }
        for (View view : stratum.views()) {
          Unfolding.of(view);
        }
        Needs.settle(stratum);
        Monotony.check(stratum);
      }
      NotDatalog.unless(answers.needs.isEmpty(), "an answer is not ground");
    }

    /** Whether it can be evaluated in Prolog's order. */
    public boolean canKeepOrder() {
      return !recursive && !extraction.declaresTables;
    }

    public boolean declaresTables() {
      return extraction.declaresTables;
    }

    public boolean reaches(Functor predicate) {
      return extraction.owners.contains(predicate);
    }

    /**
     * Rewrites it for evaluation.
     *
     * @throws NotDatalog if its calls cannot be stratified
     */
    public DatalogProgram plan(Wanted wanted) {
      boolean ordered = wanted != Wanted.SET;
      View faults = new View(answers.owner, "errors of", 0, null);
      MagicSets magic = new MagicSets(new Sideways(ordered, mostFacts), wanted);
      View root = copied(magic.rewrite(answers, faults));
      if (wanted != Wanted.PROOFS) {
        new Projections().apply(Stratum.of(List.of(root)));
      }
      List<Stratum> strata = Stratum.of(List.of(root, faults));
      return new DatalogProgram(
          strata, root, faults, ordered, magic.isSelective(), isFinite(strata), facts);
    }

    /** The view that one only copies, or else that one. */
    private static View copied(View view) {
      DatalogRule rule = view.rules.size() == 1 && view.best < 0 ? view.rules.get(0) : null;
      Conjunct only = rule != null && rule.body().size() == 1 ? rule.body().get(0) : null;
      return rule != null
              && only != null
              && only.op().calls()
              && only.view().facts == null
              && only.args().equals(rule.head())
              && only.variables().cardinality() == view.arity
          ? only.view()
          : view;
    }
  }
}
