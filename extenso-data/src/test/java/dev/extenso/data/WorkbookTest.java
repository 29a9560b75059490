package dev.extenso.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static final String TYPES =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  /** The styles are: general, a date, a date and time, a time, a code, and a number with a unit. */
  private static byte[] workbook(String properties, String... sheets) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder tabs = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int i = 0; i < sheets.length; i++) {
      tabs.append("<sheet name='S%d' sheetId='%<d' r:id='r%<d'/>".formatted(i));
      relations.append("<Relationship Id='r%d' Target='s%<d.xml'/>".formatted(i));
      parts.put("xl/s" + i + ".xml", "<worksheet>" + sheets[i] + "</worksheet>");
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='"
            + TYPES
            + "styles+xml'/></Types>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr %s/><sheets>%s</sheets></workbook>"
            .formatted(properties, tabs));
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmt numFmtId='164' formatCode='00000'/>
        <numFmt numFmtId='165' formatCode='[Red]0.0 "days"'/>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='22'/><xf numFmtId='20'/>
        <xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>""");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static String rows(String... rows) {
    return "<sheetData><row>" + String.join("</row><row>", rows) + "</row></sheetData>";
  }

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(int style, String value) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  private static Loaded read(String name, byte[] bytes) {
    return Loaded.of(DataFiles.create().stream("p", name, new ByteArrayInputStream(bytes)));
  }

  private static Loaded cell(String cell) throws IOException {
    return read("b.xlsx", workbook("", rows(text("k") + text("x"), text("a") + cell)));
  }

  @Test
  void cellsAreReadAsTheyAreShown() throws IOException {
    Map<String, String> cells = new LinkedHashMap<>();
    cells.put(number(0, "0.30000000000000004"), "0.3");
    cells.put(number(0, "1.234"), "1.234");
    cells.put(number(0, "1.2E3"), "1200");
    cells.put(number(1, "46053"), "'2026-01-31'");
    cells.put(number(1, "59"), "'1900-02-28'");
    cells.put(number(2, "46053.416666666664"), "'2026-01-31T10:00:00'");
    cells.put(number(3, "0.75"), "'18:00:00'");
    cells.put(number(4, "2134"), "'02134'");
    cells.put(number(5, "2.5"), "2.5");
    cells.put(text("12"), "12");
    cells.put(text("x_x000D_\ny"), "'x\\ny'");
    cells.put("<c t='b'><v>1</v></c>", "true");
    cells.put("<c><f>1+1</f><v>2</v></c>", "2");
    cells.put("<c t='str'><f>\"\"</f><v></v></c>", "null");
    for (Map.Entry<String, String> each : cells.entrySet()) {
      assertThat(cell(each.getKey()))
          .as(each.getKey())
          .isEqualTo(new Loaded("a, " + each.getValue(), "", false));
    }
    assertThat(read("b", workbook("date1904='1'", rows(text("x"), number(1, "44591")))).rows())
        .isEqualTo("'2026-01-31'");
  }

  @Test
  void errorsAndFormulasWithoutValuesAreNamed() throws IOException {
    assertThat(cell("<c t='e'><f>1/0</f><v>#DIV/0!</v></c>").messages())
        .contains("b.xlsx:2:2: warning", "--missing '#DIV/0!'");
    assertThat(cell("<c><f>1+1</f><v/></c>").messages())
        .contains("b.xlsx:2:2: warning", "no saved value");
  }

  @Test
  void aTableBelowATitleWithMergedCells() throws IOException {
    String sheet =
        rows(
                "<c/>" + text("Staff"),
                "",
                "<c/>" + text("team") + text("name"),
                "<c/>" + text("ops") + text("ann"),
                "<c/><c/>" + text("bo"),
                "<c/><c/>" + text("cy"))
            + "<mergeCells><mergeCell ref='B1:C1'/><mergeCell ref='B4:B5'/></mergeCells>";
    assertThat(read("b", workbook("", sheet)).rows()).isEqualTo("ops, ann\nops, bo\nnull, cy");
  }

  @Test
  void choosingASheet() throws IOException {
    byte[] book = workbook("", rows(text("x"), text("a")), rows(text("x"), text("b")));
    assertThat(read("b#S1", book)).isEqualTo(new Loaded("b", "", false));
    assertThat(read("b", book).messages()).contains("only the sheet \"S0\"");
    assertThat(read("b#S2", book).messages()).contains("error", "S0, S1");
  }

  @Test
  void damageAndBombsAreRefused() throws IOException {
    assertThat(read("b", workbook("", " ".repeat(65 << 20))).messages()).contains("200 times");
    for (String bad :
        List.of("<c", "<c r='ZZZZZZZ2'><v>1</v></c>", number(0, "x"), "<c t='s'><v>9</v></c>")) {
      assertThat(cell(bad).rejected()).as(bad).isTrue();
    }
    assertThat(cell(number(0, "1E-999999999")).rows()).isEqualTo("a, 0");
  }
}
