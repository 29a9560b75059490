package dev.extenso.data;

import dev.extenso.data.spi.Workbook;
import dev.extenso.extras.Extras;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook, without the empty columns on either side. */
final class SheetGrid implements Grid {
  private static final int SAMPLED = 100;

  private final DataBytes input;
  private final Workbook.Opener opener;
  private final WorkbookParts parts;
  private final int tab;
  private final WorkbookParts.Outline outline;

  /** The merged cells that lie within one column, by their first row. */
  private final Map<Long, List<WorkbookParts.Merge>> stacks = new HashMap<>();

  private SheetGrid(DataBytes input, WorkbookParts parts, int tab) throws IOException {
    this.input = input;
    this.parts = parts;
    this.tab = tab;
    this.opener =
        Extras.create(
            Workbook.Opener.class,
            "dev.extenso.data.xlsx.ExcelWorkbooks",
            "fastexcel-reader",
            "org.dhatim.fastexcel.reader.ReadableWorkbook",
            "com.fasterxml.aalto.stax.InputFactoryImpl",
            "org.apache.commons.compress.archivers.zip.ZipFile",
            "org.apache.commons.io.IOUtils",
            "org.apache.commons.lang3.ArrayUtils");
    this.outline = parts.outline(tab);
    for (WorkbookParts.Merge merge : outline.merges) {
      if (merge.left() == merge.right()
          && merge.left() >= outline.left
          && merge.left() <= outline.right) {
        stacks.computeIfAbsent(merge.top(), top -> new ArrayList<>()).add(merge);
      }
    }
  }

  static DataTable read(DataBytes input, @Nullable String part, ReadOptions options, Report report)
      throws IOException {
    SheetGrid grid;
    try (DataBytes.OnDisk file = input.onDisk();
        WorkbookParts parts = new WorkbookParts(file.path(), input.progress())) {
      parts.readIndex(Files.size(file.path()));
      grid = new SheetGrid(input, parts, choose(part, parts.tabs, report));
    }
    grid.describe(report);
    List<Row> sample = new ArrayList<>();
    try (Rows rows = grid.open("reading")) {
      for (Row row = rows.next(); row != null && sample.size() < SAMPLED; row = rows.next()) {
        sample.add(row);
      }
    }
    return new GridSurvey(grid, options, report).run(sample);
  }

  private static int choose(@Nullable String part, List<WorkbookParts.Tab> tabs, Report report) {
    List<String> names = tabs.stream().map(WorkbookParts.Tab::name).toList();
    List<WorkbookParts.Tab> shown = tabs.stream().filter(tab -> !tab.hidden()).toList();
    if (part != null || shown.isEmpty()) {
      return Parts.find(part, names, "sheet", report);
    } else if (shown.size() > 1) {
      report.note(
          1,
          "only the sheet "
              + Report.quote(shown.get(0).name())
              + " is read; to choose, put # and one of these after the file's name: "
              + TableColumns.listed(names));
    }
    return tabs.indexOf(shown.get(0));
  }

  private void describe(Report report) {
    if (outline.uncomputed != null) {
      report.warn(
          outline.uncomputed,
          "this formula has no saved value, so it and any like it are read as empty",
          "open the workbook in a spreadsheet program, and save it again.");
    }
    if (!outline.merges.isEmpty()) {
      report.note(
          outline.merges.stream().mapToLong(WorkbookParts.Merge::top).min().orElse(1),
          "cells merged within one column each get the value; of those merged across columns, only the first does");
    }
    if (outline.firstHiddenRow > 0) {
      report.note(outline.firstHiddenRow, "hidden rows such as this one are read too");
    }
  }

  @Override
  public Rows open(String verb) throws IOException {
    return new Pass(verb);
  }

  @Override
  public Report.Place place(long line, int cell) {
    return Report.Place.cell(line, outline.left + cell);
  }

  /** Numbers that a sheet holds as text are read as they are between tabs, with either mark. */
  @Override
  public Dialect dialect() {
    return new Dialect('\t', true, false);
  }

  private record Carried(long bottom, Object value) {}

  private final class Pass implements Rows {
    private final String verb;
    private final DataBytes.OnDisk file = input.onDisk();
    private final SheetValues values = new SheetValues(parts.from1904);
    private final Map<Integer, Carried> carried = new HashMap<>();
    private @Nullable Workbook book;
    private long count;

    Pass(String verb) throws IOException {
      this.verb = verb;
    }

    @Override
    public @Nullable Row next() throws IOException {
      if (book == null) {
        book = opener.open(file.path(), parts.styled);
        book.select(tab);
      }
      for (Workbook.SheetRow stored = book.next(); stored != null; stored = book.next()) {
        input.progress().counted(verb, input.name(), ++count);
        Row row = row(stored);
        if (row.extent() > 0) {
          return row;
        }
      }
      return null;
    }

    private Row row(Workbook.SheetRow stored) {
      Object[] cells = new Object[Math.max(0, outline.right - outline.left + 1)];
      Arrays.fill(cells, "");
      for (Workbook.SheetCell cell : stored.cells()) {
        if (cell.column() >= outline.left && cell.column() <= outline.right) {
          cells[cell.column() - outline.left] = values.of(cell);
        }
      }
      carried.values().removeIf(above -> above.bottom() < stored.number());
      carried.forEach((column, above) -> cells[column] = above.value());
      for (WorkbookParts.Merge merge : stacks.getOrDefault(stored.number(), List.of())) {
        int column = merge.left() - outline.left;
        carried.put(column, new Carried(merge.bottom(), cells[column]));
      }
      List<String> texts = new ArrayList<>(cells.length);
      BitSet figures = new BitSet();
      for (Object cell : cells) {
        figures.set(texts.size(), cell instanceof MarkedNumber);
        texts.add(cell.toString());
      }
      return new Row(stored.number(), texts, figures);
    }

    @Override
    public void close() throws IOException {
      try (file) {
        if (book != null) {
          book.close();
        }
      }
    }
  }
}
