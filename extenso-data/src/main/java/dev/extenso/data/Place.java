package dev.extenso.data;

/**
 * Where a row is.
 *
 * @param file the name under which its file was added, with any {@code #Name}
 * @param line counted from 1: the line on which it starts, its row in a sheet, or its position in a
 *     database's table
 */
public record Place(String file, long line) {
  @Override
  public String toString() {
    return file + ":" + line;
  }
}
