package dev.extenso.explain;

import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One line of an explanation, as {@code api.Explanation.Step} documents it. */
public final class ProofStep {
  /** In the order of the API's kinds. */
  public enum Kind {
    RULE,
    FACT,
    LIBRARY,
    NEGATION,
    AGGREGATE,
    TUPLE,
    FAILURE,
    ATTEMPT,
    CONFLICT,
    GOAL
  }

  public String goal;
  public final Map<String, String> bindings = new LinkedHashMap<>();
  public final List<ProofStep> steps = new ArrayList<>();

  /** The variables whose values the goal shows. */
  public final Set<String> evident = new HashSet<>();

  public Kind kind;
  public @Nullable String place;
  public String note = "";
  public boolean folded;

  ProofStep(Kind kind, String goal) {
    this.kind = kind;
    this.goal = goal;
  }

  /** Null for a span that is in no file or text of the program's. */
  static @Nullable String place(@Nullable Span span) {
    return span == null || span.source().text().isEmpty() || span.source().name().equals("goal")
        ? null
        : span.source().name() + ":" + span.line();
  }
}
