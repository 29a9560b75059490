package dev.extenso.library;

import org.jspecify.annotations.Nullable;

/**
 * This package's resources as constants, a character for each byte. Here there are none. The
 * command line's build replaces this class by one that has them all, so that a run whose classes
 * come from the class-data archive need not open the jar.
 */
final class EmbeddedFiles {
  private EmbeddedFiles() {}

  static @Nullable String named(String name) {
    return null;
  }
}
