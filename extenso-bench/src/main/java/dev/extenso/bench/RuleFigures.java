package dev.extenso.bench;

import static dev.extenso.bench.Contender.CLINGO;
import static dev.extenso.bench.Contender.EXTENSO;
import static dev.extenso.bench.Contender.SWIPL;

import dev.extenso.bench.Figure.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rules over data. Each task counts the rows of {@code out/2}. */
final class RuleFigures {
  private static final String COUNT = "aggregate_all(count, complete(out(_, _)), N)";

  private final Data data;
  private final double scale;

  RuleFigures(Data data, double scale) {
    this.data = data;
    this.scale = scale;
  }

  List<Figure> all() {
    return List.of(
        new Figure("pairs", "rules", 3, this::pairs),
        new Figure(
            "cousins", "rules", 1, () -> beside("cousins", tree(scaled(2000)), "out/2, odd/2")),
        new Figure(
            "squares",
            "rules",
            1,
            () -> beside("squares", Data.connectedGraph(scaled(300)), "out/2")),
        new Figure(
            "triangles", "rules", 1, () -> beside("triangles", local(scaled(40_000)), "out/2")));
  }

  /** Fifty million pairs within the default memory, on two threads and on one, and fewer pairs. */
  private List<Trial> pairs() throws IOException {
    return List.of(
        pairs(50_000_000, 2), pairs(50_000_000, 1), pairs(15_000_000, 2), pairs(5_000_000, 2));
  }

  private Trial pairs(long size, int threads) throws IOException {
    int nodes = (int) Math.ceil(Math.sqrt(size * scale));
    String graph = data.facts("pairs-" + size + ".pl", "edge", Data.connectedGraph(nodes));
    List<String> files = List.of(CommandLines.program("figures/pairs.pl"), graph);
    return new Trial(
        EXTENSO,
        nodes + " nodes, " + threads + (threads == 1 ? " thread" : " threads"),
        CommandLines.extenso("query", files, COUNT, "--threads", "" + threads),
        RuleFigures::rows,
        (long) nodes * nodes + " rows");
  }

  private List<Trial> beside(String name, List<int[]> edges, String tables) throws IOException {
    String rules = CommandLines.program("figures/" + name + ".pl");
    String facts = data.facts(name + "-facts.pl", "edge", edges);
    String counting =
        data.write("count.lp", Stream.of("n(N) :- N = #count { X, Y : out(X, Y) }. #show n/1."));
    String tabled =
        data.write(
            name + "-tabled.pl",
            Stream.of(
                ":- table " + tables + ".",
                ":- include('" + Path.of(rules).toAbsolutePath() + "')."));
    String main = "aggregate_all(count, out(_, _), N), print(N), nl";
    return List.of(
        new Trial(
            EXTENSO,
            edges.size() + " edges",
            CommandLines.extenso("query", List.of(rules, facts), COUNT),
            RuleFigures::rows,
            null),
        new Trial(
            CLINGO,
            "",
            CommandLines.clingo(List.of(rules, facts, counting)),
            RuleFigures::rows,
            null),
        new Trial(
            SWIPL,
            "tabled",
            CommandLines.swipl(List.of(tabled, facts), main),
            RuleFigures::rows,
            null));
  }

  private static String rows(List<String> output) {
    return String.join("", output).replaceAll("\\D", "") + " rows";
  }

  /** An edge from each node to its parent. */
  private static List<int[]> tree(int nodes) {
    return IntStream.range(1, nodes).mapToObj(node -> new int[] {node, (node - 1) / 3}).toList();
  }

  /** Five edges from each node to others nearby, which makes many triangles. */
  private static List<int[]> local(int nodes) {
    Random random = new Random(1);
    List<int[]> edges = new ArrayList<>();
    for (int edge = 0; edge < 5 * nodes; edge++) {
      edges.add(new int[] {edge / 5, Math.floorMod(edge / 5 + random.nextInt(21) - 10, nodes)});
    }
    return edges;
  }

  private int scaled(int size) {
    return (int) Math.max(4, size * scale);
  }
}
