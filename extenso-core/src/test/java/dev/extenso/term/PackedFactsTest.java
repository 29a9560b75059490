package dev.extenso.term;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.JavaPredicate;
import dev.extenso.api.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedFactsTest {
  @Test
  void factsComeBackAndHashAlike() {
    List<Term> odd =
        List.of(
            Atom.of(""),
            Atom.of("é\0"),
            Atom.of("\uD800"),
            Atom.of("x".repeat(255)),
            Atom.of("x".repeat(256)),
            Int.of(-1),
            Int.of(Long.MIN_VALUE),
            Int.of(1L << 61),
            new Real(0.5),
            Struct.of("f", Atom.of("inner")));
    Functor name = Functor.of("p", 3);
    PackedFacts packed = new PackedFacts(name, 1);
    List<Term> plain = new ArrayList<>();
    for (int i = 0; i < 30_000; i++) {
      plain.add(Struct.of(name, Atom.of("a" + i), odd.get(i % odd.size()), Int.of(i)));
    }
    packed.addAll(plain);
    for (int i = 0; i < plain.size(); i++) {
      assertThat(Order.identical(packed.get(i), plain.get(i))).isTrue();
      assertThat(Terms.hash(packed.hashingAlike(i))).isEqualTo(Terms.hash(plain.get(i)));
    }
    assertThat(List.of("a0", "a29999", "f", "inner"))
        .allMatch(text -> packed.mentions(Atom.of(text)));
    assertThat(packed.mentions(Atom.of("a"))).isFalse();
  }

  @Test
  void aLargeTableIsQueriedByEitherColumn() {
    List<List<?>> rows =
        IntStream.range(0, 1_100_000).<List<?>>mapToObj(i -> List.of(i, "n" + i)).toList();
    Program program = Program.builder().predicate("p", JavaPredicate.rows(2, rows)).load();
    assertThat(program.query("p(1099999, A), p(B, n1099998), p(C, n7), \\+ p(_, n)").list())
        .hasToString("[A = n1099999, B = 1099998, C = 7]");
  }
}
