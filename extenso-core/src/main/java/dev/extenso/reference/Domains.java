package dev.extenso.reference;

import dev.extenso.core.Type;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The meaning of every argument type over one universe. */
final class Domains {
  final Universe universe;
  private final Map<Type, Domain> domains = new HashMap<>();

  Domains(Universe universe) {
    this.universe = universe;
  }

  Domain of(Type predicate) {
    Domain domain = domains.get(predicate);
    if (domain == null) {
      domain = new Domain(predicate, this);
      domains.put(predicate, domain);
    }
    return domain;
  }

  /** The paper's basic elements of a type. Over a finite universe, that is all of its elements. */
  List<Term> elements(Type type) {
    return type == Type.I ? universe.terms(universe.depth) : of(type).relations();
  }

  /** The decimal logarithm of the number of argument tuples of a predicate type. */
  double tupleDigits(Type predicate) {
    double digits = 0;
    for (Type parameter : predicate.parameters()) {
      digits += digits(parameter);
    }
    return digits;
  }

  private double digits(Type type) {
    if (type == Type.I) {
      return Math.log10(universe.size(universe.depth));
    }
    return type.parameters().stream().anyMatch(Type::isPredicate)
        ? Math.log10(of(type).relations().size())
        : Math.pow(10, tupleDigits(type)) * Math.log10(2);
  }

  /** Every choice of the relations among a predicate's arguments. */
  List<List<Term>> relationArguments(Type predicate) {
    List<Type> types = predicate.parameters().stream().filter(Type::isPredicate).toList();
    if (tupleDigits(Type.predicate(types)) > Math.log10(Domain.MAX_RELATIONS + 0.5)) {
      throw new TooLarge("about", tupleDigits(predicate), "tuples of arguments to try");
    }
    List<List<Term>> choices = new ArrayList<>();
    Tuples.each(types.stream().map(this::elements).toList(), choices::add);
    return choices;
  }

  List<Basic> basic(List<Type> types, List<Term> tuple) {
    List<Basic> values = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      values.add(
          types.get(i) == Type.I
              ? new Basic.Individual(tuple.get(i))
              : of(types.get(i)).basic(tuple.get(i)));
    }
    return values;
  }
}
