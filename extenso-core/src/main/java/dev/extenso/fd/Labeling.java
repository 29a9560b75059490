package dev.extenso.fd;

import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Yield;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives variables their values, depth first. Each node goes through the trampoline, so that frozen
 * goals run and the limits are kept.
 *
 * <p>With an objective, branch and bound finds its best value. The solutions with that value come
 * first, in the usual order; then the same is done for the values that are worse.
 */
public final class Labeling {
  private final Machine m;
  private final Propagation solver;
  private final Strategy strategy;

  /** Terms, not the solver's variables: a frozen goal may alias one to another. */
  private final Term[] variables;

  private final Cont next;

  /** Set in the search for an objective's best value. */
  private final @Nullable Incumbent incumbent;

  private Labeling(
      Machine m, Strategy strategy, Term[] variables, @Nullable Incumbent incumbent, Cont next) {
    this.m = m;
    this.solver = Propagation.of(m);
    this.strategy = strategy;
    this.variables = variables;
    this.incumbent = incumbent;
    this.next = next;
  }

  public static @Nullable Cont start(Machine m, Term options, Term list, Cont next) {
    Term[] variables = Statement.items(list).toArray(new Term[0]);
    for (Term variable : variables) {
      if (!IntegerAttribute.domain(variable).isFinite()) {
        Term context =
            Struct.of(
                "context",
                Functor.of("labeling", 2).indicator(),
                Atom.of("a variable has no finite domain; give it one with in/2 or ins/2"));
        throw new PrologError(
            Struct.of(PrologError.ERROR, Atom.of("instantiation_error"), context));
      }
    }
    return new Labeling(m, Strategy.read(options), variables, null, next).optimize(0);
  }

  private @Nullable Cont optimize(int index) {
    if (index == strategy.objectives().size()) {
      return new Node(0);
    }
    Struct objective = strategy.objectives().get(index);
    Var cost = m.newVar();
    Term expression = objective.arg(0).deref();
    if (objective.name().name.equals("max")) {
      expression = Struct.of("-", expression);
    }
    return Vocabulary.compare(m, Relop.EQUAL, cost, expression) ? new Incumbent(index, cost) : null;
  }

  /** Runs a search for the least cost. */
  private final class Incumbent extends Cont {
    private final int index;
    private final Term cost;
    private @Nullable Endpoint best;

    Incumbent(int index, Term cost) {
      this.index = index;
      this.cost = cost;
    }

    @Override
    public Cont run(Machine machine) {
      m.push(Cont.of(exhausted -> best == null ? null : commit(best.term())));
      return new Labeling(m, strategy, variables, this, Cont.of(found -> improve())).new Node(0);
    }

    private @Nullable Cont improve() {
      best = Endpoint.integer(cost.deref());
      return null;
    }

    /** Keeps the search to solutions that are better than the best so far. */
    boolean tighten() {
      if (best == null) {
        return true;
      }
      IntVar open = IntegerAttribute.INTEGERS.get(cost);
      return open == null
          ? Endpoint.integer(cost.deref()).below(best)
          : open.atMost(best.previous());
    }

    private @Nullable Cont commit(Term least) {
      m.push(
          Cont.of(
              again ->
                  Vocabulary.compare(m, Relop.GREATER, cost.deref(), least)
                      ? new Incumbent(index, cost)
                      : null));
      return m.unify(cost, least) ? Cont.of(now -> optimize(index + 1)) : null;
    }
  }

  /** Chooses a variable. Those before a position have their values. */
  private final class Node extends Cont {
    private final int from;

    Node(int from) {
      this.from = from;
    }

    @Override
    public @Nullable Cont run(Machine machine) {
      if (--m.fuel < 0) {
        return Yield.then(m, this);
      }
      int first = from;
      while (first < variables.length && !(variables[first].deref() instanceof Var)) {
        first++;
      }
      if (first == variables.length) {
        return next;
      }
      IntVar best = Objects.requireNonNull(IntegerAttribute.INTEGERS.get(variables[first]));
      if (strategy.selection() != Strategy.Selection.LEFTMOST) {
        for (int i = first + 1; i < variables.length; i++) {
          IntVar candidate = IntegerAttribute.INTEGERS.get(variables[i]);
          best = candidate != null && strategy.prefers(candidate, best) ? candidate : best;
        }
      }
      return branch(best, best.domain(), first == from ? this : new Node(first));
    }
  }

  /** Tries the first part of some values, and leaves a choice point for the rest. */
  private @Nullable Cont branch(IntVar variable, IntSet values, Node after) {
    boolean down = strategy.down();
    Endpoint split = down ? values.max.previous() : values.min;
    if (strategy.branching() == Strategy.Branching.BISECT) {
      split = values.min.plus(values.max).truncDiv(Endpoint.TWO).min(values.max.previous());
    }
    IntSet low = values.within(Endpoint.INF, split);
    IntSet high = values.within(split.next(), Endpoint.SUP);
    if (!(down ? low : high).isEmpty()) {
      m.push(new Rest(variable, down ? low : high, after));
    }
    return narrow(variable, down ? high : low, after);
  }

  private @Nullable Cont narrow(IntVar variable, IntSet values, Node after) {
    boolean possible = variable.restrict(values) && (incumbent == null || incumbent.tighten());
    solver.labeling = true;
    return solver.finish(possible) ? after : null;
  }

  private final class Rest extends Cont {
    private final IntVar variable;
    private final IntSet values;
    private final Node after;

    Rest(IntVar variable, IntSet values, Node after) {
      this.variable = variable;
      this.values = values;
      this.after = after;
    }

    @Override
    public @Nullable Cont run(Machine machine) {
      return strategy.branching() == Strategy.Branching.ENUM
          ? branch(variable, values, after)
          : narrow(variable, values, after);
    }
  }
}
