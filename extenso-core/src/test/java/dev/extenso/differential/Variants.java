package dev.extenso.differential;

import dev.extenso.core.Type;
import dev.extenso.differential.Form.Name;
import dev.extenso.reference.Basic;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Rewritings of a sample that must change none of its answers. */
final class Variants {
  private final Sample sample;
  private final Random random;
  private int names;

  private Variants(Sample sample) {
    this.sample = sample;
    this.random = new Random(sample.seed());
  }

  /** Every conjunction, intersection and list of clauses in a new order. */
  static Sample reordered(Sample sample) {
    Variants variants = new Variants(sample);
    List<Sample.Rule> rules = new ArrayList<>();
    for (Sample.Rule rule : sample.rules()) {
      rules.add(new Sample.Rule(rule.predicate(), rule.head(), variants.reorder(rule.body())));
    }
    Collections.shuffle(rules, variants.random);
    return sample.with(rules, variants.reorder(sample.goal()));
  }

  private Form reorder(Form form) {
    Form inner = form.map(this::reorder);
    if (!(inner instanceof Form.All all)) {
      return inner;
    }
    List<Form> parts = new ArrayList<>(all.parts());
    Collections.reverse(parts);
    Collections.rotate(parts, parts.size() > 2 ? random.nextInt(parts.size()) : 0);
    return new Form.All(parts);
  }

  /** The goal with each predicate argument replaced by another of the same extension. */
  static Sample sameExtensions(Sample sample) {
    return sample.with(sample.rules(), new Variants(sample).replaceArguments(sample.goal()));
  }

  private Form replaceArguments(Form form) {
    Form inner = form.map(this::replaceArguments);
    if (!(inner instanceof Form.Call call)) {
      return inner;
    }
    Type function = typeOf(call.function());
    List<Form> arguments = new ArrayList<>(call.arguments());
    for (int i = 0; function != null && i < arguments.size(); i++) {
      if (function.parameters().get(i) instanceof Type.Arrow type) {
        arguments.set(i, equivalent(arguments.get(i), type));
      }
    }
    return new Form.Call(call.function(), arguments);
  }

  private static Type typeOf(Form function) {
    return function instanceof Name name
        ? name.type()
        : function instanceof Form.Symbol symbol ? symbol.type() : null;
  }

  private Form equivalent(Form argument, Type type) {
    List<Name> parameters =
        type.parameters().stream().map(part -> new Name("_E" + names++, part)).toList();
    Form applied = new Form.Call(argument, List.copyOf(parameters));
    Form empty = new Form.Braces(List.of());
    Form lambda = new Form.Lambda(parameters, applied);
    boolean listable = sample.family() == Family.FINITE || sample.family() == Family.STRATIFIED;
    if (listable
        && argument.free().isEmpty()
        && type.equals(Type.firstOrder(parameters.size()))
        && parameters.size() < 3) {
      Form literal = literal(applied, parameters);
      if (literal != null) {
        return literal;
      }
    }
    return switch (random.nextInt(3)) {
      case 0 -> new Form.Any(List.of(empty, argument));
      case 1 -> new Form.All(List.of(argument, new Form.Lambda(parameters, Form.truth(true))));
      default -> lambda;
    };
  }

  /** The list of a relation's tuples, or null if they are infinitely many or too much work. */
  private Form literal(Form applied, List<Name> parameters) {
    List<Name> goalNames =
        List.of(new Name("X", Type.I), new Name("Y", Type.I)).subList(0, parameters.size());
    Form goal = new Form.Call(((Form.Call) applied).function(), List.copyOf(goalNames));
    List<List<Basic>> tuples;
    try {
      tuples = new GroundJudge(sample.with(sample.rules(), goal)).trueInstances();
    } catch (GroundProgram.TooLarge tooMuch) {
      return null;
    }
    return tuples.stream().allMatch(GroundJudge::isOverConstants)
        ? Values.form(new Basic.Relation(parameters.size(), tuples))
        : null;
  }
}
