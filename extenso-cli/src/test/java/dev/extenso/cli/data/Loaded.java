package dev.extenso.cli.data;

import dev.extenso.api.Program;
import dev.extenso.api.Value;
import dev.extenso.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What reading a file gave: its tuples, one a line as in an answer, and the diagnostics. */
record Loaded(String rows, String messages, boolean rejected) {
  static Loaded of(String text) {
    return of(text, Header.AUTO);
  }

  static Loaded of(String text, Header header) {
    return of(text.getBytes(StandardCharsets.UTF_8), header);
  }

  static Loaded of(byte[] bytes, Header header) {
    return read(Path.of(""), "-", bytes, header);
  }

  static Loaded file(Path folder, String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return read(folder, name, new byte[0], Header.AUTO);
  }

  static Terminal terminal(Path folder, byte[] input, StringWriter err) {
    PrintWriter errors = new PrintWriter(err);
    return new Terminal(
        new ByteArrayInputStream(input), errors, errors, folder, false, false, Program::builder);
  }

  static Loaded read(Path folder, String name, byte[] input, Header header) {
    StringWriter err = new StringWriter();
    List<String> rows = new ArrayList<>();
    try (DataTable.Cursor cursor =
        new FactFiles(List.of(), header, terminal(folder, input, err)).table(name).open()) {
      for (List<Object> row = cursor.next(); row != null; row = cursor.next()) {
        rows.add(String.join(", ", row.stream().map(cell -> Value.of(cell).toString()).toList()));
      }
      return new Loaded(String.join("\n", rows), err.toString(), false);
    } catch (DataException rejected) {
      return new Loaded("", rejected.getMessage(), true);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
