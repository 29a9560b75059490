package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ValueTest {
  private static final int DEEP = 1_000_000;

  @Test
  void convertsJavaValues() {
    assertThat(
            Value.of(
                Arrays.asList(
                    "a b",
                    null,
                    true,
                    'c',
                    7,
                    0.1f,
                    new BigDecimal("12"),
                    new BigDecimal("1.50"),
                    BigInteger.TWO.pow(64),
                    DayOfWeek.MONDAY,
                    LocalDate.of(2020, 1, 2),
                    Map.entry("k", new int[] {1, 2}),
                    Value.text("s"))))
        .hasToString(
            "['a b', null, true, c, 7, 0.1, 12, 1.5, 18446744073709551616, 'MONDAY', '2020-01-02', k-[1, 2], \"s\"]");
    assertThatThrownBy(() -> Value.of(new Object())).hasMessageContaining("java.lang.Object");
    List<Object> loop = new ArrayList<>();
    loop.add(loop);
    assertThatThrownBy(() -> Value.of(loop)).hasMessageContaining("holds itself");
  }

  @Test
  void accessorsCheckTheKind() {
    assertThat(Value.of(List.of(1, "a")).asList()).containsExactly(Value.of(1), Value.of("a"));
    assertThat(Value.of(List.of()).isList()).isTrue();
    assertThat(Value.of(3).asDouble()).isEqualTo(3.0);
    assertThat(Value.text("a")).isNotEqualTo(Value.of("a"));
    assertThatThrownBy(() -> Value.of("a").asLong())
        .hasMessage("a is not an integer of at most 64 bits");
    assertThatThrownBy(() -> Value.of(BigInteger.TWO.pow(64)).asLong())
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> Value.compound("f", 1).asList()).hasMessage("f(1) is not a list");
  }

  @Test
  void valuesAMillionDeepPrintCompareAndHash() {
    Value built = Value.of("z");
    for (int i = 0; i < DEEP; i++) {
      built = Value.compound("s", built, 0);
    }
    Program program =
        Program.fromText("nest(0, z) :- !. nest(N, s(T, 0)) :- M is N - 1, nest(M, T).");
    Value found = program.query("nest(N, T)").bind("N", DEEP).first().orElseThrow().get("T");
    assertThat(found.equals(built)).isTrue();
    assertThat(found.hashCode()).isEqualTo(built.hashCode());
    assertThat(found.compareTo(Value.compound("s", built, 0))).isNegative();
    assertThat(found.toString().length()).isEqualTo(6 * DEEP + 1);
    assertThat(program.query("nest(N, T)").bind("N", DEEP).bind("T", built).holds()).isTrue();
  }

  @Test
  void deeplyNestedListsConvert() {
    Object nested = List.of();
    for (int i = 0; i < DEEP; i++) {
      nested = List.of(nested);
    }
    assertThat(Value.of(nested).toString().length()).isEqualTo(2 * DEEP + 2);
  }

  @Test
  void sharedPartsAreNotUnfolded() {
    Object lists = "a";
    Value terms = Value.of("a");
    for (int i = 0; i < 60; i++) {
      lists = List.of(lists, lists);
      terms = Value.of(List.of(terms, terms));
    }
    Value value = Value.of(lists);
    assertThat(value.compareTo(terms)).isZero();
    assertThat(value.hashCode()).isEqualTo(terms.hashCode());
    assertThatThrownBy(value::asLong).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(value::toString).isInstanceOf(OutOfMemoryError.class);
  }
}
