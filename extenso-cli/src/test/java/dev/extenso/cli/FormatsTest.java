package dev.extenso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.extenso.api.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final String DEEP = "length(_L, 1000000), foldl([_, A, f(A)]>>true, _L, z, X)";

  private static String output(String format, String goal) {
    Outcome outcome = Outcome.of(Path.of(""), "query", "--format", format, "-g", goal);
    assertThat(outcome.err()).isEmpty();
    return outcome.out();
  }

  @Test
  void aTermAMillionDeep() {
    String json =
        "{\"functor\": \"f\", \"args\": [".repeat(1_000_000) + "\"z\"" + "]}".repeat(1_000_000);
    String text = "f(".repeat(1_000_000) + "z" + ")".repeat(1_000_000);
    assertThat(output("json", DEEP).equals("{\"X\": " + json + "}\n")).isTrue();
    assertThat(output("csv", DEEP).equals("X\n" + text + "\n")).isTrue();
    assertThat(output("dot", DEEP).replace("\" + \"", "").contains(text)).isTrue();
  }

  @Test
  void anyTextComesBackFromJson() throws IOException {
    int[] codes = {0, 8, '\n', '\r', 27, '"', '\\', '/', 0x7F, 0x85, 0xE9, 0x2028, 0x1F600};
    String json = output("json", "atom_codes(X, " + Arrays.toString(codes) + ")");
    assertThat(json).hasLineCount(1);
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      parser.nextToken();
      assertThat(parser.nextFieldName()).isEqualTo("X");
      assertThat(parser.nextTextValue()).isEqualTo(new String(codes, 0, codes.length));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json"})
  void outputLoadsAsFacts(String format) {
    String goal = "member(A-B, ['a,\"b\"\\nc'-1.5, ' x '-null, '007'-(-2)])";
    List<String> words = List.of("query", "--facts", "p=-", "-g", "p(A, B)");
    Outcome again = Outcome.of(words, Path.of(""), output(format, goal), Program::builder);
    assertThat(again.out()).isEqualTo(output("text", goal));
  }
}
