package dev.extenso.differential;

import dev.extenso.core.Type;
import dev.extenso.differential.Form.Name;
import dev.extenso.differential.Form.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Makes random expressions of a wanted type, within the limits of a family. */
final class Formulas {
  private final SplittableRandom random;
  private final Family family;
  private final List<String> constants;
  private final List<Symbol> predicates;
  private final boolean pairs;

  /** The engine may decline recursion through a negation that is not ground, so most are. */
  private final boolean groundNegations;

  private int names;

  /** The position of the predicate being defined; past the last for the goal. */
  private int owner;

  private List<Name> head = List.of();

  /** The goal's unknown relations, where their tuples must be ground. */
  private List<Name> guarded = List.of();

  /**
   * Where an expression stands.
   *
   * @param nested whether it is inside a {@code not} or an argument
   */
  private record Place(List<Name> scope, int room, boolean nested) {
    Place deeper() {
      return new Place(scope, room - 1, nested);
    }

    Place inside() {
      return new Place(scope, room - 1, true);
    }

    Place with(List<Name> more) {
      List<Name> all = new ArrayList<>(scope);
      // Twice, so that a binder's own variables are used more than the outer ones.
      all.addAll(more);
      all.addAll(more);
      return new Place(all, room, nested);
    }

    List<Name> of(Type type) {
      return scope.stream().filter(name -> name.type().equals(type)).toList();
    }
  }

  Formulas(
      SplittableRandom random, Family family, List<String> constants, List<Symbol> predicates) {
    this.random = random;
    this.family = family;
    this.constants = constants;
    this.predicates = predicates;
    this.pairs = random.nextInt(4) == 0;
    this.groundNegations = family == Family.WELL_FOUNDED && random.nextInt(5) > 0;
  }

  <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private Name fresh(Type type) {
    return new Name(
        (owner == predicates.size() ? "_" : "") + (type == Type.I ? "V" : "P") + names++, type);
  }

  Sample.Rule rule(int index) {
    owner = index;
    names = 0;
    List<Name> variables = new ArrayList<>();
    List<Form> arguments = new ArrayList<>();
    for (Type type : predicates.get(index).type().parameters()) {
      Name variable = fresh(type);
      List<Name> individuals = new Place(variables, 0, false).with(List.of(variable)).of(Type.I);
      Form argument =
          type == Type.I && chance(family == Family.TERMS ? 55 : 25) ? term(individuals) : variable;
      if (argument.has(variable)) {
        variables.add(variable);
      }
      arguments.add(argument);
    }
    head = variables;
    Form body =
        chance(12) ? Form.truth(true) : body(new Place(List.of(), 2, false).with(variables), 2, 3);
    return new Sample.Rule(predicates.get(index), arguments, body);
  }

  Form guard(int index, List<Name> scope) {
    owner = index;
    head = List.of();
    return formula(new Place(scope, 1, false));
  }

  Form goal(List<Name> unknowns) {
    owner = predicates.size();
    head = List.of();
    List<Name> relations = unknowns.stream().filter(name -> name.type() != Type.I).toList();
    guarded = family.isMinimal() ? relations : List.of();
    Place place = new Place(List.of(), 2, false).with(unknowns);
    Form goal = Form.truth(true);
    for (int tries = 0;
        tries == 0 || (tries < 20 && !relations.stream().allMatch(goal::has));
        tries++) {
      List<Form> parts = new ArrayList<>();
      parts.add(call(predicates.get(owner - (chance(70) ? 1 : 2)), 0, place));
      while (parts.size() < 3 && chance(relations.isEmpty() ? 30 : 50)) {
        parts.add(random.nextInt(parts.size() + 1), formula(place));
      }
      goal = new Form.All(parts);
    }
    return goal;
  }

  Form term(List<Name> scope) {
    if (family == Family.TERMS && chance(28)) {
      return pairs && chance(50)
          ? new Form.Data("g", List.of(term(scope), term(scope)))
          : new Form.Data("f", List.of(term(scope)));
    }
    return scope.isEmpty() || chance(20) ? Form.constant(pick(constants)) : pick(scope);
  }

  /** A conjunction with variables of its own. */
  private Form body(Place place, int mostLocals, int mostGoals) {
    List<Name> locals = new ArrayList<>();
    for (int i = random.nextInt(mostLocals + 1); i > 0; i--) {
      locals.add(fresh(Type.I));
    }
    Place inner = new Place(new ArrayList<>(place.scope()), place.room(), place.nested());
    inner.scope().addAll(locals);
    List<Form> parts = new ArrayList<>();
    for (int i = random.nextInt(1, mostGoals + 1); i > 0; i--) {
      parts.add(formula(inner));
    }
    return new Form.Some(locals, new Form.All(parts), false);
  }

  private Form formula(Place place) {
    if (place.room() > 0) {
      if (family.hasNegation() && chance(30)) {
        return negation(place);
      } else if (chance(10)) {
        Form right = formula(place.deeper());
        Form left = formula(place.deeper());
        return new Form.Any(
            List.of(
                chance(30) ? new Form.All(List.of(left, formula(place.deeper()))) : left, right));
      } else if (chance(5)) {
        Name variable = fresh(family == Family.OPEN && chance(60) ? Generator.SET : Type.I);
        Place inner = place.deeper().with(List.of(variable));
        return new Form.Some(
            List.of(variable), new Form.All(List.of(formula(inner), formula(inner))), true);
      } else if (chance(5)) {
        Type type = chance(50) ? Generator.SET : Generator.GRAPH;
        return new Form.Call(argument(type, place), arguments(type.parameters(), place));
      }
    }
    if (chance(family == Family.TERMS ? 20 : 12)) {
      return new Form.Equal(term(place.of(Type.I)), term(place.of(Type.I)));
    }
    List<Name> variables = place.scope().stream().filter(name -> name.type() != Type.I).toList();
    if (!variables.isEmpty() && chance(55)) {
      Name function = pick(variables);
      return apply(use(function), arguments(function.type().parameters(), place));
    }
    return call(pick(callable(place)), 0, place);
  }

