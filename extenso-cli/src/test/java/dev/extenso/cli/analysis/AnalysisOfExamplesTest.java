package dev.extenso.cli.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Diagnostic;
import dev.extenso.api.Program;
import dev.extenso.api.RejectedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the analysis of every example, whole and damaged, against its text and against check. */
class AnalysisOfExamplesTest {
  private static final int DAMAGES = Integer.getInteger("analysis.damages", 8);
  private static final List<String> PIECES =
      List.of(
          "", "(", ")", "'", "\"", ".\n", ",", "/*", "X", "😀", "[X]>>", " --> ", " <- ", "m:",
          "\\+", "{", "^", "0'", "λ", ":- ");

  private static List<Path> examples() throws IOException {
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("analysis.folder", "../examples")))) {
      return files
          .filter(
              file ->
                  file.toString().matches(".*\\.(hopl|hcore|pl)")
                      && !file.toString().contains("target"))
          .sorted()
          .toList();
    }
  }

  @Test
  void everyRequestFitsTheText() throws IOException {
    Random random = new Random(4);
    int described = 0;
    for (Path file : examples()) {
      String name = file.getFileName().toString();
      String whole = Files.readString(file);
      described += judge(name, whole, 1);
      for (int round = 0; round < DAMAGES; round++) {
        StringBuilder text = new StringBuilder(whole);
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
          int at = random.nextInt(text.length() + 1);
          text.replace(at, at + random.nextInt(6), PIECES.get(random.nextInt(PIECES.size())));
        }
        judge(name, round % 2 == 0 ? text.toString() : text.toString().replace("\n", "\r\n"), 23);
      }
    }
    assertThat(described).isGreaterThan(1000);
  }

  /** Returns how many offsets had a hover. */
  private static int judge(String name, String text, int step) {
    Analysis analysis = Analysis.ofText(Program.builder(), name, text);
    List<Diagnostic> expected;
    try {
      expected = Program.builder().text(name, text).check().warnings();
    } catch (RejectedException rejected) {
      expected = rejected.diagnostics();
    }
    assertThat(analysis.problems().stream().map(Problem::message))
        .as(text)
        .containsExactlyElementsOf(expected.stream().map(Diagnostic::message).toList());
    for (Analysis.Definition symbol : analysis.symbols()) {
      assertThat(symbol.name().start()).as(text).isGreaterThanOrEqualTo(symbol.clauses().start());
      assertThat(symbol.name().end()).as(text).isLessThanOrEqualTo(symbol.clauses().end());
    }
    int described = 0;
    for (int offset = 0; offset <= text.length(); offset += step) {
      if (offset % 7 == 0) {
        for (Completion completion : analysis.completions(offset)) {
          assertThat(completion.text().startsWith(word(text, completion.replaced())))
              .as(text)
              .isTrue();
        }
      }
      Analysis.Hover hover = analysis.hover(offset).orElse(null);
      if (hover != null) {
        described++;
        String word = word(text, hover.location());
        List<Location> references = analysis.references(offset, true);
        assertThat(hover.description().signature().replace("'", "")).as(text).startsWith(word);
        assertThat(references)
            .as(text)
            .contains(hover.location())
            .allMatch(place -> word(text, place).equals(word));
        assertThat(references.containsAll(analysis.definition(offset))).as(text).isTrue();
      }
    }
    return described;
  }

  private static String word(String text, Location place) {
    return text.substring(place.start(), place.end()).replace("'", "");
  }
}
