package dev.extenso.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the sheet or the table that {@code #Name} means. */
final class Parts {
  private Parts() {}

  /**
   * Its position among the names.
   *
   * @param noun what a part is called
   */
  static int find(@Nullable String wanted, List<String> names, String noun, Report report) {
    List<Integer> found =
        wanted == null ? List.of() : TableColumns.find(Encodings.composed(wanted), names);
    if (found.size() == 1) {
      return found.get(0);
    }
    String problem =
        names.isEmpty()
            ? "there are no " + noun + "s"
            : wanted == null
                ? "there are several " + noun + "s"
                : "there is no " + noun + " " + Report.quote(wanted);
    throw new DataException(
        report.name()
            + ": error: "
            + problem
            + (names.isEmpty()
                ? ""
                : "\nhelp: put # and one of these after the file's name: "
                    + TableColumns.listed(names)));
  }
}
