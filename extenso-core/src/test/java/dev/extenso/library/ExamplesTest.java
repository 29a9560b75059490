package dev.extenso.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every example in the reference prints what its declaration says. */
class ExamplesTest {
  @TestFactory
  Stream<DynamicTest> examples() {
    return Topics.ALL.stream()
        .flatMap(
            topic ->
                topic.documented().stream()
                    .filter(declaration -> !declaration.example().isEmpty())
                    .map(
                        declaration ->
                            dynamicTest(
                                declaration.name().toString(), () -> check(topic, declaration))));
  }

  /** The examples of a topic whose title names a library use that library's operators. */
  private static String imports(Topic topic) {
    int library = topic.title().indexOf("library(");
    return library < 0 ? "" : ":- use_module(" + topic.title().substring(library) + ").";
  }

  private static void check(Topic topic, Declaration declaration) {
    assertThat(Goals.printed(imports(topic), declaration.example()))
        .as(declaration.example())
        .isEqualTo(declaration.answer().stripTrailing());
  }
}
