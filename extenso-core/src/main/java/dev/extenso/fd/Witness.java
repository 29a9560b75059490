package dev.extenso.fd;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Yield;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The search by which the engine itself gives variables values, to learn whether constraints can
 * hold. It takes an infinite domain in ever wider windows. If it has to give up on one, and has no
 * answer left, it raises an error rather than fail.
 */
final class Witness extends Cont {
  /** How much wider each window is than the last, and how many there are. */
  private static final Endpoint WIDENING = Endpoint.of(16);

  private static final int WINDOWS = 12;

  /** How many steps may follow the first window. */
  private static final int MOST_STEPS = 200_000;

  private final Propagation solver;
  private final Machine m;
  private final List<IntVar> variables;
  private final List<Term> terms = new ArrayList<>();
  private final Cont next;
  private long deadline = Long.MAX_VALUE;
  private boolean incomplete;

  Witness(Propagation solver, List<IntVar> variables, Cont next) {
    this.solver = solver;
    this.m = solver.m;
    this.variables = variables;
    this.next = next;
    variables.forEach(variable -> terms.add(Objects.requireNonNull(variable.variable)));
  }

  Cont start() {
    m.push(Cont.of(exhausted -> incomplete ? m.raise(undecidable()) : null));
    return this;
  }

  private PrologError undecidable() {
    List<Term> goals = new ArrayList<>();
    for (IntVar variable : variables) {
      for (Statement statement : variable.statements()) {
        if (goals.size() < 3 && !goals.contains(statement.goal)) {
          goals.add(statement.goal);
        }
      }
    }
    return PrologError.undecidable(
        goals.isEmpty() ? Atom.of("...") : Terms.join(Functor.COMMA, goals),
        "no solution was found, but the domains are infinite; bound them with in/2");
  }

  @Override
  public @Nullable Cont run(Machine machine) {
    if (--m.fuel < 0) {
      return Yield.then(m, this);
    }
    if (m.steps() > deadline) {
      incomplete = true;
      return null;
    }
    IntVar best = null;
    for (int i = 0; i < terms.size(); i++) {
      IntVar open = variables.get(i).kind.get(terms.get(i));
      if (open != null && (best == null || open.domain().size().below(best.domain().size()))) {
        best = open;
      }
    }
    if (best == null) {
      return next;
    }
    IntVar chosen = best;
    if (!chosen.domain().isFinite()) {
      deadline = Math.min(deadline, m.steps() + MOST_STEPS);
      return window(chosen, WIDENING, WINDOWS);
    }
    Endpoint middle = chosen.min().plus(chosen.max()).floorDiv(Endpoint.TWO);
    m.push(Cont.of(again -> solver.finish(chosen.atLeast(middle.next())) ? this : null));
    return solver.finish(chosen.atMost(middle)) ? this : null;
  }

  /** Tries the values around the one that is nearest to zero, and then the others. */
  private @Nullable Cont window(IntVar variable, Endpoint radius, int left) {
    if (left == 0 || variable.domain().isFinite()) {
      incomplete |= !variable.domain().isFinite();
      return variable.domain().isFinite() ? this : null;
    }
    Endpoint up = variable.domain().after(Endpoint.MINUS_ONE);
    Endpoint down = variable.domain().before(Endpoint.ZERO);
    Endpoint centre = down.negate().below(up) ? down : up;
    IntSet near = IntSet.range(centre.minus(radius), centre.plus(radius));
    m.push(
        Cont.of(
            again ->
                solver.finish(variable.restrict(near.complement()))
                    ? window(variable, radius.times(WIDENING), left - 1)
                    : null));
    return solver.finish(variable.restrict(near)) ? this : null;
  }
}
