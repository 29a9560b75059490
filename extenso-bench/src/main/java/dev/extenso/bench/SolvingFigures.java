package dev.extenso.bench;

import static dev.extenso.bench.Contender.CLINGO;
import static dev.extenso.bench.Contender.EXTENSO;

import dev.extenso.bench.Figure.Trial;
import java.io.IOException;
import java.util.List;

/** Solving for relations, each task beside clingo on the same facts. */
final class SolvingFigures {
  private static final List<String> FIRST_SET = List.of("--closed", "-n", "1");

  private final Data data;
  private final double scale;

  SolvingFigures(Data data, double scale) {
    this.data = data;
    this.scale = scale;
  }

  List<Figure> all() {
    return List.of(
        new Figure("sudoku", "solving", 3, this::sudoku),
        new Figure("knapsack", "solving", 3, this::knapsack),
        new Figure("rota", "solving", 3, this::rota),
        new Figure("kernels", "solving", 3, this::kernels),
        new Figure("tour", "solving", 3, this::tour),
        new Figure("faults", "solving", 3, this::faults));
  }

  private List<Trial> sudoku() throws IOException {
    Instance grid = Instance.sudoku(scale < 1 ? 3 : 4);
    return beside("sudoku", grid, "sudoku(Grid)", FIRST_SET, List.of());
  }

  private List<Trial> knapsack() throws IOException {
    Instance items = Instance.knapsack(doubling(28));
    List<String> best = List.of("--maximize", "Value", "-n", "1");
    return beside("knapsack", items, "packed(Bag, Value)", best, List.of("--quiet=1"));
  }

  private List<Trial> rota() throws IOException {
    Instance ward = Instance.rota((int) Math.max(7, 28 * scale));
    return beside("rota", ward, "rota(Works)", FIRST_SET, List.of());
  }

  private List<Trial> kernels() throws IOException {
    Instance graph = Instance.kernels(3 * doubling(20));
    return beside("kernels", graph, "kernel(K)", List.of("--closed"), List.of("0"));
  }

  private List<Trial> tour() throws IOException {
    Instance graph = Instance.tour((int) Math.max(10, 200 * scale));
    return beside("tour", graph, "tour(Next)", FIRST_SET, List.of());
  }

  private List<Trial> faults() throws IOException {
    Instance tree = Instance.faultTree((int) Math.max(1, 12 * scale));
    List<String> minimal = List.of("--minimal");
    return beside("faults", tree, "occurs(Failed, top)", minimal, Figures.MINIMAL_MODELS);
  }

  /** Scales a size of which each unit about doubles the work. */
  private int doubling(int size) {
    return (int) Math.max(4, Math.round(size + Math.log(scale) / Math.log(2)));
  }

  private List<Trial> beside(
      String name, Instance instance, String goal, List<String> ours, List<String> theirs)
      throws IOException {
    String facts = data.write(name + "-facts.pl", instance.facts().stream());
    String program = CommandLines.program("figures/" + name);
    List<String> extenso =
        CommandLines.extenso(
            "query", List.of(program + ".hopl", facts), goal, ours.toArray(String[]::new));
    List<String> clingo =
        CommandLines.clingo(List.of(program + ".lp", facts), theirs.toArray(String[]::new));
    return List.of(
        new Trial(EXTENSO, instance.size(), extenso, instance.summary(), instance.expected()),
        new Trial(CLINGO, "", clingo, instance.summary(), instance.expected()));
  }
}
