package dev.extenso.differential;

import dev.extenso.differential.Form.Name;
import dev.extenso.reference.Basic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The ground instances of a sample without function symbols, and their well-founded model by the
 * alternating fixed point. It shares no code with the engine or with the reference semantics.
 *
 * <p>The universe is infinite. Individuals that nothing mentions are interchangeable, so a
 * quantifier ranges over the constants, the other individuals in scope, and one new one.
 */
final class GroundProgram {
  enum Truth {
    FALSE,
    UNDEFINED,
    TRUE
  }

  /** The ground program outgrew its limit. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int MAX_GATES = 8_000;
  private static final int MAX_NESTING = 12;

  /** A ground formula. A conjunction of nothing is true, and a disjunction of nothing is false. */
  static final class Gate {
    private final char kind;
    private final List<Gate> inputs = new ArrayList<>();
    private final List<Gate> users = new ArrayList<>();
    private int missing;
    private boolean surely;
    private boolean possibly;

    private Gate(char kind) {
      this.kind = kind;
    }

    Truth truth() {
      return surely ? Truth.TRUE : possibly ? Truth.UNDEFINED : Truth.FALSE;
    }
  }

  /** A predicate argument: an expression with the values of its variables. */
  private record Closure(Form form, Map<Name, Object> values, int nesting) {}

  private record Instance(Form.Symbol predicate, List<Object> arguments) {}

  private final Sample sample;
  private final List<Gate> gates = new ArrayList<>();
  private final Gate yes = gate('&');
  private final Gate no = gate('|');
  private final Map<Instance, Gate> atoms = new HashMap<>();
  private final ArrayDeque<Instance> undefined = new ArrayDeque<>();
  private final IdentityHashMap<Form, Set<Name>> free = new IdentityHashMap<>();

  GroundProgram(Sample sample) {
    this.sample = sample;
  }

  /** The name of an individual that no program mentions. */
  static String stranger(int number) {
    return "z" + number;
  }

  /** Adds a ground formula. Its truth is known after {@link #solve}. */
  Gate add(Form formula, Map<Name, Basic> values) {
    Map<Name, Object> scope = new HashMap<>();
    values.forEach((name, value) -> scope.put(name, value(Values.form(value), Map.of())));
    return ground(formula, List.of(), scope);
  }

  void solve() {
    for (Instance atom = undefined.poll(); atom != null; atom = undefined.poll()) {
      for (Sample.Rule rule : sample.rules()) {
        Map<Name, Object> scope = new HashMap<>();
        if (rule.predicate().equals(atom.predicate())
            && matches(rule.head(), atom.arguments(), scope)) {
          connect(ground(rule.body(), List.of(), scope), atoms.get(atom));
        }
      }
    }
    gates.forEach(gate -> gate.surely = false);
    for (long before = -1, now = 0; now != before; ) {
      before = now;
      Set<Gate> possible = leastModel(gate -> gate.surely);
      gates.forEach(gate -> gate.possibly = possible.contains(gate));
      Set<Gate> sure = leastModel(gate -> gate.possibly);
      sure.forEach(gate -> gate.surely = true);
      now = sure.size();
    }
  }

  /** What follows if each negation is judged by an assumption about its formula. */
  private Set<Gate> leastModel(Predicate<Gate> assumed) {
    Set<Gate> derived = new HashSet<>();
    ArrayDeque<Gate> news = new ArrayDeque<>();
    for (Gate gate : gates) {
      gate.missing = gate.kind == '&' ? gate.inputs.size() : 1;
      if (gate.kind == '!' ? !assumed.test(gate.inputs.get(0)) : gate.missing == 0) {
        news.add(gate);
      }
    }
    for (Gate gate = news.poll(); gate != null; gate = news.poll()) {
      derived.add(gate);
      for (Gate user : gate.users) {
        if (user.kind != '!' && --user.missing == 0) {
          news.add(user);
        }
      }
    }
    return derived;
  }

  private static boolean matches(List<Form> head, List<Object> arguments, Map<Name, Object> scope) {
    for (int i = 0; i < head.size(); i++) {
      Object argument = arguments.get(i);
      Object wanted =
          head.get(i) instanceof Name name
              ? scope.computeIfAbsent(name, key -> argument)
              : ((Form.Data) head.get(i)).symbol();
      if (!wanted.equals(argument)) {
        return false;
      }
    }
    return true;
  }

