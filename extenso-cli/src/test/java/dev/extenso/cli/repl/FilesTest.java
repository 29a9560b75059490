package dev.extenso.cli.repl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Program;
import dev.extenso.cli.Cli;
import dev.extenso.cli.terminal.PromptOutput;
import dev.extenso.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loading, reloading and unloading. The goal {@code save(File, Text)} stands for an editor. */
class FilesTest {
  private static final String EDITOR = "save(F, T) :- open(F, write, S), write(S, T), close(S).\n";

  @TempDir Path folder;
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** The lines of the output, without each {@code true}. */
  private List<String> converse(String... entries) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    PromptOutput out = PromptOutput.results(output, Thread.currentThread());
    byte[] input = (EDITOR + String.join("\n", entries)).getBytes(StandardCharsets.UTF_8);
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input),
            out,
            PromptOutput.messages(errors, out),
            folder,
            false,
            false,
            Program::builder);
    assertThat(Cli.run(List.of("repl"), terminal)).isZero();
    return output
        .toString(StandardCharsets.UTF_8)
        .lines()
        .filter(line -> !line.equals("true"))
        .toList();
  }

  private String save(String name, String text) {
    return "save('" + folder.resolve(name).toString().replace("\\", "\\\\") + "', '" + text + "').";
  }

  private String errors() {
    return errors.toString(StandardCharsets.UTF_8);
  }

  @Test
  void makeLoadsWhatChangedAndKeepsWhatWasAsserted() throws IOException {
    write("a.pl", ":- writeln(loading). p(1).");
    assertThat(
            converse(
                "[a].",
                "assertz(seen(x)).",
                "make.",
                "p(X).",
                save("a.pl", ":- writeln(loading). p(2)."),
                "make, p(X), seen(Y)."))
        .containsExactly("loading", "X = 1", "loading", "X = 2, Y = x");
    assertThat(errors()).isEmpty();
  }

  @Test
  void makeSeesIncludedFilesAndRepeatsNoOutputOfTheOthers() throws IOException {
    write("a.pl", ":- writeln(a). :- include(part). single(X).");
    write("part.pl", "p(1).");
    write("m.pl", ":- module(m, [q/1]). :- writeln(m). q(1).");
    assertThat(
            converse(
                "[a].",
                "use_module(m).",
                save("part.pl", ":- writeln(part). p(2)."),
                "make, p(X).",
                save("m.pl", ":- module(m, [q/1]). :- writeln(m). q(2)."),
                "make, q(Y)."))
        .containsExactly("a", "m", "part", "X = 2", "m", "Y = 2");
    assertThat(errors()).containsOnlyOnce("singleton");
  }

  @Test
  void makeKeepsTheOldVersionOfAFileThatHasGoneBad() throws IOException {
    write("a.pl", "p(1).");
    assertThat(
            converse(
                "[a].",
                save("a.pl", "p(2"),
                "make, writeln(never).",
                "p(X).",
                save("a.pl", "p(3)."),
                ":make",
                "p(X)."))
        .containsExactly("X = 1", "X = 3");
  }

  @Test
  void aProgramsOwnMakeIsCalled() {
    assertThat(converse("make :- writeln(mine).", "make.")).containsExactly("mine");
  }

  @Test
  void aFileIsUnloaded() throws IOException {
    write("a.pl", ":- multifile p/1. :- writeln(a). p(1).");
    write("lib/b.pl", ":- multifile p/1. p(2).");
    write("c.pl", ":- multifile p/1. p(3).");
    assertThat(
            converse(
                "[a, lib/b, \"c\"].",
                "unload_file(lib/b).",
                ":unload c.pl",
                "p(X).",
                ":list",
                ":unload c"))
        .containsExactly("a", "X = 1", "% a.pl", EDITOR.strip());
    assertThat(errors()).contains("c.pl is not one of the program's files");
  }

  @Test
  void aFileWithErrorsDoesNotBlockOthers() throws IOException {
    write("bad.pl", "b(1");
    write("good.pl", "g(1).");
    write("more.pl", "m(1).");
    assertThat(
            converse(
                "[bad].",
                "[good].",
                "g(X).",
                "[bad, more].",
                "m(Y).",
                save("good.pl", "g(2)."),
                "make.",
                "g(X).",
                save("bad.pl", "b(1)."),
                "make.",
                "b(Z)."))
        .containsExactly("X = 1", "Y = 1", "X = 2", "Z = 1");
    assertThat(errors()).contains("bad.pl:1:4: error", "bad.pl is not loaded");
  }

  @Test
  void norDoesALoadedFileThatHasGoneBad() throws IOException {
    write("a.pl", "a(1).");
    write("b.pl", "b(1).");
    assertThat(converse("[a].", save("a.pl", "a("), "[b].", "b(X).", ":list"))
        .startsWith("X = 1", "% a.pl (not loaded)", "% b.pl");
  }

  @Test
  void aMalformedListLoadsNothing() throws IOException {
    write("a.pl", ":- writeln(loading).");
    assertThat(converse("[a.", "consult(a.", "[a]].", "[a] b.", "[a], .", "[library(lists)]."))
        .isEmpty();
    assertThat(errors()).contains("expected ']'", "expected ')'").doesNotContain("no such file");
  }
}
