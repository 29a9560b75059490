package dev.extenso.tabling;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Handover;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Theory;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Universal;
import dev.extenso.machine.Variant;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A goal together with constraints of its caller. A table or an inner search proves a copy of its
 * goal, and as a rule the caller's constraints only filter the answers. That is not enough for a
 * frozen goal, which may bind a variable or end a recursion, nor for a disequality that decides
 * which answer a cut keeps, nor for a domain, which labeling needs.
 */
final class ConstrainedCall extends Universal {
  private static final ConstrainedCall INSTANCE = new ConstrainedCall();

  private ConstrainedCall() {
    super(Functor.of("$premised", 3));
  }

  /**
   * The goal with the constraints that it needs, or the goal itself if it needs none.
   *
   * @param flags how to call it: see {@link Variant#fresh}
   */
  static Term of(Machine m, Term goal, Mode mode, int flags) {
    Constraints store = Constraints.of(m);
    boolean restricted = Theory.isInUse(store);
    if (store.version() == null || (mode.kind == Mode.Kind.GUARDED && !restricted)) {
      return goal;
    }
    Effect effect = CallGraph.effect(goal, m.session);
    boolean ordered = effect != Effect.PURE;
    if ((!ordered && !restricted && mode.waking != Mode.Waking.ALWAYS)
        || !Handover.isWatched(store, goal)) {
      return goal;
    }
    Handover handover = new Handover(store, goal);
    if (effect == Effect.SIDE_EFFECT && handover.leavesAttributes()) {
      throw PrologError.type("free_of_attvar", INSTANCE.describe(new Term[] {goal}));
    }

    if (mode.kind == Mode.Kind.GUARDED) {
      return with(goal, handover.restrictions(extent(m, goal, false)), flags);
    }
    List<Term> literals =
        handover.takeFrozen(
            frozen -> CallGraph.effect(frozen, m.session).compareTo(Effect.ORDERED) <= 0);
    boolean decisive = ordered && isExposed(m, store, goal);
    for (Term literal : literals) {
      // The literal holds the call of freeze/2 or when/2, and that the goal itself.
      Term frozen = ((Struct) ((Struct) literal).arg(1).deref()).arg(1);
      decisive |= CallGraph.effect(frozen, m.session) != Effect.PURE;
    }
    if (decisive) {
      literals.addAll(handover.disequalities());
    }
    literals.addAll(handover.restrictions(extent(m, goal, decisive)));
    return with(goal, literals, flags);
  }

  /**
   * A table that the program did not ask for must prune as Prolog would. A declared one must be met
   * again, so it gets only domains, and from its own recursion only finite ones: a single bound
   * could move with every call, as under {@code N #> 3} in {@code p(N) :- N #= M + 1, p(M)}.
   */
  private static Handover.Extent extent(Machine m, Term goal, boolean decisive) {
    if (!Closure.is(goal) || Closure.of(goal).table() == null) {
      return Handover.Extent.EVERYTHING;
    } else if (decisive) {
      return Handover.Extent.OWN_VARIABLES;
    }
    TabledSearch search = TabledSearch.around(m);
    Term caller = search == null ? Atom.NIL : Tables.Call.goal(search.owner().call);
    if (Closure.is(caller) && Closure.of(caller) == INSTANCE) {
      caller = ((Struct) caller).arg(0);
    }
    return Closure.is(caller) && CallGraph.component(Closure.of(goal)).contains(Closure.of(caller))
        ? Handover.Extent.FINITE_DOMAINS
        : Handover.Extent.DOMAINS;
  }

  private static Term with(Term goal, List<Term> literals, int flags) {
    return literals.isEmpty() ? goal : INSTANCE.goal(goal, Terms.list(literals), Int.of(flags));
  }

  private static boolean isExposed(Machine m, Constraints store, Term goal) {
    if (!Closure.is(goal)) {
      return true;
    }
    Struct call = (Struct) goal;
    BitSet exposed = TableStore.of(m).exposed(m, call);
    return IntStream.range(0, call.arity())
        .anyMatch(
            i ->
                (exposed.get(i) || Closure.is(call.arg(i).deref()))
                    && Handover.isWatched(store, call.arg(i)));
  }

  @Override
  public Term describe(Term[] args) {
    return Closure.is(args[0]) ? Closure.of(args[0]).describe(((Struct) args[0]).args()) : args[0];
  }

  @Override
  protected @Nullable Cont call(Machine m, Term[] args, Cont next) {
    for (Term literal : Literals.items(args[1])) {
      if (!Constraints.of(m).post(literal)) {
        return null;
      }
    }
    Mode mode = Objects.requireNonNull(TabledSearch.around(m)).mode;
    return Tables.prove(m, args[0].deref(), mode, (int) ((Int) args[2]).value, next);
  }
}
