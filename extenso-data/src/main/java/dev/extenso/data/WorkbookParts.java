package dev.extenso.data;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Looks into a workbook's archive for what fastexcel does not tell: how far it unpacks, its epoch,
 * and a sheet's extent, merged cells and formulas without values.
 */
final class WorkbookParts implements Closeable {
  /** Sheets pack to about a tenth. Below the floor, any ratio is harmless. */
  private static final long MOST_RATIO = 200;

  private static final long RATIO_FLOOR = 64L << 20;

  record Tab(String name, boolean hidden, String relation) {}

  /** Merged cells, by rows from 1 and columns from 0. */
  record Merge(long top, long bottom, int left, int right) {}

  /** What one sheet holds. */
  static final class Outline {
    final List<Merge> merges = new ArrayList<>();
    int left = DelimitedRows.WIDEST;
    int right = -1;
    long firstHiddenRow;
    Report.@Nullable Place uncomputed;
  }

  private interface Visitor {
    void element(XMLStreamReader xml) throws XMLStreamException, IOException;
  }

  final List<Tab> tabs = new ArrayList<>();
  boolean from1904;
  boolean styled;

  private final ZipFile zip;
  private final Progress progress;
  private final Map<String, ZipEntry> entries = new HashMap<>();
  private final Map<String, String> targets = new HashMap<>();
  private String strings = "";
  private long stringCount;
  private String workbook = "xl/workbook.xml";

  WorkbookParts(Path file, Progress progress) throws IOException {
    this.progress = progress;
    try {
      this.zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException broken) {
      throw new IOException("this workbook or archive is damaged or cut short", broken);
    }
  }

  void readIndex(long packedSize) throws IOException {
    measure(Math.max(RATIO_FLOOR, packedSize * MOST_RATIO));
    visit(
        "[Content_Types].xml",
        xml -> {
          String type = attribute(xml, "ContentType");
          String part = attribute(xml, "PartName");
          strings =
              !part.isEmpty() && type.endsWith("sharedStrings+xml") ? part.substring(1) : strings;
          styled |= !part.isEmpty() && type.endsWith("spreadsheetml.styles+xml");
          workbook =
              !part.isEmpty() && type.endsWith(".main+xml") && type.contains("sheet")
                  ? part.substring(1)
                  : workbook;
        });
    visit(
        workbook,
        xml -> {
          if (xml.getLocalName().equals("workbookPr")) {
            from1904 |= isTrue(attribute(xml, "date1904"));
          } else if (xml.getLocalName().equals("sheet")) {
            tabs.add(
                new Tab(
                    Encodings.composed(attribute(xml, "name")),
                    attribute(xml, "state").endsWith("idden"),
                    attribute(xml, "id")));
          }
        });
    String folder = workbook.substring(0, workbook.lastIndexOf('/') + 1);
    visit(
        folder + "_rels/" + workbook.substring(folder.length()) + ".rels",
        xml -> {
          String target = attribute(xml, "Target");
          targets.put(
              attribute(xml, "Id"), target.startsWith("/") ? target.substring(1) : folder + target);
        });
  }

