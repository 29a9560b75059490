package dev.extenso.rules;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Site;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A clause without control constructs or lambdas: a head and a row of calls. Each call is a term
 * whose functor is a closure. Variables are slots, numbered from 0.
 *
 * @param sites where each call is written; empty if only the clause's site is known
 */
public record Rule(Struct head, List<Struct> body, int slots, Site site, List<Site> sites) {
  public Rule(Struct head, List<Struct> body, int slots, Site site) {
    this(head, body, slots, site, List.of());
  }

  private static final Atom HEAD = Atom.of("head");

  /** Moving unifications copies the rule each time, so only this many are moved. */
  private static final int MOST_MOVED = 24;

  /** What may become of a call's remaining answers once it has given one, from best to worst. */
  public enum Fate {
    /** They are all asked for. */
    OPEN,
    /** Something may drop them at any answer: a cut in a branch, or a caught error. */
    INTERRUPTIBLE,
    /** They never reach the caller: a cut follows, or a predicate such as findall/3 takes them. */
    CUT
  }

  /** Sees the predicates that a rule names. */
  public interface Visitor {
    /**
     * The call is {@code given} if it is only an argument of a goal, which may or may not call it.
     */
    void visit(Struct call, boolean given, Fate fate);
  }

  /** Visits each goal of the body, and each predicate that is written in its arguments. */
  public void forEachCall(Visitor visitor) {
    int certain = -1;
    int possible = lastCut();
    for (int i = 0; i <= possible; i++) {
      certain = Closure.of(body.get(i)) instanceof Primitive && cuts(body.get(i)) ? i : certain;
    }
    for (int i = 0; i < body.size(); i++) {
      visit(
          body.get(i),
          false,
          i < certain ? Fate.CUT : i < possible ? Fate.INTERRUPTIBLE : Fate.OPEN,
          visitor);
    }
  }

  /** The same for one call. */
  public static void visit(Struct call, boolean given, Fate fate, Visitor visitor) {
    visitor.visit(call, given, fate);
    for (int i = 0; i < call.arity(); i++) {
      if (call.arg(i).deref() instanceof Struct inner && Closure.is(inner)) {
        visit(inner, true, within(Closure.of(call), fate), visitor);
      }
    }
  }

  /** The fate of a goal that is given to a procedure, whose own call has some fate. */
  public static Fate within(Procedure procedure, Fate fate) {
    if (procedure.has(Trait.INTERRUPTS)) {
      return fate == Fate.CUT ? fate : Fate.INTERRUPTIBLE;
    }
    return procedure.declaredEffect() == Effect.ORDERED || procedure.has(Trait.NEGATION)
        ? Fate.CUT
        : fate;
  }

  public Site siteOf(int goal) {
    return sites.isEmpty() ? site : sites.get(goal);
  }

  /** The sites of some goals. One that is not in this rule's body gets that of the clause. */
  public List<Site> sitesOf(List<Struct> goals) {
    IdentityHashMap<Struct, Site> known = new IdentityHashMap<>();
    for (int i = 0; i < sites.size(); i++) {
      known.put(body.get(i), sites.get(i));
    }
    List<Site> found = new ArrayList<>(goals.size());
    for (Struct goal : goals) {
      found.add(known.getOrDefault(goal, site));
    }
    return found;
  }

  /** The same head and slots with other goals. Those that were here keep their sites. */
  public Rule withBody(List<Struct> goals) {
    return new Rule(head, goals, slots, site, sitesOf(goals));
  }

  /** Makes a rule, numbering its slots afresh. */
  public static Rule of(List<Term> head, List<Struct> body, Site site) {
    return of(head, body, site, List.of());
  }

  public static Rule of(List<Term> head, List<Struct> body, Site site, List<Site> sites) {
    Numbering numbering = new Numbering();
    Term[] args = new Term[head.size()];
    for (int i = 0; i < args.length; i++) {
      args[i] = Terms.map(head.get(i), numbering);
    }
    List<Struct> goals = new ArrayList<>(body.size());
    for (Struct goal : body) {
      goals.add((Struct) Terms.map(goal, numbering));
    }
    return new Rule(
        Struct.of(HEAD.functor(args.length), args), goals, numbering.leaves().size(), site, sites);
  }

