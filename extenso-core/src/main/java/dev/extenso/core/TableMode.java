package dev.extenso.core;

import dev.extenso.term.Functor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a declared table treats one argument.
 *
 * @param join for {@link Kind#LATTICE}, the predicate of arity 3 that merges two values; for {@link
 *     Kind#PO}, that of arity 2 which says that the old value stays
 */
public record TableMode(Kind kind, @Nullable Functor join) {
  /** {@code INDEX} keeps every value; the others keep one for each combination of indexed ones. */
  public enum Kind {
    INDEX,
    MIN,
    MAX,
    FIRST,
    LAST,
    LATTICE,
    PO
  }

  /** Whether the modes of a table, if there is one, keep only some answers. */
  public static boolean aggregate(@Nullable List<TableMode> modes) {
    for (int i = 0; modes != null && i < modes.size(); i++) {
      if (modes.get(i).kind() != Kind.INDEX) {
        return true;
      }
    }
    return false;
  }
}
