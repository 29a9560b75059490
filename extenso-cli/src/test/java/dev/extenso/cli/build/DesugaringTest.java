package dev.extenso.cli.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;

/** The JVM's own linking of the same classes is the judge. */
public class DesugaringTest {
  record Mixed(long a, double b, boolean c, char d, String e) {}

  interface Named {
    private String secret() {
      return "secret";
    }

    default Supplier<String> supplier() {
      return () -> secret();
    }
  }

  /** Uses each kind of call site. */
  public static final class Samples implements Supplier<List<Object>>, Named {
    private long total = 5;

    private long add(long more) {
      total += more;
      return total;
    }

    @Override
    public List<Object> get() {
      List<Object> seen = new ArrayList<>();
      double half = total / 2.0;
      Function<Integer, Object> widened = this::add;
      Consumer<Long> dropped = this::add;
      LongUnaryOperator captured = x -> (long) (x * half) + total;
      ToLongFunction<String> unbound = String::length;
      ToIntFunction<Character> code = Math::abs;
      ToIntFunction<List<Integer>> unboxed = List::size;
      IntFunction<List<String>> constructed = ArrayList::new;
      BiFunction<String, Integer, Character> boxed = String::charAt;
      dropped.accept(3L);
      seen.addAll(List.of(widened.apply(2), captured.applyAsLong(4), unbound.applyAsLong("abc")));
      seen.addAll(List.of(code.applyAsInt('a'), unboxed.applyAsInt(List.of(1))));
      seen.addAll(List.of(constructed.apply(1), boxed.apply("xy", 1), supplier().get()));
      List<Object> records =
          List.of(
              new Mixed(1L << 40, Double.NaN, true, 'x', null),
              new Mixed(1L << 40, Double.NaN, true, 'x', null),
              new Mixed(1, 0.0, false, 'x', "e"),
              new Mixed(1, -0.0, false, 'x', "e"),
              "no record");
      for (Object left : records) {
        seen.add(left.hashCode() + " " + left);
        records.forEach(right -> seen.add(left.equals(right)));
      }
      return seen;
    }
  }

  @Test
  void rewrittenClassesBehaveAlikeAndLinkNoLambda() throws Exception {
    Map<String, byte[]> given = new HashMap<>();
    for (Class<?> member : DesugaringTest.class.getNestMembers()) {
      String name = member.getName().replace('.', '/');
      try (InputStream bytes = member.getResourceAsStream("/" + name + ".class")) {
        given.put(name, bytes.readAllBytes());
      }
    }
    Map<String, byte[]> rewritten = Desugaring.rewrite(given);
    ClassLoader loader =
        new ClassLoader(null) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = rewritten.get(name.replace('.', '/'));
            return bytes == null
                ? super.findClass(name)
                : defineClass(name, bytes, 0, bytes.length);
          }
        };
    Supplier<?> samples =
        (Supplier<?>) loader.loadClass(Samples.class.getName()).getConstructor().newInstance();

    assertThat(samples.get()).isEqualTo(new Samples().get());
    String name = Samples.class.getName().replace('.', '/');
    assertThat(new String(given.get(name), ISO_8859_1)).contains("LambdaMetafactory");
    assertThat(new String(rewritten.get(name), ISO_8859_1)).doesNotContain("LambdaMetafactory");
  }
}
