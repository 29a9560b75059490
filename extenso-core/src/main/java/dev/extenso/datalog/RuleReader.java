package dev.extenso.datalog;

import dev.extenso.machine.Closure;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Trait;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.RelationMark;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Atom;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one rule as Datalog. A cut becomes a test, which the later rules negate.
 *
 * <pre>
 * sign(X, S) :- X &lt; 0, !, S = minus.      sign(X, S) :- X &lt; 0, S = minus.
 * sign(_, plus).                          sign(X, plus) :- not(X &lt; 0).
 * </pre>
 */
final class RuleReader {
  private final Extraction extraction;
  private final Rule rule;
  private final List<Term> head = new ArrayList<>();
  private int slots;

  RuleReader(Extraction extraction, Rule rule) {
    this.extraction = extraction;
    this.rule = rule;
    this.slots = rule.slots();
    for (Term arg : rule.head().args()) {
      head.add(value(arg));
    }
  }

  /** Checks that a term is a variable or is ground. */
  static Term value(Term term) {
    NotDatalog.unless(
        term instanceof Slot || (!Closure.is(term) && Rule.slots(term).isEmpty()),
        "a structure holds a variable");
    return term;
  }

  static boolean onlyRefuses(Rule rule) {
    int cut = rule.lastCut();
    return cut >= 0
        && cut == rule.body().size() - 2
        && Primitive.is(rule.body().get(cut + 1), Primitive.Kind.FAIL);
  }

  DatalogRule plain() {
    return after(List.of());
  }

  /** Reads the rule, which is tried only if none of some earlier ones has reached its cut. */
  DatalogRule after(List<Rule> cutting) {
    int cut = rule.lastCut();
    List<Conjunct> matches = cut >= 0 || !cutting.isEmpty() ? openHead() : List.of();
    List<Conjunct> body = new ArrayList<>();
    for (Rule earlier : cutting) {
      body.add(condition(earlier));
    }
    List<Struct> rest = rule.body().subList(cut + 1, rule.body().size());
    if (cut >= 0) {
      BitSet escaping = Rule.slots(Terms.list(rule.body().subList(0, cut)));
      escaping.and(Rule.slots(Terms.list(rest)));
      escaping.andNot(Rule.slots(rule.head()));
      NotDatalog.unless(escaping.isEmpty(), "a cut chooses the first of several values");
      Conjunct fails = condition(rule);
      body.add(new Conjunct(Op.NOT, null, fails.args(), List.of(fails)));
    }
    body.addAll(matches);
    read(rest, Conjunct.variables(head), body);
    return new DatalogRule(head, body, slots, rule.site());
  }

  /**
   * Gives each column a variable of its own, and returns the equations that this takes. A cut sees
   * the arguments as the caller gave them, before any head has bound them.
   */
  private List<Conjunct> openHead() {
    List<Conjunct> matches = new ArrayList<>();
    for (int i = 0; i < head.size(); i++) {
      if (!(head.get(i) instanceof Slot) || head.indexOf(head.get(i)) < i) {
        matches.add(Conjunct.of(Op.EQUAL, Slot.of(slots), head.get(i)));
        head.set(i, Slot.of(slots++));
      }
    }
    return matches;
  }

  /** That a rule of the same procedure does not reach its cut on the arguments of this one. */
  private Conjunct condition(Rule cutting) {
    List<Struct> tests = cutting.body().subList(0, cutting.lastCut());
    BitSet tested = Rule.slots(Terms.list(tests));
    int first = slots;
    slots += cutting.slots();
    Map<Term, Term> given = new HashMap<>();
    List<Conjunct> body = new ArrayList<>();
    List<Term> shared = new ArrayList<>();
    for (int i = 0; i < head.size(); i++) {
      Term parameter = value(cutting.head().arg(i));
      if (parameter instanceof Slot slot
          && !tested.get(slot.index)
          && Rule.count(cutting.head(), slot) == 1) {
        continue;
      }
      Term other =
          parameter instanceof Slot ? given.putIfAbsent(parameter, head.get(i)) : parameter;
      if (other != null) {
        body.add(Conjunct.of(Op.EQUAL, head.get(i), other));
      }
      shared.add(head.get(i));
    }
    List<Struct> renamed = new ArrayList<>();
    for (Struct test : tests) {
      renamed.add(
          (Struct)
              Terms.map(
                  test, leaf -> given.getOrDefault(leaf, Slot.of(first + ((Slot) leaf).index))));
    }
    read(renamed, Conjunct.variables(head), body);
    return new Conjunct(Op.NOT, null, shared, body);
  }

  /** Adds the conjuncts of goals, before which some variables have occurred. */
  private void read(List<Struct> goals, BitSet occurred, List<Conjunct> body) {
    for (Struct goal : goals) {
      Conjunct conjunct = conjunct(Primitive.resolved(goal), occurred);
      if (conjunct != null) {
        body.add(conjunct);
        occurred.or(conjunct.variables());
      }
    }
  }

