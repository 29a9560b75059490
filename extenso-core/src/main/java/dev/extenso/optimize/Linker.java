package dev.extenso.optimize;

import dev.extenso.analysis.CallGraph;
import dev.extenso.analysis.Component;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Site;
import dev.extenso.machine.Variant;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.rules.Evaluables;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Decides for each call of a rule which variant it goes to.
 *
 * <p>A call is complete if the rule is and no cut follows it. An argument is fresh if it is a
 * variable that is new, or came in fresh or inside a term built for a fresh argument, and has not
 * been used since:
 *
 * <pre>app([H|T], L, [H|R]) :- app(T, L, R).    if the third argument is fresh, so is R</pre>
 */
public final class Linker {

  private static final Functor ACT = Functor.of("$act", 0);

  private final RuleProcedure procedure;
  private final Rule rule;
  private final Mode mode;
  private final List<Step> steps = new ArrayList<>();

  /** The slots whose variables may be bound or reachable. */
  private final BitSet used = new BitSet();

  private final BitSet fresh = new BitSet();

  /** For each slot, the last goal that has it. */
  private final int[] lastUse;

  private Linker(RuleProcedure procedure, Rule rule, Mode mode) {
    this.procedure = procedure;
    this.rule = rule;
    this.mode = mode;
    this.lastUse = new int[rule.slots()];
    for (int i = 0; i < rule.body().size(); i++) {
      int position = i;
      Terms.eachLeaf(rule.body().get(i), leaf -> lastUse[((Slot) leaf).index] = position);
    }
  }

  public static List<Linked> link(RuleProcedure procedure, List<Rule> rules, Variant variant) {
    List<Linked> clauses = new ArrayList<>();
    for (Rule rule : rules) {
      Rule whole = rule;
      int last = whole.body().size() - 1;
      if ((variant.fresh & Variant.UNCUT) != 0
          && last >= 0
          && Primitive.is(whole.body().get(last), Primitive.Kind.CUT)) {
        whole = whole.withBody(whole.body().subList(0, last));
      }
      clauses.add(new Linker(procedure, whole, variant.mode).link(variant));
    }
    return clauses;
  }

  private Linked link(Variant variant) {
    for (int i = 0; i < rule.head().arity(); i++) {
      (variant.isFresh(i) ? fresh : used).or(Rule.slots(rule.head().arg(i)));
    }
    fresh.andNot(used);
    int lastCut = rule.lastCut();
    WakePoints wakePoints = new WakePoints(rule, mode.waking);
    for (int i = 0; i < rule.body().size(); i++) {
      Struct goal = rule.body().get(i);
      Mode here = i >= lastCut ? mode : mode.ordered();
      if (wakePoints.precedes(i, used)) {
        Procedure wake = procedure.context.primitive(Primitive.Kind.WAKE);
        steps.add(new Step.Call(wake.variant(mode.ordered()), wake.goal(), null));
      }
      if (WakePoints.acts(Closure.of(goal)) || Evaluables.impure(goal) != null) {
        BuiltinProcedure announce = (BuiltinProcedure) procedure.context.procedures.library(ACT);
        steps.add(new Step.Test(announce, announce.goal(), null));
      }
      if (Primitive.is(goal, Primitive.Kind.UNIFY)) {
        unify(goal.arg(0), goal.arg(1), i);
      } else {
        add(goal, here, rule.siteOf(i));
        use(Rule.slots(goal));
      }
    }
    return new Linked(rule.head(), steps, rule.slots());
  }

  private void use(BitSet slots) {
    used.or(slots);
    fresh.andNot(slots);
  }

  private void unify(Term left, Term right, int position) {
    boolean swap = !isFreshOutside(left, right) && isFreshOutside(right, left);
    Term variable = swap ? right : left;
    Term value = swap ? left : right;
    boolean binds = isFreshOutside(variable, value);
    steps.add(new Step.Unify(variable, value, binds));
    BitSet inside = Rule.slots(value);
    if (binds && lastUse[((Slot) variable).index] == position) {
      // Only the continuation can reach what the variable now holds.
      inside.andNot(used);
      fresh.or(inside);
    } else {
      use(inside);
    }
    use(Rule.slots(variable));
  }

  private boolean isFreshOutside(Term variable, Term other) {
    return variable instanceof Slot slot && fresh.get(slot.index) && Rule.count(other, slot) == 0;
  }

  private void add(Struct goal, Mode here, Site site) {
    Procedure called = Closure.of(goal);
    boolean guarded = here.kind == Mode.Kind.GUARDED && !procedure.inLibrary();
    if (called instanceof Primitive primitive && addPrimitive(primitive.kind, goal)) {
      return;
    }
    if (called instanceof BuiltinProcedure builtin
        && builtin.isTest()
        && !(guarded && builtin.inspects(0))) {
      steps.add(new Step.Test(builtin, goal, builtin.place(site)));
      return;
    }
    boolean trusted = here.kind == Mode.Kind.GUARDED && !guarded && called.inspects(0);
    int flags = called instanceof RuleProcedure ? freshArguments(goal) : 0;
    if (!here.isComplete() && CallGraph.mayEnterLoop(called, flags) && isMarkedAlready(called)) {
      flags |= Variant.INNER;
    }
    if (called instanceof Primitive primitive && primitive.applies()) {
      // Each place has a copy, which remembers the predicates that it meets.
      called = new Primitive(primitive.kind);
      flags = freshArguments(goal) & ~1;
    }
    boolean located =
        !procedure.inLibrary() && (called.inLibrary() || !(called instanceof RuleProcedure));
    steps.add(
        new Step.Call(
            called.variant(trusted ? here.ordered() : here, flags),
            goal,
            located && !called.isSilent() ? site : null));
  }

  /** A loop is rescued from the entry of its recursion, or from the outermost call that is pure. */
  private boolean isMarkedAlready(Procedure called) {
    Component caller = CallGraph.component(procedure);
    return CallGraph.component(called).isRecursive()
        ? !mode.isComplete() && caller.contains(called)
        : !caller.acts() && !procedure.isTemporary();
  }

  private boolean addPrimitive(Primitive.Kind kind, Struct goal) {
    switch (kind) {
      case TRUE -> {}
      case FAIL -> steps.add(new Step.Fail());
      case CUT -> steps.add(new Step.Cut());
      case BARRIER -> steps.add(new Step.Barrier((Slot) goal.arg(0)));
      case CUT_TO -> steps.add(new Step.CutTo((Slot) goal.arg(0)));
      default -> {
        return false;
      }
    }
    return true;
  }

  private int freshArguments(Struct goal) {
    if (!procedure.context.uses(Settings.Optimization.FRESH_ARGUMENTS)) {
      return 0;
    }
    int flags = 0;
    for (int i = 0; i < Math.min(goal.arity(), Variant.MOST_FRESH); i++) {
      if (goal.arg(i) instanceof Slot slot
          && !used.get(slot.index)
          && Rule.count(goal, slot) == 1) {
        flags |= 1 << i;
      }
    }
    return flags;
  }
}
