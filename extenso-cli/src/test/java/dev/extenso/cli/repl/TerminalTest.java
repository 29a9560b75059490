package dev.extenso.cli.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalTest {
  private static final String CTRL_C = "\3";
  private static final String CTRL_D = "\4";
  private static final String UP = "\033OA";
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*[349]\\d[0-9;]*m");

  @TempDir Path home;

  @Test
  void answersAreAskedForKeyByKey() throws Exception {
    try (Screen screen = new Screen(home, Map.of())) {
      screen.enter("between(1, 9, X).").expect("X = 1 ").type(";").expect("X = 2 ").type(" ");
      screen.expect("X = 3 ").type("\r").expect(".\n");
      screen.enter("between(5, 7, Y).").expect("Y = 5 ").type("*").expect("Y = 6\nY = 7\n");
      screen.enter("Z is 6 *").expect("|  ").type("7.\r").expect("Z = 42\n");
      screen.enter("atom_length('é\\\\!', N), !.").expect("N = 3\n");
      screen.enter("X = 'open").expect("|  ").type("\r").expect("error");
      screen.enter("read(T).").expect("|: ").type("hello.\r").expect("T = hello\n");
      screen.expect("?- ").type(CTRL_D);
      assertThat(screen.status()).isZero();
      assertThat(screen.plain()).doesNotContain("X = 4", "WARNING", "Exception");
      assertThat(screen.raw()).containsPattern(COLOUR);
    }
  }

  @Test
  void aHugeAnswerIsShortenedUntilItIsAskedFor() throws Exception {
    try (Screen screen = new Screen(home, Map.of())) {
      screen.enter("numlist(1, 5000, L), length(L, N).").expect("L = [1, 2, 3, ");
      screen.expect(", ..., ").expect("5000], N = 5000").expect("w shows it whole");
      assertThat(screen.plain()).doesNotContain("2500");
      screen.type("w").expect("2499, 2500, 2501").expect("N = 5000\n");
      screen.enter("member(N, [7000, 9000]), numlist(6000, N, L).").expect("whole").type(";");
      screen.expect("N = 9000").expect("whole").type("\r").enter("halt.");
      assertThat(screen.status()).isZero();
      assertThat(screen.plain()).doesNotContain("6500");
    }
  }

  @Test
  void ctrlCStopsAQueryAndKeepsTheProgram() throws Exception {
    try (Screen screen = new Screen(home, Map.of())) {
      screen.enter("spin :- write(run), write(ning), nl, repeat, fail.").enter("assertz(kept(1)).");
      screen.enter("catch(spin, _, true).").expect("running").type(CTRL_C).expect("interrupted");
      screen.enter("between(1, 9, X).").expect("X = 1 ").type(CTRL_C);
      screen.enter("catch(read(_), _, true), assertz(kept(eof)).").expect("|: ").type(CTRL_C);
      screen.expect("interrupted").enter("findall(K, kept(K), Ks).").expect("Ks = [1]\n");
      screen.expect("?- ").type("half a line").expect("line").type(CTRL_C);
      screen.enter("kept(K).").expect("K = 1").enter(":type spin").expect("spin :: o");
      screen.enter("halt(5).");
      assertThat(screen.status()).isEqualTo(5);
    }
  }

  @Test
  void filesCompletionAndHistoryWithoutColour() throws Exception {
    Files.writeString(home.resolve("family.hopl"), "grandparent(ann, cy\n");
    try (Screen screen = new Screen(home, Map.of("NO_COLOR", "1"))) {
      screen.enter(":lo\tfam\t").expect("family.hopl:").expect("error");
      Files.writeString(home.resolve("family.hopl"), "grandparent(ann, cy).\n");
      screen.enter(":reload").enter("grandp\t(ann, W).").expect("W = cy");
      screen.expect("?- ").type("atom_\t\t").expect("atom_length").type(CTRL_C).enter(":quit");
      assertThat(screen.status()).isZero();
      assertThat(screen.raw()).doesNotContainPattern(COLOUR);
    }
    try (Screen screen = new Screen(home, Map.of(), "repl", "family.hopl")) {
      screen.enter(UP + UP).expect("W = cy");
    }
  }
}
