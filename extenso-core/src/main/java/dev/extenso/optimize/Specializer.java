package dev.extenso.optimize;

import dev.extenso.machine.Closure;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Stored;
import dev.extenso.rules.Context;
import dev.extenso.rules.Origin;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * Replaces a call whose predicate arguments are known by a call of a first-order copy, after
 * Troumpoukis and Charalambidis (2018).
 *
 * <pre>
 * map(add(N), Xs, Ys)   becomes   map'(N, Xs, Ys)
 * map'(N, [X|Xs], [Y|Ys]) :- add(N, X, Y), map'(N, Xs, Ys).
 * </pre>
 *
 * <p>An argument that grows in recursion is cut off at a fixed size, and stays a closure from
 * there.
 */
public final class Specializer {
  static final int DEEPEST = 3;
  private static final int MOST_ARGUMENTS = 16;
  private static final int MOST_COPIES = 512;

  private final List<Term> leaves = new ArrayList<>();
  private RuleProcedure keeper;

  private Specializer(RuleProcedure target) {
    keeper = target;
  }

  public static Rule rule(Context context, Rule rule) {
    if (!context.uses(Settings.Optimization.SPECIALIZATION)) {
      return rule;
    }
    List<Struct> body = new ArrayList<>(rule.body());
    body.replaceAll(Specializer::goal);
    return new Rule(rule.head(), body, rule.slots(), rule.site(), rule.sites());
  }

  /** The same call, made more direct if it can be. Its arguments are dereferenced. */
  static Struct goal(Struct call) {
    Struct goal = Primitive.resolved(call);
    return Closure.of(goal) instanceof RuleProcedure target && target.table() == null
        ? new Specializer(target).copy(target, goal)
        : goal;
  }

  private Struct copy(RuleProcedure target, Struct goal) {
    Term[] shape = goal.args();
    boolean any = false;
    for (int i = 0; i < shape.length; i++) {
      Term arg = shape[i].deref();
      boolean known = isKnown(arg) && fits(arg, DEEPEST) && takesAnything(target, i);
      shape[i] = known ? shape(arg) : leaf(arg);
      any |= known;
    }
    if (!any || leaves.size() > Math.max(MOST_ARGUMENTS, shape.length)) {
      return goal;
    }
    Stored key = new Stored(target.goal(shape), leaves.size());
    RuleProcedure copy;
    synchronized (keeper.copies) {
      copy = keeper.copies.get(key);
      if (copy == null && keeper.copies.size() < MOST_COPIES) {
        Origin origin = target.origin.copy(leaves.size(), keeper.isTemporary(), (Struct) key.term);
        copy = new RuleProcedure(target.context, origin, rules(target, shape), target.cutsCaller);
        keeper.copies.put(key, copy);
      }
    }
    return copy == null ? goal : copy.goal(leaves.toArray(MetaCall.NONE));
  }

  /**
   * Closures made by a search or by the host stay as they are: they may not outlive their query. So
   * do names that are known only at run time, which are specialised then.
   */
  private static boolean isKnown(Term term) {
    return Closure.is(term)
        && !Primitive.is((Struct) term, Primitive.Kind.NAMED)
        && (Closure.of(term) instanceof RuleProcedure || !Closure.of(term).isTemporary());
  }

  private static boolean fits(Term term, int depth) {
    if (isKnown(term)) {
      for (Term arg : ((Struct) term).args()) {
        if (depth == 0 || !fits(arg.deref(), depth - 1)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether every head has a variable of its own at a position. */
  static boolean takesAnything(RuleProcedure target, int position) {
    for (Rule rule : target.rules()) {
      if (!(rule.head().arg(position) instanceof Slot slot) || Rule.count(rule.head(), slot) > 1) {
        return false;
      }
    }
    return true;
  }

  private Term leaf(Term term) {
    leaves.add(term);
    return new Slot(leaves.size() - 1);
  }

  private Term shape(Term term) {
    if (!isKnown(term)) {
      return leaf(term);
    }
    Struct closure = (Struct) term;
    if (Closure.of(closure) instanceof RuleProcedure procedure && procedure.isTemporary()) {
      keeper = keeper.isTemporary() ? keeper : procedure;
    }
    Term[] args = closure.args();
    for (int i = 0; i < args.length; i++) {
      args[i] = shape(args[i].deref());
    }
    return Struct.of(closure.functor, args);
  }

  private List<Rule> rules(RuleProcedure target, Term[] shape) {
    List<Rule> rules = new ArrayList<>();
    for (Rule rule : target.rules()) {
      Term[] values = new Term[rule.slots()];
      List<Term> head = new ArrayList<>();
      for (int i = 0; i < shape.length; i++) {
        if (shape[i] instanceof Slot) {
          head.add(rule.head().arg(i));
        } else {
          Term value = Terms.map(shape[i], leaf -> new Slot(rule.slots() + ((Slot) leaf).index));
          values[((Slot) rule.head().arg(i)).index] = value;
          Terms.eachLeaf(value, head::add);
        }
      }
      rules.add(rule.substitute(values, head, 0));
    }
    return rules;
  }
}
