package dev.extenso.datalog;

import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites views so that they derive only what their calls ask for (Beeri and Ramakrishnan, 1991).
 *
 * <pre>
 * path(X, Y) :- path(X, Z), edge(Z, Y).    and the call path(a, Y)   become
 * calls(a).    path(X, Y) :- calls(X), path(X, Z), edge(Z, Y).
 * </pre>
 *
 * <p>A recursion that only passes its answers up would derive them again for every call on the way.
 * It follows its calls from each first one instead (Kemp, Ramamohanarao and Somogyi, 1990).
 */
final class MagicSets {
  private static final int MOST_VERSIONS = 20_000;

  /** A view for the calls of one scope that bind some columns. */
  private static final class Version {
    final View source;
    final BitSet given;
    final View rows;
    final View calls;

    /** The versions that its own calls share. */
    final List<Version> scope;

    /** Each first call with every call that it leads to, if that is how it is derived. */
    @Nullable View reached;

    Version(View source, BitSet given, List<Version> scope) {
      this.source = source;
      this.given = given;
      this.scope = scope;
      this.rows = new View(source.owner, source.role, source.arity, null);
      this.calls = new View(source.owner, "calls of", given.cardinality(), null);
      rows.best = source.best;
      rows.least = source.least;
    }
  }

  private final Sideways sideways;
  private final boolean ordered;
  private final boolean duplicates;

  /** The views that are derived in full, whatever their calls bind. */
  private final Set<View> whole = new HashSet<>();

  private final Map<View, Version> full = new HashMap<>();
  private final Map<View, Version> versions = new LinkedHashMap<>();
  private final ArrayDeque<Version> pending = new ArrayDeque<>();
  private final List<DatalogRule> checks = new ArrayList<>();

  MagicSets(Sideways sideways, DatalogProgram.Wanted wanted) {
    this.sideways = sideways;
    this.ordered = wanted != DatalogProgram.Wanted.SET;
    this.duplicates = wanted == DatalogProgram.Wanted.PROOFS;
  }

  /** The view of the answers, rewritten. The rules that would show an error go to the faults. */
  View rewrite(View answers, View faults) {
    while (true) {
      full.clear();
      versions.clear();
      checks.clear();
      View root = full(answers).rows;
      for (Version next = pending.poll(); next != null; next = pending.poll()) {
        derive(next);
      }
      if (!widens(root)) {
        faults.rules.addAll(checks);
        return root;
      }
    }
  }

  /** Once it has rewritten: whether any view depends on its calls. */
  boolean isSelective() {
    return versions.size() > 2 * full.size();
  }

  /**
   * Finds views to derive in full: those that are so anyway, and any that must be complete early.
   */
  private boolean widens(View root) {
    boolean widened = false;
    for (Version version : versions.values()) {
      widened |= !version.given.isEmpty() && full.containsKey(version.source);
    }
    whole.addAll(full.keySet());
    if (widened) {
      return true;
    }
    for (Stratum stratum : Stratum.of(List.of(root))) {
      View early = stratum.unstratified();
      early = early == null ? improvesWhileRead(stratum) : early;
      if (early != null) {
        View source = Objects.requireNonNull(versions.get(early)).source;
        NotDatalog.unless(
            source.needs.isEmpty() && whole.add(source), "a recursion depends on its own calls");
        return true;
      }
    }
    return false;
  }

  private @Nullable View improvesWhileRead(Stratum stratum) {
    Set<View> members = new HashSet<>(stratum.views());
    for (View view : stratum.views()) {
      Version caller = versions.get(view);
      for (DatalogRule rule : view.rules) {
        for (Conjunct call : rule.calls(true, false)) {
          Version callee = call.view().best < 0 ? null : versions.get(call.view());
          if (callee != null
              && members.contains(callee.rows)
              && (caller == null || caller.scope != callee.scope)) {
            return callee.rows;
          }
        }
      }
    }
    return null;
  }

  private Version full(View source) {
    Version version = full.get(source);
    if (version == null) {
      List<Version> scope = new ArrayList<>();
      for (View member : source.cycle) {
        Version other = full.get(member);
        scope = other == null ? scope : other.scope;
      }
      version = add(source, new BitSet(), scope);
      full.put(source, version);
    }
    return version;
  }

  private Version add(View source, BitSet given, List<Version> scope) {
    NotDatalog.unless(versions.size() < MOST_VERSIONS, "the views are called in too many ways");
    Version version = new Version(source, given, scope);
    version.rows.duplicates = duplicates;
    versions.put(version.rows, version);
    versions.put(version.calls, version);
    scope.add(version);
    pending.add(version);
    return version;
  }

