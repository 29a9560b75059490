package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The public API keeps everything that it had when it was released. */
class CompatibilityTest {
  private static final Path RELEASED = Path.of("src/test/resources/dev/extenso/api/released.txt");

  private static final String SAMPLE =
      """
      package sample;
      import java.io.*;
      import java.util.*;
      public class Shop<T extends Number> implements Serializable {
        public static final int MOST = 10;
        public String sign;
        public Shop(int size) {}
        public List<String> items() { return null; }
        public static void open(String... doors) throws IOException {}
        public void close() {}
        protected void sweep() {}
        private void count() {}
        public enum Size { SMALL, LARGE }
        public record Price(int euros, int cents) {}
        public static class Till { public Till() {} }
        public interface Clerk { void greet(); default void nod() {} }
      }
      """;

  @TempDir Path folder;

  private static List<String> broken(Collection<String> before, Set<String> now) {
    return before.stream().filter(promise -> !now.contains(promise)).toList();
  }

  @Test
  void theReleasedApiIsKept() throws IOException, URISyntaxException {
    List<String> released = Files.readAllLines(RELEASED);
    assertThat(released).contains("Program: class");
    assertThat(broken(released, ApiSurface.ofApi())).as("lost or changed").isEmpty();
  }

  @Test
  void theApiIsStillExported() throws IOException {
    assertThat(Files.readString(Path.of("src/main/java/module-info.java")))
        .contains("module dev.extenso {", "exports dev.extenso.api;");
  }

  @TestFactory
  Stream<DynamicTest> plantedBreaksAreCaught() throws IOException {
    return edits(
        true,
        "public void close() {} => ",
        "public void close => void close",
        "public void close => public final void close",
        "public void close => public static void close",
        "close() => close() throws IOException",
        "protected void sweep => private void sweep",
        " throws IOException => ",
        "String... => String[]",
        "List<String> => List<Object>",
        "int size => long size",
        "T extends Number => T extends Integer",
        " implements Serializable => ",
        "MOST = 10 => MOST = 11",
        "public String sign => public final String sign = null",
        "SMALL, LARGE => SMALL",
        "SMALL, LARGE => LARGE, SMALL",
        "int euros, int cents => int cents, int euros",
        "public static class => static class",
        "static class => static final class",
        "static class => abstract static class",
        "void greet(); => void greet(); void wave();",
        "default void nod() {} => void nod();",
        "interface Clerk => interface Clerk extends Runnable");
  }

  @TestFactory
  Stream<DynamicTest> additionsAreAllowed() throws IOException {
    return edits(
        false,
        "private void count => public void count",
        "private void count() {} => public static class Shelf {}",
        "Serializable => Serializable, Cloneable",
        "SMALL, LARGE => SMALL, LARGE, HUGE",
        "void greet(); => void greet(); default void wave() {}");
  }

  private Stream<DynamicTest> edits(boolean breaks, String... edits) throws IOException {
    Set<String> before = surface(SAMPLE);
    return Stream.of(edits)
        .map(
            edit ->
                dynamicTest(
                    edit,
                    () -> {
                      String[] sides = edit.split(" => ", -1);
                      assertThat(SAMPLE).contains(sides[0]);
                      Set<String> after = surface(SAMPLE.replace(sides[0], sides[1]));
                      assertThat(after).isNotEqualTo(before);
                      assertThat(broken(before, after).isEmpty()).isNotEqualTo(breaks);
                    }));
  }

  private Set<String> surface(String source) throws IOException {
    Path root = Files.createTempDirectory(folder, "version");
    String file = Files.writeString(root.resolve("Shop.java"), source).toString();
    String[] arguments = {"-proc:none", "-cp", root.toString(), "-d", root.toString(), file};
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, arguments)).isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {root.toUri().toURL()})) {
      return ApiSurface.of(root, "sample.", loader);
    }
  }
}
