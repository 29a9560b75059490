package dev.extenso.negation;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Settling;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Stored;
import dev.extenso.search.policy.Budgets;
import dev.extenso.tabling.SideSearch;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Order;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides many ground negations of one procedure by a single search. Asking {@code not(path(a, X))}
 * for every node would search the graph once for each, so when such negations have cost enough, the
 * answers of {@code path(a, _)} are sought, for a share of that cost.
 */
final class Generalization {
  private final Budgets budgets;

  private final Struct first;
  private final BitSet varying = new BitSet();
  private int calls;
  private long spent;
  private long due;

  /** The true instances, once they are all known. */
  private @Nullable Set<Stored> instances;

  Generalization(Machine m, Struct goal) {
    this.first = (Struct) Terms.resolve(goal);
    this.budgets = Budgets.of(m);
    this.due = budgets.generalNegation();
  }

  /** Records what a negation cost. False if it has other predicates, or is not among the known. */
  boolean charge(Struct goal, long steps) {
    for (int i = 0; i < first.arity(); i++) {
      if (!varying.get(i) && !Order.identical(first.arg(i), goal.arg(i))) {
        if (instances != null || Closure.is(first.arg(i)) || Closure.is(goal.arg(i).deref())) {
          return false;
        }
        varying.set(i);
      }
    }
    calls++;
    spent += steps;
    return true;
  }

  /** Whether a ground goal is true, or null if it needs a search of its own. */
  @Nullable Boolean holds(Machine m, Struct goal) {
    for (int i = 0; i < first.arity(); i++) {
      if (varying.get(i)
          ? Closure.is(goal.arg(i).deref())
          : !Order.identical(first.arg(i), goal.arg(i))) {
        return null;
      }
    }
    if (instances == null
        && spent >= due
        && calls >= budgets.fewRepeats()
        && !varying.isEmpty()
        && m.extension(Survey.class) == null) {
      survey(m);
    }
    return instances == null ? null : instances.contains(Stored.of(goal));
  }

  private void survey(Machine m) {
    due = Long.MAX_VALUE;
    if (CallGraph.effect(first, m.session) != Effect.PURE
        || !CallGraph.isRelational(first, m.session)) {
      return;
    }
    Machine machine = SideSearch.machine(m);
    Term[] args = first.args();
    varying.stream().forEach(i -> args[i] = machine.newVar());
    Survey survey = machine.extend(Survey.class, new Survey(machine, Closure.of(first).goal(args)));

    try {
      if (!new SideSearch<>(m, survey).advance(spent / 2)) {
        due = spent * 3;
      } else if (survey.exhausted) {
        instances = survey.found;
      }
    } catch (PrologError error) {
      // The error is the general goal's, and the ground ones may have none.
    }
  }

  /** Collects a goal's instances, and stops at one that is not plainly true. */
  private static final class Survey extends TabledSearch {
    private final Struct goal;
    final Set<Stored> found = new HashSet<>();
    boolean exhausted;

    Survey(Machine m, Struct goal) {
      super(m, start(goal, template(Terms.variables(goal))), Mode.Kind.COMPLETE);
      this.goal = goal;
    }

    @Override
    protected Settling.Level settling() {
      return Settling.Level.GOALS;
    }

    @Override
    protected @Nullable Cont answer(TableAnswer answer) {
      if (answer.isUndefined() || answer.value.stored.slots > 0 || answer.value.isConstrained()) {
        return Cont.STOP;
      }
      Term[] args = goal.args();
      for (int i = 0, taken = 0; i < args.length; i++) {
        args[i] = args[i] instanceof Var ? ((Struct) answer.value.term()).arg(taken++) : args[i];
      }
      found.add(new Stored(Struct.of(goal.functor, args), 0));
      return null;
    }

    @Override
    protected Cont exhausted() {
      exhausted = true;
      return Cont.STOP;
    }
  }
}
