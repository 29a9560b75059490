package dev.extenso.builtins.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.api.Access;
import dev.extenso.api.Answer;
import dev.extenso.api.Program;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputOutputTest {
  private static final String ARROW = " ==> ";

  @TempDir Path folder;

  /**
   * The outcomes are those of SWI-Prolog 9.0.4, except where docs/differences.md says otherwise.
   */
  @Test
  void goalsHaveTheirOutcomes() throws IOException {
    Program program =
        Program.builder()
            .text("outcome.pl", resource("outcome.pl"))
            .access(Access.NONE.withEverything())
            .load();
    List<String> wrong = new ArrayList<>();
    for (String line : resource("goals.txt").lines().toList()) {
      String goal = line.substring(0, line.indexOf(ARROW));
      Answer answer =
          program
              .query("outcome(G, F, T)")
              .bind("G", goal)
              .bind("F", folder.resolve("scratch").toString())
              .list()
              .get(0);
      if (!line.equals(goal + ARROW + answer.get("T").asString())) {
        wrong.add(line + " but was " + answer.get("T").asString());
      }
    }
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "open(F, read, _)",
        "open(F, write, _)",
        "see(F)",
        "tell(F)",
        "append(F)",
        "read_file_to_string(F, _, [])",
        "read_file_to_terms(F, _, [])",
        "exists_file(F)",
        "exists_directory(F)",
        "access_file(F, read)",
        "size_file(F, _)",
        "directory_files(F, _)",
        "rename_file(F, F)",
        "delete_file(F)"
      })
  void anEmbeddedProgramReachesNoFile(String goal) throws IOException {
    Path file = Files.writeString(folder.resolve("kept.txt"), "kept.");
    assertThatThrownBy(() -> Program.fromText("").query(goal).bind("F", file.toString()).list())
        .hasMessageContaining("not allowed to reach the file");
    assertThat(file).hasContent("kept.");
  }

  @Test
  void readingATermTakesOneCharacterAfterItsFullStop() throws IOException {
    Reader input = new StringReader("f(a,\n b).\nrest");
    Program program = Program.builder().text("t", "").access(Access.NONE.withInput(input)).load();
    assertThat(program.query("read(X)").list())
        .map(Answer::toString)
        .containsExactly("X = f(a, b)");
    assertThat(input.read()).isEqualTo('r');
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = ARROW,
      quoteCharacter = '§',
      textBlock =
          """
          _ is 1 / 0 ==> division by zero
          _ is foo + 1 ==> is/2: foo is not a number
          atom_length(_, _) ==> atom_length/2: an argument is unbound
          atom_length(a, b) ==> expected an integer, but found b, an atom
          open_string("a.\\nb c.", S), read(S, _), read(S, _) ==> line 2: expected an operator
          bagof(_, true, foo) ==> error: expected a list, but found foo
          format("~w") ==> cannot format: not enough arguments
          throw(f(x, 'Y')) ==> nothing caught the exception f(x, 'Y')
          throw(error(undecidable(p(_), "it is open"), _)) ==> cannot decide p(_): it is open
          """)
  void anUncaughtErrorIsASentence(String goal, String words) {
    assertThatThrownBy(() -> Program.fromText("").query(goal).list()).hasMessageContaining(words);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = InputOutputTest.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
