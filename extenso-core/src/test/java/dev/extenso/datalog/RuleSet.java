package dev.extenso.datalog;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random stratified rule set over random facts, with its model by naive iteration. */
final class RuleSet {
  private static final int MOST_BINDINGS = 20_000;

  /** The model met something that is an error in Prolog, or has grown too large. */
  static final class Raised extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** A goal as text, and as a function from a binding to all that extend it. */
  private record Part(
      String text, Function<Map<String, Object>, List<Map<String, Object>>> solve) {}

  private record Horn(List<Object> head, List<Part> body) {}

  /** A predicate. Its mode is "", "table", or "min" or "max" for its last column. */
  private record Named(
      String name, int arity, String mode, Collection<List<Object>> rows, List<Horn> rules) {}

  private final Random random;
  private final int domain;
  private final boolean hasAtoms;
  private final List<Named> complete = new ArrayList<>();
  private final List<List<Named>> strata = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int variables;
  boolean recursive;
  boolean tabled;

  RuleSet(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
    domain = random.nextInt(8) == 0 ? 12 + random.nextInt(12) : 3 + random.nextInt(4);
    hasAtoms = random.nextInt(4) == 0;
    for (int i = 0; i < 3; i++) {
      facts("e" + i, i == 0 ? 2 : 1 + random.nextInt(3));
    }
    boolean recursion = random.nextInt(3) > 0;
    for (int i = 0, count = 1 + random.nextInt(3); i < count; i++) {
      stratum(i, recursion && random.nextInt(4) > 0, recursion && random.nextInt(5) == 0);
    }
  }

  String text() {
    return text.toString();
  }

