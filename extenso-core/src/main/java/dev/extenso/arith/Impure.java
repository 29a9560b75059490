package dev.extenso.arith;

import dev.extenso.term.Int;
import dev.extenso.term.Num;
import dev.extenso.term.Real;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.math.BigInteger;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;

/** The functions whose value changes from call to call. */
public final class Impure {
  private Impure() {}

  /** A random integer from 0 up to, but not including, the bound. */
  public static Num random(Num bound) {
    return random(bound, ThreadLocalRandom.current());
  }

  public static Num random(Num bound, Random random) {
    BigInteger limit = Operands.positive(bound);
    if (bound instanceof Int small) {
      return Int.of(random.nextLong(small.value));
    }
    BigInteger drawn;
    do {
      drawn = new BigInteger(limit.bitLength(), random);
    } while (drawn.compareTo(limit) >= 0);
    return Num.of(drawn);
  }

  /** A random float strictly between 0 and 1. */
  public static Num randomFloat() {
    return randomFloat(ThreadLocalRandom.current());
  }

  public static Num randomFloat(Random random) {
    return new Real(Math.max(random.nextDouble(), Double.MIN_NORMAL));
  }

  /** The processor time of this thread, in seconds. */
  public static Num cputime() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return new Real(
        threads.isCurrentThreadCpuTimeSupported()
            ? threads.getCurrentThreadCpuTime() / 1e9
            : ManagementFactory.getRuntimeMXBean().getUptime() / 1e3);
  }

  public static Num realtime() {
    return Int.of(System.currentTimeMillis() / 1000);
  }
}
