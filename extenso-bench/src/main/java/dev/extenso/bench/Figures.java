package dev.extenso.bench;

import static dev.extenso.bench.Contender.CLINGO;
import static dev.extenso.bench.Contender.EXTENSO;
import static dev.extenso.bench.Contender.JAVA;
import static dev.extenso.bench.Contender.SWIPL;

import dev.extenso.bench.Figure.Trial;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The single tasks: search, minimal answers, negation, and behaviour at size. */
final class Figures {
  static final List<String> MINIMAL_MODELS =
      List.of("0", "--heuristic=Domain", "--dom-mod=5,16", "--enum-mode=domRec");

  private final Data data;
  private final double scale;

  Figures(Data data, double scale) {
    this.data = data;
    this.scale = scale;
  }

  List<Figure> all() {
    return List.of(
        new Figure("closure", "search", 5, this::closure),
        new Figure("search-nrev", "search", 21, () -> overhead("nrev", 7000, "work(R)")),
        new Figure("search-tak", "search", 21, () -> overhead("tak", 900, "work(R)")),
        new Figure("search-queens", "search", 21, () -> overhead("queens", 500, "queens(9, R)")),
        new Figure("covers", "minimal", 1, this::covers),
        new Figure("paths", "minimal", 1, this::paths),
        new Figure("cuts", "minimal", 1, this::cuts),
        new Figure("wins", "negation", 5, this::wins),
        new Figure("colouring", "negation", 1, this::colouring),
        new Figure("ordered", "size", 1, () -> List.of(ordered(1_000_000), ordered(100_000))),
        new Figure("loop", "size", 1, () -> List.of(loop(1_000_000_000), loop(100_000_000))),
        new Figure("csv", "size", 1, () -> List.of(csv(1_000_000), csv(100_000))),
        new Figure("start-up", "size", 15, Figures::startUp));
  }

  private List<Trial> closure() throws IOException {
    int nodes = scaled(200_000);
    int fewer = scaled(20_000);
    String large = data.facts("graph.pl", "edge", Data.connectedGraph(nodes));
    String small = data.facts("small-graph.pl", "edge", Data.connectedGraph(fewer));
    String goal = "closure(edge, n0, Y)";
    return List.of(
        new Trial(
            EXTENSO,
            5L * nodes + " edges",
            query("closure.hopl", large, goal),
            Summaries::lines,
            null),
        new Trial(
            SWIPL, "tabled, left-recursive", swipl("closure.pl", large), Summaries::lines, null),
        new Trial(
            EXTENSO,
            5L * fewer + " edges",
            query("closure.hopl", small, goal),
            Summaries::count,
            fewer + " answers"));
  }

  /** The price of complete search. The driver is not used, since its cuts force Prolog's order. */
  private List<Trial> overhead(String name, int rounds, String work) {
    String goal = "between(1, %d, _I), %s, _I =:= %1$d".formatted(scaled(rounds), work);
    List<String> files = List.of(CommandLines.program(name + ".pl"));
    return Stream.of("prolog", "auto")
        .map(
            mode ->
                new Trial(
                    EXTENSO,
                    "`--search " + mode + "`",
                    CommandLines.extenso("query", files, goal, "--search", mode),
                    Summaries::lines,
                    null))
        .toList();
  }

  private List<Trial> covers() throws IOException {
    // Each skill about doubles the number of covers.
    int skills = (int) Math.max(2, Math.round(16 + Math.log(scale) / Math.log(2)));
    String knows = data.write("knows.pl", Data.knowledge(skills));
    String list = data.write("skills.pl", Stream.of(list("skills", "s", skills)));
    return List.of(
        new Trial(
            EXTENSO,
            skills + " skills",
            CommandLines.extenso(
                "query", List.of(program("covers.hopl"), knows, list), "team(T)", "--minimal"),
            Summaries::sets,
            null),
        minimalModels(List.of(program("covers.lp"), knows)));
  }

  private List<Trial> paths() throws IOException {
    int side = (int) Math.max(4, Math.round(30 * Math.sqrt(scale)));
    String grid = data.facts("grid.pl", "edge", Data.grid(side));
    String goal = "closure((edge, Used), n0, n" + (side * side - 1) + ")";
    return List.of(
        new Trial(
            EXTENSO,
            side + " x " + side + " grid",
            query("closure.hopl", grid, goal, "--minimal", "-n", "10"),
            Summaries::sizes,
            "10 sets of size [" + 2 * (side - 1) + "]"));
  }

