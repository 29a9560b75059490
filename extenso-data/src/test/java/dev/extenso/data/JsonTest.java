package dev.extenso.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a\": 1, \"b\": \"x\"}\n{\"a\": 2, \"b\": null}\n",
        "\uFEFF{\"a\": 1, \"b\": \"x\"}\r\n \r\n{\"b\": null, \"a\": 2}",
        "{\"a\": 1, \"b\": \"x\"}\n{\"a\": 2}\n",
        "[1, \"x\"]\n[2, null]\n",
        "[{\"a\": 1, \"b\": \"x\"}, {\"a\": 2}]",
        "[\n  {\"a\": 1,\n \"b\": \"x\"},\n  {\"a\": 2}\n]\n",
        "{\n  \"a\": 1,\n  \"b\": \"x\"\n}\n{\n  \"a\": 2\n}\n"
      })
  void oneTableSavedInManyWays(String text) {
    assertThat(Loaded.of(text)).isEqualTo(new Loaded("1, x\n2, null", "", false));
  }

  @Test
  void valuesKeepTheirJsonTypes() {
    Loaded loaded =
        Loaded.of(
            "[\"12\", 12, 1.0, 12345678901234567890123, true, \"\", [1, [a]], {\"k\": {}}]"
                .replace("[a]", "[]"));
    assertThat(loaded.rows())
        .isEqualTo("'12', 12, 1.0, 12345678901234567890123, true, '', [1, []], json([k=json([])])");
  }

  @Test
  void singleValuesMakeAPredicateOfOneArgument(@TempDir Path folder) throws IOException {
    assertThat(Loaded.file(folder, "a.jsonl", "\"x\"\n2\n").rows()).isEqualTo("x\n2");
  }

  @Test
  void surprisesAreWarnedOf() {
    Loaded loaded = Loaded.of("{\"a\": 1}\n{\"a\": \"2\", \"b\": 3}\n");
    assertThat(loaded.rows()).isEqualTo("1, null\n'2', 3");
    assertThat(loaded.messages())
        .contains(":2:1: warning: the key \"b\" is new", "numbers and text");
  }

  @Test
  void everyBadLineIsReported() {
    Loaded loaded =
        Loaded.of(
            """
            {"a": 1}
            {"a": 1
            {"a": 1, "a": 2}
            {"a": NaN}
            [1]
            {"a": 1} {"a": 2}
            {"a": 1e999}
            """
                + "{\"a\": "
                + "[".repeat(100_000));
    assertThat(loaded.messages())
        .contains(
            ":2:8: error: bad JSON: the record is cut short",
            ":3:10: error: bad JSON: the key \"a\" comes twice",
            ":4:",
            ":5:1: error: this record is an array",
            ":6:10:",
            ":7:7:",
            ":8:1: error: bad JSON: over a limit")
        .doesNotContain("Feature", "Source:");
  }

  @Test
  void anErrorInADocumentHasItsLine() {
    assertThat(Loaded.of("[\n{\"a\": 1},\n{\"a\" 2}\n]").messages()).contains(":3:6: error");
    assertThat(Loaded.of("[\n{\"a\": 1},\n").messages()).contains("cut short");
    assertThat(Loaded.of("[\n{\"a\": 1}\n]\n[]").messages()).contains(":4:1: error");
  }
}
