package dev.extenso.graph;

import java.util.Arrays;

/** A growable list of unboxed ints. */
public final class Ints {
  private int[] items = new int[4];
  private int size;

  public Ints() {}

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  public int pop() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  /** Keeps only the first so many. */
  public void truncate(int count) {
    size = count;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  public int[] sorted() {
    int[] result = toArray();
    Arrays.sort(result);
    return result;
  }
}
