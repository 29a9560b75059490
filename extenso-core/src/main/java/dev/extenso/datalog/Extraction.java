package dev.extenso.datalog;

import dev.extenso.core.TableMode;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Site;
import dev.extenso.machine.Stored;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Makes a view of each procedure that a goal reaches, one for each way in which it is given
 * predicates.
 *
 * <pre>closure(edge, a, Y)   calls the view   closure'(X, Y) :- edge(X, Z), closure'(Z, Y).</pre>
 */
final class Extraction {
  /** Predicate arguments that nest deeper than this are taken to grow without end. */
  private static final int DEEPEST = 12;

  private final Machine m;
  private final Map<Stored, View> views = new HashMap<>();
  private final ArrayDeque<Pending> pending = new ArrayDeque<>();

  /** The predicates that have been reached. */
  final Set<Functor> owners = new HashSet<>();

  boolean declaresTables;

  /** A view whose rules are still to be read, and its call with a slot for each column. */
  private record Pending(View view, RuleProcedure procedure, Struct shape) {}

  Extraction(Machine m) {
    this.m = m;
  }

  /** The view of a goal's answers, with a column for each argument of the template. */
  View answers(Struct goal, Struct template) {
    Functor owner = Closure.of(goal).owner();
    Rule rule = Rule.of(Arrays.asList(template.args()), List.of(goal), new Site(owner, null));
    View view = new View(owner, "answers of", template.arity(), null);
    view.rules.add(new RuleReader(this, rule).plain());
    for (Pending next = pending.poll(); next != null; next = pending.poll()) {
      m.checkLimits();
      read(next.view(), next.procedure(), next.shape());
    }
    return view;
  }

  /** A call of a procedure that has rules or facts. */
  Conjunct call(Struct goal) {
    List<Term> columns = new ArrayList<>();
    Struct shape = (Struct) shape(goal, columns, DEEPEST);
    Stored key = new Stored(shape, columns.size());
    View view = views.get(key);
    if (view == null) {
      view = view(shape, columns.size());
      views.put(key, view);
    }
    return Conjunct.call(view, columns);
  }

  private static Term shape(Term term, List<Term> columns, int room) {
    if (!Closure.is(term)) {
      columns.add(RuleReader.value(term));
      return Slot.of(columns.size() - 1);
    }
    NotDatalog.unless(room > 0, "a predicate argument grows");
    Term[] args = ((Struct) term).args();
    for (int i = 0; i < args.length; i++) {
      args[i] = shape(args[i].deref(), columns, room - 1);
    }
    return Struct.of(((Struct) term).functor, args);
  }

  private View view(Struct shape, int arity) {
    Procedure procedure = Closure.of(shape);
    owners.add(procedure.owner());
    List<TableMode> modes = procedure.table();
    View view;
    if (procedure instanceof RuleProcedure rules) {
      view = new View(procedure.owner(), "", arity, null);
      pending.add(new Pending(view, rules, shape));
    } else {
      List<Term> facts = procedure.facts(m);
      NotDatalog.unless(facts != null, "a predicate has neither fixed rules nor ground facts");
      NotDatalog.unless(!Closure.holdsAny(shape.args(), Procedure.class), "a fact is a predicate");
      View stored = new View(procedure.owner(), "", arity, facts);
      view = modes == null ? stored : setOf(stored);
    }
    for (int i = 0; modes != null && i < modes.size(); i++) {
      TableMode.Kind kind = modes.get(i).kind();
      if (kind != TableMode.Kind.INDEX) {
        NotDatalog.unless(
            (kind == TableMode.Kind.MIN || kind == TableMode.Kind.MAX)
                && view.best < 0
                && shape.arg(i) instanceof Slot,
            "a table's modes depend on order");
        view.best = ((Slot) shape.arg(i)).index;
        view.least = kind == TableMode.Kind.MIN;
        view.positive = false;
      }
    }
    view.declared = modes != null;
    declaresTables |= view.declared;
    return view;
  }

  /** A view of some facts without their duplicates. */
  static View setOf(View stored) {
    View set = new View(stored.owner, "", stored.arity, null);
    set.rules.add(copying(stored));
    return set;
  }

  static DatalogRule copying(View stored) {
    List<Term> columns = new ArrayList<>();
    for (int i = 0; i < stored.arity; i++) {
      columns.add(Slot.of(i));
    }
    return new DatalogRule(
        columns,
        List.of(Conjunct.call(stored, columns)),
        stored.arity,
        new Site(stored.owner, null));
  }

  private void read(View view, RuleProcedure procedure, Struct shape) {
    NotDatalog.unless(!procedure.cutsCaller, "a branch cuts its clause");
    Rule meaning = procedure.meaning;
    List<Rule> rules = meaning == null ? procedure.rules() : List.of(meaning);
    List<Rule> conditions = new ArrayList<>();
    List<Term> facts = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = specialized(rules.get(i), shape);
      if (rule.body().isEmpty() && rule.slots() == 0 && conditions.isEmpty()) {
        facts.add(rule.head());
        continue;
      }
      addFacts(view, facts);
      // The rules after "Condition, !, fail" negate the condition, which is all that it is for.
      if (i == rules.size() - 1 || !RuleReader.onlyRefuses(rule)) {
        view.rules.add(new RuleReader(this, rule).after(conditions));
      }
      if (rule.lastCut() >= 0) {
        conditions.add(rule);
      }
    }
    addFacts(view, facts);
  }

  private static void addFacts(View view, List<Term> facts) {
    if (!facts.isEmpty()) {
      view.rules.add(copying(new View(view.owner, "", view.arity, List.copyOf(facts))));
      facts.clear();
    }
  }

  /** A rule with the predicates of a shape in place of its parameters. */
  private static Rule specialized(Rule rule, Struct shape) {
    Term[] values = new Term[rule.slots()];
    List<Term> head = new ArrayList<>();
    boolean changed = false;
    for (int i = 0; i < shape.arity(); i++) {
      Term parameter = rule.head().arg(i);
      if (shape.arg(i) instanceof Slot) {
        head.add(parameter);
        continue;
      }
      NotDatalog.unless(
          parameter instanceof Slot && Rule.count(rule.head(), parameter) == 1,
          "a head matches a predicate");
      Term value = Terms.map(shape.arg(i), leaf -> new Slot(rule.slots() + ((Slot) leaf).index));
      values[((Slot) parameter).index] = value;
      Terms.eachLeaf(value, head::add);
      changed = true;
    }
    return changed ? rule.substitute(values, head, 0) : rule;
  }
}
