package dev.extenso.live;

import dev.extenso.term.Census;
import dev.extenso.term.Struct;
import org.jspecify.annotations.Nullable;

/** A place among those rows of a tree whose keys lie in a range. It is immutable. */
public record RowCursor(RowTree tree, long last, RowTree leaf, int position)
    implements Census.Shared {
  /** Null if the range is empty. */
  static @Nullable RowCursor at(RowTree tree, long first, long last) {
    RowTree leaf = tree.leafFrom(first);
    return leaf == null ? null : within(tree, last, leaf, leaf.position(first));
  }

  private static @Nullable RowCursor within(RowTree tree, long last, RowTree leaf, int position) {
    return leaf.key(position) > last ? null : new RowCursor(tree, last, leaf, position);
  }

  public Struct row() {
    return leaf.row(position);
  }

  long key() {
    return leaf.key(position);
  }

  public @Nullable RowCursor next() {
    return position + 1 < leaf.size()
        ? within(tree, last, leaf, position + 1)
        : at(tree, key() + 1, last);
  }
}
