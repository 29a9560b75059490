package dev.extenso.builtins.io;

import java.util.Locale;

/** The values of the stream option {@code newline}. */
enum Newline {
  /** A line ends with a line feed, and a carriage return is a character like any other. */
  POSIX,
  /** A line end is written as both, and read in any form. */
  DOS,
  /** A line end is written as a line feed, and read in any form. */
  DETECT;

  static Newline of(ListOption option) {
    return valueOf(option.oneOf("posix", "dos", "detect").toUpperCase(Locale.ROOT));
  }
}
