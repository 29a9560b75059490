package dev.extenso.grounding;

import dev.extenso.analysis.CallGraph;
import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.RelationMark;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Struct;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What grounding needs to know about a procedure, worked out once. */
final class Script {
  /** The library's predicates that grounding understands for itself. */
  enum Role {
    OTHER,
    NOT,
    UNPROVABLE,
    FORALL,
    COMPLETE,
    SIZE,
    AGGREGATE,
    FINDALL,
    ARITHMETIC,
    BETWEEN
  }

  /**
   * Stands in a body where proofs that differ only in variables no longer needed should go on as
   * one.
   */
  static final Struct JUNCTION = new Primitive(Primitive.Kind.TRUE).goal();

  /**
   * A rule as it is grounded. The condition is what comes before its cut, and null if it has none.
   */
  record Line(Rule rule, @Nullable List<Struct> condition, List<Struct> body) {
    boolean fails() {
      return !body.isEmpty() && Primitive.is(body.get(0), Primitive.Kind.FAIL);
    }
  }

  final Procedure procedure;
  final Role role;

  /** The positions of its parameters that are predicates. */
  final int[] predicates;

  private @Nullable List<Line> lines;
  private boolean readable = true;
  private @Nullable Boolean recursive;
  private @Nullable Boolean searches;
  private @Nullable Boolean makesRelations;

  Script(Procedure procedure) {
    this.procedure = procedure;
    List<Type> types = procedure.parameters();
    this.predicates =
        IntStream.range(0, types.size()).filter(i -> types.get(i).isPredicate()).toArray();
    this.role = roleOf(procedure);
  }

  private static Role roleOf(Procedure procedure) {
    if (!procedure.inLibrary()
        || (procedure instanceof RuleProcedure rules && rules.origin.isPart())) {
      return Role.OTHER;
    }
    if (procedure.has(Trait.NEGATION)) {
      return Role.NOT;
    }
    if (procedure.has(Trait.EVALUATES) && procedure.has(Trait.RELATIONAL)) {
      return Role.ARITHMETIC;
    }
    return switch (procedure.name.name.name + "/" + procedure.name.arity) {
      case "\\+/1" -> Role.UNPROVABLE;
      case "forall/2" -> Role.FORALL;
      case "complete/1" -> Role.COMPLETE;
      case "size/2" -> Role.SIZE;
      case "aggregate_all/3" -> Role.AGGREGATE;
      case "findall/3" -> Role.FINDALL;
      case "between/3" -> Role.BETWEEN;
      default -> Role.OTHER;
    };
  }

  /**
   * Whether a call of it starts a complete search: it is a recursion of the program's, or one of
   * the library's such as tc/3.
   */
  boolean searches() {
    searches =
        searches == null
            ? procedure instanceof RuleProcedure rules
                && (rules.inLibrary()
                    ? rules.rules().size() == 1
                        && rules.rules().get(0).body().stream()
                            .anyMatch(
                                goal ->
                                    Closure.of(goal) instanceof BuiltinProcedure builtin
                                        && builtin.has(Trait.TRANSPARENT))
                    : CallGraph.component(rules).reachesRecursion())
            : searches;
    return searches;
  }

  /** Whether it may run into a recursion of the program's own. */
  boolean mayRecur() {
    if (recursive == null) {
      recursive =
          procedure.isDynamic()
              || procedure.declaredEffect() == Effect.RUNTIME_GOAL
              || (!procedure.inLibrary()
                  && (CallGraph.component(procedure).reachesRecursion()
                      || !CallGraph.component(procedure).neverActs()));
    }
    return recursive;
  }

  /** Its rules, or null if it has none, has a table mode, or cuts other than once in a body. */
  @Nullable List<Line> lines() {
    if (lines == null && readable) {
      readable = procedure instanceof RuleProcedure && !TableMode.aggregate(procedure.table());
      List<Line> read = new ArrayList<>();
      for (Rule rule : readable ? ((RuleProcedure) procedure).rules() : List.<Rule>of()) {
        read.add(line(rule));
      }
      lines = readable ? read : null;
    }
    return lines;
  }

