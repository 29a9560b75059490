package dev.extenso.cli;

import dev.extenso.api.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each command in the {@code console} blocks of the README, the docs and src/test/transcripts,
 * and compares what it prints. With -Dregenerate, rewrites the outputs that differ instead.
 */
class TranscriptsTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final List<String> FOLDERS =
      List.of("docs", "examples", "extenso-cli/src/test/transcripts");

  private static final Pattern HERE_DOCUMENT = Pattern.compile("\\$ cat > ([\\w.]+) <<'EOF'");

  /** The files that the page has written, by name. They are kept out of the checkout. */
  private final Map<String, String> written = new HashMap<>();

  @TempDir Path scratch;
  private int status;

  @TestFactory
  Stream<DynamicTest> transcripts() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md")));
    for (String folder : FOLDERS) {
      try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages.stream()
        .filter(page -> page.toString().contains(System.getProperty("pages", "")))
        .map(page -> DynamicTest.dynamicTest(ROOT.relativize(page).toString(), () -> check(page)));
  }

  private void check(Path page) throws IOException {
    List<String> lines = Files.readAllLines(page);
    StringBuilder fresh = new StringBuilder();
    List<String> faults = new ArrayList<>();
    boolean console = false;
    written.clear();
    for (int i = 0; i < lines.size(); ) {
      String line = lines.get(i++);
      fresh.append(line).append('\n');
      Matcher document = HERE_DOCUMENT.matcher(line);
      if (line.startsWith("```")) {
        console = line.equals("```console");
      } else if (console && document.matches()) {
        int end = i + lines.subList(i, lines.size()).indexOf("EOF");
        Path file = Files.write(scratch.resolve(document.group(1)), lines.subList(i, end));
        written.put(document.group(1), file.toString());
        while (i <= end) {
          fresh.append(lines.get(i++)).append('\n');
        }
      } else if (console && line.startsWith("$ ")) {
        String place = ROOT.relativize(page) + ":" + i;
        String command = line.substring(2);
        while (command.endsWith("\\")) {
          fresh.append(lines.get(i)).append('\n');
          command = command.substring(0, command.length() - 1) + lines.get(i++);
        }
        StringBuilder expected = new StringBuilder();
        while (!lines.get(i).startsWith("$ ") && !lines.get(i).startsWith("```")) {
          expected.append(lines.get(i++)).append('\n');
        }
        String actual = run(command);
        if (matches(expected.toString(), actual)) {
          fresh.append(expected);
        } else {
          actual.lines().forEach(each -> fresh.append(each).append('\n'));
          faults.add(place + ": $ " + command + "\nexpected:\n" + expected + "but got:\n" + actual);
        }
      } else if (console && !line.isBlank()) {
        throw new AssertionError(page + ":" + i + ": a console block starts with a $ command");
      }
    }
    if (!faults.isEmpty() && System.getProperty("regenerate") != null) {
      Files.writeString(page, fresh);
    } else if (!faults.isEmpty()) {
      throw new AssertionError(String.join("\n", faults));
    }
  }

  /** An ellipsis character stands for any text within a line, such as a time. */
  private static boolean matches(String expected, String actual) {
    String pattern =
        Arrays.stream(trim(expected).split("…", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    return trim(actual).matches(pattern);
  }

  private static String trim(String text) {
    return text.lines()
        .map(String::stripTrailing)
        .collect(Collectors.joining("\n"))
        .stripTrailing();
  }

  /** What a terminal would show of a pipeline. */
  private String run(String command) throws IOException {
    StringBuilder errors = new StringBuilder();
    String text = "";
    List<List<String>> pipeline = Words.pipeline(command);
    for (List<String> words : pipeline) {
      List<String> arguments =
          words.stream().skip(1).map(word -> written.getOrDefault(word, word)).toList();
      switch (words.get(0)) {
        case "./extenso" -> {
          Outcome outcome = Outcome.of(arguments, ROOT, text, Program::builder);
          boolean last = words == pipeline.get(pipeline.size() - 1);
          errors.append(last ? "" : outcome.err());
          text = (last ? outcome.both() : outcome.out()).replace(scratch + "/", "");
          status = outcome.status();
        }
        case "cat" -> text = Files.readString(ROOT.resolve(arguments.get(0)));
        case "echo" -> text = String.join(" ", arguments).replace("$?", "" + status) + "\n";
        case "printf" ->
            text =
                arguments
                    .get(0)
                    .translateEscapes()
                    .formatted(arguments.subList(1, arguments.size()).toArray());
        case "head" ->
            text =
                text.lines()
                    .limit(Long.parseLong(arguments.get(1)))
                    .map(line -> line + "\n")
                    .collect(Collectors.joining());
        default ->
            throw new AssertionError("a transcript cannot run " + words.get(0) + ": " + command);
      }
    }
    return errors + text;
  }
}
