package dev.extenso.cli.serve;

import dev.extenso.api.ExtensoException;
import dev.extenso.api.LimitException;
import dev.extenso.data.DataException;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The work of one request, on a thread of its own. The request's thread sends what it reports, a
 * JSON object a line, and interrupts it once the time is up or the page has gone. The last line is
 * an {@code end} event, whose state is {@code done}, {@code more}, {@code stopped} or {@code
 * failed}.
 */
final class Job {
  /** Checking a clause follows its nesting on the Java stack. Unused stack costs no memory. */
  private static final long STACK_BYTES = 512L << 20;

  /** An empty line is sent this often, since only a write finds out that the page has gone. */
  private static final long PULSE_MILLISECONDS = 100;

  private final Outbox outbox;
  private final Duration time;
  private final Thread worker;
  private volatile boolean late;
  private volatile boolean stopped;

  /** It is not in the outbox, where the next job of the same query might take it for its own. */
  private volatile @Nullable Map<String, Object> end;

  /**
   * @param work gives the state in which it ends
   * @param afterwards runs before the end is reported, however the work ends
   */
  Job(Outbox outbox, Duration time, Supplier<String> work, Runnable afterwards) {
    this.outbox = outbox;
    this.time = time;
    Runnable body =
        () -> {
          long started = System.nanoTime();
          Map.Entry<String, String> outcome = attempt(work);
          afterwards.run();
          end =
              Map.of(
                  "event",
                  "end",
                  "state",
                  outcome.getKey(),
                  "text",
                  Views.cut(outcome.getValue(), Outbox.MOST_CHARACTERS),
                  "milliseconds",
                  (System.nanoTime() - started) / 1_000_000);
          outbox.wake();
        };
    worker = new Thread(null, body, "extenso-playground-job", STACK_BYTES);
    worker.setDaemon(true);
  }

  /** A job that reports one event. */
  static Job replying(Duration time, Supplier<Map<String, Object>> work, Runnable afterwards) {
    Outbox outbox = new Outbox();
    Supplier<String> reply =
        () -> {
          outbox.add(work.get());
          return "done";
        };
    return new Job(outbox, time, reply, afterwards);
  }

  /** Any thread may call this, at any time. */
  void stop() {
    stopped = true;
    worker.interrupt();
  }

  /** Opens the stream to the page. */
  interface Connection {
    OutputStream open() throws IOException;
  }

  /** Does the work, and returns when its end has been sent. */
  void run(Connection connection) throws IOException, InterruptedException {
    long started = System.nanoTime();
    worker.start();
    try (OutputStream out = connection.open()) {
      Map<String, Object> last;
      do {
        late = late || (!stopped && time.minusNanos(System.nanoTime() - started).isNegative());
        if (late || stopped) {
          // Again and again, since a clean-up handler may outlast the first interruption.
          worker.interrupt();
        }
        outbox.await(PULSE_MILLISECONDS, () -> end != null);
        last = end;
        for (Map<String, Object> event : outbox.take()) {
          out.write(Json.write(event));
          out.write('\n');
        }
        if (last != null) {
          out.write(Json.write(last));
        }
        out.write('\n');
        out.flush();
      } while (last == null);
    } finally {
      while (end == null && worker.isAlive()) {
        stop();
        worker.join(PULSE_MILLISECONDS);
      }
    }
  }

  /** The state, and a message. */
  private Map.Entry<String, String> attempt(Supplier<String> work) {
    try {
      return Map.entry(work.get(), "");
    } catch (LimitException limit) {
      if (limit.kind() != LimitException.Kind.CANCELLED) {
        return failed(limit.getMessage() + "\nhelp: extenso serve --memory SIZE allows more.");
      }
      String message =
          String.valueOf(limit.getMessage()).stripTrailing().replaceFirst("^error:", "note:");
      if (!late) {
        return Map.entry("stopped", message);
      }
      String seconds = BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString();
      return failed(
          "error: the time limit of "
              + seconds
              + " s was reached\nhelp: extenso serve --timeout SECONDS allows more.\n"
              + message);
    } catch (ExtensoException | DataException | Refusal expected) {
      return failed(String.valueOf(expected.getMessage()));
    } catch (OutOfMemoryError exhausted) {
      return failed("error: there is not enough memory");
    } catch (RuntimeException | Error fault) {
      return failed(
          "error: Extenso failed: "
              + fault
              + "\nhelp: this is a fault in Extenso, not in your program. Please report it.");
    }
  }

  private static Map.Entry<String, String> failed(String message) {
    return Map.entry("failed", message.stripTrailing());
  }
}
