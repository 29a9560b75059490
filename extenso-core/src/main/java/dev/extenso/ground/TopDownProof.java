package dev.extenso.ground;

import dev.extenso.graph.Ints;
import dev.extenso.ground.State.Link;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works off a state's agenda top-down, by choosing a rule for each node. Negated nodes are left to
 * the landmarks, which take over when the agenda is empty.
 */
final class TopDownProof {
  private final Cone cone;
  private final Rules rules;
  private final Valuation base;
  private final Valuation model;
  private final boolean[] ancestor;
  private final boolean[] expanded;

  /** The usable rules of the node on top of the agenda. */
  private final Ints choices = new Ints();

  TopDownProof(Cone cone, Valuation base, Valuation model) {
    this.cone = cone;
    this.base = base;
    this.model = model;
    rules = cone.rules;
    ancestor = new boolean[rules.size];
    expanded = new boolean[rules.size];
  }

  /**
   * Puts a state's decisions into the model and takes every step that involves no choice.
   *
   * @return the state reached, or null if its region is empty
   */
  @Nullable State enter(State start) {
    model.reset(base);
    Arrays.fill(expanded, false);
    load(start.decisions(), null);
    if (!model.isConsistent()) {
      return null;
    }
    State state = start.withAgenda(markAncestors(start.agenda()));
    for (Link top = state.agenda(); top != null; top = state.agenda()) {
      int node = top.value;
      if (node < 0) {
        ancestor[~node] = false;
      }
      if (node < 0 || expanded[node] || model.holds(Literal.positive(node))) {
        state = state.withAgenda(top.rest);
        continue;
      }
      ancestor[node] = true;
      findChoices(node);
      if (choices.size() != 1) {
        return choices.isEmpty() ? null : state;
      }
      State next = apply(state, top, choices.get(0));
      load(next.decisions(), state.decisions());
      state = next;
    }
    return state;
  }

  private void load(@Nullable Link decisions, @Nullable Link loaded) {
    for (Link link = decisions; link != null && link != loaded; link = link.rest) {
      if (Literal.id(link.value) < cone.assumptions) {
        model.assign(link.value);
      } else {
        expanded[Literal.id(link.value)] = true;
      }
    }
    model.propagate();
  }

  /** Returns the agenda without the work for ancestors that have become true some other way. */
  private @Nullable Link markAncestors(@Nullable Link agenda) {
    Link needed = agenda;
    for (Link link = agenda; link != null; link = link.rest) {
      if (link.value < 0 && model.holds(Literal.positive(~link.value))) {
        needed = link.rest;
      }
    }
    Arrays.fill(ancestor, false);
    for (Link link = needed; link != null; link = link.rest) {
      if (link.value < 0) {
        ancestor[~link.value] = true;
      }
    }
    return needed;
  }

  private void findChoices(int node) {
    choices.clear();
    for (int rule = rules.firstRule[node]; rule < rules.firstRule[node + 1]; rule++) {
      boolean usable = model.isLive(rule);
      for (int i = rules.bodyStart[rule]; usable && i < rules.bodyStart[rule + 1]; i++) {
        int literal = rules.body[i];
        usable =
            !Literal.isPositive(literal) || !ancestor[Literal.id(literal)] || model.holds(literal);
      }
      if (usable) {
        choices.add(rule);
      }
    }
  }

  private State apply(State state, Link top, int rule) {
    Link decisions = state.decisions();
    if (!cone.monotone) {
      // Under negation a derived node need not be true yet, and must not be derived twice.
      decisions = new Link(Literal.positive(top.value), decisions);
    }
    int size = state.size();
    Link agenda = new Link(~top.value, top.rest);
    for (int i = rules.bodyStart[rule + 1] - 1; i >= rules.bodyStart[rule]; i--) {
      int literal = rules.body[i];
      if (model.holds(literal)) {
        continue;
      }
      if (Literal.id(literal) < cone.assumptions) {
        decisions = new Link(literal, decisions);
        size += Literal.isPositive(literal) ? 1 : 0;
      } else if (Literal.isPositive(literal)) {
        agenda = new Link(Literal.id(literal), agenda);
      }
    }
    return new State(decisions, size, agenda);
  }

  /**
   * Splits the state just entered by the rules of its top node. A rule that lacks only one
   * assumption goes first, and the later branches do without that assumption.
   */
  List<State> branches(State state, Link top) {
    List<State> branches = new ArrayList<>(choices.size());
    State rest = state;
    for (int i = 0; i < choices.size(); i++) {
      int assumption = soleNeed(choices.get(i));
      if (assumption >= 0) {
        branches.add(rest.with(assumption).withAgenda(top.rest));
        rest = rest.without(assumption);
      }
    }
    for (int i = 0; i < choices.size(); i++) {
      if (soleNeed(choices.get(i)) < 0) {
        branches.add(apply(rest, top, choices.get(i)));
      }
    }
    return branches;
  }

  /** Whether one set may lie in several of the {@link #branches}. */
  boolean branchesOverlap() {
    int compound = 0;
    for (int i = 0; i < choices.size(); i++) {
      compound += soleNeed(choices.get(i)) < 0 ? 1 : 0;
    }
    return compound > 1;
  }

  private int soleNeed(int rule) {
    if (model.waiting(rule) == 1) {
      for (int i = rules.bodyStart[rule]; i < rules.bodyStart[rule + 1]; i++) {
        int literal = rules.body[i];
        if (!model.holds(literal)
            && Literal.isPositive(literal)
            && Literal.id(literal) < cone.assumptions) {
          return Literal.id(literal);
        }
      }
    }
    return -1;
  }
}