  private Form negation(Place place) {
    Form not = new Form.Not(body(place.inside(), chance(35) ? 1 : 0, chance(40) ? 2 : 1));
    List<Form> parts = new ArrayList<>();
    for (Name name : not.free()) {
      if (groundNegations && name.type() == Type.I) {
        parts.add(Form.call(Generator.DOMAIN, name));
      }
    }
    parts.add(not);
    return parts.size() == 1 ? not : new Form.All(parts);
  }

  private List<Symbol> callable(Place place) {
    boolean stratified = family == Family.STRATIFIED || family == Family.MINIMAL_NOT;
    boolean forward = !stratified && chance(family == Family.WELL_FOUNDED ? 45 : 20);
    int end = forward ? predicates.size() : stratified && place.nested() ? owner : owner + 1;
    int limit = Math.min(end, predicates.size());
    return predicates.subList(chance(85) ? limit > 3 && chance(40) ? 3 : 1 : 0, limit);
  }

  /** Applies a predicate to all but its last {@code open} parameters. */
  private Form call(Symbol predicate, int open, Place place) {
    List<Type> types = predicate.type().parameters();
    int index = predicates.indexOf(predicate);
    List<Form> arguments = new ArrayList<>();
    for (Type type : types.subList(0, types.size() - open)) {
      List<Name> passed = head.stream().filter(name -> name.type().equals(type)).toList();
      if (type == Type.I || index < owner || (family == Family.OPEN && chance(15))) {
        arguments.add(argument(type, place));
      } else if (index == owner && !passed.isEmpty() && chance(85)) {
        arguments.add(pick(passed));
      } else {
        // An argument that holds no predicate variable cannot grow in recursion.
        List<Name> outer = head;
        head = List.of();
        arguments.add(argument(type, new Place(place.of(Type.I), place.room(), true)));
        head = outer;
      }
    }
    return apply(predicate, arguments);
  }

  private static Form apply(Form function, List<Form> arguments) {
    return arguments.isEmpty() ? function : new Form.Call(function, arguments);
  }

  private List<Form> arguments(List<Type> types, Place place) {
    return types.stream().map(type -> argument(type, place)).toList();
  }

  private Form use(Name variable) {
    if (!guarded.contains(variable)) {
      return variable;
    }
    Symbol candidates =
        variable.type().equals(Generator.SET) ? Generator.DOMAIN : predicates.get(2);
    return new Form.All(List.of(candidates, variable));
  }

  private Form argument(Type type, Place place) {
    if (type == Type.I) {
      return term(place.of(Type.I));
    }
    if (!place.of(type).isEmpty() && chance(place.room() > 0 ? 55 : 85)) {
      return use(pick(place.of(type)));
    }
    Place inner = place.inside();
    if (place.room() > 0 && type == Type.O) {
      return formula(inner);
    } else if (place.room() > 0 && chance(18)) {
      List<Form> parts = List.of(argument(type, inner), argument(type, inner));
      return chance(60) ? new Form.Any(parts) : new Form.All(parts);
    } else if (place.room() > 0 && chance(35)) {
      List<Name> parameters = type.parameters().stream().map(this::fresh).toList();
      return new Form.Lambda(parameters, body(inner.with(parameters), 1, 2));
    }
    List<Form> functions = new ArrayList<>();
    for (Symbol predicate : callable(inner)) {
      boolean known =
          predicates.indexOf(predicate) < owner
              || type.parameters().stream().noneMatch(Type::isPredicate);
      if (known && endsIn(predicate.type(), type, place.room() > 0)) {
        functions.add(predicate);
      }
    }
    place.scope().stream()
        .filter(name -> endsIn(name.type(), type, place.room() > 0))
        .forEach(functions::add);
    if (functions.isEmpty() || chance(15)) {
      return literal(type, place);
    }
    Form function = pick(functions);
    int open = type.parameters().size();
    if (function instanceof Name variable) {
      List<Type> types = variable.type().parameters();
      return apply(use(variable), arguments(types.subList(0, types.size() - open), inner));
    }
    return call((Symbol) function, open, inner);
  }

  /** Whether applying a function to some arguments leaves the wanted type. */
  private static boolean endsIn(Type function, Type wanted, boolean predicateArguments) {
    return function.equals(wanted)
        || (function instanceof Type.Arrow arrow
            && (predicateArguments || arrow.parameter() == Type.I)
            && endsIn(arrow.result(), wanted, predicateArguments));
  }

  private Form literal(Type type, Place place) {
    if (type == Type.O) {
      return chance(60) ? Form.truth(true) : Form.truth(false);
    }
    List<List<Form>> tuples = new ArrayList<>();
    for (int i = chance(10) ? 0 : random.nextInt(1, 4); i > 0; i--) {
      tuples.add(
          type.parameters().stream()
              .map(
                  part ->
                      part == Type.I
                          ? term(chance(15) ? place.of(Type.I) : List.of())
                          : literal(part, place))
              .toList());
    }
    return new Form.Braces(tuples);
  }
}
