package dev.extenso.differential;

import dev.extenso.differential.Form.Name;
import dev.extenso.differential.GroundProgram.Gate;
import dev.extenso.differential.GroundProgram.Truth;
import dev.extenso.reference.Basic;
import dev.extenso.term.Slot;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;

/**
 * Judges by brute force: the truth of the goal in the well-founded model of the ground program, for
 * each value of its unknowns over the constants and some individuals that the program never names.
 */
final class GroundJudge implements Judge {
  private static final int MOST_INSTANCES = 100;

  private final Sample sample;
  private final List<Name> unknowns;
  private final Map<List<Basic>, Truth> truths = new LinkedHashMap<>();
  private final Map<String, List<List<Basic>>> covered = new HashMap<>();

  /** Throws {@link GroundProgram.TooLarge} if the ground program is. */
  GroundJudge(Sample sample) {
    this.sample = sample;
    this.unknowns = sample.unknowns();
    List<List<Basic>> instances =
        new ArrayList<>(Values.product(unknowns.stream().map(this::range).toList()));
    if (instances.size() > MOST_INSTANCES && !sample.family().isMinimal()) {
      Collections.shuffle(instances, new Random(sample.seed()));
      instances = instances.subList(0, MOST_INSTANCES);
    }
    GroundProgram program = new GroundProgram(sample);
    Map<List<Basic>, Gate> gates = new LinkedHashMap<>();
    instances.forEach(instance -> gates.put(instance, program.add(sample.goal(), scope(instance))));
    program.solve();
    gates.forEach((instance, gate) -> truths.put(instance, gate.truth()));
  }

  private List<Basic> range(Name unknown) {
    List<Basic> individuals =
        new ArrayList<>(sample.constants().stream().map(Values::individual).toList());
    int arity = unknown.type().parameters().size();
    int strangers =
        arity == 0
            ? unknown.text().equals("X") ? 1 : 2
            : arity == 1 && !sample.family().isMinimal() ? 1 : 0;
    for (int i = 0; i < strangers; i++) {
      individuals.add(Values.individual(GroundProgram.stranger(i)));
    }
    return arity == 0 ? individuals : Values.relations(arity, individuals);
  }

  private Map<Name, Basic> scope(List<Basic> instance) {
    Map<Name, Basic> scope = new HashMap<>();
    for (int i = 0; i < unknowns.size(); i++) {
      scope.put(unknowns.get(i), instance.get(i));
    }
    return scope;
  }

  List<List<Basic>> trueInstances() {
    return truths.keySet().stream().filter(instance -> truths.get(instance) == Truth.TRUE).toList();
  }

  static boolean isOverConstants(List<Basic> individuals) {
    return individuals.stream()
        .noneMatch(value -> SampleText.text(Values.form(value)).startsWith("z"));
  }

  @Override
  public boolean hasAnswers() {
    return truths.values().stream().anyMatch(truth -> truth != Truth.FALSE);
  }

  @Override
  public Optional<String> unsound(Reply reply) {
    for (List<Basic> instance : instances(reply)) {
      Truth truth = truths.get(instance);
      // An instance of an undefined answer may be true by another; a ground one may not.
      boolean ground = reply.isGround() && !sample.hasUnknownRelation();
      if (truth == Truth.FALSE
          || (reply.undefined() ? ground && truth == Truth.TRUE : truth != Truth.TRUE)) {
        return Optional.of(describe(instance));
      } else if (sample.family().isMinimal() && reply.isGround() && !isMinimal(instance)) {
        return Optional.of("it is not minimal");
      }
    }
    return Optional.empty();
  }

  @Override
  public Optional<String> missing(List<Reply> replies) {
    Map<List<Basic>, Truth> left = new LinkedHashMap<>(truths);
    left.values().removeIf(truth -> truth == Truth.FALSE);
    for (Reply reply : replies) {
      for (List<Basic> instance : instances(reply)) {
        left.remove(instance, reply.undefined() ? Truth.UNDEFINED : Truth.TRUE);
      }
    }
    return left.keySet().stream()
        .filter(instance -> !sample.family().isMinimal() || isMinimal(instance))
        .findFirst()
        .map(this::describe);
  }

  private boolean isMinimal(List<Basic> instance) {
    return truths.entrySet().stream()
        .noneMatch(
            other ->
                other.getValue() == Truth.TRUE
                    && other.getKey() != instance
                    && Values.below(other.getKey(), instance));
  }

  private String describe(List<Basic> instance) {
    return Values.show(unknowns, instance)
        + " is "
        + truths.get(instance)
        + " in the well-founded model";
  }

  private List<List<Basic>> instances(Reply reply) {
    return covered.computeIfAbsent(
        reply.text(),
        text -> truths.keySet().stream().filter(instance -> covers(reply, instance)).toList());
  }

  private boolean covers(Reply reply, List<Basic> instance) {
    Values.Match bound = new Values.Match();
    return Values.below(
        reply.values(),
        instance,
        bound,
        () -> {
          List<Basic> least =
              reply.values().stream()
                  .map(value -> Values.substitute(value, bound.values::get))
                  .toList();
          if (sample.family().isMinimal() && !Values.below(instance, least)) {
            return false;
          }
          Map<Name, Basic> scope = scope(instance);
          bound.values.forEach(
              (slot, value) ->
                  scope.put(
                      reply.variables().get(((Slot) slot).index), new Basic.Individual(value)));
          GroundProgram program = new GroundProgram(sample);
          Gate constraints = program.add(reply.constraints(), scope);
          program.solve();
          return constraints.truth() == Truth.TRUE;
        });
  }
}
