package dev.extenso.optimize;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Recursion;
import dev.extenso.term.Int;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** What search wants to know about a procedure's rules. */
final class Traits {
  private static final Set<String> COMPARISONS =
      Set.of("<", ">", "=<", ">=", "=:=", "=\\=", "between");

  private static final Set<String> TESTS = Set.of("not", "dif", "\\=", "==", "\\==");

  /** How many calls deep to look before assuming the worst. */
  private static final int REACH = 3;

  final boolean leaf;
  final boolean cuts;

  /** Whether some rule calls two of the program's procedures, whose duplicates would multiply. */
  final boolean joins;

  final Recursion recursion;

  /** The arguments that a cut could come to depend on. */
  final BitSet inspected = new BitSet();

  private boolean compares;

  Traits(RuleProcedure procedure) {
    boolean anyCut = false;
    boolean anyJoin = false;
    for (Rule rule : procedure.rules()) {
      int calls = 0;
      for (Struct goal : rule.body()) {
        calls += Closure.of(goal).inLibrary() ? 0 : 1;
      }
      anyJoin |= calls > 1;
      int lastCut = rule.lastCut();
      if (lastCut >= 0) {
        anyCut = true;
        inspect(rule, lastCut);
      }
    }
    cuts = anyCut;
    joins = anyJoin;
    leaf = isLeaf(procedure, REACH);
    scanArithmetic(procedure, REACH);
    recursion = recursion(procedure);
  }

  private void inspect(Rule rule, int lastCut) {
    BitSet tested = Rule.slots(Terms.list(rule.body().subList(0, lastCut + 1)));
    for (int i = 0; i < rule.head().arity(); i++) {
      if (!(rule.head().arg(i) instanceof Slot slot)
          || tested.get(slot.index)
          || Rule.count(rule.head(), slot) > 1) {
        inspected.set(i);
      }
    }
  }

  private static boolean isLeaf(Procedure procedure, int reach) {
    if (procedure instanceof Primitive primitive) {
      return !primitive.applies();
    }
    if (!(procedure instanceof RuleProcedure rules)) {
      return procedure.isLeaf() && !procedure.name.name.name.equals("complete");
    }
    if (reach == 0) {
      return false;
    }
    Set<Procedure> seen = new HashSet<>();
    for (Rule rule : rules.rules()) {
      for (Struct goal : rule.body()) {
        if (seen.add(Closure.of(goal)) && !isLeaf(Closure.of(goal), reach - 1)) {
          return false;
        }
      }
    }
    return true;
  }

  private void scanArithmetic(RuleProcedure procedure, int reach) {
    for (Rule rule : procedure.rules()) {
      for (Term arg : rule.head().args()) {
        compares |= arg instanceof Int && rule.lastCut() >= 0;
      }
      for (Struct goal : rule.body()) {
        Procedure called = Closure.of(goal);
        if (called instanceof RuleProcedure part && part.origin.isPart() && reach > 0) {
          scanArithmetic(part, reach - 1);
        } else if (called.inLibrary()) {
          compares |= COMPARISONS.contains(called.name.name.name);
        }
      }
    }
  }

  private Recursion recursion(RuleProcedure procedure) {
    int shrinking = (1 << Math.min(procedure.name.arity, 30)) - 1;
    boolean direct = false;
    boolean builds = false;
    for (Rule rule : procedure.optimized()) {
      for (Struct goal : rule.body()) {
        if (Closure.of(goal) == procedure) {
          direct = true;
          for (int i = 0; i < goal.arity(); i++) {
            Term whole = rule.head().arg(i);
            builds |= isPattern(whole) || isPattern(goal.arg(i));
            if (i < 30 && !isPart(goal.arg(i), whole, 8)) {
              shrinking &= ~(1 << i);
            }
          }
        }
      }
    }
    boolean walks = direct && !builds && readsData(procedure, procedure, REACH);
    return new Recursion(
        direct,
        direct ? shrinking : 0,
        compares || cuts,
        walks,
        direct && isOnlyDirect(procedure, REACH));
  }

  /** Whether every recursion that a procedure can reach is of a procedure that calls itself. */
  private static boolean isOnlyDirect(RuleProcedure procedure, int reach) {
    Set<Procedure> seen = new HashSet<>(Set.of(procedure));
    for (Rule rule : procedure.optimized()) {
      for (Struct goal : rule.body()) {
        Procedure called = Closure.of(goal);
        if (seen.add(called)
            && !(called instanceof RuleProcedure rules
                ? reach > 0 && isOnlyDirect(rules, reach - 1)
                : isLeaf(called, 0))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the values that a procedure comes up with are all in the program's facts. */
  private static boolean readsData(Procedure procedure, RuleProcedure root, int reach) {
    if (!(procedure instanceof RuleProcedure rules)) {
      return procedure instanceof Primitive primitive
          ? !primitive.applies()
          : !procedure.inLibrary() || TESTS.contains(procedure.name.name.name);
    }
    for (Rule rule : rules.optimized()) {
      for (Struct goal : rule.body()) {
        if (Closure.of(goal) != root
            && (reach == 0 || !readsData(Closure.of(goal), root, reach - 1))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isPattern(Term term) {
    return term instanceof Struct struct && !struct.ground && !Closure.is(term);
  }

  private static boolean isPart(Term part, Term whole, int depth) {
    if (depth > 0 && whole instanceof Struct struct && !struct.ground) {
      for (Term arg : struct.args()) {
        if (Order.identical(part, arg) || isPart(part, arg, depth - 1)) {
          return true;
        }
      }
    }
    return false;
  }
}
