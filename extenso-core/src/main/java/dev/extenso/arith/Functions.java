package dev.extenso.arith;

import dev.extenso.term.Functor;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The evaluable functions: each is a public static method from numbers to a number. */
public final class Functions {
  private static final Functor RANDOM = Functor.of("random", 1);
  private static final Functor RANDOM_FLOAT = Functor.of("random_float", 0);
  private static final Map<Functor, Entry> TABLE = table();

  private Functions() {}

  private static final class Entry {
    final Class<?> owner;
    final String name;
    final int arity;
    private volatile @Nullable Method method;

    Entry(Class<?> owner, String name, int arity) {
      this.owner = owner;
      this.name = name;
      this.arity = arity;
    }

    Method method() {
      Method found = method;
      if (found == null) {
        Class<?>[] parameters = new Class<?>[arity];
        Arrays.fill(parameters, Num.class);
        try {
          found = owner.getMethod(name, parameters);
        } catch (NoSuchMethodException missing) {
          throw new IllegalStateException(missing);
        }
        method = found;
      }
      return found;
    }
  }

  private static Map<Functor, Entry> table() {
    Map<Functor, Entry> table = new LinkedHashMap<>();
    add(table, Elementary.class, 1, "-=negate +=identity eval=identity abs sign float=toFloat");
    add(table, Elementary.class, 1, "integer=round round truncate trunc=truncate floor ceiling");
    add(table, Elementary.class, 1, "ceil=ceiling float_integer_part=integerPart");
    add(table, Elementary.class, 1, "float_fractional_part=fractionalPart");
    add(
        table,
        Elementary.class,
        2,
        "+=add -=subtract *=multiply /=divide **=power ^=power plus=add");
    add(table, Elementary.class, 2, "min max minr=min maxr=max cmp copysign");
    add(table, Integers.class, 0, "max_integer=maxInteger min_integer=minInteger");
    add(table, Integers.class, 0, "max_tagged_integer=maxTaggedInteger");
    add(table, Integers.class, 0, "min_tagged_integer=minTaggedInteger");
    add(table, Integers.class, 1, "\\=not succ msb lsb popcount");
    add(table, Rationals.class, 1, "numerator denominator rational rationalize");
    add(table, Rationals.class, 2, "rdiv=divide");
    add(table, Integers.class, 2, "//=quotient rem div mod gcd lcm");
    add(table, Integers.class, 2, "/\\=and \\/=or xor <<=shiftLeft >>=shiftRight getbit");
    add(table, Integers.class, 3, "powm");
    add(table, Reals.class, 0, "pi e inf infinite=inf nan epsilon");
    add(table, Reals.class, 1, "sqrt exp log log2 log10 sin cos tan cot asin acos atan acot");
    add(table, Reals.class, 1, "sinh cosh tanh asinh acosh atanh acoth erf erfc lgamma");
    add(table, Reals.class, 2, "log atan2 atan=atan2 nexttoward");
    add(table, Impure.class, 0, "random_float=randomFloat cputime realtime");
    add(table, Impure.class, 1, "random");
    return Collections.unmodifiableMap(table);
  }

  /** Each word is {@code function=method}, or the one name of both. */
  private static void add(Map<Functor, Entry> table, Class<?> owner, int arity, String words) {
    for (String word : words.split(" ", -1)) {
      int split = word.indexOf('=');
      table.put(
          Functor.of(split < 0 ? word : word.substring(0, split), arity),
          new Entry(owner, word.substring(split + 1), arity));
    }
  }

  /** Every evaluable function. */
  public static Set<Functor> all() {
    return TABLE.keySet();
  }

  /** The method that computes a function, or null if there is no such function. */
  public static @Nullable Method method(Functor function) {
    Entry entry = TABLE.get(function);
    return entry == null ? null : entry.method();
  }

  /**
   * Whether a function reads a clock or draws a random number. Its {@link #method} follows no seed,
   * so a goal that holds one should be left to the built-in predicate.
   */
  public static boolean isImpure(Functor function) {
    Entry entry = TABLE.get(function);
    return entry != null && entry.owner == Impure.class;
  }

  static void require(Functor function) {
    if (!TABLE.containsKey(function)) {
      throw unknown(function);
    }
  }

  private static PrologError unknown(Functor function) {
    return PrologError.type("evaluable", function.indicator());
  }

  static Num apply(Functor function, Num[] values, @Nullable Supplier<Random> random) {
    if (random != null && function == RANDOM) {
      return Impure.random(values[0], random.get());
    } else if (random != null && function == RANDOM_FLOAT) {
      return Impure.randomFloat(random.get());
    }
    Method method = method(function);
    if (method == null) {
      throw unknown(function);
    }
    try {
      return (Num) method.invoke(null, (Object[]) values);
    } catch (InvocationTargetException thrown) {
      if (thrown.getCause() instanceof RuntimeException error) {
        throw error;
      } else if (thrown.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(thrown);
    } catch (IllegalAccessException hidden) {
      throw new IllegalStateException(hidden);
    }
  }
}
