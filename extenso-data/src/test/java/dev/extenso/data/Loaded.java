package dev.extenso.data;

import dev.extenso.api.Value;
import java.io.ByteArrayInputStream;
import java.io.IOException;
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
    return of(
        DataFiles.create().header(header).stream("p", "<stdin>", new ByteArrayInputStream(bytes)));
  }

  static Loaded file(Path folder, String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return file(folder, name);
  }

  static Loaded file(Path folder, String name) {
    return of(DataFiles.create().folder(folder).file("p", Path.of(name)));
  }

  /** The rows of the predicate p. */
  static Loaded of(DataFiles files) {
    List<String> rows = new ArrayList<>();
    try {
      FileFacts facts = files.read();
      for (DataTable table : facts.tables("p")) {
        new TableTuples(table, new Progress(text -> {}, () -> {}))
            .forEachRemaining(
                row ->
                    rows.add(
                        String.join(
                            ", ", row.stream().map(cell -> Value.of(cell).toString()).toList())));
      }
      return new Loaded(String.join("\n", rows), String.join("\n", facts.warnings()), false);
    } catch (DataException rejected) {
      return new Loaded("", rejected.getMessage(), true);
    }
  }
}
