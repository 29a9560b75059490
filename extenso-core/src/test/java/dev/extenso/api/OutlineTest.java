package dev.extenso.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Variable;
import dev.extenso.library.Catalog;
import dev.extenso.load.Loader;
import dev.extenso.load.SourceFiles;
import dev.extenso.text.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An outline infers each clause once more, and must find the types that the checker did. */
class OutlineTest {
  @Test
  void variablesHaveTheCheckersTypes() throws IOException {
    int compared = 0;
    for (String folder :
        System.getProperty("outline.folders", "../examples,src/main/resources").split(",", -1)) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.filter(each -> each.toString().matches(".*\\.(hopl|pl)")).toList()) {
          compared += compare(file.toString(), Sources.decode("", Files.readAllBytes(file)).text());
        }
      }
    }
    assertThat(compared).isGreaterThan(1000);
  }

  private static int compare(String name, String text) {
    Map<String, Set<String>> found = new HashMap<>();
    for (Outline.ClauseVariable variable :
        Program.builder().text(name, text).outline(Map.of()).variables()) {
      Outline.Extent first = variable.extents().get(0);
      found
          .computeIfAbsent(
              variable.clause().start() + text.substring(first.start(), first.end()),
              key -> new HashSet<>())
          .add(variable.type());
    }
    int compared = 0;
    Loader loader = new Loader(Catalog.standard(), SourceFiles.DENIED);
    for (Definition definition : loader.addSource(Sources.of(name, text)).load().definitions()) {
      for (Clause clause : definition.clauses()) {
        for (Variable variable : clause.variables()) {
          Set<String> types = found.get(clause.span().start() + variable.name());
          if (types != null) {
            compared++;
            assertThat(types)
                .as("%s in %s", variable.name(), clause.span())
                .contains(variable.type().show());
          }
        }
      }
    }
    return compared;
  }
}