  private Object constant() {
    int value = random.nextInt(domain);
    return hasAtoms && value == 2 ? "a" : value;
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String call(String name, List<Object> args) {
    return args.isEmpty()
        ? name
        : args.stream().map(Object::toString).collect(Collectors.joining(", ", name + "(", ")"));
  }

  private void facts(String name, int arity) {
    Named named = new Named(name, arity, "", new ArrayList<>(), List.of());
    text.append(random.nextInt(6) == 0 ? ":- dynamic " + name + "/" + arity + ".\n" : "");
    for (int i = 1 + random.nextInt(domain * (arity == 1 ? 1 : domain > 10 ? 6 : 3)); i > 0; i--) {
      List<Object> row = Stream.generate(this::constant).limit(arity).toList();
      named.rows().add(row);
      text.append(call(name, row)).append(". ");
    }
    text.append('\n');
    complete.add(named);
  }

  private void stratum(int level, boolean recurs, boolean moded) {
    List<Named> members = new ArrayList<>();
    String best = any(List.of("min", "max"));
    for (int i = random.nextInt(3) == 0 ? 2 : 1; i > 0; i--) {
      String mode = moded ? best : recurs && random.nextBoolean() ? "table" : "";
      int arity = moded ? 2 : any(List.of(0, 1, 2, 2, 2, 3));
      String name = "p" + level + i;
      members.add(new Named(name, arity, mode, new LinkedHashSet<>(), new ArrayList<>()));
      tabled |= !mode.isEmpty();
      text.append(
          mode.isEmpty()
              ? ""
              : ":- table " + name + (moded ? "(_, " + mode + ")" : "/" + arity) + ".\n");
    }
    for (Named member : members) {
      for (int i = 0, count = (recurs ? 2 : 1) + random.nextInt(2); i < count; i++) {
        recursive |= recurs && i > 0;
        Horn rule =
            moded && recurs && i > 0
                ? improving(any(members))
                : rule(member.arity(), recurs && i > 0 ? members : List.of());
        member.rules().add(rule);
        text.append(call(member.name(), rule.head()) + " :- " + all(rule.body()).text() + ".\n");
      }
    }
    strata.add(members);
    complete.addAll(members);
  }

  /** A step of a shortest or longest path, which is capped so that it ends. */
  private Horn improving(Named from) {
    Part add =
        computed("D", "min(C + Y, 20)", env -> Math.min(number(env, "C") + number(env, "Y"), 20));
    return new Horn(
        List.of("Y", "D"),
        List.of(lookUp(from, List.of("X", "C")), lookUp(complete.get(0), List.of("X", "Y")), add));
  }

  private Horn rule(int arity, List<Named> own) {
    variables = 0;
    List<Object> bound = new ArrayList<>();
    List<Part> body = new ArrayList<>();
    int length = 1 + random.nextInt(4);
    int recursion = random.nextInt(length);
    for (int i = 0; i < length; i++) {
      boolean recurs = !own.isEmpty() && (i == recursion || random.nextInt(6) == 0);
      body.add(
          recurs || bound.isEmpty() || random.nextBoolean()
              ? generator(any(recurs ? own : complete), bound)
              : other(bound));
    }
    List<Object> head = new ArrayList<>();
    while (head.size() < arity) {
      List<Object> unused = new ArrayList<>(bound);
      unused.removeAll(random.nextInt(8) == 0 ? List.of() : head);
      head.add(unused.isEmpty() || random.nextInt(12) == 0 ? constant() : any(unused));
    }
    return new Horn(head, body);
  }

  private String fresh(List<Object> bound) {
    String variable = "V" + variables++;
    bound.add(variable);
    return variable;
  }

  private Object known(List<Object> bound) {
    return bound.isEmpty() || random.nextInt(6) == 0 ? constant() : any(bound);
  }

  private Part generator(Named named, List<Object> bound) {
    List<Object> args = new ArrayList<>();
    List<Object> before = new ArrayList<>(bound);
    while (args.size() < named.arity()) {
      args.add(
          random.nextInt(before.isEmpty() ? 8 : 2) == 0
              ? known(random.nextInt(8) == 0 ? bound : before)
              : fresh(bound));
    }
    return named == complete.get(0) && random.nextInt(5) == 0
        ? higherOrder(named, args)
        : lookUp(named, args);
  }

  private Part higherOrder(Named edge, List<Object> args) {
    Set<List<Object>> pairs = new HashSet<>(edge.rows());
    String relation = any(List.of("tc(e0)", "inverse(e0)", "(e0 ; [A, B]>>e0(B, A))"));
    if (relation.startsWith("tc")) {
      recursive = true;
      for (int before = 0; pairs.size() > before; ) {
        before = pairs.size();
        for (List<Object> pair : List.copyOf(pairs)) {
          edge.rows().stream()
              .filter(row -> row.get(0).equals(pair.get(1)))
              .forEach(row -> pairs.add(List.of(pair.get(0), row.get(1))));
        }
      }
    } else {
      pairs.removeIf(pair -> relation.startsWith("inverse"));
      edge.rows().forEach(row -> pairs.add(List.of(row.get(1), row.get(0))));
    }
    String name = relation.replace("A", "A" + variables).replace("B", "B" + variables++);
    Part rows = lookUp(new Named(name, 2, "", pairs, List.of()), args);
    return new Part("complete(" + rows.text() + ")", rows.solve());
  }

  private static Object value(Map<String, Object> env, Object arg) {
    return arg instanceof String name && !name.equals("a") ? env.get(name) : arg;
  }

  private static int number(Map<String, Object> env, Object arg) {
    if (value(env, arg) instanceof Integer number) {
      return number;
    }
    throw new Raised();
  }

  private static List<Map<String, Object>> match(
      Map<String, Object> env, List<Object> args, List<Object> row) {
    Map<String, Object> more = env;
    for (int i = 0; i < args.size(); i++) {
      Object known = value(more, args.get(i));
      if (known == null) {
        more = new HashMap<>(more);
        more.put((String) args.get(i), row.get(i));
      } else if (!known.equals(row.get(i))) {
        return List.of();
      }
    }
    return List.of(more);
  }

  private static Part lookUp(Named named, List<Object> args) {
    return new Part(
        call(named.name(), args),
        env -> named.rows().stream().flatMap(row -> match(env, args, row).stream()).toList());
  }

  private static Part test(String text, Predicate<Map<String, Object>> holds) {
    return new Part(text, env -> holds.test(env) ? List.of(env) : List.of());
  }

  private static Part computed(
      Object result, String expression, Function<Map<String, Object>, Object> value) {
    return new Part(
        result + " is " + expression,
        env -> match(env, List.of(result), List.of(value.apply(env))));
  }

  private static Part all(List<Part> parts) {
    return new Part(
        parts.stream().map(Part::text).collect(Collectors.joining(", ")),
        env -> {
          List<Map<String, Object>> found = List.of(env);
          for (Part part : parts) {
            found =
                found.stream()
                    .flatMap(each -> part.solve().apply(each).stream())
                    .limit(MOST_BINDINGS)
                    .toList();
            if (found.size() == MOST_BINDINGS) {
              throw new Raised();
            }
          }
          return found;
        });
  }

  private Part other(List<Object> bound) {
    Object x = known(bound);
    Object y = known(bound);
    return switch (random.nextInt(10)) {
      case 0 ->
          computed(
              fresh(bound),
              "(" + x + " + " + y + ") mod 5",
              env -> (number(env, x) + number(env, y)) % 5);
      case 1 -> computed(fresh(bound), "6 // " + x, env -> 6 / nonzero(number(env, x)));
      case 2 -> aggregate(bound);
      case 3 -> {
        Part condition = filter(bound);
        String result = fresh(bound);
        yield new Part(
            "(" + condition.text() + " -> " + result + " = " + x + " ; " + result + " = " + y + ")",
            env ->
                match(
                    env,
                    List.of(result),
                    List.of(value(env, condition.solve().apply(env).isEmpty() ? y : x))));
      }
      case 4 -> {
        Part left = filter(bound);
        Part right = filter(bound);
        yield test(
            "(" + left.text() + " ; " + right.text() + ")",
            env -> left.solve().apply(env).size() + right.solve().apply(env).size() > 0);
      }
      case 5 -> {
        Object z = random.nextBoolean() ? fresh(bound) : y;
        yield new Part(
            "between(1, " + x + ", " + z + ")",
            env -> {
              int checked = value(env, z) == null ? 0 : number(env, z);
              return IntStream.rangeClosed(1, Math.max(number(env, x), -checked))
                  .boxed()
                  .flatMap(i -> match(env, List.of(z), List.of(i)).stream())
                  .toList();
            });
      }
      default -> filter(bound);
    };
  }

  private static int nonzero(int divisor) {
    if (divisor == 0) {
      throw new Raised();
    }
    return divisor;
  }

  private Part filter(List<Object> bound) {
    Object x = known(bound);
    Object y = known(bound);
    int kind = random.nextInt(7);
    if (kind < 4) {
      return switch (kind) {
        case 0 -> test(x + " < " + y, env -> number(env, x) < number(env, y));
        case 1 -> test(x + " \\== " + y, env -> !value(env, x).equals(value(env, y)));
        case 2 -> test("dif(" + x + ", " + y + ")", env -> !value(env, x).equals(value(env, y)));
        default -> test("integer(" + x + ")", env -> value(env, x) instanceof Integer);
      };
    }
    List<Object> inner = new ArrayList<>(bound);
    Part first = generator(any(complete), inner);
    Part goal = random.nextInt(3) == 0 ? all(List.of(first, filter(inner))) : first;
    return test(
        (kind == 4 ? "not" : "\\+ ") + "((" + goal.text() + "))",
        env -> goal.solve().apply(env).isEmpty());
  }

  /** It is over facts, whose duplicates count, or under complete/1, where they do not. */
  private Part aggregate(List<Object> bound) {
    Named named = any(complete);
    List<Object> inner = new ArrayList<>(bound);
    List<Object> args = new ArrayList<>();
    while (args.size() < named.arity()) {
      args.add(random.nextInt(3) == 0 ? known(bound) : fresh(inner));
    }
    Part goal = lookUp(named, args);
    boolean distinct = !named.rules().isEmpty() || random.nextInt(4) == 0;
    Object item = inner.get(inner.size() - 1);
    String kind = any(List.of("count", "sum", "min", "max"));
    String result = fresh(bound);
    return new Part(
        call(
            "aggregate_all",
            List.of(
                kind.equals("count") ? kind : kind + "(" + item + ")",
                distinct ? "complete(" + goal.text() + ")" : goal.text(),
                result)),
        env -> {
          Stream<Map<String, Object>> found = goal.solve().apply(env).stream();
          IntStream values =
              (distinct ? found.distinct() : found)
                  .mapToInt(each -> kind.equals("count") ? 1 : number(each, item));
          IntStream total =
              switch (kind) {
                case "min" -> values.min().stream();
                case "max" -> values.max().stream();
                default -> IntStream.of(values.sum());
              };
          return total
              .boxed()
              .flatMap(n -> match(env, List.of(result), List.of(n)).stream())
              .toList();
        });
  }

  /** A call of the last predicate, with some of its arguments given. */
  List<Object> question() {
    List<Object> args = new ArrayList<>();
    while (args.size() < complete.get(complete.size() - 1).arity()) {
      args.add(random.nextInt(3) == 0 ? constant() : "Q" + args.size());
    }
    return args;
  }

  String goal(List<Object> question) {
    return call(complete.get(complete.size() - 1).name(), question);
  }

  /** The answers in the model, as they are printed. */
  Set<String> answers(List<Object> question) {
    for (List<Named> stratum : strata) {
      for (boolean grew = true; grew; ) {
        grew = false;
        for (Named named : stratum) {
          for (Horn rule : named.rules()) {
            for (Map<String, Object> env : all(rule.body()).solve().apply(Map.of())) {
              grew |= add(named, rule.head().stream().map(arg -> value(env, arg)).toList());
            }
          }
        }
      }
    }
    Set<String> answers = new HashSet<>();
    for (Map<String, Object> env :
        lookUp(complete.get(complete.size() - 1), question).solve().apply(Map.of())) {
      answers.add(
          env.isEmpty()
              ? "true"
              : new TreeMap<>(env).toString().replaceAll("[{}]", "").replace("=", " = "));
    }
    return answers;
  }

  private static boolean add(Named named, List<Object> row) {
    if (!named.mode().startsWith("m")) {
      return named.rows().add(row);
    }
    ToIntFunction<List<Object>> rank =
        each ->
            (each.get(1) instanceof Integer n ? n : Integer.MAX_VALUE)
                * (named.mode().equals("min") ? 1 : -1);
    named
        .rows()
        .removeIf(
            old -> old.get(0).equals(row.get(0)) && rank.applyAsInt(old) > rank.applyAsInt(row));
    return named.rows().stream().noneMatch(old -> old.get(0).equals(row.get(0)))
        && named.rows().add(row);
  }
}
