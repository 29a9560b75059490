package dev.extenso.api;

import dev.extenso.explain.Investigation;
import dev.extenso.explain.ProofStep;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Why an answer holds, or why a query has none, in the program's own terms. It is immutable. Its
 * steps form a finite graph without cycles, in which a repeated part is one {@link Step} with
 * several parents.
 */
public final class Explanation {
  /** How many levels are shown unless more are asked for. */
  public static final int DEFAULT_DEPTH = 16;

  /** What a step says of its goal. */
  public enum Kind {
    /** It holds by the clause at its place. Its steps are that clause's goals. */
    RULE,

    /** It is a fact, or a row of data. */
    FACT,

    /** The library proves it. Its steps are the program's goals that this rests on. */
    LIBRARY,

    /** It is a negation that holds. Its steps say how the negated goal fails. */
    NEGATION,

    /** It goes through the answers of a goal, as findall/3 does. Its steps are those answers. */
    AGGREGATE,

    /** It is a tuple of a relation that was solved for. */
    TUPLE,

    /** It has no answer. Its steps are attempts, the proof of a negated goal, or near misses. */
    FAILURE,

    /** The clause at its place matches it, and gets as far as its last step, which is a failure. */
    ATTEMPT,

    /** It has no solution, because its steps cannot all hold. */
    CONFLICT,

    /** It is a goal as it is written. */
    GOAL
  }

  /** One goal, and what is known of it. Steps are equal only if they are the same. */
  public static final class Step {
    final ProofStep found;
    private final List<Step> steps = new ArrayList<>();

    private Step(ProofStep found) {
      this.found = found;
    }

    /** What it says of its goal. */
    public Kind kind() {
      return Kind.valueOf(found.kind.name());
    }

    /** The goal, with the values of its variables. A very large term is cut short. */
    public String goal() {
      return found.goal;
    }

    /** {@code FILE:LINE} of its clause or its row, or of the goal that fails. */
    public Optional<String> place() {
      return Optional.ofNullable(found.place);
    }

    /** The values of its clause's variables, by their names. */
    public Map<String, String> bindings() {
      return Collections.unmodifiableMap(found.bindings);
    }

    /** A remark for people; it may be empty. */
    public String note() {
      return found.note;
    }

    /** What it rests on, in order. */
    public List<Step> steps() {
      return Collections.unmodifiableList(steps);
    }

    /** Whether it has further steps, which a greater depth would show. */
    public boolean isFolded() {
      return found.folded;
    }

    /** Its line of the explanation's text. */
    @Override
    public String toString() {
      return ExplanationText.line(this);
    }
  }

  private final List<Step> steps;
  private final List<Step> tuples;

  Explanation(Investigation.Findings findings) {
    Map<ProofStep, Step> made = new HashMap<>();
    ArrayDeque<Step> pending = new ArrayDeque<>();
    this.steps = convert(findings.steps(), made, pending);
    this.tuples = convert(findings.tuples(), made, pending);
    for (Step step = pending.poll(); step != null; step = pending.poll()) {
      step.steps.addAll(convert(step.found.steps, made, pending));
    }
  }

  private static List<Step> convert(
      List<ProofStep> found, Map<ProofStep, Step> made, ArrayDeque<Step> pending) {
    List<Step> steps = new ArrayList<>();
    for (ProofStep one : found) {
      if (!made.containsKey(one)) {
        pending.add(new Step(one));
        made.put(one, pending.getLast());
      }
      steps.add(made.get(one));
    }
    return Collections.unmodifiableList(steps);
  }

  /** A step for each goal of the query, as far as it got. */
  public List<Step> steps() {
    return steps;
  }

  /** A step for each tuple of the relations that were solved for, whose note says what needs it. */
  public List<Step> tuples() {
    return tuples;
  }

  /** The lines that the command line prints. */
  @Override
  public String toString() {
    return ExplanationText.of(this);
  }
}
