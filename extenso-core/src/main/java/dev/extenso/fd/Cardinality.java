package dev.extenso.fd;

import dev.extenso.graph.Ints;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** {@code global_cardinality(Variables, Pairs)}: each key is the value of so many variables. */
final class Cardinality extends Propagator {
  private final IntVar[] variables;
  private final List<Endpoint> keys;
  private final IntVar[] counts;

  private Cardinality(
      Statement statement, IntVar[] variables, List<Endpoint> keys, IntVar[] counts) {
    super(statement);
    this.variables = variables;
    this.keys = keys;
    this.counts = counts;
  }

  static void post(Statement statement) {
    IntVar[] variables = statement.variables(statement.arg(0));
    List<Term> pairs = Statement.items(statement.arg(1));
    Endpoint size = Endpoint.of(variables.length);
    List<Endpoint> keys = new ArrayList<>();
    IntVar[] counts = new IntVar[pairs.size()];
    IntSetBuilder values = new IntSetBuilder();
    LinearSum total = new LinearSum();
    for (Term item : pairs) {
      if (!(item instanceof Struct.S2 pair && pair.functor == Functor.MINUS)) {
        throw Statement.outside("gcc_pair", item);
      }
      Endpoint key = Endpoint.integer(pair.a0.deref());
      counts[keys.size()] = statement.variable(pair.a1, IntSet.range(Endpoint.ZERO, size));
      total.add(Endpoint.ONE, counts[keys.size()]);
      keys.add(key);
      values.add(key, key);
    }
    IntSet allowed = values.build();
    if (allowed.size().word != keys.size()) {
      throw PrologError.domain("gcc_unique_key_pairs", statement.arg(1));
    }
    for (IntVar variable : variables) {
      statement.require(variable.restrict(allowed));
    }
    total.add(size.negate());
    total.compared(statement, Relop.EQUAL).post(statement);
    statement.add(new Cardinality(statement, variables, keys, counts));
  }

  @Override
  void attach() {
    watch(IntVar.Event.DOMAIN, variables);
    watch(IntVar.Event.BOUNDS, counts);
  }

  @Override
  boolean isCostly() {
    return true;
  }

  @Override
  boolean propagate() {
    boolean last = allFixed(variables);
    int[] least = new int[counts.length];
    int[] most = new int[counts.length];
    int[][] options = new int[variables.length][];
    Ints found = new Ints();
    for (int i = 0; i < variables.length; i++) {
      found.clear();
      for (int key = 0; key < counts.length; key++) {
        if (variables[i].contains(keys.get(key))) {
          found.add(key);
          most[key]++;
          least[key] += variables[i].isFixed() ? 1 : 0;
        }
      }
      options[i] = found.toArray();
    }
    for (int key = 0; key < counts.length; key++) {
      if (!counts[key].within(Endpoint.of(least[key]), Endpoint.of(most[key]))) {
        return false;
      }
      least[key] = (int) counts[key].min().word;
      most[key] = (int) counts[key].max().word;
    }
    if (last) {
      return retire();
    }
    ValueFlow flow = new ValueFlow(options, least, most);
    return flow.solve() && flow.prune(Arrays.asList(variables), keys);
  }
}
