package dev.extenso.cli.repl;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where the REPL's input comes from: a person at a terminal, or a pipe. */
interface Console extends Closeable {
  /** What the user wants after an answer. */
  enum Wish {
    NEXT,
    ALL,
    STOP,

    /** To see this answer unshortened. */
    WHOLE
  }

  /** The next text that is {@link Entries#isComplete}, or null at the end of the input. */
  @Nullable String read(String prompt) throws IOException;

  /** Shows an answer that others may follow, or that is {@code shortened}. */
  Wish offer(String answer, boolean shortened) throws IOException;

  /** A line for the program itself to read, or null at the end of its input. */
  @Nullable String programLine() throws IOException;

  /** Sets what Ctrl-C does while no line is being edited. It runs on another thread. */
  void onInterrupt(Runnable action);

  /** Diagnostics, coloured if colour is wanted. */
  String paint(String message);
}
