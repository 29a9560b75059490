package dev.extenso.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Cartesian products. */
final class Tuples {
  private Tuples() {}

  /** Visits each way of taking one item from every list; the last varies fastest. */
  static <T> void each(List<List<T>> choices, Consumer<List<T>> action) {
    extend(choices, new ArrayList<>(), action);
  }

  private static <T> void extend(List<List<T>> choices, List<T> chosen, Consumer<List<T>> action) {
    if (chosen.size() == choices.size()) {
      action.accept(List.copyOf(chosen));
      return;
    }
    for (T item : choices.get(chosen.size())) {
      chosen.add(item);
      extend(choices, chosen, action);
      chosen.remove(chosen.size() - 1);
    }
  }
}
