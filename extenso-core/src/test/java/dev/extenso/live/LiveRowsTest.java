package dev.extenso.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A {@link LinkedHashSet} is the judge, of the latest state and of every earlier one. */
class LiveRowsTest {
  private static Term[] terms(List<Integer> values) {
    return values.stream().map(value -> value == null ? null : Int.of(value)).toArray(Term[]::new);
  }

  private static List<Integer> values(Term row) {
    return java.util.Arrays.stream(((Struct) row).args())
        .map(cell -> (int) ((Int) cell).value)
        .toList();
  }

  private static List<Integer> pattern(Random random, int range, int blanks) {
    List<Integer> cells = new ArrayList<>();
    for (int column = 0; column < 3; column++) {
      cells.add(random.nextInt(100) < blanks ? null : random.nextInt(column == 1 ? 3 : range));
    }
    return cells;
  }

  private static boolean fits(List<Integer> pattern, List<Integer> row) {
    return java.util.stream.IntStream.range(0, 3)
        .allMatch(i -> pattern.get(i) == null || pattern.get(i).equals(row.get(i)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 30, 200})
  void everyStateKeepsItsRowsInOrder(int range) {
    Random random = new Random(range);
    LiveStore store = new LiveStore();
    LiveStore.Key table = store.newTable(3);
    // The serial numbers run out on the way.
    store.change(edit -> edit.own(table).serial = (1L << 40) - 3000);
    Set<List<Integer>> model = new LinkedHashSet<>();
    List<Map.Entry<LiveRows, List<List<Integer>>>> history = new ArrayList<>();
    for (int batch = 0; batch < 120; batch++) {
      int removing = batch < 70 ? 2 : 60;
      store.change(
          edit -> {
            for (int left = random.nextInt(150); left > 0; left--) {
              boolean removes = random.nextInt(100) < removing;
              List<Integer> row = pattern(random, range, removes ? removing / 4 : 0);
              if (removes) {
                edit.remove(table, terms(row));
                model.removeIf(other -> fits(row, other));
              } else {
                edit.add(table, Struct.of(Functor.of("row", 3), terms(row)));
                model.add(row);
              }
            }
          });
      history.add(Map.entry(store.state().get(0), List.copyOf(model)));
    }
    for (Map.Entry<LiveRows, List<List<Integer>>> state : history) {
      assertThat(state.getKey().size()).isEqualTo(state.getValue().size());
      for (int probe = 0; probe < 12; probe++) {
        List<Integer> wanted = pattern(random, range, probe == 0 ? 100 : 40);
        assertThat(
                state.getKey().matching(terms(wanted)).stream()
                    .map(at -> values(at.row()))
                    .toList())
            .isEqualTo(state.getValue().stream().filter(row -> fits(wanted, row)).toList());
      }
    }
  }
}