  /** Replaces the slots that have a value in the array. */
  public Rule substitute(@Nullable Term[] values, List<Term> newHead, int firstGoal) {
    UnaryOperator<Term> replace =
        leaf -> {
          int index = ((Slot) leaf).index;
          Term value = index < values.length ? values[index] : null;
          return value == null ? leaf : value;
        };
    List<Term> args = new ArrayList<>(newHead);
    args.replaceAll(arg -> Terms.map(arg, replace));
    List<Struct> goals = new ArrayList<>(body.subList(firstGoal, body.size()));
    goals.replaceAll(goal -> (Struct) Terms.map(goal, replace));
    return of(args, goals, site, sites.isEmpty() ? sites : sites.subList(firstGoal, sites.size()));
  }

  /**
   * Moves the first unifications into the head, where indexing sees them. If binding {@code wakes}
   * goals, those of the head must run first, so none joins a head that binds.
   *
   * <pre>p(X, Y) :- X = [], q(Y).   becomes   p([], Y) :- q(Y).</pre>
   */
  public Rule withUnificationsInHead(boolean wakes) {
    Rule rule = this;
    for (int moved = 0; moved < MOST_MOVED && !rule.body.isEmpty(); moved++) {
      Struct goal = rule.body.get(0);
      if (!Primitive.is(goal, Primitive.Kind.UNIFY) || (wakes && rule.headBinds())) {
        break;
      }
      int side = rule.canReplace(goal.arg(1), goal.arg(0)) ? 1 : 0;
      if (side == 0 && !rule.canReplace(goal.arg(0), goal.arg(1))) {
        break;
      }
      Term[] values = new Term[rule.slots];
      values[((Slot) goal.arg(side)).index] = goal.arg(1 - side);
      rule = rule.substitute(values, Arrays.asList(rule.head.args()), 1);
    }
    return rule;
  }

  private boolean headBinds() {
    for (Term arg : head.args()) {
      if (!(arg instanceof Slot)) {
        return true;
      }
    }
    return slots(head).cardinality() < head.arity();
  }

  /** A structure replaces only a variable that is used once, so that it is not built twice. */
  private boolean canReplace(Term variable, Term value) {
    if (!(variable instanceof Slot) || count(value, variable) > 0) {
      return false;
    }
    int uses = count(head, variable);
    for (int i = 1; i < body.size(); i++) {
      uses += count(body.get(i), variable);
    }
    return uses <= 1 || value instanceof Slot || value.knownGround();
  }

  public static int count(Term term, Term slot) {
    int[] count = {0};
    Terms.eachLeaf(term, leaf -> count[0] += leaf.equals(slot) ? 1 : 0);
    return count[0];
  }

  /** The indexes of a term's slots. */
  public static BitSet slots(Term term) {
    BitSet slots = new BitSet();
    Terms.eachLeaf(term, leaf -> slots.set(((Slot) leaf).index));
    return slots;
  }

  /** The position of the last goal that cuts, or -1. */
  public int lastCut() {
    int last = body.size() - 1;
    while (last >= 0 && !cuts(body.get(last))) {
      last--;
    }
    return last;
  }

  private static boolean cuts(Struct goal) {
    return Primitive.is(goal, Primitive.Kind.CUT)
        || Primitive.is(goal, Primitive.Kind.CUT_TO)
        || (Closure.of(goal) instanceof RuleProcedure part && part.cutsCaller);
  }

  /** The arguments that a cut could come to depend on. */
  BitSet inspected() {
    BitSet inspected = new BitSet();
    int lastCut = lastCut();
    BitSet tested = slots(Terms.list(body.subList(0, lastCut + 1)));
    for (int i = 0; lastCut >= 0 && i < head.arity(); i++) {
      inspected.set(
          i,
          !(head.arg(i) instanceof Slot slot) || tested.get(slot.index) || count(head, slot) > 1);
    }
    return inspected;
  }
}
