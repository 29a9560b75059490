package dev.extenso.analysis;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.machine.Variant;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * What a procedure's clauses show about its recursion. Search uses it to choose between sound
 * strategies, so a wrong guess costs time and nothing else.
 *
 * @param evident whether its clauses show all that could end it: it calls itself, or consumes
 *     nothing
 * @param shrinking a bit for each argument that every such call takes a proper part of
 * @param bounded whether it compares numbers or cuts, as a loop with an end does
 * @param walksData whether it calls itself without arithmetic, and builds or takes apart no term
 * @param onlyDirect whether nothing else that it calls can lead back to it
 */
public record Recursion(
    boolean evident, int shrinking, boolean bounded, boolean walksData, boolean onlyDirect) {
  private static final Recursion UNKNOWN = new Recursion(false, 0, false, false, false);

  public static Recursion of(Procedure procedure) {
    if (!(procedure instanceof RuleProcedure rules)) {
      return UNKNOWN;
    }
    CallNode node = CallNode.of(rules);
    Recursion known = node.recursion;
    if (known == null) {
      known = find(rules);
      node.recursion = known;
    }
    return known;
  }

  private static Recursion find(RuleProcedure procedure) {
    int shrinking = (1 << Math.min(procedure.name.arity, Variant.MOST_FRESH)) - 1;
    boolean direct = false;
    boolean builds = false;
    boolean[] given = {false};
    for (Rule rule : procedure.optimized()) {
      List<Struct> calls = new ArrayList<>();
      rule.forEachCall(
          (call, isGiven, fate) -> {
            if (Closure.of(call) == procedure && isGiven) {
              given[0] = true;
            } else if (Closure.of(call) == procedure) {
              calls.add(call);
            }
          });
      for (Struct call : calls) {
        direct = true;
        for (int i = 0; i < call.arity(); i++) {
          Term whole = rule.head().arg(i);
          builds |= isPattern(whole) || isPattern(call.arg(i));
          if (i < Variant.MOST_FRESH && !isPart(call.arg(i), whole)) {
            shrinking &= ~(1 << i);
          }
        }
      }
    }
    Component component = CallGraph.component(procedure);
    return new Recursion(
        direct || (component.isRecursive() && !component.mayConsume()),
        direct ? shrinking : 0,
        procedure.hasCut() || compares(procedure),
        direct && !builds && !component.computes() && !CallNode.of(procedure).applies,
        direct
            && !given[0]
            && component.members().size() == 1
            && component.cause.effect() != Effect.RUNTIME_GOAL);
  }

  /** Whether it, or a branch of one of its clauses, compares numbers. */
  private static boolean compares(RuleProcedure procedure) {
    Set<Procedure> called =
        CallGraph.reach(
            List.of(procedure),
            caller ->
                caller instanceof RuleProcedure rules
                        && (rules == procedure || rules.origin.isPart())
                    ? CallNode.of(rules).edges.stream().map(CallNode.Edge::callee).toList()
                    : List.of());
    return called.stream()
        .anyMatch(callee -> callee.has(Trait.BOUNDS) || callee.has(Trait.CONSTRAINS));
  }

  private static boolean isPattern(Term term) {
    return term instanceof Struct struct && !struct.ground && !Closure.is(term);
  }

  private static boolean isPart(Term part, Term whole) {
    if (!isPattern(whole)) {
      return false;
    }
    return part instanceof Slot
        ? Rule.count(whole, part) > 0
        : Arrays.stream(((Struct) whole).args()).anyMatch(arg -> Order.identical(arg, part));
  }

  /** Whether this call's recursion is bounded by a term that it was given. */
  public boolean descends(Term[] args) {
    for (int rest = shrinking; rest != 0; rest &= rest - 1) {
      if (!(args[Integer.numberOfTrailingZeros(rest)].deref() instanceof Var)) {
        return true;
      }
    }
    return false;
  }

  /** The first argument, but for the given ones, that bounds all its recursion; -1 if none does. */
  public int consumed(int except) {
    int arguments = onlyDirect ? shrinking & ~except : 0;
    return arguments == 0 ? -1 : Integer.numberOfTrailingZeros(arguments);
  }

  /**
   * Whether this call cannot meet itself again: only it calls itself, and on parts of a term that
   * has no variable, as far as so many nodes show.
   */
  public boolean runsOut(Term[] args, int nodes) {
    for (int rest = onlyDirect ? shrinking : 0; rest != 0; rest &= rest - 1) {
      if (room(args[Integer.numberOfTrailingZeros(rest)], nodes) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** What is left of the nodes after a term, or -1 if a variable comes first. */
  private static int room(Term term, int nodes) {
    Term part = term.deref();
    int left = part instanceof Var ? -1 : nodes - 1;
    if (part instanceof Struct struct && !struct.ground) {
      for (int i = 0; i < struct.arity() && left > 0; i++) {
        left = room(struct.arg(i), left);
      }
    }
    return left;
  }
}
