package dev.extenso.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void decodesFilesAsSaved(String encoding, boolean mark) {
    byte[] bytes =
        ((mark ? "\uFEFF" : "") + "café.\r\n'€'.\rend").getBytes(Charset.forName(encoding));
    assertThat(Sources.decode("t", bytes).text()).isEqualTo("café.\n'€'.\nend");
  }

  @Test
  void refusesBinaryData() {
    assertThatThrownBy(() -> Sources.decode("t.zip", "PK\3\4\0\0\0\0\1 abc".getBytes(UTF_8)))
        .hasMessageContaining("t.zip: this is not a text file");
  }

  @Test
  void rendersPlacesAndAdvice() {
    Source source = new Source("jobs.hopl", "p(engineer).\n\t😀, P(X).\n");
    SourceDiagnostic.Note note = new SourceDiagnostic.Note(new Span(source, 2, 10), "because");
    SourceDiagnostic diagnostic =
        new SourceDiagnostic(
            SourceDiagnostic.Severity.ERROR,
            new Span(source, 18, 19),
            "no",
            List.of(note),
            "one\ntwo");
    assertThat(Diagnostics.render(diagnostic))
        .isEqualTo(
            """
            jobs.hopl:2:5: error: no
              2 |     😀, P(X).
                |         ^
            jobs.hopl:1:3: note: because
              1 | p(engineer).
                |   ^^^^^^^^
            help: one
                  two
            """);
  }

  @Test
  void clipsLongLines() {
    Source source = new Source("t", "a".repeat(500) + "X" + "b".repeat(500));
    List<String> lines =
        Diagnostics.render(SourceDiagnostic.warning(new Span(source, 500, 501), "x", null))
            .lines()
            .toList();
    assertThat(lines.get(1)).hasSizeLessThan(140).startsWith("  1 | ...a").endsWith("b...");
    assertThat(lines.get(2).indexOf('^')).isEqualTo(lines.get(1).indexOf('X'));
  }

  @Test
  void suggestsOnlyNearNames() {
    List<String> names = List.of("member", "append", "nest", "q");
    assertThat(Names.nearest("apend", names)).isEqualTo("append");
    assertThat(Names.nearest("mebmer", names)).isEqualTo("member");
    assertThat(Names.nearest("p", names)).isNull();
  }
}
