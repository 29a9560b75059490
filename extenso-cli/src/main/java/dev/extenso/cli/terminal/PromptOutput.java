package dev.extenso.cli.terminal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 output that is both fast and prompt: it is buffered, and a background thread flushes what
 * has waited for a moment. Unlike other print writers, it does not hide a failure to write.
 */
public final class PromptOutput extends PrintWriter {
  /** Nobody reads the output any more, or it cannot be written. */
  public static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Closed(IOException cause) {
      super(cause.getMessage(), cause, false, false);
    }

    /** Whether the reader went away, as {@code head} does, which is no fault. */
    public boolean isPipe() {
      return String.valueOf(getMessage()).toLowerCase(Locale.ROOT).contains("pipe");
    }
  }

  private final Buffer buffer;

  private PromptOutput(Buffer buffer) {
    super(buffer);
    this.buffer = buffer;
  }

  /** Standard output. If it fails while the given thread is busy, that thread is interrupted. */
  public static PromptOutput results(OutputStream stream, Thread worker) {
    return new PromptOutput(new Buffer(stream, worker, null));
  }

  /** Error output, which keeps its place among the results and ignores its own failures. */
  public static PromptOutput messages(OutputStream stream, PromptOutput results) {
    return new PromptOutput(new Buffer(stream, null, results.buffer));
  }

  /** Why output was lost, or null. */
  public @Nullable Closed failure() {
    return buffer.failure;
  }

  /** Writes what is buffered, keeping any failure for {@link #failure}. */
  public void drain() {
    buffer.drain();
  }

  /** Ends a line that was left open. */
  public void endLine() {
    buffer.endLine();
  }

  @Override
  public void println() {
    write('\n');
  }

  private static final class Buffer extends Writer implements Runnable {
    private static final int CAPACITY = 1 << 15;
    private static final long PATIENCE_MILLIS = 20;

    private final OutputStream stream;
    private final @Nullable Thread worker;
    private final @Nullable Buffer earlier;
    private final StringBuilder pending = new StringBuilder();
    private char last = '\n';
    private boolean watched;
    private volatile @Nullable Closed failure;

    Buffer(OutputStream stream, @Nullable Thread worker, @Nullable Buffer earlier) {
      this.stream = stream;
      this.worker = worker;
      this.earlier = earlier;
    }

    @Override
    public synchronized void write(char[] text, int offset, int length) {
      pending.append(text, offset, length);
      written();
    }

    @Override
    public synchronized void write(String text, int offset, int length) {
      if (length == text.length()) {
        pending.append(text);
      } else {
        pending.append(text, offset, offset + length);
      }
      written();
    }

    @Override
    public synchronized void write(int character) {
      pending.append((char) character);
      written();
    }

    synchronized void endLine() {
      if (last != '\n') {
        write('\n');
      }
    }

    private void written() {
      if (pending.length() > 0) {
        last = pending.charAt(pending.length() - 1);
      }
      if (earlier != null) {
        earlier.drain();
        drain();
      } else if (pending.length() >= CAPACITY || failure != null) {
        flush();
      } else if (!watched) {
        watched = true;
        Thread timer = new Thread(this, "extenso-output");
        timer.setDaemon(true);
        timer.start();
      }
    }

    @Override
    public void flush() {
      drain();
      Closed lost = failure;
      if (lost != null && earlier == null) {
        throw lost;
      }
    }

    synchronized void drain() {
      // Half of a surrogate pair waits for its other half.
      int ready = pending.length();
      ready -= ready > 0 && Character.isHighSurrogate(last) ? 1 : 0;
      try {
        if (ready > 0 && failure == null) {
          stream.write(pending.substring(0, ready).getBytes(StandardCharsets.UTF_8));
          stream.flush();
        }
      } catch (IOException e) {
        failure = new Closed(e);
      }
      pending.delete(0, ready);
    }

    /** Flushes at intervals, until one passes without output. */
    @Override
    public void run() {
      try {
        do {
          Thread.sleep(PATIENCE_MILLIS);
        } while (drainWaiting());
      } catch (InterruptedException e) {
        drain();
      }
    }

    private synchronized boolean drainWaiting() {
      watched = pending.length() > (Character.isHighSurrogate(last) ? 1 : 0);
      drain();
      if (watched && failure != null && worker != null) {
        worker.interrupt();
      }
      return watched;
    }

    @Override
    public void close() {
      drain();
    }
  }
}
