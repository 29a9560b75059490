package dev.extenso.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ParsersTest {
  private static final List<String> WORDS =
      List.of(
          "a.hopl",
          "b c.pl",
          "",
          "-",
          "--",
          "@file",
          "query",
          "help",
          "p(X)",
          "3",
          "-1",
          "e=f.csv",
          "\"q\"",
          "'q'",
          "--goal=p",
          "-gp",
          "--nonsense",
          "-h",
          "a,b",
          "${user.dir}",
          "λ");

  @Test
  void picocliAgreesWheneverTheQuickParserAccepts() {
    Random random = new Random(1);
    int accepted = 0;
    for (int round = 0; round < 3000; round++) {
      Command command = List.of(Command.values()).get(random.nextInt(Command.values().length));
      List<String> words = new ArrayList<>(List.of(command.word));
      for (int i = random.nextInt(6); i > 0; i--) {
        if (random.nextBoolean()) {
          Option option = command.options.get(random.nextInt(command.options.size()));
          words.add(random.nextBoolean() ? option.toString() : option.longName);
        }
        words.add(WORDS.get(random.nextInt(WORDS.size())));
      }
      Invocation quick = QuickParser.parse(words);
      if (quick != null) {
        accepted++;
        assertThat(full(words)).as("%s", words).isEqualTo(quick);
      }
    }
    assertThat(accepted).isGreaterThan(500);
  }

  @Test
  void noWordsMeanTheRepl() {
    assertThat(QuickParser.parse(List.of()))
        .isEqualTo(full(List.of()))
        .isEqualTo(full(List.of("repl")));
  }

  @Test
  void valuesMayBeAttachedOrStartWithADash() {
    assertThat(full(List.of("query", "--goal=X = 1", "-n3")).options())
        .isEqualTo(Map.of(Option.GOAL, List.of("X = 1"), Option.LIMIT, List.of("3")));
    assertThat(full(List.of("query", "-g", "-1 < 0")).values(Option.GOAL))
        .containsExactly("-1 < 0");
  }

  @Test
  void sizesAndTimesHaveUnits() {
    assertThat(full(List.of("repl", "--memory", "512m")).memory()).isEqualTo(512L << 20);
    assertThat(full(List.of("repl", "--memory", "1.5GiB")).memory()).isEqualTo(3L << 29);
    assertThat(full(List.of("repl", "--timeout", "0.25")).timeout())
        .isEqualTo(Duration.ofMillis(250));
    for (String size : List.of("", "b", "g", "lots", "100", "1..2g", "1e9")) {
      assertThatThrownBy(() -> full(List.of("repl", "--memory", size)).memory())
          .hasMessageContaining("--memory needs");
    }
  }

  private static Invocation full(List<String> words) {
    return FullParser.parse(words, new PrintWriter(Writer.nullWriter()));
  }
}
