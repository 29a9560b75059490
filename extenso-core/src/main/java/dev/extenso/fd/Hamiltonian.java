package dev.extenso.fd;

import dev.extenso.graph.Components;

/** {@code circuit(Successors)}: distinct successors, by which each node can still reach each. */
final class Hamiltonian extends Propagator {
  private final IntVar[] successors;

  private Hamiltonian(Statement statement, IntVar[] successors) {
    super(statement);
    this.successors = successors;
  }

  static void post(Statement statement) {
    IntVar[] successors = statement.variables(statement.arg(0));
    for (int i = 0; i < successors.length; i++) {
      statement.require(
          successors[i].within(Endpoint.ONE, Endpoint.of(successors.length))
              && (successors.length == 1 || successors[i].remove(Endpoint.of(i + 1L))));
    }
    AllDistinct.post(statement, successors);
    statement.add(new Hamiltonian(statement, successors));
  }

  @Override
  void attach() {
    watch(IntVar.Event.DOMAIN, successors);
  }

  @Override
  boolean isCostly() {
    return true;
  }

  @Override
  boolean propagate() {
    int[][] edges = new int[successors.length][];
    for (int node = 0; node < edges.length; node++) {
      IntSet domain = successors[node].domain();
      edges[node] = new int[(int) domain.size().word];
      for (int run = 0, count = 0; run < domain.intervals(); run++) {
        for (int next = (int) domain.low(run).word; next <= domain.high(run).word; next++) {
          edges[node][count++] = next - 1;
        }
      }
    }
    return Components.of(edges).size() <= 1 && (!allFixed(successors) || retire());
  }
}
