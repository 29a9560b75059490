package dev.extenso.explain;

import dev.extenso.analysis.CallGraph;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Trait;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.source.Phrasing;
import dev.extenso.source.SourceProgram;
import dev.extenso.source.SourceRule;
import dev.extenso.source.SourceWalk;
import dev.extenso.term.Functor;
import dev.extenso.term.Oversight;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns proofs into steps, level by level, and has the missing ones found as far as they are shown.
 * What the library does inside a step is left out, so its children are the program's goals.
 */
final class Explainer {
  /** For each level that is asked for: the steps in all, and the children of one. */
  private static final int STEPS = 50;

  private static final int CHILDREN = 3;

  /** A negation that holds is followed this many levels into the failure of its goal. */
  private static final int INSIDE_NEGATION = 4;

  /** An entry of a log, or a proof, with the names of its slots. */
  record Part(Term term, Map<Term, String> names) {
    Part(Term term) {
      this(term, new HashMap<>());
    }

    Part arg(int index) {
      return new Part(((Struct) term).arg(index), names);
    }
  }

  private record Shown(ProofStep step, int levels) {}

  final Oracle oracle;
  final Phrasing phrasing;
  final ClausePlaces places = new ClausePlaces();

  /** For each tuple of a relation that was solved for, a step that has it as a child. */
  final Map<Stored, ProofStep> users = new HashMap<>();

  final Set<Procedure> solved = new HashSet<>();

  /** Whether some goal that held has resisted. */
  boolean incomplete;

  /** Whether side effects have run, after which the database no longer says what it did. */
  boolean acted;

  boolean undefined;
  final long width;
  private final FailureExplainer failures = new FailureExplainer(this);
  private final ArrayDeque<Runnable> pending = new ArrayDeque<>();

  /** By answer of a table, and by goal for those whose proof had yet to be found. */
  private final Map<Object, Shown> shared = new HashMap<>();

  private long room;

  Explainer(Oracle oracle, Phrasing phrasing, int depth) {
    this.oracle = oracle;
    this.phrasing = phrasing;
    this.width = (long) CHILDREN * depth;
    this.room = (long) STEPS * depth;
  }

  FailureExplainer failures() {
    return failures;
  }

  /** Works out the steps that have been put off. */
  void finish() {
    for (Runnable next = pending.poll(); next != null; next = pending.poll()) {
      Oversight.check();
      next.run();
    }
  }

  /** Has a step's children found in their turn, or folds it if there is no room for them. */
  void later(ProofStep step, int levels, Runnable children) {
    pending.add(
        () -> {
          step.folded = levels <= 1 || room <= 0;
          if (!step.folded) {
            children.run();
          }
        });
  }

  ProofStep step(ProofStep.Kind kind, Part goal) {
    room--;
    return new ProofStep(kind, text(goal));
  }

  String text(Part part) {
    return phrasing.text(part.term(), slot -> part.names().getOrDefault(slot, "_"));
  }

  /** Gives a step the place and the values of a clause, and returns the clause's log. */
  List<Part> open(ProofStep step, Procedure procedure, Part clause) {
    SourceRule rule = (SourceRule) clause.arg(0).term();
    step.place = ProofStep.place(rule.rule.site().clause());
    if (rule.asserted != null) {
      places.ask(procedure, rule.asserted, step);
    }
    List<Part> entries = entries(clause);
    bind(step, clause);
    for (Part entry : entries) {
      if (entry.term().is(Log.CLAUSE)) {
        bind(step, entry);
      }
    }
    return entries;
  }

