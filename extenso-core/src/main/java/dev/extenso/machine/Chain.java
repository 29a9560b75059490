package dev.extenso.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable list, newest item first. Null is the empty one. */
public final class Chain<T> {
  public final T head;
  public final @Nullable Chain<T> tail;

  public Chain(T head, @Nullable Chain<T> tail) {
    this.head = head;
    this.tail = tail;
  }

  public static <T> void push(Bindings m, Cell<Chain<T>> cell, T item) {
    cell.set(m, new Chain<>(item, cell.get()));
  }

  /** The items, oldest first. */
  public static <T> List<T> list(@Nullable Chain<T> chain) {
    List<T> items = new ArrayList<>();
    for (Chain<T> rest = chain; rest != null; rest = rest.tail) {
      items.add(rest.head);
    }
    Collections.reverse(items);
    return items;
  }
}
