package dev.extenso.api;

import org.jspecify.annotations.Nullable;

/** Why loading or a query ended early. The message is complete and meant for people. */
public abstract sealed class ExtensoException extends RuntimeException
    permits RejectedException, UncaughtException, LimitException, HaltException {
  private static final long serialVersionUID = 1L;

  ExtensoException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
