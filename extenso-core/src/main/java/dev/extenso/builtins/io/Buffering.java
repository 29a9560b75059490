package dev.extenso.builtins.io;

import java.util.Locale;

/** The values of the stream option {@code buffer}: when output is sent on. */
enum Buffering {
  FULL,
  LINE,
  FALSE;

  static Buffering of(ListOption option) {
    return valueOf(option.oneOf("full", "line", "false").toUpperCase(Locale.ROOT));
  }
}
