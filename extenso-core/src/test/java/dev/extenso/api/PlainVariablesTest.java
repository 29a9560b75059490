package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Once the JVM has loaded a subclass of Var, every test for a variable costs more: about 7% on
 * queens. The verifier loads one for a mere upcast, so this guards the paths of ordinary programs.
 */
class PlainVariablesTest {
  private static final String SUBCLASS = "dev.extenso.machine.Attributed";

  /** Counts the answers of a goal. */
  public static final class Counter implements ToIntFunction<String> {
    @Override
    public int applyAsInt(String goal) {
      String text =
          """
          :- table t/2.
          e(a, b). e(b, c). e(c, a).
          t(X, Y) :- t(X, Z), e(Z, Y).
          t(X, Y) :- e(X, Y).
          c(R, X, Y) :- R(X, Y).
          c(R, X, Y) :- R(X, Z), c(R, Z, Y).
          """;
      return ProgramTest.lines(Program.fromText(text).query(goal)).size();
    }
  }

  /** Has its own copy of each of the project's classes. */
  private static final class Apart extends ClassLoader {
    final Set<String> loaded = new HashSet<>();

    Apart() {
      super(PlainVariablesTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("dev.extenso.")) {
        return super.loadClass(name, resolve);
      }
      if (!loaded.add(name)) {
        return findLoadedClass(name);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  @SuppressWarnings("unchecked")
  private static Set<String> classesFor(String goal) throws ReflectiveOperationException {
    Apart loader = new Apart();
    Object counter = loader.loadClass(Counter.class.getName()).getConstructor().newInstance();
    assertThat(((ToIntFunction<String>) counter).applyAsInt(goal)).isPositive();
    return loader.loaded;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c(e, a, Y), t(Y, _), not(c(e, Y, d)), X = f(Z)",
        "findall(Y, t(a, Y), L), assertz(seen(L)), X = f(Z)"
      })
  void anOrdinaryQueryLoadsNoSubclass(String goal) throws ReflectiveOperationException {
    assertThat(classesFor(goal)).doesNotContain(SUBCLASS);
  }

  @Test
  void anUnknownRelationDoes() throws ReflectiveOperationException {
    assertThat(classesFor("R(a)")).contains(SUBCLASS);
  }
}