  /** Whether its rules, or those that they call directly, have relations of their own. */
  private boolean makesRelations(boolean directly) {
    return procedure instanceof RuleProcedure rules
        && rules.rules().stream()
            .flatMap(rule -> rule.body().stream())
            .anyMatch(
                goal ->
                    Primitive.is(goal, Primitive.Kind.RELATION)
                        ? RelationMark.isCertain(goal)
                        : !directly && new Script(Closure.of(goal)).makesRelations(true));
  }

  boolean makesRelations() {
    makesRelations =
        makesRelations == null
            ? !procedure.inLibrary() && lines() != null && makesRelations(false)
            : makesRelations;
    return makesRelations;
  }

  /**
   * Its only rule, if that can stand in place of a call. Unless the call is last, its proofs would
   * multiply.
   */
  @Nullable Line inline(boolean last) {
    List<Line> all = lines();
    if (all == null
        || all.size() != 1
        || all.get(0).condition() != null
        || procedure.table() != null
        || CallGraph.component(procedure).isRecursive()) {
      return null;
    }
    Rule rule = all.get(0).rule();
    return last || Rule.slots(rule.head()).cardinality() == rule.slots() ? all.get(0) : null;
  }

  private Line line(Rule rule) {
    int cut = rule.lastCut();
    List<Struct> body = declaredLate(rule.body().subList(cut + 1, rule.body().size()));
    if (cut < 0) {
      return new Line(rule, null, withJunctions(rule, body));
    }
    List<Struct> condition = new ArrayList<>(rule.body().subList(0, cut));
    readable &=
        Primitive.is(rule.body().get(cut), Primitive.Kind.CUT)
            && new Rule(rule.head(), condition, 0, rule.site()).lastCut() < 0;
    BitSet later = Rule.slots(Terms.list(body));
    for (Struct goal : condition) {
      readable &=
          !Primitive.is(goal, Primitive.Kind.RELATION) || !later.intersects(Rule.slots(goal));
    }
    return new Line(rule, declaredLate(condition), body);
  }

  /** Moves each declaration of a relation to its first use, when more is known about its bound. */
  private static List<Struct> declaredLate(List<Struct> body) {
    List<Struct> declarations = new ArrayList<>();
    List<Struct> moved = new ArrayList<>();
    for (Struct goal : body) {
      if (Primitive.is(goal, Primitive.Kind.RELATION)) {
        if (RelationMark.isCertain(goal)) {
          declarations.add(goal);
        }
        continue;
      }
      for (Iterator<Struct> each = declarations.iterator(); each.hasNext(); ) {
        Struct declaration = each.next();
        if (Rule.slots(goal).intersects(Rule.slots(declaration))) {
          moved.add(declaration);
          each.remove();
        }
      }
      moved.add(goal);
    }
    return moved;
  }

  /** Without them, n goals with k proofs each would make k^n ground rules. */
  private static List<Struct> withJunctions(Rule rule, List<Struct> body) {
    BitSet[] needed = new BitSet[body.size() + 1];
    needed[body.size()] = Rule.slots(rule.head());
    for (int i = body.size() - 1; i >= 0; i--) {
      needed[i] = Rule.slots(body.get(i));
      needed[i].or(needed[i + 1]);
    }
    List<Struct> joined = new ArrayList<>();
    BitSet seen = Rule.slots(rule.head());
    for (int i = 0; i < body.size(); i++) {
      BitSet fresh = Rule.slots(body.get(i));
      fresh.andNot(seen);
      BitSet dead = (BitSet) seen.clone();
      dead.andNot(needed[i]);
      if (!dead.isEmpty() && !fresh.isEmpty() && i + 1 < body.size()) {
        joined.add(JUNCTION);
        seen.andNot(dead);
      }
      seen.or(fresh);
      joined.add(body.get(i));
    }
    return joined;
  }
}
