package dev.extenso.fd;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Arithmetic on endpoints is that of {@link BigInteger}, above all at the edges of a word. */
class EndpointTest {
  private static List<BigInteger> edges() {
    List<BigInteger> values = new ArrayList<>();
    for (int bits : new int[] {1, 10, 31, 32, 56, 61, 62, 63, 64, 125}) {
      for (int offset = -2; offset <= 1; offset++) {
        BigInteger value = BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(offset));
        values.add(value);
        values.add(value.negate());
      }
    }
    return values;
  }

  @Test
  void twoOperands() {
    for (BigInteger a : edges()) {
      for (BigInteger b : edges()) {
        Endpoint x = Endpoint.of(a);
        Endpoint y = Endpoint.of(b);
        assertThat(x.plus(y)).isEqualTo(Endpoint.of(a.add(b)));
        assertThat(x.minus(y)).isEqualTo(Endpoint.of(a.subtract(b)));
        assertThat(x.times(y)).isEqualTo(Endpoint.of(a.multiply(b)));
        assertThat(x.below(y)).isEqualTo(a.compareTo(b) < 0);
        if (b.signum() != 0) {
          assertThat(x.truncDiv(y)).isEqualTo(Endpoint.of(a.divide(b)));
          assertThat(x.floorDiv(y).times(y).plus(x.mod(y))).isEqualTo(x);
        }
      }
    }
  }

  @Test
  void powersAndRoots() {
    for (BigInteger a : edges()) {
      for (int n = 1; n <= 4; n++) {
        Endpoint degree = Endpoint.of(n);
        assertThat(Endpoint.of(a).power(degree)).isEqualTo(Endpoint.of(a.pow(n)));
        BigInteger root = Endpoint.of(a.abs()).root(degree).toBig();
        assertThat(a.abs())
            .isBetween(root.pow(n), root.add(BigInteger.ONE).pow(n).subtract(BigInteger.ONE));
      }
    }
  }
}