  /** Null for a goal that is just true. */
  private @Nullable Conjunct conjunct(Struct goal, BitSet occurred) {
    Procedure called = Closure.of(goal);
    if (called instanceof Primitive primitive) {
      return switch (primitive.kind) {
        case TRUE -> null;
        case FAIL -> Conjunct.of(Op.FAIL);
        case UNIFY -> test(Op.EQUAL, goal, 0, 1);
        case RELATION -> {
          NotDatalog.unless(
              Closure.is(goal.arg(0)) || !RelationMark.isCertain(goal), "a relation is unknown");
          yield null;
        }
        default -> throw new NotDatalog("a goal is known only at run time, or cuts twice");
      };
    }
    if (called.has(Trait.NEGATION)) {
      Conjunct negated = closure(goal.arg(0), Rule.slots(goal));
      return new Conjunct(Op.LOGICAL_NOT, null, slots(negated.variables()), List.of(negated));
    }
    if (called.has(Trait.TRANSPARENT) && goal.arity() == 1) {
      Conjunct inner = closure(goal.arg(0), occurred);
      return inner.op().calls()
          ? new Conjunct(Op.DISTINCT, inner.view(), inner.args(), List.of())
          : inner;
    }
    boolean library =
        called instanceof BuiltinProcedure
            || (called instanceof RuleProcedure rules
                && rules.inLibrary()
                && rules.origin.definition() != null);
    Conjunct known = library ? library(called.name.toString(), goal, occurred) : null;
    return known != null ? known : extraction.call(goal);
  }

  private Conjunct closure(Term goal, BitSet occurred) {
    NotDatalog.unless(Closure.is(goal), "a goal is known only at run time");
    Conjunct conjunct = conjunct(Primitive.resolved((Struct) goal), occurred);
    return conjunct == null ? Conjunct.of(Op.EQUAL, Atom.TRUE, Atom.TRUE) : conjunct;
  }

  /** The library's predicates that joins implement themselves. */
  private @Nullable Conjunct library(String name, Struct goal, BitSet occurred) {
    return switch (name) {
      case "is/2" -> Conjunct.of(Op.IS, value(goal.arg(0)), goal.arg(1));
      case "</2" -> Conjunct.of(Op.LESS, goal.arg(0), goal.arg(1));
      case ">/2" -> Conjunct.of(Op.LESS, goal.arg(1), goal.arg(0));
      case "=</2" -> Conjunct.of(Op.AT_MOST, goal.arg(0), goal.arg(1));
      case ">=/2" -> Conjunct.of(Op.AT_MOST, goal.arg(1), goal.arg(0));
      case "=:=/2" -> Conjunct.of(Op.SAME_VALUE, goal.arg(0), goal.arg(1));
      case "=\\=/2" -> Conjunct.of(Op.OTHER_VALUE, goal.arg(0), goal.arg(1));
      case "==/2" -> test(Op.IDENTICAL, goal, 0, 1);
      case "\\==/2", "\\=/2" -> test(Op.DIFFERENT, goal, 0, 1);
      case "@</2" -> test(Op.BEFORE, goal, 0, 1);
      case "@>/2" -> test(Op.BEFORE, goal, 1, 0);
      case "@=</2" -> test(Op.NOT_AFTER, goal, 0, 1);
      case "@>=/2" -> test(Op.NOT_AFTER, goal, 1, 0);
      case "integer/1" -> test(Op.INTEGER, goal, 0);
      case "number/1" -> test(Op.NUMBER, goal, 0);
      case "atom/1" -> test(Op.ATOM, goal, 0);
      case "between/3" -> test(Op.BETWEEN, goal, 2, 0, 1);
      case "dif/2" -> {
        Conjunct equal = test(Op.EQUAL, goal, 0, 1);
        yield new Conjunct(Op.LOGICAL_NOT, null, equal.args(), List.of(equal));
      }
      case "aggregate_all/3" -> aggregate(goal, occurred);
      default -> null;
    };
  }

  private static Conjunct test(Op op, Struct goal, int... positions) {
    Term[] args = new Term[positions.length];
    for (int i = 0; i < args.length; i++) {
      args[i] = value(goal.arg(positions[i]));
    }
    return Conjunct.of(op, args);
  }

  /** The variables that have not occurred before an aggregate are its own. */
  private Conjunct aggregate(Struct goal, BitSet occurred) {
    Term written = goal.arg(0);
    Op op =
        switch (written instanceof Struct struct ? struct.functor.toString() : written.toString()) {
          case "count", "count/1" -> Op.COUNT;
          case "sum/1" -> Op.SUM;
          case "min/1" -> Op.MIN;
          case "max/1" -> Op.MAX;
          default -> throw new NotDatalog("an aggregate builds a term");
        };
    Map<Term, Term> locals = new HashMap<>();
    Struct own =
        (Struct)
            Terms.map(
                goal,
                leaf ->
                    occurred.get(((Slot) leaf).index)
                        ? leaf
                        : locals.computeIfAbsent(leaf, local -> Slot.of(slots++)));
    List<Conjunct> body = new ArrayList<>(List.of(closure(own.arg(1), occurred)));
    if (op != Op.COUNT) {
      body.add(Conjunct.of(Op.IS, Slot.of(slots++), ((Struct) own.arg(0)).arg(0)));
    }
    BitSet shared = Conjunct.variablesOf(body);
    shared.and(occurred);
    List<Term> args = new ArrayList<>(List.of(value(goal.arg(2))));
    args.addAll(slots(shared));
    return new Conjunct(op, null, args, body);
  }

  private static List<Term> slots(BitSet variables) {
    List<Term> slots = new ArrayList<>();
    for (int i = variables.nextSetBit(0); i >= 0; i = variables.nextSetBit(i + 1)) {
      slots.add(Slot.of(i));
    }
    return slots;
  }
}
