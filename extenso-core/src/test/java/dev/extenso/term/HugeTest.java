package dev.extenso.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class HugeTest {
  private final Random random = new Random(1);

  /** Runs of ones and zeros provoke the carries and corrections that random bits do not. */
  private BigInteger number(int most) {
    int bits = 1 + random.nextInt(most);
    BigInteger size =
        random.nextInt(3) > 0
            ? new BigInteger(bits, random).setBit(bits)
            : BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(3) - 1));
    return random.nextBoolean() ? size : size.negate();
  }

  @Test
  void smallPiecesAgreeWithBigInteger() {
    for (int round = 0; round < 400; round++) {
      Huge huge = new Huge(512 << random.nextInt(4));
      BigInteger y = number(6000);
      BigInteger x =
          random.nextBoolean()
              ? number(12_000)
              : y.multiply(number(6000)).add(BigInteger.valueOf(random.nextInt(3) - 1));
      assertThat(huge.multiply(x, y)).isEqualTo(x.multiply(y));
      assertThat(huge.multiply(x, x)).isEqualTo(x.pow(2));
      assertThat(huge.quotient(x, y)).isEqualTo(x.divide(y));
      assertThat(huge.remainder(x, y)).isEqualTo(x.remainder(y));
      BigInteger shared = number(500);
      assertThat(huge.gcd(x.multiply(shared), y.multiply(shared)))
          .isEqualTo(x.gcd(y).multiply(shared.abs()));
      int radix = 2 + random.nextInt(35);
      assertThat(huge.text(x, radix)).isEqualTo(x.toString(radix));
      assertThat(huge.parse(x.abs().toString(radix), radix)).isEqualTo(x.abs());
      int exponent = random.nextInt(40);
      assertThat(huge.power(shared, exponent)).isEqualTo(shared.pow(exponent));
      BigInteger power = number(1200).abs();
      assertThat(huge.modPower(x.abs(), power, shared.abs()))
          .isEqualTo(x.abs().modPow(power, shared.abs()));
    }
  }

  @Test
  void eachLongOperationCanBeStopped() {
    BigInteger x = new BigInteger(1 << 25, random);
    BigInteger y = new BigInteger(1 << 24, random);
    Huge huge = Huge.PIECES;
    List<Supplier<Object>> operations =
        List.of(
            () -> huge.multiply(x, y),
            () -> huge.quotient(x, y),
            () -> huge.gcd(x, x.subtract(y)),
            () -> huge.power(BigInteger.valueOf(7), 20_000_000),
            () -> huge.modPower(y, y, x),
            () -> huge.text(x, 10),
            () -> huge.parse("7".repeat(8_000_000), 10));
    for (Supplier<Object> operation : operations) {
      AtomicInteger pulses = new AtomicInteger();
      Runnable pulse =
          () -> {
            if (pulses.incrementAndGet() == 3) {
              throw new CancellationException();
            }
          };
      assertThatThrownBy(() -> new Oversight(pulse, null).over(operation))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(Oversight.current()).isNull();
  }
}
