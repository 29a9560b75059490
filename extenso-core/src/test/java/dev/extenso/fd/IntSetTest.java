package dev.extenso.fd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** Sets of integers behave as {@link TreeSet}s do, whether they are masks or intervals. */
class IntSetTest {
  private static final int REACH = 160;
  private final Random random = new Random(1);

  private Set<Integer> members() {
    Set<Integer> members = new TreeSet<>();
    int start = random.nextInt(-40, 10);
    int width = List.of(1, 8, 63, 64, 65, 90).get(random.nextInt(6));
    for (int i = 0; i < width; i++) {
      if (i == 0 || i == width - 1 || random.nextInt(3) > 0) {
        members.add(start + i);
      }
    }
    return members;
  }

  private static IntSet of(Endpoint base, Set<Integer> members) {
    IntSetBuilder builder = new IntSetBuilder();
    members.forEach(i -> builder.add(base.plus(Endpoint.of(i)), base.plus(Endpoint.of(i))));
    return builder.build();
  }

  private static void check(IntSet set, Endpoint base, Predicate<Integer> member) {
    Set<Integer> members = new TreeSet<>();
    for (int i = -REACH; i <= REACH; i++) {
      if (member.test(i)) {
        members.add(i);
      }
      assertEquals(member.test(i), set.contains(base.plus(Endpoint.of(i))));
    }
    assertEquals(Endpoint.of(members.size()), set.size());
    assertEquals(of(base, members).fingerprint(), set.fingerprint());
  }

  @Test
  void operations() {
    for (int trial = 0; trial < 600; trial++) {
      Endpoint base = Endpoint.of(List.of(0L, 1L << 62, -1L << 62).get(trial % 3));
      Set<Integer> a = members();
      Set<Integer> b = members();
      IntSet x = of(base, a);
      IntSet y = of(base, b);
      int low = random.nextInt(-50, 60);
      int high = random.nextInt(-50, 60);
      Endpoint first = base.plus(Endpoint.of(low));
      check(x.intersect(y), base, i -> a.contains(i) && b.contains(i));
      check(x.intersect(y.complement()), base, i -> a.contains(i) && !b.contains(i));
      check(x.union(y), base, i -> a.contains(i) || b.contains(i));
      check(x.without(first), base, i -> a.contains(i) && i != low);
      check(
          x.within(first, base.plus(Endpoint.of(high))),
          base,
          i -> a.contains(i) && low <= i && i <= high);
      check(x.shift(Endpoint.of(low)), base, i -> a.contains(i - low));
      check(x.negate(), base.negate(), i -> a.contains(-i));
      assertEquals(!Collections.disjoint(a, b), x.intersects(y));
    }
  }
}
