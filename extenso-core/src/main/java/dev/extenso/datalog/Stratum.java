package dev.extenso.datalog;

import dev.extenso.graph.Components;
import dev.extenso.graph.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Views that are derived together, after all the others that they call. */
public record Stratum(List<View> views, boolean recursive) {
  /** The strata of all that some views reach, each after those that it calls. */
  static List<Stratum> of(List<View> roots) {
    List<View> found = new ArrayList<>(roots);
    Map<View, Integer> numbers = new HashMap<>();
    for (View root : roots) {
      numbers.put(root, numbers.size());
    }
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < found.size(); i++) {
      Ints targets = new Ints();
      for (DatalogRule rule : found.get(i).rules) {
        for (Conjunct call : rule.calls(true, true)) {
          if (numbers.putIfAbsent(call.view(), found.size()) == null) {
            found.add(call.view());
          }
          targets.add(Objects.requireNonNull(numbers.get(call.view())));
        }
      }
      edges.add(targets.sorted());
    }
    List<Stratum> strata = new ArrayList<>();
    for (int[] component : Components.of(edges.toArray(new int[0][]))) {
      List<View> views = new ArrayList<>();
      for (int number : component) {
        views.add(found.get(number));
      }
      boolean loops = Arrays.binarySearch(edges.get(component[0]), component[0]) >= 0;
      strata.add(new Stratum(views, loops || component.length > 1));
    }
    return strata;
  }

  /** One of its views that it negates or aggregates, which no order of evaluation allows. */
  @Nullable View unstratified() {
    Set<View> members = new HashSet<>(views);
    for (View view : views) {
      for (DatalogRule rule : view.rules) {
        for (Conjunct call : rule.calls(false, true)) {
          if (members.contains(call.view())) {
            return call.view();
          }
        }
      }
    }
    return null;
  }
}