  /** Unpacks everything and keeps nothing, since the sizes that an archive states may be false. */
  private void measure(long most) throws IOException {
    byte[] block = new byte[1 << 16];
    long total = 0;
    for (ZipEntry entry : Collections.list(zip.entries())) {
      entries.put(entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT), entry);
      try (InputStream bytes = zip.getInputStream(entry)) {
        for (int count = 0; count >= 0; count = bytes.read(block)) {
          progress.check();
          total += count;
          if (total > most) {
            throw new IOException(
                "it unpacks to more than the limit of " + MOST_RATIO + " times its size");
          }
        }
      }
    }
  }

  Outline outline(int tab) throws IOException {
    Scan scan = new Scan();
    visit(targets.getOrDefault(tabs.get(tab).relation(), ""), scan);
    scan.endCell();
    if (scan.lastString >= 0 && entries.containsKey(strings.toLowerCase(Locale.ROOT))) {
      visit(strings, xml -> stringCount += xml.getLocalName().equals("si") ? 1 : 0);
    }
    if (scan.lastString >= stringCount) {
      throw new IOException("the workbook is damaged: a cell refers to a text that is not there");
    }
    return scan.outline;
  }

  private static final class Scan implements Visitor {
    final Outline outline = new Outline();
    long lastString = -1;
    private long row;
    private int column;
    private String type = "";
    private boolean awaitsValue;

    @Override
    public void element(XMLStreamReader xml) throws XMLStreamException, IOException {
      switch (xml.getLocalName()) {
        case "row" -> {
          endCell();
          String number = attribute(xml, "r");
          row = number.isEmpty() ? row + 1 : digits(number);
          column = -1;
          if (outline.firstHiddenRow == 0 && isTrue(attribute(xml, "hidden"))) {
            outline.firstHiddenRow = row;
          }
        }
        case "c" -> {
          endCell();
          String address = attribute(xml, "r");
          column = within(address.isEmpty() ? column + 1 : column(address));
          type = attribute(xml, "t");
        }
        case "f" ->
            awaitsValue =
                xml.getNamespaceURI() == null || !xml.getNamespaceURI().contains("/office/");
        case "v", "is" -> {
          String value = xml.getLocalName().equals("is") ? "inline" : xml.getElementText();
          if (type.equals("s") && !value.isEmpty()) {
            lastString = Math.max(lastString, digits(value));
          }
          if (!value.isEmpty() || type.equals("str")) {
            awaitsValue = false;
            cover();
          }
        }
        case "mergeCell" -> {
          String range = attribute(xml, "ref");
          String end = range.substring(range.indexOf(':') + 1);
          outline.merges.add(new Merge(digits(range), digits(end), column(range), column(end)));
        }
        default -> {}
      }
    }

    void endCell() {
      if (awaitsValue) {
        outline.uncomputed =
            outline.uncomputed == null ? Report.Place.cell(row, column) : outline.uncomputed;
        cover();
      }
      awaitsValue = false;
    }

    private void cover() {
      outline.left = Math.min(outline.left, Math.max(column, 0));
      outline.right = Math.max(outline.right, column);
    }

    private static int within(int column) throws IOException {
      if (column < 0 || column >= DelimitedRows.WIDEST) {
        throw new IOException("a cell lies outside the limit of 16,384 columns");
      }
      return column;
    }

    /** The column of an address such as {@code AB12}. */
    private static int column(String address) throws IOException {
      int number = 0;
      for (int i = 0; i < address.length() && Character.isLetter(address.charAt(i)); i++) {
        number = 1 + within(number * 26 + Character.toUpperCase(address.charAt(i)) - 'A');
      }
      return number - 1;
    }

    /** The number that the digits before any colon spell, such as the row of an address. */
    private static long digits(String address) {
      long number = 0;
      for (int i = 0; i < address.length() && address.charAt(i) != ':'; i++) {
        number =
            Character.isDigit(address.charAt(i)) ? number * 10 + address.charAt(i) - '0' : number;
      }
      return number;
    }
  }

  private void visit(String part, Visitor visitor) throws IOException {
    ZipEntry entry = entries.get(part.toLowerCase(Locale.ROOT));
    if (entry == null) {
      throw new IOException(
          "this archive is not an .xlsx workbook; save the table as .xlsx or CSV");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream bytes = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(bytes);
      for (long events = 0; xml.hasNext(); events++) {
        if (events % 4096 == 0) {
          progress.check();
        }
        int event = xml.next();
        if (event == XMLStreamConstants.DTD) {
          throw new XMLStreamException("a workbook has no document types");
        } else if (event == XMLStreamConstants.START_ELEMENT) {
          visitor.element(xml);
        }
      }
    } catch (XMLStreamException broken) {
      throw new IOException("the workbook's part " + Report.quote(part) + " is damaged", broken);
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  private static boolean isTrue(String flag) {
    return flag.equals("1") || flag.equals("true");
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
