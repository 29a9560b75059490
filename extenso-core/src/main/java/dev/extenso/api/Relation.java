package dev.extenso.api;

import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A relation that a query solved for, such as <code>{(a, b), (b, c) | _}</code>. It can be bound to
 * a parameter of another query, where it stands for exactly its tuples.
 */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class Relation extends Value {
  private final int arity;
  private final Set<List<Value>> tuples;
  private final boolean open;
  private final Supplier<String> text;

  Relation(int arity, List<List<Value>> tuples, boolean open, Supplier<String> text) {
    this.arity = arity;
    this.tuples = new Distinct(tuples);
    this.open = open;
    this.text = text;
  }

  /**
   * Tuples that are known to differ. Most are only read in order, so they are hashed when one is
   * first looked for.
   */
  private static final class Distinct extends AbstractSet<List<Value>> {
    private final List<List<Value>> rows;
    private volatile @Nullable Set<List<Value>> hashed;

    Distinct(List<List<Value>> rows) {
      this.rows = Collections.unmodifiableList(rows);
    }

    @Override
    public Iterator<List<Value>> iterator() {
      return rows.iterator();
    }

    @Override
    public int size() {
      return rows.size();
    }

    @Override
    public boolean contains(@Nullable Object row) {
      Set<List<Value>> known = hashed;
      if (known == null) {
        known = new HashSet<>(rows);
        hashed = known;
      }
      return known.contains(row);
    }
  }

  /** The length of each tuple. */
  public int arity() {
    return arity;
  }

  /** The tuples, in the order in which they print. Their members may be relations. */
  public Set<List<Value>> tuples() {
    return tuples;
  }

  /**
   * Whether every relation that includes these tuples is an answer too, as far as the answer's
   * constraints allow. A minimal answer is closed.
   */
  public boolean isOpen() {
    return open;
  }

  @Override
  public Relation asRelation() {
    return this;
  }

  int compareTuples(Relation other) {
    if (arity != other.arity || open != other.open) {
      return arity != other.arity ? arity - other.arity : Boolean.compare(open, other.open);
    }
    return compare(sorted(), other.sorted());
  }

  private List<Value> sorted() {
    List<List<Value>> rows = new ArrayList<>(tuples);
    rows.sort(Relation::compare);
    List<Value> cells = new ArrayList<>();
    rows.forEach(cells::addAll);
    return cells;
  }

  private static int compare(List<Value> left, List<Value> right) {
    return Arrays.compare(left.toArray(new Value[0]), right.toArray(new Value[0]));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Relation that
        && that.arity == arity
        && that.open == open
        && that.tuples.equals(tuples);
  }

  @Override
  public int hashCode() {
    return tuples.hashCode() + Boolean.hashCode(open);
  }

  @Override
  public String toString() {
    return text.get();
  }
}
