package dev.extenso.cli.serve;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** What a query has to tell its page, in order, until the request's thread sends it. */
final class Outbox {
  /** Of output, warnings and errors in directives together, in one query. */
  static final int MOST_CHARACTERS = 200_000;

  private final List<Map<String, Object>> events = new ArrayList<>();
  private final StringBuilder output = new StringBuilder();
  private int room = MOST_CHARACTERS;

  synchronized void add(Map<String, Object> event) {
    settleOutput();
    events.add(event);
    notifyAll();
  }

  /** Adds a warning or an error that does not end the query. */
  synchronized void remark(String kind, String text) {
    if (room > 0) {
      add(Map.of("event", kind, "text", text.substring(0, Math.min(room, text.length()))));
      spend(text.length());
    }
  }

  /** The program's standard output and error. */
  Writer writer() {
    return new Writer() {
      @Override
      public void write(char[] characters, int offset, int length) {
        print(characters, offset, length);
      }

      @Override
      public void flush() {}

      @Override
      public void close() {}
    };
  }

  private synchronized void print(char[] characters, int offset, int length) {
    if (room > 0) {
      output.append(characters, offset, Math.min(room, length));
      spend(length);
    }
  }

  private void spend(int characters) {
    room -= Math.min(room, characters);
    if (room == 0) {
      String text = "warning: output past " + MOST_CHARACTERS + " characters is not shown";
      add(Map.of("event", "warning", "text", text));
    }
  }

  /** Waits at most so long for an event, or to be woken once the work is over. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops, so an early return does no harm.
  synchronized void await(long milliseconds, BooleanSupplier isOver) throws InterruptedException {
    if (events.isEmpty() && !isOver.getAsBoolean()) {
      wait(milliseconds);
    }
  }

  synchronized void wake() {
    notifyAll();
  }

  synchronized List<Map<String, Object>> take() {
    settleOutput();
    List<Map<String, Object>> taken = List.copyOf(events);
    events.clear();
    return taken;
  }

  private void settleOutput() {
    if (!output.isEmpty()) {
      events.add(Map.of("event", "output", "text", output.toString()));
      output.setLength(0);
    }
  }
}
