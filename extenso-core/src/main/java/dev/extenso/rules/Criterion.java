package dev.extenso.rules;

import dev.extenso.term.Functor;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which values of its unknown relations a goal is asked for. */
public enum Criterion {
  CLOSED,
  MINIMAL,
  MAXIMAL,
  MINIMIZE,
  MAXIMIZE,
  /** Those of a plain goal that constraints cannot answer: open where they can be, else closed. */
  PLAIN;

  /** The name of its goal. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean hasCost() {
    return this == MINIMIZE || this == MAXIMIZE;
  }

  /** Whether each relation must have a bound. */
  public boolean needsBound() {
    return this == CLOSED || this == MAXIMAL || this == MAXIMIZE;
  }

  /** The criterion that a goal of the library stands for, or null. */
  static @Nullable Criterion of(Functor name) {
    for (Criterion criterion : values()) {
      if (criterion != PLAIN
          && name.arity == (criterion.hasCost() ? 2 : 1)
          && name.name.name.equals(criterion.word())) {
        return criterion;
      }
    }
    return null;
  }
}
