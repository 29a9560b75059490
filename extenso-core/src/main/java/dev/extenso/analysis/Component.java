package dev.extenso.analysis;

import dev.extenso.machine.Effect;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Procedures that can all lead to each other, and what is true of everything that they reach. */
public final class Component {
  private final Set<Procedure> members;

  /** The dynamic predicates that they reach, whose asserted rules may do more. */
  Set<Procedure> dynamic = Set.of();

  Cause cause = Cause.NONE;
  private boolean recursive;
  private boolean throughCut;
  private boolean rightLinear = true;
  private boolean leaf = true;
  private boolean computes;
  private boolean applies;
  private boolean joins;
  private boolean matches;
  private boolean reachesRecursion;

  /** That of a procedure without rules. */
  Component(Procedure procedure) {
    members = Set.of(procedure);
    recursive = procedure.isDynamic();
    rightLinear = !recursive;
    dynamic = recursive ? members : dynamic;
    leaf = !recursive && !procedure.has(Trait.TRANSPARENT);
    computes =
        procedure.inLibrary()
            && !procedure.has(Trait.FILTER)
            && !(procedure instanceof Primitive primitive
                && primitive.kind == Primitive.Kind.APPLY);
  }

  /** Takes procedures whose callees outside the group have their components. */
  Component(List<RuleProcedure> group) {
    members = Collections.unmodifiableSet(new LinkedHashSet<>(group));
    for (RuleProcedure member : group) {
      cause = cause.strongest(CallNode.of(member).cause);
      applies |= CallNode.of(member).applies;
      joins |= CallNode.of(member).joins;
      matches |= CallNode.of(member).matches;
    }
    for (RuleProcedure member : group) {
      for (CallNode.Edge edge : CallNode.of(member).edges) {
        Procedure callee = edge.callee();
        if (members.contains(callee)) {
          recursive = true;
          leaf = false;
          rightLinear &= !CallNode.of(member).awaited.contains(callee);
          throughCut |= edge.fate() != Rule.Fate.OPEN;
        } else if (callee instanceof RuleProcedure && !CallGraph.follows(member, callee)) {
          leaf = false;
          computes = true;
        } else {
          // A goal built at run time can lead anywhere.
          recursive |= callee.declaredEffect() == Effect.RUNTIME_GOAL;
          include(CallGraph.component(callee));
        }
      }
    }
    reachesRecursion |= recursive && !group.get(0).inLibrary();
  }

  private void include(Component lower) {
    cause = cause.strongest(lower.cause);
    leaf &= lower.leaf;
    computes |= lower.computes;
    applies |= lower.applies;
    joins |= lower.joins;
    matches |= lower.matches;
    reachesRecursion |= lower.reachesRecursion;
    if (lower.dynamic.containsAll(dynamic)) {
      dynamic = lower.dynamic;
    } else if (!dynamic.containsAll(lower.dynamic)) {
      dynamic = new LinkedHashSet<>(dynamic);
      dynamic.addAll(lower.dynamic);
    }
  }

  public Set<Procedure> members() {
    return members;
  }

  public boolean contains(Procedure procedure) {
    return members.contains(procedure);
  }

  /** Whether a call can lead to another of its members. Every endless branch is in such a one. */
  public boolean isRecursive() {
    return recursive;
  }

  /** Whether it is, or reaches, a recursion in the program's own rules. */
  public boolean reachesRecursion() {
    return reachesRecursion;
  }

  /** Whether it has, or reaches, a rule that calls two of the program's procedures. */
  public boolean joins() {
    return joins;
  }

  /** Whether some of its recursion is under a cut, a condition or a predicate such as findall/3. */
  public boolean recursThroughCut() {
    return throughCut;
  }

  /** Whether its members call each other only last, as far as their rules are known. */
  public boolean isRightLinear() {
    return rightLinear;
  }

  /** Whether it surely reaches no recursion and no predicate that is known only at run time. */
  public boolean isLeaf() {
    return leaf;
  }

  /**
   * Whether it can come up with values that are not in the program's facts, apart from what it is
   * given to apply.
   */
  boolean computes() {
    return computes;
  }

  /** Whether its recursion could be working off a term, or counting. */
  boolean mayConsume() {
    return matches || computes || applies;
  }

  /** Whether it may run code that the rules do not show. */
  boolean isOpen() {
    return applies || !dynamic.isEmpty() || cause.effect().compareTo(Effect.ORDERED) > 0;
  }

  /** Whether it reaches a side effect, whatever is asserted. */
  public boolean acts() {
    return cause.effect() == Effect.SIDE_EFFECT;
  }

  /** Whether it reaches none, whatever is asserted, but for goals built at run time. */
  public boolean neverActs() {
    return dynamic.isEmpty() && !acts();
  }
}
