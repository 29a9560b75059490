package dev.extenso.api;

import dev.extenso.live.LiveStore;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One table of {@link LiveFacts}: a set of rows, in the order in which they were added. Every
 * column is indexed, and so are whole rows.
 */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class LiveTable {
  final LiveStore.Key key;
  private final LiveFacts owner;
  private final Functor row;

  LiveTable(LiveFacts owner, LiveStore.Key key, int arity) {
    this.owner = owner;
    this.key = key;
    this.row = Functor.of("row", arity);
  }

  /** The table as a predicate, for {@link Program.Builder#predicate} or {@link Query#bind}. */
  public JavaPredicate predicate() {
    return new JavaPredicate(this);
  }

  /** The number of columns. */
  public int arity() {
    return row.arity;
  }

  /** The number of rows, as of now. */
  public int size() {
    return owner.store.size(key);
  }

  /** Adds one row, in a {@linkplain LiveFacts#update batch} of its own. */
  public void add(@Nullable Object... cells) {
    owner.update(batch -> batch.add(this, cells));
  }

  /** Removes one row, in a {@linkplain LiveFacts#update batch} of its own. */
  public void remove(@Nullable Object... cells) {
    owner.update(batch -> batch.remove(this, cells));
  }

  List<Struct> facts(Iterable<?> rows) {
    List<Struct> facts = new ArrayList<>();
    for (Object cells : rows) {
      Struct fact = Struct.of(row, Conversion.row(cells, row.arity));
      JavaPredicate.requireGround(fact);
      facts.add(fact);
    }
    return facts;
  }
}
