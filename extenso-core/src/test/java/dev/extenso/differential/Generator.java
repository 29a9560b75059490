package dev.extenso.differential;

import dev.extenso.core.Type;
import dev.extenso.differential.Form.Name;
import dev.extenso.differential.Form.Symbol;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** Makes a well-typed program and goal of a family from a seed. */
final class Generator {
  static final Type SET = Type.firstOrder(1);
  static final Type GRAPH = Type.firstOrder(2);
  static final Type TEST = type(SET);
  static final Type OPERATOR = type(SET, Type.I);
  static final Type CLOSURE = type(GRAPH, Type.I, Type.I);

  /** Holds every constant. */
  static final Symbol DOMAIN = new Symbol("dom", SET);

  private static final List<Type> TYPES =
      List.of(
          SET,
          SET,
          GRAPH,
          GRAPH,
          GRAPH,
          Type.O,
          Type.firstOrder(3),
          TEST,
          OPERATOR,
          OPERATOR,
          CLOSURE,
          CLOSURE,
          type(SET, SET, Type.I),
          type(Type.I, SET),
          type(GRAPH, SET, Type.I),
          type(Type.O, Type.I),
          type(TEST),
          type(TEST, Type.I),
          type(OPERATOR, SET, Type.I));

  private final SplittableRandom random;
  private final Family family;
  private final List<String> constants;
  private final List<Symbol> predicates = new ArrayList<>();
  private final List<Sample.Rule> rules = new ArrayList<>();
  private final Formulas formulas;

  private Generator(Family family, long seed) {
    this.random = new SplittableRandom(seed);
    this.family = family;
    int most = family == Family.FINITE ? 4 : family == Family.TERMS ? 2 : 3;
    this.constants = List.of("a", "b", "c", "d").subList(0, random.nextInt(2, most + 1));
    this.formulas = new Formulas(random, family, constants, predicates);
  }

  static Sample sample(Family family, long seed) {
    return new Generator(family, seed).sample(seed);
  }

  private static Type type(Type... parameters) {
    return Type.predicate(List.of(parameters));
  }

  private Sample sample(long seed) {
    predicates.add(DOMAIN);
    constants.forEach(
        name -> rules.add(new Sample.Rule(DOMAIN, List.of(Form.constant(name)), Form.truth(true))));
    facts(new Symbol("u", SET), random.nextInt(1, 3));
    facts(new Symbol("e", GRAPH), random.nextInt(2, 2 * constants.size() + 1));
    int first = predicates.size();
    for (int i = random.nextInt(1, 6); i > 0; i--) {
      predicates.add(new Symbol("p" + (predicates.size() - first), formulas.pick(TYPES)));
    }
    Set<Symbol> tabled = new HashSet<>();
    for (int i = first; i < predicates.size(); i++) {
      define(i);
      if (random.nextInt(12) == 0) {
        tabled.add(predicates.get(i));
      }
    }
    List<Name> unknowns = unknowns();
    Form goal = formulas.goal(unknowns);
    boolean declared =
        random.nextBoolean() || goal.free().stream().anyMatch(name -> name.type() != Type.I);
    return new Sample(family, constants, predicates, rules, tabled, goal, declared, seed);
  }

  private List<Name> unknowns() {
    List<Name> unknowns = new ArrayList<>(List.of(new Name("X", Type.I), new Name("Y", Type.I)));
    boolean small = constants.size() == 2;
    List<Type> types =
        switch (family) {
          case FINITE -> List.of();
          case OPEN ->
              small ? List.of(SET, SET, GRAPH, Type.O, TEST, OPERATOR) : List.of(SET, SET, TEST);
          case TERMS -> random.nextBoolean() ? List.of(SET) : List.of();
          case WELL_FOUNDED -> random.nextInt(5) == 0 ? List.of(SET) : List.of();
          case STRATIFIED ->
              random.nextInt(3) == 0 ? List.of() : small ? List.of(SET, SET, GRAPH) : List.of(SET);
          case MINIMAL -> List.of(SET, SET, GRAPH);
          case MINIMAL_NOT -> small ? List.of(SET, GRAPH) : List.of(SET);
        };
    if (!types.isEmpty()) {
      unknowns.add(new Name("R", formulas.pick(types)));
      if (family != Family.TERMS && random.nextInt(3) == 0) {
        unknowns.add(new Name("Q", SET));
      }
    }
    return unknowns;
  }

  private void facts(Symbol predicate, int count) {
    predicates.add(predicate);
    for (int i = 0; i < count; i++) {
      List<Form> head =
          predicate.type().parameters().stream().map(type -> formulas.term(List.of())).toList();
      rules.add(new Sample.Rule(predicate, head, Form.truth(true)));
    }
  }

  private void define(int index) {
    Symbol predicate = predicates.get(index);
    int count = random.nextInt(1, 4);
    List<Sample.Rule> clauses = new ArrayList<>();
    if ((predicate.type().equals(GRAPH) || predicate.type().equals(CLOSURE))
        && random.nextBoolean()) {
      clauses.addAll(transitive(index));
      count = random.nextInt(3) / 2;
    }
    for (int i = 0; i < count; i++) {
      clauses.add(random.nextInt(clauses.size() + 1), formulas.rule(index));
    }
    rules.addAll(clauses);
  }

  /** Left, right and double recursion, which an engine treats in special ways. */
  private List<Sample.Rule> transitive(int index) {
    Symbol self = predicates.get(index);
    Name x = new Name("X", Type.I);
    Name y = new Name("Y", Type.I);
    Name z = new Name("Z", Type.I);
    boolean general = self.type().equals(CLOSURE);
    Form step =
        general
            ? new Name("R", GRAPH)
            : formulas.pick(
                predicates.subList(0, index).stream().filter(p -> p.type().equals(GRAPH)).toList());
    BiFunction<Form, Form, List<Form>> pair =
        (a, b) -> general ? List.of(step, a, b) : List.of(a, b);
    int shape = random.nextInt(5);
    List<Form> body = new ArrayList<>();
    body.add(shape < 2 ? new Form.Call(self, pair.apply(x, z)) : Form.call(step, x, z));
    body.add(shape == 0 ? Form.call(step, z, y) : new Form.Call(self, pair.apply(z, y)));
    if (random.nextInt(3) == 0) {
      body.add(random.nextInt(3), formulas.guard(index, List.of(x, y, z)));
    }
    Sample.Rule base =
        random.nextInt(4) == 0
            ? new Sample.Rule(self, pair.apply(x, x), Form.truth(true))
            : new Sample.Rule(self, pair.apply(x, y), Form.call(step, x, y));
    Sample.Rule loop =
        new Sample.Rule(
            self, pair.apply(x, y), new Form.Some(List.of(z), new Form.All(body), false));
    return random.nextBoolean() ? List.of(base, loop) : List.of(loop, base);
  }
}
