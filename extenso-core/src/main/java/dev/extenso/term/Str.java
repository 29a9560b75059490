package dev.extenso.term;

import org.jspecify.annotations.Nullable;

/** A string, as written between double quotes. */
public final class Str extends Textual {
  public final String value;

  public Str(String value) {
    this.value = value;
  }

  @Override
  String text() {
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Str that && that.value.equals(value);
  }

  @Override
  public int hashCode() {
    return value.hashCode() + 1;
  }

  @Override
  public String toString() {
    return '"' + value + '"';
  }
}
