package dev.extenso.sat;

import java.util.Arrays;

/**
 * Chooses decisions: the variable most active in recent conflicts, with the value that it last had.
 */
final class Branching {
  private static final double DECAY = 0.95;
  private static final double TOO_LARGE = 1e100;

  /** Variables by falling activity. */
  private final class Heap {
    int[] items = new int[0];

    /** By variable: one more than its position, or 0. */
    int[] places = new int[0];

    int size;

    void grow(int capacity) {
      items = Arrays.copyOf(items, capacity);
      places = Arrays.copyOf(places, capacity);
    }

    void add(int variable) {
      if (places[variable] == 0) {
        places[variable] = ++size;
        raise(variable);
      }
    }

    void raise(int variable) {
      int at = places[variable] - 1;
      if (at < 0) {
        return;
      }
      while (at > 0 && activity[items[(at - 1) >> 1]] < activity[variable]) {
        put(items[(at - 1) >> 1], at);
        at = (at - 1) >> 1;
      }
      put(variable, at);
    }

    private void put(int variable, int at) {
      items[at] = variable;
      places[variable] = at + 1;
    }

    /** The most active variable without a value, or 0. */
    int open() {
      while (size > 0 && state.values[2 * items[0]] != 0) {
        removeTop();
      }
      return size == 0 ? 0 : items[0];
    }

    private void removeTop() {
      places[items[0]] = 0;
      int last = items[--size];
      int at = 0;
      for (int child = 1; child < size; child = 2 * at + 1) {
        child += child + 1 < size && activity[items[child + 1]] > activity[items[child]] ? 1 : 0;
        if (activity[items[child]] <= activity[last]) {
          break;
        }
        put(items[child], at);
        at = child;
      }
      if (size > 0) {
        put(last, at);
      }
    }
  }

  private final Assignment state;
  private final Heap all = new Heap();
  private final Heap favoured = new Heap();
  private double[] activity = new double[0];

  /** By variable: the literal that was last true. */
  private int[] phases = new int[0];

  /** By variable: its preferred literal, or 0. */
  private int[] preferred = new int[0];

  private double increment = 1;

  /** Whether the preferred literals are decided before all others. */
  boolean prefers;

  Branching(Assignment state) {
    this.state = state;
  }

  void grow(int capacity) {
    activity = Arrays.copyOf(activity, capacity);
    phases = Arrays.copyOf(phases, capacity);
    preferred = Arrays.copyOf(preferred, capacity);
    all.grow(capacity);
    favoured.grow(capacity);
  }

  /**
   * Takes a new variable. Ties are scattered: in their own order, the first ones would leave a
   * count's whole load to the last.
   */
  void add(int variable) {
    activity[variable] = ((variable * 0x9e3779b1) >>> 8) * 1e-12;
    release(2 * variable + 1);
  }

  void prefer(int literal) {
    preferred[literal >> 1] = literal;
    phases[literal >> 1] = literal;
    favoured.add(literal >> 1);
  }

  /** Takes a literal that is new or is no longer true. */
  void release(int literal) {
    int variable = literal >> 1;
    phases[variable] = literal;
    all.add(variable);
    if (preferred[variable] != 0) {
      favoured.add(variable);
    }
  }

  void bump(int variable) {
    activity[variable] += increment;
    all.raise(variable);
    favoured.raise(variable);
  }

  void decay() {
    increment /= DECAY;
    if (increment > TOO_LARGE) {
      increment /= TOO_LARGE;
      for (int i = 0; i < state.variables; i++) {
        activity[i] /= TOO_LARGE;
      }
    }
  }

  /** The literal to decide, or 0 if every variable has a value. */
  int next() {
    int variable = prefers ? favoured.open() : 0;
    if (variable != 0) {
      return preferred[variable];
    }
    variable = state.assigned == state.variables ? 0 : all.open();
    return variable == 0 ? 0 : phases[variable];
  }
}