  private void derive(Version version) {
    View reached = version.reached;
    for (DatalogRule rule : version.source.rules) {
      List<Term> given = View.select(rule.head(), version.given);
      if (reached == null) {
        List<Conjunct> guard =
            given.isEmpty() ? List.of() : List.of(Conjunct.call(version.calls, given));
        version.rows.rules.add(rewritten(version, rule, guard, rule.body()));
        continue;
      }
      List<Term> first = slots(rule.slots(), given.size());
      DatalogRule wider =
          new DatalogRule(rule.head(), rule.body(), rule.slots() + first.size(), rule.site());
      List<Conjunct> guard = List.of(Conjunct.call(reached, joined(first, given)));
      Conjunct onward = Relaying.onward(version.source, rule);
      List<Conjunct> body = new ArrayList<>(rule.body());
      if (onward != null) {
        body.remove(Relaying.position(body, onward));
      }
      DatalogRule made = rewritten(version, wider, guard, body);
      if (onward != null) {
        List<Term> head = joined(first, View.select(onward.args(), version.given));
        reached.rules.add(made.with(head, made.body()));
      } else {
        List<Term> head = new ArrayList<>(rule.head());
        for (int i = 0, n = 0; i < head.size(); i++) {
          head.set(i, version.given.get(i) ? first.get(n++) : head.get(i));
        }
        version.rows.rules.add(made.with(head, made.body()));
      }
    }
    if (reached != null) {
      List<Term> first = slots(0, version.calls.arity);
      reached.rules.add(
          new DatalogRule(
              joined(first, first),
              List.of(Conjunct.call(version.calls, first)),
              first.size(),
              version.source.rules.get(0).site()));
    }
  }

  private DatalogRule rewritten(
      Version caller, DatalogRule rule, List<Conjunct> guard, List<Conjunct> written) {
    List<Conjunct> body = new ArrayList<>(guard);
    extend(body, written, caller, rule, false);
    DatalogRule made = rule.with(rule.head(), body);
    ErrorChecks.add(made, checks);
    return made;
  }

  /** Adds goals to those that come before them, each with its calls sent to a version. */
  private void extend(
      List<Conjunct> before,
      List<Conjunct> goals,
      Version caller,
      DatalogRule rule,
      boolean inner) {
    for (Conjunct goal : sideways.order(goals, Conjunct.variablesOf(before))) {
      NotDatalog.unless(!duplicates || goal.op() != Op.DISTINCT, "only some duplicates count");
      if (goal.op().calls() && goal.view().facts == null) {
        before.add(Conjunct.call(callee(goal, before, caller, rule, inner), goal.args()));
      } else {
        List<Conjunct> both = new ArrayList<>(before);
        extend(both, goal.body(), caller, rule, true);
        before.add(goal.with(List.copyOf(both.subList(before.size(), both.size()))));
      }
    }
  }

  private View callee(
      Conjunct call, List<Conjunct> before, Version caller, DatalogRule rule, boolean inner) {
    View source = call.view();
    boolean recurs = source.cycle.contains(caller.source);
    BitSet given = given(call, before);
    if (given.isEmpty()
        || whole.contains(source)
        || (recurs && caller.given.isEmpty() && source.needs.isEmpty())) {
      return full(source).rows;
    }
    // A view that must be complete before it is read cannot share its calls with its readers.
    boolean apart = !recurs && (ordered || inner || source.best >= 0);
    List<Version> scope = apart ? new ArrayList<>() : caller.scope;
    Version version = null;
    for (Version known : scope) {
      if (version == null && known.source == source && covers(given, known.given)) {
        version = known;
      }
    }
    List<Term> passed = View.select(call.args(), version == null ? given : version.given);
    List<Conjunct> causes = Sideways.linked(before, Conjunct.variables(passed));
    for (Conjunct cause : causes) {
      // A join could not find the call that an answer is for, and a table is as quick.
      NotDatalog.unless(
          !recurs || cause.op() != Op.IS || !passed.contains(cause.args().get(0)),
          "a recursion computes the arguments of its calls");
    }
    if (version == null) {
      version = add(source, given, scope);
      if (!sideways.areBroad(causes) && Relaying.applies(source, given)) {
        version.reached = new View(source.owner, "calls within", 2 * passed.size(), null);
      }
    }
    if (causes.size() != 1
        || causes.get(0).callee() != version.calls
        || !causes.get(0).args().equals(passed)) {
      version.calls.rules.add(rule.with(passed, causes));
    }
    return version.rows;
  }

  private static boolean covers(BitSet columns, BitSet others) {
    BitSet missing = (BitSet) others.clone();
    missing.andNot(columns);
    return missing.isEmpty();
  }

  /** The columns to bind. Values from unrelated goals would be asked for in every combination. */
  private static BitSet given(Conjunct call, List<Conjunct> before) {
    BitSet bound = Conjunct.variablesOf(before);
    BitSet related = call.inputs();
    BitSet given = new BitSet();
    for (int i = 0; i < call.args().size(); i++) {
      Term arg = call.args().get(i);
      if (i != call.view().best && Conjunct.isBound(arg, bound)) {
        if (related.isEmpty() && arg instanceof Slot slot) {
          related.set(slot.index);
        }
        Sideways.linked(before, related);
        given.set(i, Conjunct.isBound(arg, related));
      }
    }
    return given;
  }

  private static List<Term> slots(int first, int count) {
    List<Term> slots = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      slots.add(Slot.of(first + i));
    }
    return slots;
  }

  private static List<Term> joined(List<Term> first, List<Term> second) {
    List<Term> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
