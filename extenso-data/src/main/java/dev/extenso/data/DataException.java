package dev.extenso.data;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A data file was rejected. The message holds the diagnostics, ready to print. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  DataException(String diagnostics) {
    this(diagnostics, null);
  }

  DataException(String diagnostics, @Nullable Throwable cause) {
    super(diagnostics.stripTrailing(), cause, false, false);
  }

  /** An error that has no place inside a file. */
  static DataException of(String message, String help) {
    return new DataException("error: " + message + "\nhelp: " + help);
  }

  static DataException unreadable(String file, Exception failure) {
    String reason =
        failure instanceof NoSuchFileException
            ? "there is no such file"
            : failure instanceof AccessDeniedException
                ? "permission denied"
                : Objects.requireNonNullElse(failure.getMessage(), "it is cut short");
    return new DataException("error: cannot read " + file + ": " + reason, failure);
  }
}
