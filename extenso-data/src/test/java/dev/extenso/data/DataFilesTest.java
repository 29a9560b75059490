package dev.extenso.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.extenso.api.LimitException;
import dev.extenso.api.Program;
import dev.extenso.api.Value;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFilesTest {
  @TempDir Path folder;

  @Test
  void aProgramFindsWhereItsFactsComeFrom() {
    FileFacts facts =
        DataFiles.create()
            .text("edge", "a.csv", "from,to\n\"x\ny\",b\n\nb,c\n")
            .text("edge", "b.csv", "to,from\nd,c\n")
            .read();
    assertThat(facts.addTo(Program.builder()).load().query("tc(edge, b, d)").holds()).isTrue();
    assertThat(facts.columns("edge", 2)).containsExactly("from", "to");
    List<Value> bc = List.of(Value.of("b"), Value.of("c"));
    List<Value> cd = List.of(Value.of("c"), Value.of("d"));
    assertThat(facts.places("edge", List.of(bc, cd, List.of(Value.of("d"), Value.of("c")))))
        .isEqualTo(Map.of(bc, new Place("a.csv", 5), cd, new Place("b.csv", 2)));
  }

  @Test
  void onlyAChangedFileIsCheckedAgain() throws IOException {
    Path file = Files.writeString(folder.resolve("a#1.csv"), "n\n1\n");
    DataFiles files = DataFiles.create().file("p", file);
    FileFacts before = files.read();
    assertThat(files.read()).isSameAs(before);
    Files.writeString(file, "n\none\n");
    assertThatThrownBy(() -> before.addTo(Program.builder()).load())
        .hasMessageContaining("changed");
    assertThat(Loaded.of(files).rows()).isEqualTo("one");
  }

  @Test
  void anEncodingIsForTheFilesThatAreNotUnicode() {
    DataFiles files = DataFiles.create().encoding(Charset.forName("windows-1251"));
    for (String charset : List.of("windows-1251", "UTF-8", "UTF-16")) {
      files.stream(
          "p",
          charset,
          new ByteArrayInputStream("город\nомск\n".getBytes(Charset.forName(charset))));
    }
    assertThat(Loaded.of(files)).isEqualTo(new Loaded("омск\nомск\nомск", "", false));
  }

  @Test
  void anArrayOnOneLineMayBeLongerThanAnyOtherLine() throws IOException {
    String record = "{\"a\": \"é語\"," + " ".repeat(65_521) + "\"b\": 1}";
    Path file =
        Files.writeString(
            folder.resolve("a.json"), "[" + (record + ",").repeat(1030) + record + "]");
    assertThat(Files.size(file)).isGreaterThan(DecodedText.LONGEST);
    assertThat(Loaded.of(DataFiles.create().file("p", file)))
        .isEqualTo(new Loaded(String.join("\n", Collections.nCopies(1031, "é語, 1")), "", false));
  }

  @Test
  void readingStopsAtALimit() {
    assertThatThrownBy(DataFiles.create().text("p", "a", "n\n1\n").timeout(Duration.ZERO)::read)
        .isInstanceOf(LimitException.class);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(DataFiles.create().text("p", "a", "n\n1\n")::read)
          .isInstanceOf(LimitException.class);
    } finally {
      Thread.interrupted();
    }
  }

  private Path database(String... statements) throws SQLException {
    Path file = folder.resolve("a b.db");
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
    return file;
  }

  @Test
  void aDatabaseKeepsItsTypesAndIsLeftUnchanged() throws Exception {
    Path file =
        database(
            "create table \"a\"\"b\"(x, y, z)",
            "insert into \"a\"\"b\" values ('12', 1.5, null), ('', 9007199254740993, x'0aff')",
            "create view v as select 1 as n");
    byte[] before = Files.readAllBytes(file);
    Loaded table =
        Loaded.of(DataFiles.create().stream("p", "d#a\"b", new ByteArrayInputStream(before)));
    assertThat(table.rows()).isEqualTo("'12', 1.5, null\n'', 9007199254740993, '0aff'");
    assertThat(table.messages()).contains("hexadecimal");
    assertThat(Loaded.file(folder, "a b.db#V").rows()).isEqualTo("1");
    assertThat(Loaded.file(folder, "a b.db").messages()).contains("several tables", "a\"b, v");
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void anEndlessViewStopsAtTheTimeLimit() throws SQLException {
    Path file =
        database(
            "create view v as with recursive n(i) as (select 1 union all select i + 1 from n) select max(i) from n");
    assertThatThrownBy(DataFiles.create().file("p", file).timeout(Duration.ofMillis(300))::read)
        .isInstanceOf(LimitException.class);
  }
}
