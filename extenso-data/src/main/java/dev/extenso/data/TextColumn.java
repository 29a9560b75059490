package dev.extenso.data;

/** A {@code :text} column: every cell is the atom that it spells. */
final class TextColumn extends TableColumn {
  TextColumn(TableColumns table, int index, String name) {
    super(table, index, name, ColumnChoice.Type.TEXT);
  }

  @Override
  void see(long line, Object cell) {
    if (!isScalar(cell)) {
      refuse(line, cell, "text", "leave out :text to keep arrays and objects.");
    }
  }

  @Override
  void decide() {}

  @Override
  Object convert(Object cell) {
    return cell.toString();
  }

  @Override
  boolean holdsNumbers() {
    return false;
  }
}
