package dev.extenso.ground;

import dev.extenso.graph.Ints;
import dev.extenso.ground.State.Link;
import java.util.ArrayList;
import java.util.List;

/**
 * One step of the search in a cone: prunes a state, recognises it as an answer, or splits it. It
 * holds only working storage, so it can be dropped and rebuilt between steps.
 */
final class Expander {
  final Cone cone;
  private final Pulse pulse;

  /** What the state's decisions imply, with the open assumptions undefined. */
  private final Valuation model;

  private final Valuation trial;
  private final TopDownProof derivation;
  private final Influence influence;
  private final Requirements requirements;
  private final Landmarks landmarks;
  private final FailureReasons explanation;
  private final Ints assumed = new Ints();
  private final Ints targets = new Ints();
  private final Ints banned = new Ints();
  private boolean overlapped;

  Expander(Cone cone, Pulse pulse) {
    this.cone = cone;
    this.pulse = pulse;
    Valuation base = new Valuation(cone.rules);
    model = new Valuation(base);
    trial = new Valuation(base);
    derivation = new TopDownProof(cone, base, model);
    influence = new Influence(cone);
    requirements = new Requirements(cone);
    landmarks = new Landmarks(cone, model);
    explanation = new FailureReasons(cone, model, trial);
  }

  /**
   * Expands the next state of a frontier.
   *
   * @return the goal's value if the state is a new answer, which is then added to its trie, and
   *     otherwise false
   */
  Truth step(Frontier frontier, SetTrie trueSets, SetTrie undefinedSets) {
    pulse.spend(cone.rules.weight());
    State state = derivation.enter(frontier.pop());
    if (state == null || model.truth(cone.goal) == Truth.FALSE || holdsNeedless(state)) {
      return Truth.FALSE;
    }
    boolean proved = model.truth(cone.goal) == Truth.TRUE;
    // In a monotone cone only a state that proves the goal can include an answer; see below.
    if (!cone.monotone && trueSets.hasSubsetOf(answer())) {
      return Truth.FALSE;
    }
    if (!proved && pushForced(state, frontier)) {
      return Truth.FALSE;
    }
    if (!proved && !countPositiveLandmarks(state)) {
      return Truth.FALSE;
    }
    Truth value = proved ? Truth.TRUE : valueAsItStands();
    if (value != Truth.FALSE && state.size() > frontier.level()) {
      frontier.push(state, state.size());
      return Truth.FALSE;
    }
    if (value == Truth.TRUE) {
      return trueSets.addIfMinimal(answer()) ? value : Truth.FALSE;
    }
    if (!cone.negatesNodes || countExplainedLandmarks(value)) {
      split(state, frontier);
    }
    return value == Truth.UNDEFINED && undefinedSets.addIfMinimal(answer()) ? value : Truth.FALSE;
  }

  /** The true assumptions of the state expanded last, ascending. */
  int[] answer() {
    return assumed.sorted();
  }

  /** Whether any split so far has had branches that overlap. */
  boolean hasOverlapped() {
    return overlapped;
  }

  private boolean holdsNeedless(State state) {
    assumed.clear();
    for (Link link = state.decisions(); link != null; link = link.rest) {
      if (Literal.isPositive(link.value) && Literal.id(link.value) < cone.assumptions) {
        assumed.add(Literal.id(link.value));
      }
    }
    if (!reasonsBackwards()) {
      return !influence.mightAllMatter(assumed, model);
    }
    trial.reset(model);
    requirements.impose(trial);
    return !trial.isConsistent()
        || trial.truth(cone.goal) == Truth.FALSE
        || !influence.mightAllMatter(assumed, trial);
  }

  private boolean reasonsBackwards() {
    return cone.negatesNodes && cone.stratified;
  }

  /**
   * Takes up what {@link #holdsNeedless} found the goal to require. Assumptions that must be true
   * make a new state, at one stroke; those that must be false only narrow the model.
   */
  private boolean pushForced(State state, Frontier frontier) {
    State forced = state;
    for (int id = 0; reasonsBackwards() && id < cone.assumptions; id++) {
      if (!model.isDecided(id) && trial.holds(Literal.positive(id))) {
        forced = forced.with(id);
      } else if (trial.holds(Literal.negative(id))) {
        model.assign(Literal.negative(id));
      }
    }
    model.propagate();
    if (forced != state) {
      frontier.push(forced, forced.size());
    }
    return forced != state;
  }

  private boolean countPositiveLandmarks(State state) {
    targets.clear();
    banned.clear();
    for (Link link = state.agenda(); link != null; link = link.rest) {
      if (link.value >= 0) {
        targets.add(link.value);
        // Only the ancestors of the lowest target are ancestors of them all.
        banned.clear();
      } else {
        banned.add(~link.value);
      }
    }
    if (targets.isEmpty()) {
      targets.add(cone.goal);
    }
    landmarks.start(banned);
    for (int i = 0; i < targets.size(); i++) {
      if (!landmarks.demand(targets.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** The goal's value if nothing is added; false too if the agenda needs more. */
  private Truth valueAsItStands() {
    if (cone.negatesNodes) {
      Truth value = tryGranted();
      return landmarks.count() == 0 ? value : Truth.FALSE;
    }
    return landmarks.count() == 0 ? Truth.TRUE : Truth.FALSE;
  }

  /** The goal's value with the landmarks undefined and the other open assumptions false. */
  private Truth tryGranted() {
    pulse.spend(cone.rules.weight());
    trial.reset(model);
    for (int id = 0; id < cone.assumptions; id++) {
      if (!landmarks.isGranted(id)) {
        trial.assign(Literal.negative(id));
      }
    }
    trial.propagate();
    return trial.truth(cone.goal);
  }

  /** Goes on from {@link #valueAsItStands}; false if no assumption can improve the goal. */
  private boolean countExplainedLandmarks(Truth value) {
    boolean more = value == Truth.UNDEFINED || trial.truth(cone.goal) == Truth.FALSE;
    while (more) {
      Ints landmark = explanation.landmark();
      if (landmark.isEmpty()) {
        return false;
      }
      landmarks.add(landmark);
      more = tryGranted() == Truth.FALSE;
    }
    return true;
  }

  private void split(State state, Frontier frontier) {
    Link top = state.agenda();
    List<State> branches;
    if (top != null) {
      branches = derivation.branches(state, top);
      overlapped |= derivation.branchesOverlap();
    } else {
      Ints landmark = landmarks.best();
      branches = new ArrayList<>(landmark.size());
      State rest = state;
      for (int i = 0; i < landmark.size(); i++) {
        branches.add(rest.with(landmark.get(i)));
        rest = rest.without(landmark.get(i));
      }
    }
    for (int i = branches.size() - 1; i >= 0; i--) {
      frontier.push(branches.get(i), state.size() + landmarks.count());
    }
  }
}
