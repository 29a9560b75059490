package dev.extenso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** A program, with commands to run on it and what they must do. docs/testing.md has the format. */
record Case(String name, Map<String, List<String>> files, List<Run> runs) {
  private static final Set<String> RULES =
      Set.of("ordered", "includes", "lines", "stdout", "stderr", "exit");

  record Rule(String name, String value) {}

  record Run(String arguments, int line, List<String> expected, List<Rule> rules) {
    /** Fails unless the outcome is as expected. */
    void judge(Outcome outcome, String context) {
      String where = context + "\n" + outcome.err();
      List<String> got = squeeze(outcome.out().lines().toList());
      List<String> wanted = squeeze(expected);
      assertThat(outcome.err()).as(where).doesNotContain("Extenso failed");
      int status = wanted.equals(List.of("false")) ? 1 : 0;
      for (Rule rule : rules) {
        switch (rule.name()) {
          case "exit" -> status = Integer.parseInt(rule.value());
          case "stdout" -> assertThat(outcome.out()).as(where).contains(rule.value());
          case "stderr" -> assertThat(outcome.err()).as(context).contains(rule.value());
          case "lines" ->
              assertThat(got)
                  .as(where)
                  .hasSize(Integer.parseInt(rule.value()))
                  .doesNotHaveDuplicates();
          default -> {}
        }
      }
      if (has("includes") || has("lines") || has("stdout")) {
        assertThat(got).as(where).containsAll(wanted);
      } else if (has("ordered")) {
        assertThat(got).as(where).isEqualTo(wanted);
      } else {
        assertThat(got.stream().sorted().toList())
            .as(where)
            .isEqualTo(wanted.stream().sorted().toList());
      }
      assertThat(outcome.status()).as("exit status, " + where).isEqualTo(status);
    }

    private boolean has(String rule) {
      return rules.stream().anyMatch(each -> each.name().equals(rule));
    }

    private static List<String> squeeze(List<String> lines) {
      return lines.stream()
          .filter(line -> !line.isBlank())
          .map(line -> line.replaceAll("\\s", ""))
          .toList();
    }
  }

  static List<Case> read(Path file) throws IOException {
    List<Case> cases = new ArrayList<>();
    List<String> text = new ArrayList<>();
    Run run = null;
    int number = 0;
    for (String line : Files.readAllLines(file)) {
      number++;
      if (line.startsWith("=== ")) {
        String[] parts = line.substring(4).split(" ", 2);
        text = new ArrayList<>();
        run = null;
        String program = parts.length > 1 ? parts[1] : "program.hopl";
        cases.add(
            new Case(parts[0], new LinkedHashMap<>(Map.of(program, text)), new ArrayList<>()));
      } else if (line.startsWith("+++ ")) {
        text = new ArrayList<>();
        cases.get(cases.size() - 1).files().put(line.substring(4), text);
      } else if (line.startsWith("--- ")) {
        run = new Run(line.substring(4), number, new ArrayList<>(), new ArrayList<>());
        cases.get(cases.size() - 1).runs().add(run);
      } else if (run == null) {
        text.add(line);
      } else if (line.startsWith("! ")) {
        String[] parts = line.substring(2).split(" ", 2);
        assertThat(RULES).as("%s:%d", file, number).contains(parts[0]);
        run.rules().add(new Rule(parts[0], parts.length > 1 ? parts[1] : ""));
      } else {
        run.expected().add(line);
      }
    }
    return cases;
  }

  /** Writes the files into a new folder and runs a command there. */
  Outcome attempt(Run run, Path parent, Supplier<Program.Builder> programs) throws IOException {
    Path folder = Files.createTempDirectory(parent, "case");
    for (Map.Entry<String, List<String>> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, String.join("\n", file.getValue()) + "\n");
    }
    List<String> words = new ArrayList<>(Words.split(run.arguments()));
    words.add(1, files.keySet().iterator().next());
    return Outcome.of(words, folder, "", programs);
  }
}
