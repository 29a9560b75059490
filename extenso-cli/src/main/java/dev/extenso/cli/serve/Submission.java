package dev.extenso.cli.serve;

import dev.extenso.data.DataFiles;
import dev.extenso.data.FileFacts;
import java.util.List;

/**
 * A program and its data, as the page sends them. The names are only for messages and for telling
 * formats apart: no file is opened by them.
 */
record Submission(String name, String program, List<Table> data) {
  static final int MOST_TABLES = 32;

  /** CSV, TSV or JSON text whose rows are a predicate's facts. */
  record Table(String predicate, String name, String text) {}

  static Submission of(Json request) {
    List<Json> tables = request.objects("data");
    if (tables.size() > MOST_TABLES) {
      throw new Refusal(413, "There are more than " + MOST_TABLES + " data files.");
    }
    return new Submission(
        name(request),
        request.text("program"),
        tables.stream()
            .map(table -> new Table(table.text("predicate"), name(table), table.text("text")))
            .toList());
  }

  private static String name(Json file) {
    String name = file.text("name");
    if (!name.matches("[^\\p{Cntrl}/\\\\]{1,255}")) {
      throw Refusal.malformed("a file has no plain name");
    }
    return name;
  }

  FileFacts facts() {
    DataFiles files = DataFiles.create();
    data.forEach(table -> files.text(table.predicate(), table.name(), table.text()));
    return files.read();
  }
}
