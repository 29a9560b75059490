package dev.extenso.fd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Leaves only the values that some assignment of different values uses (Régin, 1994). Fixed
 * variables are left to {@link AllDifferent}, which has run before this does.
 */
final class AllDistinct extends Propagator {

  private final IntVar[] variables;

  private AllDistinct(Statement statement, IntVar[] variables) {
    super(statement);
    this.variables = variables;
  }

  static void post(Statement statement, IntVar[] variables) {
    statement.require(new HashSet<>(Arrays.asList(variables)).size() == variables.length);
    AllDifferent.post(statement, variables);
    statement.add(new AllDistinct(statement, variables));
  }

  @Override
  void attach() {
    watch(IntVar.Event.DOMAIN, variables);
  }

  @Override
  boolean isCostly() {
    return true;
  }

  @Override
  boolean isIdempotent() {
    return true;
  }

  @Override
  boolean propagate() {
    int open = 0;
    Endpoint least = Endpoint.SUP;
    Endpoint most = Endpoint.INF;
    for (IntVar variable : variables) {
      if (!variable.isFixed()) {
        open++;
        least = least.min(variable.min());
        most = most.max(variable.max());
      }
    }
    // Two open variables have two values each, and so can always differ.
    return open <= 2
        || (IntSet.fitsMask(least, most) ? filterMasks(least.word, open) : filter(open));
  }

  private boolean filterMasks(long base, int open) {
    long[] masks = new long[open];
    for (int i = 0, count = 0; count < open; i++) {
      if (!variables[i].isFixed()) {
        masks[count++] = variables[i].domain().mask(base);
      }
    }
    boolean possible = CompactMatching.filter(masks, open);
    for (int i = 0, count = 0; possible && count < open; i++) {
      if (!variables[i].isFixed() && masks[count++] != variables[i].domain().mask(base)) {
        possible = variables[i].restrict(IntSet.ofMask(base, masks[count - 1]));
      }
    }
    return possible;
  }

  private boolean filter(int open) {
    // A variable with a value for each open one can always choose last, so it needs no matching.
    List<IntVar> narrow = new ArrayList<>(open);
    List<IntVar> wide = new ArrayList<>(open);
    int[] ofSize = new int[open];
    for (IntVar variable : variables) {
      if (!variable.isFixed()) {
        long size = variable.domain().size().word;
        if (size < open) {
          narrow.add(variable);
          ofSize[(int) size]++;
        } else {
          wide.add(variable);
        }
      }
    }
    // Nothing follows unless some k variables have only k values between them.
    for (int size = 2, count = 0; size < open; size++) {
      count += ofSize[size];
      if (count >= size) {
        return match(narrow, wide);
      }
    }
    return true;
  }

  private boolean match(List<IntVar> narrow, List<IntVar> wide) {
    List<Endpoint> values = new ArrayList<>();
    int[][] options = number(narrow, values);
    int[] once = new int[values.size()];
    Arrays.fill(once, 1);
    ValueFlow flow = new ValueFlow(options, new int[values.size()], once);
    if (!flow.solve() || !flow.prune(narrow, values)) {
      return false;
    }
    for (int value = 0; value < values.size(); value++) {
      for (int i = 0; i < wide.size() && flow.isExhausted(value); i++) {
        if (!wide.get(i).remove(values.get(value))) {
          return false;
        }
      }
    }
    return true;
  }

  /** The numbers of each variable's values. Adds the values that the numbers stand for. */
  private static int[][] number(List<IntVar> variables, List<Endpoint> values) {
    Map<Endpoint, Integer> numbers = new HashMap<>();
    int[][] options = new int[variables.size()][];
    for (int i = 0; i < options.length; i++) {
      IntSet domain = variables.get(i).domain();
      options[i] = new int[(int) domain.size().word];
      for (int run = 0, count = 0; run < domain.intervals(); run++) {
        for (Endpoint value = domain.low(run);
            !value.above(domain.high(run));
            value = value.next()) {
          if (numbers.putIfAbsent(value, values.size()) == null) {
            values.add(value);
          }
          options[i][count++] = Objects.requireNonNull(numbers.get(value));
        }
      }
    }
    return options;
  }
}
