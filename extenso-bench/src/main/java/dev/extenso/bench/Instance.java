package dev.extenso.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The seeded facts of a task for {@link SolvingFigures}, with the check of its answers. Where each
 * system may find a different solution, the check tests the solution itself.
 *
 * @param expected the right summary, or null if the systems only have to agree
 */
record Instance(
    String size,
    List<String> facts,
    Function<List<String>, String> summary,
    @Nullable String expected) {
  private static final Pattern PAIR = Pattern.compile("\\(n(\\d+), ?n(\\d+)\\)");
  private static final Pattern ITEM = Pattern.compile("\\bn(\\d+)");
  private static final String VALID = "a valid solution";

  private record Pair(int left, int right) {
    String fact(String predicate) {
      return "%s(n%d, n%d).".formatted(predicate, left, right);
    }
  }

  /** Two fifths of a full grid, whose boxes have the given side. */
  static Instance sudoku(int box) {
    Random random = new Random(1);
    int side = box * box;
    List<Integer> digits = shuffled(side, random);
    List<String> facts = new ArrayList<>(members("cell", side * side));
    facts.addAll(members("digit", side));
    facts.addAll(members("unit", 3 * side));
    List<Pair> givens = new ArrayList<>();
    Function<Integer, List<Integer>> units =
        cell -> {
          int row = cell / side;
          int column = cell % side;
          return List.of(row, side + column, 2 * side + row / box * box + column / box);
        };
    for (int cell = 0; cell < side * side; cell++) {
      for (int unit : units.apply(cell)) {
        facts.add(new Pair(unit, cell).fact("in"));
      }
      int row = cell / side;
      if (random.nextInt(5) < 2) {
        givens.add(new Pair(cell, digits.get((row % box * box + row / box + cell) % side)));
      }
    }
    givens.forEach(given -> facts.add(given.fact("given")));
    return solvedBy(
        side + " x " + side,
        facts,
        grid -> {
          Set<Pair> placed = new HashSet<>();
          grid.forEach(p -> units.apply(p.left).forEach(u -> placed.add(new Pair(u, p.right))));
          return grid.containsAll(givens)
              && grid.size() == side * side
              && grid.stream().map(Pair::left).distinct().count() == grid.size()
              && placed.size() == 3 * grid.size();
        });
  }

  /** Half the total weight fits. Dynamic programming gives the best value. */
  static Instance knapsack(int items) {
    Random random = new Random(2);
    int[] weights = random.ints(items, 10, 100).toArray();
    int[] values = random.ints(items, 10, 100).toArray();
    int capacity = IntStream.of(weights).sum() / 2;
    List<String> facts = new ArrayList<>(List.of("capacity(" + capacity + ")."));
    facts.addAll(measures("weight", weights));
    facts.addAll(measures("value", values));
    int[] best = new int[capacity + 1];
    for (int item = 0; item < items; item++) {
      for (int room = capacity; room >= weights[item]; room--) {
        best[room] = Math.max(best[room], best[room - weights[item]] + values[item]);
      }
    }
    Function<List<String>, String> worth =
        output -> {
          int[] bag = items(firstLine(output));
          return IntStream.of(bag).map(item -> weights[item]).sum() > capacity
              ? "too heavy"
              : "worth " + IntStream.of(bag).map(item -> values[item]).sum();
        };
    return new Instance(items + " items", facts, worth, "worth " + best[capacity]);
  }

  /** Three slots a day for five nurses each, and two slots of rest after each one worked. */
  static Instance rota(int days) {
    Random random = new Random(3);
    int nurses = 24;
    int needed = 5;
    int slots = 3 * days;
    int most = needed * slots / nurses + 2;
    List<String> facts = new ArrayList<>();
    facts.addAll(measures("demand", IntStream.range(0, slots).map(slot -> needed).toArray()));
    facts.addAll(measures("most", IntStream.range(0, nurses).map(nurse -> most).toArray()));
    for (int slot = 0; slot < slots; slot++) {
      facts.add(new Pair(slot, slot + 1).fact("too_close"));
      facts.add(new Pair(slot, slot + 2).fact("too_close"));
    }
    List<Pair> free =
        IntStream.range(0, nurses * slots)
            .filter(i -> random.nextInt(4) > 0)
            .mapToObj(i -> new Pair(i / slots, i % slots))
            .toList();
    free.forEach(pair -> facts.add(pair.fact("free")));
    return solvedBy(
        nurses + " nurses, " + days + " days",
        facts,
        works -> {
          int[] load = new int[nurses];
          int[] staff = new int[slots];
          for (Pair pair : works) {
            if (!free.contains(pair)
                || ++load[pair.left] > most
                || works.contains(new Pair(pair.left, pair.right + 1))
                || works.contains(new Pair(pair.left, pair.right + 2))) {
              return false;
            }
            staff[pair.right]++;
          }
          return IntStream.of(staff).allMatch(count -> count == needed);
        });
  }

  /** Most edges go both ways, since a graph of one-way edges has few kernels or none. */
  static Instance kernels(int nodes) {
    Random random = new Random(4);
    List<String> edges = new ArrayList<>();
    for (int i = 0; i < 3 * nodes; i++) {
      int from = i % nodes;
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      edges.add(new Pair(from, to).fact("edge"));
      if (random.nextInt(10) < 7) {
        edges.add(new Pair(to, from).fact("edge"));
      }
    }
    List<String> facts = new ArrayList<>(members("node", nodes));
    facts.addAll(edges.stream().distinct().toList());
    return new Instance(nodes + " nodes", facts, Instance::sets, null);
  }

  /** A cycle through all the nodes, hidden among three random edges from each. */
  static Instance tour(int nodes) {
    Random random = new Random(5);
    List<Integer> order = shuffled(nodes, random);
    Set<Pair> edges = new HashSet<>();
    for (int i = 0; i < nodes; i++) {
      edges.add(new Pair(order.get(i), order.get((i + 1) % nodes)));
      for (int extra = 0; extra < 3; extra++) {
        edges.add(new Pair(i, (i + 1 + random.nextInt(nodes - 1)) % nodes));
      }
    }
    List<String> facts = new ArrayList<>(members("node", nodes));
    facts.addAll(edges.stream().map(edge -> edge.fact("edge")).sorted().toList());
    return solvedBy(
        nodes + " nodes",
        facts,
        cycle -> {
          Map<Integer, Integer> next = new HashMap<>();
          cycle.forEach(edge -> next.put(edge.left, edge.right));
          Set<Integer> seen = new HashSet<>();
          int node = 0;
          while (next.containsKey(node) && seen.add(node)) {
            node = next.getOrDefault(node, 0);
          }
          return edges.containsAll(cycle)
              && cycle.size() == nodes
              && seen.size() == nodes
              && node == 0;
        });
  }

  /**
   * The top event is the loss of any system, which takes all four of its trains. A train is lost
   * with any of six parts drawn from a common pool, or with a supply that has two sources.
   */
  static Instance faultTree(int systems) {
    Random random = new Random(6);
    int parts = 30 * systems;
    int supplies = 3 * systems;
    List<String> facts = new ArrayList<>(members("part", parts));
    facts.add("any(top).");
    for (int supply = 0; supply < supplies; supply++) {
      facts.add("all(supply" + supply + ").");
      facts.addAll(inputs("supply" + supply, random.ints(0, parts).distinct().limit(2)));
    }
    for (int system = 0; system < systems; system++) {
      facts.add("all(system" + system + ").");
      facts.add("input(top, system" + system + ").");
      for (int i = 0; i < 4; i++) {
        String train = "train" + (4 * system + i);
        facts.add("any(" + train + ").");
        facts.add("input(system" + system + ", " + train + ").");
        facts.add("input(" + train + ", supply" + random.nextInt(supplies) + ").");
        facts.addAll(inputs(train, random.ints(0, parts).distinct().limit(6)));
      }
    }
    // Sorting keeps each predicate's facts together.
    Collections.sort(facts);
    return new Instance(parts + " parts", facts, Instance::sets, null);
  }

  private static List<String> inputs(String gate, IntStream parts) {
    return parts.mapToObj(part -> "input(" + gate + ", n" + part + ").").toList();
  }

  private static Instance solvedBy(String size, List<String> facts, Predicate<Set<Pair>> check) {
    Function<List<String>, String> summary =
        output -> {
          Set<Pair> pairs = new HashSet<>();
          PAIR.matcher(firstLine(output))
              .results()
              .map(m -> new Pair(Integer.parseInt(m.group(1)), Integer.parseInt(m.group(2))))
              .forEach(pairs::add);
          return check.test(pairs) ? VALID : "no valid solution";
        };
    return new Instance(size, facts, summary, VALID);
  }

  /** Unlike {@link Summaries#sets}, this never reads two neighbours in a set as an edge. */
  private static String sets(List<String> output) {
    return Summaries.lines(
        output.stream()
            .map(Instance::items)
            .filter(set -> set.length > 0)
            .map(Arrays::toString)
            .toList());
  }

  private static int[] items(String line) {
    return ITEM.matcher(line)
        .results()
        .mapToInt(match -> Integer.parseInt(match.group(1)))
        .sorted()
        .toArray();
  }

  private static String firstLine(List<String> output) {
    return output.isEmpty() ? "" : output.get(0);
  }

  private static List<String> members(String predicate, int count) {
    return IntStream.range(0, count).mapToObj(i -> predicate + "(n" + i + ").").toList();
  }

  private static List<String> measures(String predicate, int[] values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> "%s(n%d, %d).".formatted(predicate, i, values[i]))
        .toList();
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(numbers, random);
    return numbers;
  }
}