  /** A variable without a value gives its name instead. */
  private void bind(ProofStep step, Part clause) {
    SourceRule rule = (SourceRule) clause.arg(0).term();
    BitSet inHead = Rule.slots(rule.rule.head());
    for (int i = 0; i < rule.names.size() && rule.rule.site().clause() != null; i++) {
      String name = rule.names.get(i);
      Part value = clause.arg(1).arg(i);
      if (name.isEmpty() || name.equals("_")) {
        continue;
      }
      if (value.term() instanceof Slot) {
        value.names().putIfAbsent(value.term(), name);
      } else if (!text(value).equals(name)) {
        step.bindings.putIfAbsent(name, text(value));
        if (Members.tuples(value.term()) != null) {
          phrasing.name((Struct) value.term(), name);
        }
        if (!rule.isPart && inHead.get(i)) {
          step.evident.add(name);
        }
      }
    }
  }

  private static List<Part> entries(Part clause) {
    return Log.entries(clause.arg(2).term()).stream()
        .map(entry -> new Part(entry, clause.names()))
        .toList();
  }

  /**
   * Adds a child for each entry that the program wrote, and for those inside the others. The query
   * itself is never folded.
   */
  void addChildren(ProofStep parent, List<Part> entries, int levels) {
    ArrayDeque<Iterator<Part>> stack = new ArrayDeque<>(List.of(entries.iterator()));
    while (!stack.isEmpty() && !parent.folded) {
      Part entry = stack.element().hasNext() ? stack.element().next() : null;
      if (!stack.element().hasNext()) {
        stack.pop();
      }
      if (entry == null || entry.term().is(Log.CLAUSE)) {
        continue;
      }
      Struct goal = (Struct) entry.arg(0).term();
      boolean visible =
          !Closure.of(goal).name.name.name.startsWith("$")
              || SourceProgram.isGrouping(Closure.of(goal))
              || Oracle.wrapped(goal) != null
              || isTuple(goal);
      visible &=
          !Closure.of(goal).inLibrary()
              || !(entry.arg(1).term() instanceof SourceRule.Call at)
              || at.isVisible();
      if (Phrasing.isWrapping(goal)) {
        continue;
      }
      if (!visible || oracle.program.isPart(Closure.of(goal))) {
        stack.push(inside(entry).iterator());
      } else if (parent.steps.size() >= width && parent.kind != ProofStep.Kind.GOAL) {
        parent.folded = true;
      } else {
        parent.steps.add(held(entry, parent, levels));
      }
    }
  }

  boolean isTuple(Struct goal) {
    Procedure procedure = Closure.of(goal);
    return solved.contains(procedure)
        || oracle.program.isListed(procedure)
        || Members.tuples(goal) != null
        || Primitive.is(goal, Primitive.Kind.APPLY);
  }

  /** The clause that proves an entry, if it has one. */
  private @Nullable Part proof(Part entry) {
    if (entry.term().is(Log.PROVED)) {
      return entry.arg(2).term() instanceof ProofSearch.Proved answer
          ? new Part(answer.proof)
          : entry.arg(2);
    }
    Struct goal = (Struct) entry.arg(0).term();
    if (oracle.program.withClauses(Closure.of(goal)) == null
        || !Oracle.showsProgram(goal)
        || !mayAsk(goal)) {
      return null;
    }
    ProofSearch.Proved found = NegationCycles.avoid(oracle, goal, undefined);
    incomplete |= found == null;
    return found == null ? null : new Part(found.proof);
  }

  /** Whether the engine would still say of a goal what it did during the query. */
  boolean mayAsk(Struct goal) {
    return !acted
        || (CallGraph.effect(goal, oracle.m.session).compareTo(Effect.ORDERED) <= 0
            && !CallGraph.reaches(goal, oracle.m.session, Procedure::isDynamic));
  }

