package dev.extenso.builtins.io;

import dev.extenso.machine.Machine;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** Makes a buffer the current output for a while. */
final class Capture implements Runnable {
  private final Streams streams;
  private final Output previous;
  private final StringWriter buffer = new StringWriter();
  private final Output stream;

  Capture(Machine m) {
    streams = Streams.of(m);
    previous = streams.output;
    stream = streams.add(new Output(streams.newId(), buffer, null));
    streams.output = stream;
  }

  /** What a goal writes, starting at a column, or null if it fails. Its bindings are undone. */
  static @Nullable String outputOf(Machine m, Term goal, int column) {
    Capture capture = new Capture(m);
    try {
      capture.stream.moveTo(new Stream.Position(0, 1, column, 0));
      return m.once(Struct.of("\\+", goal)) ? null : capture.text();
    } finally {
      capture.run();
    }
  }

  String text() {
    return buffer.toString();
  }

  /** Puts the earlier output back. */
  @Override
  public void run() {
    streams.close(stream);
    streams.output = previous.closed ? streams.userOutput() : previous;
  }
}
