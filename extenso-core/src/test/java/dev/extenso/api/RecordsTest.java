package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RecordsTest {
  private enum Right {
    READ,
    READ_WRITE
  }

  private record Point(int x, double y) {}

  private record Grant(String userName, Right right, Optional<LocalDate> until, List<Point> at) {}

  private record Count(int n) {}

  private record Chain(Optional<Chain> next) {}

  private final Program program =
      Program.fromText(
          """
          grant(ann, read_write, '2027-01-31', [p(1, 2.5), 3-4, [5, 6]]).
          grant(bob, 'READ', null, []).
          odd(1) :- not(odd(1)).
          odd(2).
          chain(0, null) :- !.
          chain(N, c(C)) :- M is N - 1, chain(M, C).
          """);

  @Test
  void componentsTakeVariablesAndParametersByName() {
    Grant ann =
        new Grant(
            "ann",
            Right.READ_WRITE,
            Optional.of(LocalDate.of(2027, 1, 31)),
            List.of(new Point(1, 2.5), new Point(3, 4), new Point(5, 6)));
    Grant bob = new Grant("bob", Right.READ, Optional.empty(), List.of());
    Query query = program.query("grant(User_name, Right, Until, At), Other = 1");
    assertThat(query.list(Grant.class)).containsExactly(ann, bob);
    assertThat(query.bind("User_name", "bob").first(Grant.class)).contains(bob);
    Answer first = query.first().orElseThrow();
    assertThat(first.as(Grant.class)).isEqualTo(ann);
    assertThat(first.get("Other", int.class)).isEqualTo(1);
    assertThat(first.get("At").as(Point[].class)).containsExactlyElementsOf(ann.at());
  }

  @Test
  void relationsAndPairsFillCollections() {
    record Found(Set<String> r, Map<String, Long> s, Map<Right, Boolean> m, Integer none) {}
    Query query = program.query("R(a), S(b, 2), M = [read-true], None = null");
    assertThat(query.minimal().list(Found.class))
        .containsExactly(new Found(Set.of("a"), Map.of("b", 2L), Map.of(Right.READ, true), null));
    assertThatThrownBy(() -> query.list(Found.class)).hasMessageContaining("may have more tuples");
  }

  @Test
  void anUndefinedAnswerGivesNoRecord() {
    assertThat(program.query("odd(N)").list()).hasSize(2);
    assertThat(program.query("odd(N)").list(Count.class)).containsExactly(new Count(2));
  }

  @Test
  void errorsNameTheComponent() {
    record Odd(Thread n) {}
    assertThatThrownBy(() -> program.query("M = 1, fail").list(Count.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("Count.n needs a variable N, but the query has [M]");
    assertThatThrownBy(() -> program.query("N = 1, fail").list(Odd.class))
        .hasMessage("Odd.n: no value converts to java.lang.Thread");
    for (String value : List.of("1.5", "3000000000", "null", "'1'")) {
      assertThatThrownBy(() -> program.query("N = " + value).list(Count.class))
          .isInstanceOf(IllegalStateException.class)
          .hasMessage("Count.n: " + value + " does not fit the type int");
    }
    assertThatThrownBy(() -> program.query("N = _").list(Count.class))
        .hasMessageContaining("an unbound variable");
    assertThatThrownBy(() -> program.query("chain(9999, Next)").list(Chain.class))
        .hasMessageContaining("nested more than");
  }

  @Test
  void decimalsComeBackAsTheyWere() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      BigDecimal decimal =
          new BigDecimal(
              new BigInteger(random.nextInt(90), random),
              random.nextInt(round % 9 == 0 ? 400 : 25) - 3);
      assertThat(Value.of(decimal).asBigDecimal()).isEqualByComparingTo(decimal);
    }
    for (String text : List.of("19.99", "0.30000000000000004", "1.50000000000000000000", "0.00")) {
      assertThat(Value.of(new BigDecimal(text))).isEqualTo(Value.of(Double.valueOf(text)));
    }
    assertThat(
            program
                .query("B - A =:= 1r100")
                .bind("A", new BigDecimal("12345678901234567.01"))
                .bind("B", new BigDecimal("12345678901234567.02"))
                .holds())
        .isTrue();
    assertThatThrownBy(() -> Value.of(new BigDecimal("1e-999999999")))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
