package dev.extenso.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.api.Value;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTest {
  private static final String PARTS = "part,price\nécrou,12.5\nbolt,3\n";
  private static final String ROWS = "écrou, 12.5\nbolt, 3";

  @TempDir Path folder;

  private static void reads(String text, String rows) {
    assertThat(Loaded.of(text)).as(text).isEqualTo(new Loaded(rows, "", false));
  }

  private static void remarks(Loaded loaded, String rows, String... parts) {
    assertThat(loaded.rows()).as(loaded.messages()).isEqualTo(rows);
    assertThat(loaded.messages()).contains(parts);
  }

  private static void rejects(Loaded loaded, String... parts) {
    assertThat(loaded.rejected()).as(loaded.rows()).isTrue();
    assertThat(loaded.messages()).contains(parts);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PARTS,
        "\uFEFFpart,price\r\nécrou,12.5\r\nbolt,3",
        "part,price\récrou,12.5\rbolt,3\r\u001A",
        "part,price\r\r\nécrou,12.5\r\r\nbolt,3\r\r\n",
        "\npart,price\n  \nécrou,12.5\n,\nbolt,3\n,\n\n",
        "part;price\nécrou;12,5\nbolt;3\n",
        "part\tprice\nécrou\t12,5\nbolt\t3\n",
        "part|price\nécrou|12.5\nbolt|3\n",
        "sep=#\npart#price\nécrou#12.5\nbolt#3\n",
        "\"sep=;\"\npart;price\nécrou;12.5\nbolt;3\n",
        "\"part\", \"price\"\n \"écrou\" , \"12.5\"\n bolt , 3 \n",
        "part,price,\nécrou,12.5,\nbolt,3,\n",
        "part,price\nécrou,12.5,\nbolt,3,\n",
        "part,price,\nécrou,12.5\nbolt,3\n",
        "part,price\ne\u0301crou,1.25E+01\nbolt,3\n"
      })
  void oneTableSavedInManyWays(String text) {
    reads(text, ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeWithAMark(String charset) {
    byte[] bytes = ("\uFEFF" + PARTS).getBytes(Charset.forName(charset));
    assertThat(Loaded.of(bytes, Header.AUTO)).isEqualTo(new Loaded(ROWS, "", false));
  }

  @Test
  void encodingsWithoutAMark() {
    assertThat(Loaded.of(PARTS.getBytes(StandardCharsets.UTF_16LE), Header.AUTO).rows())
        .isEqualTo(ROWS);
    byte[] windows = "a,b\nx,y\n€ écrou,z\n".getBytes(Charset.forName("windows-1252"));
    remarks(Loaded.of(windows, Header.AUTO), "x, y\n'€ écrou', z", ":3:1: warning", "Windows-1252");
    byte[] stray = "name\nî?ç\n".getBytes(StandardCharsets.UTF_8);
    stray[7] = (byte) 0xEB;
    remarks(Loaded.of(stray, Header.AUTO), "îëç", "Windows-1252");
  }

  @Test
  void gzip() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(PARTS.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Loaded.of(packed.toByteArray(), Header.AUTO).rows()).isEqualTo(ROWS);
    rejects(Loaded.of(Arrays.copyOf(packed.toByteArray(), 20), Header.AUTO), "cannot read");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Price list 2026\n\n",
        "Price list\n",
        "Price list,\n,\n",
        "Price list,\n",
        "# exported today\n# by a script\n"
      })
  void aTitleIsSkippedWithANote(String title) {
    remarks(Loaded.of(title + PARTS), ROWS, ":1:1: note: skipped the title");
  }

  @Test
  void whatIsNoTitleIsNotSkipped() {
    remarks(Loaded.of("By,ann\nOn,today\n\na,b,c\n1,2,3\n"), "1, 2, 3", "starts on line 4");
    rejects(Loaded.of("name\nann\nbob\nSmith, John\ncarl\n"), ":4:7: error");
    rejects(Loaded.of("from,to\na,b,c\nd,e,f\n"), ":2:5: error", ":3:5: error");
    rejects(Loaded.of("from,to\na,b\n\nc,d,e\n"), ":4:5: error");
    rejects(Loaded.of("a\nb,c\nd,e\n", Header.ABSENT), ":2:3: error");
    assertThat(Loaded.of("a,\n\nb,c\nd,e\n", Header.ABSENT).rows())
        .isEqualTo("a, null\nb, c\nd, e");
  }

  @Test
  void aFirstRowThatLooksLikeData() {
    for (String text : List.of("1,2\n3,4\n", "a,b\nb,c\n", "x,2024-01-31\ny,2024-02-01\n")) {
      rejects(Loaded.of(text), ":1:", "--header", "--no-header");
      assertThat(Loaded.of(text, Header.PRESENT).rows()).hasLineCount(1);
      assertThat(Loaded.of(text, Header.ABSENT).rows()).hasLineCount(2);
    }
    remarks(Loaded.of("a,b\n"), "", "no rows below the header");
  }

  @Test
  void columnTypes() {
    reads("a,b,c,d\n007,1,,-0.5\n120,\u22122,x,\n", "'007', 1, null, -0.5\n'120', -2, x, null");
    reads("n\n123456789012345678901234567890\n0\n", "123456789012345678901234567890\n0");
    reads("phone\n+4917\n+4420\n", "'+4917'\n'+4420'");
    remarks(Loaded.of("n\n1\nn/a\n3\n"), "'1'\n'n/a'\n'3'", ":3:1: warning: column \"n\"", "n/a");
    remarks(Loaded.of("n\n1e999\n1e-999\n"), "'1e999'\n'1e-999'", "warning");
    remarks(Loaded.of("n\n$5\n$6\n"), "'$5'\n'$6'", "warning");
  }

  @Test
  void aThousandsSeparatorIsNotTakenForADecimalMark() {
    reads("a;b\n1,250;x\n", "1.25, x");
    reads("a;b\n1.250;0.5\n", "1.25, 0.5");
    reads("a,b\n1.250,x\n", "1.25, x");
    remarks(Loaded.of("a;b\n1.250;0,5\n"), "'1.250', 0.5", "thousands");
    remarks(Loaded.of("a,b\n\"1,250\",x\n"), "'1,250', x", "thousands");
    remarks(Loaded.of("a\tb\n1,250\tx\n"), "'1,250', x", "thousands");
    remarks(Loaded.of("a;b\n1,5;x\n2.5;y\n"), "'1,5', x\n'2.5', y", "decimal comma");
  }

  @Test
  void quotes() {
    reads(
        "a,b\n\"x\r\n\"\"y\"\", z\",\" p \"\n5\" nail,q\n", "'x\\n\"y\", z', ' p '\n'5\" nail', q");
    reads("a\tb\tc\nx\t\t\"y\tz\"\n\"p\"\t\tq\n", "x, null, 'y\\tz'\np, null, q");
    rejects(Loaded.of("a,b\nx,\"y\nz,w\n"), ":2:3: error: this quote is never closed");
    rejects(Loaded.of("a,b\nx,y\nz,\"w\"v\n"), ":3:3: error: this cell goes on");
    remarks(Loaded.of("a\tb\n\"x\" y\tz\n"), "'\"x\" y', z", "read as text");
  }

  @Test
  void everyBadRowIsReportedAtItsOwnLine() {
    rejects(
        Loaded.of("a,b\n\"x\ny\",z\np\nq,r\ns,t,u\nv,w\n"),
        "<stdin>:4:2: error: this row has 1 cell, but the header has 2",
        "<stdin>:6:5: error: this row has 3 cells");
    rejects(Loaded.of("a,b,c\nx,y,\nSmith, John,5,\n"), ":3:");
    rejects(Loaded.of("a,b\n" + "x,y\n".repeat(200) + "z\n".repeat(25)), "5 more errors");
  }

  @Test
  void theNameOfATsvFileKeepsCommasAsText() throws IOException {
    assertThat(Loaded.file(folder, "a.TSV", "name\nSmith, J\nDoe, K\n").rows())
        .isEqualTo("'Smith, J'\n'Doe, K'");
  }

  @Test
  void whatIsNoTable() {
    rejects(Loaded.of(""), "<stdin>: error: there is no data");
    rejects(Loaded.of("PK\3\4rest"), "workbook");
    rejects(Loaded.of("first,second\nx,y\0\n"), ":2:1: error", "NUL");
    rejects(Loaded.of("a" + ",b".repeat(20_000)), "16,384");
    rejects(Loaded.file(folder, "none.csv"), "none.csv", "no such file");
    rejects(Loaded.file(folder, "."), "folder");
  }

  /** Long enough for quotes, line ends and multi-byte letters to fall across buffer boundaries. */
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void randomCellsComeBackUnchanged(String charset) {
    Random random = new Random(7);
    List<String> alphabet = List.of("a", "é", "語", "😀", "\"", ",", ";", "\t", "\n", " ");
    StringBuilder text = new StringBuilder("id,text\r\n");
    List<String> rows = new ArrayList<>();
    for (int id = 0; id < 20_000; id++) {
      StringBuilder cell = new StringBuilder();
      for (int left = id == 9000 ? 200_000 : random.nextInt(12); left >= 0; left--) {
        cell.append(alphabet.get(random.nextInt(id == 9000 ? 4 : alphabet.size())));
      }
      text.append(id + ",\"" + cell.toString().replace("\"", "\"\"") + "\"\r\n");
      rows.add(id + ", " + Value.of(cell));
    }
    Loaded loaded = Loaded.of(text.toString().getBytes(Charset.forName(charset)), Header.AUTO);
    assertThat(loaded.messages()).isEmpty();
    assertThat(loaded.rows().lines().toList()).isEqualTo(rows);
  }

  @Test
  void noiseIsReadOrRejectedButNeverCrashes() {
    Random random = new Random(11);
    String alphabet = "ab01.,;\t\"\"\n\n\r -e{}[]:\u00e9\u00ff";
    for (int round = 0; round < 3000; round++) {
      byte[] bytes = new byte[random.nextInt(30)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) alphabet.charAt(random.nextInt(alphabet.length()));
      }
      Loaded loaded = Loaded.of(bytes, List.of(Header.values()).get(round % 3));
      assertThat(loaded.messages().matches("(?s).*<stdin>(:\\d+:\\d+)?: error: .*"))
          .as(Arrays.toString(bytes))
          .isEqualTo(loaded.rejected());
    }
  }
}
