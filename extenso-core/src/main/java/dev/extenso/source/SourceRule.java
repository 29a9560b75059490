package dev.extenso.source;

import dev.extenso.machine.Procedure;
import dev.extenso.rules.Rule;
import dev.extenso.term.Atomic;
import dev.extenso.term.Census;
import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A clause or a part of one, as it is written. It is a term, so that a record of a run can hold it.
 */
public final class SourceRule extends Atomic implements Census.Shared {
  /** One goal of the body. */
  public final class Call extends Atomic {
    final int index;

    private Call(int index) {
      this.index = index;
    }

    SourceRule owner() {
      return SourceRule.this;
    }

    /** Whether the program has written it, and not the library. */
    public boolean isVisible() {
      return rule.site().clause() != null;
    }

    public @Nullable Span span() {
      return rule.siteOf(index).span();
    }
  }

  public final Rule rule;

  /** The name of each slot. It is empty, or missing, where there is none. */
  public final List<String> names;

  /** The clause as a term with slots, if it is in the database and so has no place of its own. */
  public final @Nullable Term asserted;

  /** What finds the values of its variables beforehand, if only the solver can. */
  final @Nullable Procedure witness;

  final List<Call> calls = new ArrayList<>();
  final int lastCut;
  public final boolean isPart;

  SourceRule(
      Rule rule,
      List<String> names,
      boolean isPart,
      @Nullable Term asserted,
      @Nullable Procedure witness) {
    this.rule = rule;
    this.names = names;
    this.isPart = isPart;
    this.asserted = asserted;
    this.witness = witness;
    this.lastCut = rule.lastCut();
    for (int i = 0; i < rule.body().size(); i++) {
      calls.add(new Call(i));
    }
  }
}