  private Gate ground(Form form, List<Object> arguments, Map<Name, Object> scope) {
    if (form instanceof Name name) {
      return apply(scope.get(name), arguments);
    } else if (form instanceof Form.Symbol predicate) {
      return atoms.computeIfAbsent(
          new Instance(predicate, arguments),
          atom -> {
            undefined.add(atom);
            return gate('|');
          });
    } else if (form instanceof Form.Call call) {
      List<Object> all = new ArrayList<>(values(call.arguments(), scope));
      all.addAll(arguments);
      return ground(call.function(), all, scope);
    } else if (form instanceof Form.Lambda lambda) {
      Map<Name, Object> inner = new HashMap<>(scope);
      for (int i = 0; i < arguments.size(); i++) {
        inner.put(lambda.parameters().get(i), arguments.get(i));
      }
      return ground(lambda.body(), List.of(), inner);
    } else if (form instanceof Form.All all) {
      return combine('&', all.parts(), part -> ground(part, arguments, scope));
    } else if (form instanceof Form.Any any) {
      return combine('|', any.parts(), part -> ground(part, arguments, scope));
    } else if (form instanceof Form.Equal equal) {
      return value(equal.left(), scope).equals(value(equal.right(), scope)) ? yes : no;
    } else if (form instanceof Form.Not not) {
      return connect(ground(not.body(), List.of(), scope), gate('!'));
    } else if (form instanceof Form.Some some) {
      return exists(some.variables(), some.body(), scope);
    }
    return combine('|', ((Form.Braces) form).tuples(), tuple -> includes(arguments, tuple, scope));
  }

  private Gate apply(Object predicate, List<Object> arguments) {
    Closure closure = (Closure) predicate;
    return ground(closure.form(), arguments, closure.values());
  }

  /** Whether arguments equal a literal's individuals and include its relations. */
  private Gate includes(List<Object> arguments, List<Form> tuple, Map<Name, Object> scope) {
    Iterator<Object> each = arguments.iterator();
    return combine(
        '&',
        tuple,
        part -> {
          Object argument = each.next();
          if (part instanceof Form.Braces relation) {
            return combine('&', relation.tuples(), inner -> apply(argument, values(inner, scope)));
          }
          return argument.equals(value(part, scope)) ? yes : no;
        });
  }

  private Gate exists(List<Name> variables, Form body, Map<Name, Object> scope) {
    if (variables.isEmpty()) {
      return ground(body, List.of(), scope);
    }
    List<Name> rest = variables.subList(1, variables.size());
    if (!free.computeIfAbsent(body, Form::free).contains(variables.get(0))) {
      return exists(rest, body, scope);
    }
    Set<String> range = new TreeSet<>(sample.constants());
    scope.values().forEach(value -> addIndividuals(value, range));
    int number = 0;
    while (!range.add(stranger(number))) {
      number++;
    }
    return combine(
        '|',
        range,
        individual -> {
          Map<Name, Object> inner = new HashMap<>(scope);
          inner.put(variables.get(0), individual);
          return exists(rest, body, inner);
        });
  }

  private static void addIndividuals(Object value, Set<String> into) {
    if (value instanceof Closure closure) {
      closure.values().values().forEach(inner -> addIndividuals(inner, into));
      addIndividuals(closure.form(), into);
    } else if (value instanceof Form.Braces braces) {
      braces.children().forEach(part -> addIndividuals(part, into));
    } else if (value instanceof Form.Data data) {
      into.add(data.symbol());
    } else if (value instanceof String individual) {
      into.add(individual);
    }
  }

  private List<Object> values(List<Form> forms, Map<Name, Object> scope) {
    return forms.stream().map(form -> value(form, scope)).toList();
  }

  private Object value(Form form, Map<Name, Object> scope) {
    if (form instanceof Name name) {
      return scope.get(name);
    } else if (form instanceof Form.Data data) {
      return data.symbol();
    }
    Map<Name, Object> captured = new HashMap<>();
    int nesting = 0;
    for (Name name : free.computeIfAbsent(form, Form::free)) {
      captured.put(name, scope.get(name));
      nesting =
          scope.get(name) instanceof Closure inner
              ? Math.max(nesting, inner.nesting() + 1)
              : nesting;
    }
    if (nesting > MAX_NESTING) {
      throw new TooLarge();
    }
    return new Closure(form, captured, nesting);
  }

  private <T> Gate combine(char kind, Collection<T> parts, Function<T, Gate> ground) {
    Gate decisive = kind == '&' ? no : yes;
    Gate neutral = kind == '&' ? yes : no;
    List<Gate> inputs = new ArrayList<>();
    for (T part : parts) {
      Gate input = ground.apply(part);
      if (input == decisive) {
        return decisive;
      } else if (input != neutral) {
        inputs.add(input);
      }
    }
    if (inputs.size() < 2) {
      return inputs.isEmpty() ? neutral : inputs.get(0);
    }
    Gate gate = gate(kind);
    inputs.forEach(input -> connect(input, gate));
    return gate;
  }

  private Gate gate(char kind) {
    if (gates.size() > MAX_GATES) {
      throw new TooLarge();
    }
    Gate gate = new Gate(kind);
    gates.add(gate);
    return gate;
  }

  private static Gate connect(Gate input, Gate user) {
    user.inputs.add(input);
    input.users.add(user);
    return user;
  }
}
