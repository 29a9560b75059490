package dev.extenso.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generates the figures' data, from fixed seeds. The files stay, to be run by hand. */
final class Data {
  /** With 16 skills it gives some 60,000 minimal covers. */
  private static final int SKILLS_SEED = 10;

  private final Path folder;

  Data(Path folder) {
    this.folder = folder;
  }

  /** Writes a file and returns its path. */
  String write(String name, Stream<String> lines) throws IOException {
    Path file = folder.resolve(name);
    try (Writer writer = Files.newBufferedWriter(file)) {
      for (Iterator<String> rest = lines.iterator(); rest.hasNext(); ) {
        writer.write(rest.next() + "\n");
      }
    }
    return file.toString();
  }

  String facts(String name, String predicate, List<int[]> edges) throws IOException {
    return write(name, edges.stream().map(e -> predicate + "(n" + e[0] + ", n" + e[1] + ")."));
  }

  /** Each skill is known by five people, out of three times as many as there are skills. */
  static Stream<String> knowledge(int skills) {
    Random random = new Random(SKILLS_SEED);
    List<String> facts = new ArrayList<>();
    for (int skill = 0; skill < skills; skill++) {
      for (int person : random.ints(0, 3 * skills).distinct().limit(5).toArray()) {
        facts.add("knows(p" + person + ", s" + skill + ").");
      }
    }
    return facts.stream();
  }

  /** A ring, which makes the graph strongly connected, and four random edges from each node. */
  static List<int[]> connectedGraph(int nodes) {
    Random random = new Random(1);
    List<int[]> edges = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      edges.add(new int[] {node, (node + 1) % nodes});
      for (int i = 0; i < 4; i++) {
        edges.add(new int[] {node, random.nextInt(nodes)});
      }
    }
    return edges;
  }

  /** A square grid with edges both ways. */
  static List<int[]> grid(int side) {
    List<int[]> edges = new ArrayList<>();
    for (int node = 0; node < side * side; node++) {
      if (node % side > 0) {
        edges.add(new int[] {node - 1, node});
        edges.add(new int[] {node, node - 1});
      }
      if (node >= side) {
        edges.add(new int[] {node - side, node});
        edges.add(new int[] {node, node - side});
      }
    }
    return edges;
  }

  /** Up to three moves from each position, mostly forwards; the rest make cycles, and draws. */
  static List<int[]> game(int positions) {
    Random random = new Random(1);
    List<int[]> moves = new ArrayList<>();
    for (int from = 0; from < positions; from++) {
      for (int i = random.nextInt(4); i > 0; i--) {
        int to = from + (random.nextInt(5) == 0 ? -random.nextInt(4) : 1 + random.nextInt(50));
        moves.add(new int[] {from, Math.floorMod(to, positions)});
      }
    }
    return moves;
  }

  /** A triangular lattice ten nodes wide, less a tenth of the edges between its rows. */
  static List<int[]> planarGraph(int nodes) {
    Random random = new Random(1);
    List<int[]> edges = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      if (node % 10 > 0) {
        edges.add(new int[] {node - 1, node});
      }
      if (node >= 10 && random.nextInt(10) > 0) {
        edges.add(new int[] {node - 10, node});
      }
      if (node >= 10 && node % 10 < 9 && random.nextInt(10) > 0) {
        edges.add(new int[] {node - 9, node});
      }
    }
    return edges;
  }

  /** A header, and rows in which each key occurs ten times in either column. */
  static Stream<String> csv(int keys) {
    return Stream.concat(
        Stream.of("source,target"),
        IntStream.range(0, 10 * keys)
            .mapToObj(row -> "k" + row / 10 + ",k" + (row / 10 + 1 + row % 10 * 7) % keys));
  }
}
