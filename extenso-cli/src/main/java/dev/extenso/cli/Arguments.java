package dev.extenso.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Recovers UTF-8 arguments when the JVM was started in a locale that cannot spell them. The
 * launcher sets the locale; this is for {@code java -jar}, and works where there is a {@code
 * /proc}.
 */
final class Arguments {
  private Arguments() {}

  static List<String> decode(String[] given) {
    for (String word : given) {
      if (word.indexOf('\uFFFD') >= 0) {
        return reread(List.of(given));
      }
    }
    return List.of(given);
  }

  private static List<String> reread(List<String> given) {
    String line;
    try {
      line = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), StandardCharsets.UTF_8);
    } catch (IOException e) {
      return given;
    }
    List<String> all = List.of(line.split("\0", -1));
    int end = all.size() - 1;
    List<String> words = all.subList(Math.max(0, end - given.size()), end);
    return ascii(words).equals(ascii(given)) ? words : given;
  }

  private static List<String> ascii(List<String> words) {
    return words.stream().map(word -> word.replaceAll("[^\\x00-\\x7f]", "")).toList();
  }
}