  /**
   * What an entry rests on: the log of its clause, or the answers of the goals that it is given.
   */
  private List<Part> inside(Part entry) {
    Part proof = proof(entry);
    Struct goal = (Struct) entry.arg(0).term();
    if (proof != null) {
      return entries(proof);
    } else if (Oracle.negated(goal) != null || !mayAsk(goal)) {
      return List.of();
    }
    Term wrapped = Oracle.wrapped(goal);
    List<Term> goals = wrapped == null ? Oracle.goals(goal) : List.of(wrapped);
    if (goals.isEmpty()) {
      return List.of();
    }
    List<Term> answers = List.of(Terms.join(Functor.COMMA, goals));
    try {
      oracle.beginSearch();
      boolean certain = wrapped != null && !Closure.of(goal).has(Trait.INTERRUPTS);
      answers = certain ? answers : oracle.answers(answers.get(0), wrapped == null ? width + 1 : 1);
    } catch (Oracle.Exhausted tooLong) {
      return List.of();
    }
    List<Part> found = new ArrayList<>();
    for (Term answer : answers) {
      Term rest = answer;
      for (int i = goals.size() - 1; i >= 0; i--) {
        found.add(called(i == 0 ? rest : ((Struct) rest).arg(0), entry.arg(1).term()));
        rest = i == 0 ? rest : ((Struct) rest).arg(1);
      }
    }
    return found;
  }

  /** An entry for a goal that holds. It is a predicate value or a term. */
  Part called(Term goal, Term at) {
    return new Part(Struct.of(Log.CALLED, oracle.program.asCall(goal), at));
  }

  /** The step of a goal that held. */
  ProofStep held(Part entry, ProofStep parent, int levels) {
    Struct goal = (Struct) entry.arg(0).term();
    Procedure procedure = Closure.of(goal);
    Term negated = Oracle.negated(goal);
    if (negated != null) {
      Term shown =
          SourceWalk.failedCondition(goal) == null ? goal : oracle.program.negation(negated);
      ProofStep step = step(ProofStep.Kind.NEGATION, new Part(shown, entry.names()));
      if (mayAsk(goal)) {
        failures.explain(
            step,
            new Part(oracle.program.asCall(negated), entry.names()),
            Math.min(levels, INSIDE_NEGATION),
            false);
      }
      return step;
    } else if (isTuple(goal)) {
      if (parent.kind != ProofStep.Kind.ATTEMPT && parent.kind != ProofStep.Kind.NEGATION) {
        users.putIfAbsent(Stored.of(goal), parent);
      }
      return step(ProofStep.Kind.TUPLE, entry.arg(0));
    } else if (!procedure.inLibrary() && oracle.program.withClauses(procedure) == null) {
      ProofStep step = step(ProofStep.Kind.FACT, entry.arg(0));
      places.ask(procedure, goal, step);
      return step;
    }
    Object key = entry.term().is(Log.CALLED) ? Stored.of(goal) : entry.arg(2).term();
    Shown known = shared.get(key);
    if (known != null && known.levels() >= levels) {
      return known.step();
    }
    boolean collects = Oracle.wrapped(goal) == null && !Oracle.goals(goal).isEmpty();
    ProofStep step =
        step(
            !procedure.inLibrary()
                ? ProofStep.Kind.RULE
                : collects ? ProofStep.Kind.AGGREGATE : ProofStep.Kind.LIBRARY,
            entry.arg(0));
    shared.put(key, new Shown(step, levels));
    if (procedure.inLibrary()) {
      if (Oracle.showsProgram(goal) || !Oracle.goals(goal).isEmpty()) {
        later(step, levels, () -> addChildren(step, inside(entry), levels - 1));
      }
      return step;
    }
    pending.add(() -> rule(step, entry, levels));
    return step;
  }

  /** Even a step that is folded names its clause. */
  private void rule(ProofStep step, Part entry, int levels) {
    Part proof = proof(entry);
    if (proof == null) {
      step.note = "it holds, but its proof could not be found again";
      return;
    }
    List<Part> entries = open(step, Closure.of(entry.arg(0).term()), proof);
    if (entries.isEmpty()) {
      step.kind = ProofStep.Kind.FACT;
    } else if (levels <= 1 || room <= 0) {
      step.folded = true;
    } else {
      addChildren(step, entries, levels - 1);
    }
  }
}
