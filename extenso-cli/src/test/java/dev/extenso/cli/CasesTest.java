package dev.extenso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Tuning;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs every case under src/test/cases, interpreted and compiled. -Dcases=TEXT picks some. */
class CasesTest {
  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> cases() throws IOException {
    String wanted = System.getProperty("cases", "");
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/cases"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".cases")).sorted().toList()) {
        for (Case each : Case.read(file)) {
          for (Case.Run run : each.runs()) {
            String name =
                file.getFileName() + ":" + run.line() + " " + each.name() + ": " + run.arguments();
            if (name.contains(wanted)) {
              tests.add(DynamicTest.dynamicTest(name, () -> check(name, each, run)));
            }
          }
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private void check(String name, Case each, Case.Run run) throws IOException {
    Outcome interpreted = each.attempt(run, folder, Tuning::interpreted);
    run.judge(interpreted, name + " (interpreted)");
    if (run.arguments().startsWith("query") || run.arguments().startsWith("run")) {
      Outcome compiled = each.attempt(run, folder, Tuning::compiled);
      run.judge(compiled, name + " (compiled)");
      if (!run.arguments().contains("--timeout")) {
        assertThat(numberless(compiled.out()))
            .as(name + " (compiled, against interpreted)")
            .isEqualTo(numberless(interpreted.out()));
      }
    }
  }

  /** What write/1 calls a variable depends on how many others were made before it. */
  private static String numberless(String output) {
    return output.replaceAll("_G?\\d+", "_");
  }
}
