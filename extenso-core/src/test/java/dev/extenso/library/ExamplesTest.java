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
        .flatMap(topic -> topic.documented().stream())
        .filter(declaration -> !declaration.example().isEmpty())
        .map(declaration -> dynamicTest(declaration.name().toString(), () -> check(declaration)));
  }

  private static void check(Declaration declaration) {
    assertThat(Goals.printed("", declaration.example()))
        .as(declaration.example())
        .isEqualTo(declaration.answer().stripTrailing());
  }
}
