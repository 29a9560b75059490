package dev.extenso.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReferencePageTest {
  private static final Path PAGE = Path.of("..", "docs", "builtins.md");

  @Test
  void isCurrent() throws IOException {
    if (System.getProperty("regenerate") != null) {
      Files.writeString(PAGE, ReferencePage.page());
    }
    assertThat(Files.readString(PAGE).lines())
        .as("docs/builtins.md, whose introduction says how to regenerate it")
        .containsExactlyElementsOf(ReferencePage.page().lines().toList());
  }
}
