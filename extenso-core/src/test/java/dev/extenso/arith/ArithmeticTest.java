package dev.extenso.arith;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Real;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
  /** Numbers at and around the places where a fast path ends. */
  private static List<BigInteger> edges() {
    List<BigInteger> edges = new ArrayList<>();
    for (int bits : new int[] {0, 2, 31, 32, 53, 62, 63, 64, 100}) {
      for (int offset = -1; offset <= 1; offset++) {
        BigInteger value = BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(offset));
        edges.add(value);
        edges.add(value.negate());
      }
    }
    return edges;
  }

  private static Num eval(String function, BigInteger x, BigInteger y) {
    return Arithmetic.eval(Struct.of(function, Num.of(x), Num.of(y)));
  }

  @Test
  void integersAreUnbounded() {
    for (BigInteger x : edges()) {
      for (BigInteger y : edges()) {
        assertThat(eval("+", x, y)).isEqualTo(Num.of(x.add(y)));
        assertThat(eval("-", x, y)).isEqualTo(Num.of(x.subtract(y)));
        assertThat(eval("*", x, y)).isEqualTo(Num.of(x.multiply(y)));
        assertThat(eval("gcd", x, y)).isEqualTo(Num.of(x.gcd(y)));
        if (y.signum() != 0) {
          BigInteger floor =
              new BigDecimal(x).divide(new BigDecimal(y), 0, RoundingMode.FLOOR).toBigInteger();
          assertThat(eval("//", x, y)).isEqualTo(Num.of(x.divide(y)));
          assertThat(eval("rem", x, y)).isEqualTo(Num.of(x.remainder(y)));
          assertThat(eval("div", x, y)).isEqualTo(Num.of(floor));
          assertThat(eval("mod", x, y)).isEqualTo(Num.of(x.subtract(floor.multiply(y))));
        }
      }
      for (int by = -130; by <= 130; by++) {
        assertThat(eval("<<", x, BigInteger.valueOf(by))).isEqualTo(Num.of(x.shiftLeft(by)));
        assertThat(eval(">>", x, BigInteger.valueOf(by))).isEqualTo(Num.of(x.shiftRight(by)));
      }
    }
  }

  @Test
  void integersAndFloatsCompareExactly() {
    for (BigInteger x : edges()) {
      for (BigInteger y : edges()) {
        int expected = new BigDecimal(x).compareTo(new BigDecimal(y.doubleValue()));
        assertThat(Arithmetic.compare(Num.of(x), new Real(y.doubleValue()))).isEqualTo(expected);
        assertThat(Arithmetic.compare(new Real(y.doubleValue()), Num.of(x))).isEqualTo(-expected);
      }
    }
  }

  @Test
  void anExpressionMayBeAMillionDeep() {
    Term left = Int.of(0);
    Term right = Int.of(0);
    for (int i = 0; i < 1_000_000; i++) {
      left = Struct.of("+", left, Int.of(1));
      right = Struct.of("-", right);
    }
    assertThat(Arithmetic.eval(Struct.of("max", left, right))).isEqualTo(Int.of(1_000_000));
  }

  @Test
  void everyFunctionHasItsMethod() {
    assertThat(Functions.all())
        .allSatisfy(f -> assertThat(Functions.method(f).getReturnType()).isEqualTo(Num.class));
  }
}
