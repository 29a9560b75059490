package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Host;
import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import dev.extenso.syntax.Operators;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Term;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A session's open streams, their aliases, and which are current. */
public final class Streams implements Closeable {
  static final Atom USER = Atom.of("user");
  static final Atom USER_INPUT = Atom.of("user_input");
  private static final Atom USER_OUTPUT = Atom.of("user_output");
  static final Atom USER_ERROR = Atom.of("user_error");
  private static final int STANDARD = 3;

  private final Input userInput;
  private final Output userOutput;
  private final Output userError;
  private final Set<Stream> open = new LinkedHashSet<>();
  private final Map<Atom, Stream> aliases = new LinkedHashMap<>();
  private int nextId = STANDARD;
  Input input;
  Output output;
  Atom prompt = Atom.of("|: ");

  /** The streams that {@code see/1} and {@code tell/1} replaced, latest first. */
  final ArrayDeque<Input> earlierInputs = new ArrayDeque<>();

  final ArrayDeque<Output> earlierOutputs = new ArrayDeque<>();

  /** The streams that {@code see/1} and {@code tell/1} opened, by the name they were given. */
  final Map<Term, Stream> byFileName = new HashMap<>();

  private Streams(Host host) {
    userInput = add(new Input(0, host.input()));
    userInput.eofAction = Input.EofAction.RESET;
    userOutput = add(new Output(1, host.output(), null));
    userError = add(new Output(2, host.errors(), userOutput));
    input = userInput;
    output = userOutput;
    restoreStandardAliases();
  }

  public static Streams of(SessionState session) {
    Streams streams = session.state(Streams.class);
    return streams != null ? streams : session.set(Streams.class, new Streams(session.host));
  }

  public static Streams of(Machine m) {
    return of(m.session);
  }

  /** The current output. */
  public Output output() {
    return output;
  }

  public Output userOutput() {
    return userOutput;
  }

  /** Reads a line of the standard input, without its end; null at the end of the input. */
  public @Nullable String userLine() {
    StringBuilder line = new StringBuilder();
    int c = userInput.read();
    for (; c >= 0 && c != '\n'; c = userInput.read()) {
      line.appendCodePoint(c);
    }
    return c < 0 && line.isEmpty() ? null : line.toString();
  }

  public Output userError() {
    return userError;
  }

  private void restoreStandardAliases() {
    aliases.putIfAbsent(USER_INPUT, userInput);
    aliases.putIfAbsent(USER_OUTPUT, userOutput);
    aliases.putIfAbsent(USER_ERROR, userError);
  }

  int newId() {
    return nextId++;
  }

  <S extends Stream> S add(S stream) {
    open.add(stream);
    return stream;
  }

  List<Stream> all() {
    return new ArrayList<>(open);
  }

  Map<Atom, Stream> aliases() {
    return aliases;
  }

  static boolean isStandard(Stream stream) {
    return stream.id < STANDARD;
  }

  /** The open stream that a term is or names, or null. */
  @Nullable Stream find(Term term) {
    if (term instanceof Stream stream) {
      return stream == output || open.contains(stream) ? stream : null;
    }
    if (!(term instanceof Atom alias)) {
      return null;
    }
    return switch (alias.name) {
      case "current_input" -> input;
      case "current_output" -> output;
      default -> aliases.get(alias);
    };
  }

  /** As {@link #stream}, with the error of the predicates that ask about streams. */
  Stream known(Term term) {
    Stream stream = find(term);
    if (stream == null) {
      throw PrologError.domain("stream", term);
    }
    return stream;
  }

  Stream stream(Term term) {
    Stream stream = find(Args.bound(term));
    if (stream == null) {
      throw term instanceof Stream || term instanceof Atom
          ? PrologError.existence("stream", term)
          : PrologError.domain("stream_or_alias", term);
    }
    return stream;
  }

  Input anyInput(Term term) {
    if (!(stream(term == USER ? USER_INPUT : term) instanceof Input stream)) {
      throw PrologError.permission("input", "stream", term);
    }
    if (stream == userInput) {
      // A prompt must show before the program waits for its answer.
      userOutput.flush();
    }
    return stream;
  }

  Output anyOutput(Term term) {
    if (!(stream(term == USER ? USER_OUTPUT : term) instanceof Output stream)) {
      throw PrologError.permission("output", "stream", term);
    }
    return stream;
  }

  static Input textInput(Machine m, Term term) {
    return ofKind(of(m).anyInput(term), false, "input", term);
  }

  static Output textOutput(Machine m, Term term) {
    return ofKind(of(m).anyOutput(term), false, "output", term);
  }

  static Output textOutput(Machine m) {
    Output current = of(m).output;
    return ofKind(current, false, "output", current);
  }

  static <S extends Stream> S ofKind(S stream, boolean binary, String action, Term term) {
    boolean bytesAsText = binary && stream.origin.encoding() == Encoding.OCTET;
    if (stream.origin.binary() != binary && !bytesAsText) {
      throw PrologError.permission(action, binary ? "text_stream" : "binary_stream", term);
    }
    return stream;
  }

  /** Closes a stream. The standard ones stay open. */
  void close(Stream stream) {
    if (isStandard(stream) || !open.remove(stream)) {
      return;
    }
    stream.closed = true;
    aliases.values().removeAll(List.of(stream));
    byFileName.values().remove(stream);
    restoreStandardAliases();
    input = input == stream ? userInput : input;
    output = output == stream ? userOutput : output;
    try {
      stream.release();
    } catch (IOException failure) {
      throw stream.failed("close", failure);
    }
  }

  /** Closes what the program left open, so that its files are complete. */
  @Override
  public void close() throws IOException {
    PrologError first = null;
    for (Stream stream : all()) {
      try {
        close(stream);
      } catch (PrologError failure) {
        first = first == null ? failure : first;
      }
    }
    if (first != null) {
      throw new IOException(ErrorMessages.sentence(first.ball(), new Operators()), first);
    }
  }
}