  private List<Trial> cuts() throws IOException {
    int side = scale < 1 ? 4 : 5;
    String corner = "n" + (side * side - 1);
    String grid = data.facts("network.pl", "edge", Data.grid(side));
    String target = data.write("target.lp", Stream.of("target(" + corner + ")."));
    List<String> files = List.of(program("closure.hopl"), program("cuts.hopl"), grid);
    return List.of(
        new Trial(
            EXTENSO,
            side + " x " + side + " grid",
            CommandLines.extenso("query", files, "apart(Cut, n0, " + corner + ")", "--minimal"),
            Summaries::sets,
            null),
        minimalModels(List.of(program("cuts.lp"), grid, target)));
  }

  private static Trial minimalModels(List<String> files) {
    List<String> command = CommandLines.clingo(files, MINIMAL_MODELS.toArray(String[]::new));
    return new Trial(CLINGO, "", command, Summaries::sets, null);
  }

  private List<Trial> wins() throws IOException {
    int positions = scaled(100_000);
    List<int[]> moves = Data.game(positions);
    String game = data.facts("game.pl", "move", moves);
    String right = Summaries.lines(Games.answers(positions, moves));
    return List.of(
        new Trial(
            EXTENSO,
            positions + " positions",
            query("wins.hopl", game, "wins(move, X)"),
            Summaries::lines,
            right),
        new Trial(SWIPL, "`tnot`", swipl("wins.pl", game), Summaries::lines, right));
  }

  private List<Trial> colouring() throws IOException {
    int nodes = 10 * scaled(20);
    List<int[]> edges = Data.planarGraph(nodes);
    String graph = data.facts("planar.pl", "edge", edges);
    String list = data.write("nodes.pl", Stream.of(list("nodes", "n", nodes)));
    List<String> files = List.of(program("colouring.hopl"), graph, list);
    Function<List<String>, String> check = output -> Summaries.colouring(output, edges);
    String proper = nodes + " nodes coloured, 0 clashes";
    return List.of(
        new Trial(
            EXTENSO,
            "",
            CommandLines.extenso("query", files, "colouring(C)", "-n", "1"),
            check,
            proper),
        new Trial(
            CLINGO,
            "",
            CommandLines.clingo(List.of(program("colouring.lp"), graph)),
            check,
            proper));
  }

  private Trial ordered(int size) {
    int length = scaled(size);
    String goal = "orders_first(" + length + ", R)";
    return new Trial(
        EXTENSO,
        length + " elements",
        CommandLines.extenso("query", List.of(program("ordered.hopl")), goal),
        Summaries::tuples,
        (length - 1) + " tuples");
  }

  private Trial loop(int size) {
    long steps = scaled(size);
    return new Trial(
        EXTENSO,
        steps + " steps",
        CommandLines.extenso("query", List.of(program("loop.pl")), "count(" + steps + ", 0, Sum)"),
        Summaries::text,
        "Sum = " + steps * (steps + 1) / 2);
  }

  private Trial csv(int size) throws IOException {
    int keys = Math.max(200, scaled(size));
    String file = data.write("rows-" + size + ".csv", Data.csv(keys));
    String goal = "row(k7, Target) ; row(Source, k7)";
    return new Trial(
        EXTENSO,
        10L * keys + " rows",
        CommandLines.extenso("query", List.of(), goal, "--facts", "row=" + file, "--header"),
        Summaries::count,
        "20 answers");
  }

  private static List<Trial> startUp() {
    List<String> empty =
        List.of(JAVA.executable, "-cp", "extenso-bench/target/classes", Empty.class.getName());
    return List.of(
        new Trial(JAVA, "", empty, Summaries::text, "none"),
        new Trial(
            EXTENSO,
            "first band",
            CommandLines.extenso("query", List.of("examples/band.hopl"), "band(B)", "-n", "1"),
            Summaries::count,
            "1 answer"));
  }

  private int scaled(int size) {
    return (int) Math.max(2, size * scale);
  }

  private static String program(String name) {
    return CommandLines.program("figures/" + name);
  }

  private static List<String> query(String name, String facts, String goal, String... options) {
    return CommandLines.extenso("query", List.of(program(name), facts), goal, options);
  }

  private static List<String> swipl(String name, String facts) {
    return CommandLines.swipl(List.of(program(name), facts), "main");
  }

  private static String list(String predicate, String prefix, int length) {
    return predicate + "(" + IntStream.range(0, length).mapToObj(i -> prefix + i).toList() + ").";
  }
}
