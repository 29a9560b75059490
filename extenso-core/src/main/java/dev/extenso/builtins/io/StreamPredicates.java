package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.builtins.support.Text;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.io.Reader;
import java.io.StringReader;
import java.io.Writer;

/** Opening, closing and choosing streams. */
public final class StreamPredicates {
  private StreamPredicates() {}

  @Builtin(
      name = "open",
      effect = Effect.SIDE_EFFECT,
      doc = "Opens a file in mode read, write, append or update.",
      example = "tmp_file(demo, _F), open(_F, write, _S), close(_S), delete_file(_F)")
  public static boolean open(Machine m, Term file, Term mode, Term stream) {
    return open(m, file, mode, stream, Atom.NIL);
  }

  @Builtin(
      name = "open",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Opens a file with options: type, alias, eof_action, encoding, bom, newline, buffer, lock, wait and reposition.",
      example =
          "tmp_file(demo, _F), open(_F, write, _, [alias(log)]), close(log), " + "delete_file(_F)")
  public static boolean open(Machine m, Term file, Term mode, Term stream, Term options) {
    OpenRequest request = new OpenRequest(file, mode, options);
    if (stream instanceof Atom alias) {
      request.addAlias(alias);
    } else if (!(stream instanceof Var)) {
      throw PrologError.error(Struct.of("uninstantiation_error", stream));
    }
    Stream opened = request.open(m);
    return stream instanceof Atom || m.unify(stream, opened);
  }

  @Builtin(
      name = "open_string",
      effect = Effect.SIDE_EFFECT,
      doc = "Opens a stream that reads the given text.",
      example = "open_string(\"a.\", _S), read(_S, X)",
      answer = "X = a")
  public static boolean openString(Machine m, Term text, Term stream) {
    Streams streams = Streams.of(m);
    Reader reader = new StringReader(Text.any(text));
    return m.unify(stream, streams.add(new Input(streams.newId(), reader)));
  }

  @Builtin(
      name = "open_null_stream",
      effect = Effect.SIDE_EFFECT,
      doc = "Opens a stream that discards what is written to it.",
      example = "open_null_stream(_S), write(_S, unseen), close(_S)")
  public static boolean openNullStream(Machine m, Term stream) {
    Streams streams = Streams.of(m);
    return m.unify(stream, streams.add(new Output(streams.newId(), Writer.nullWriter(), null)));
  }

  @Builtin(
      name = "close",
      effect = Effect.SIDE_EFFECT,
      doc = "Closes a stream.",
      example = "open_string(\"\", _S), close(_S), \\+ is_stream(_S)")
  public static void close(Machine m, Term stream) {
    Streams.of(m).close(Streams.of(m).stream(stream));
  }

  @Builtin(
      name = "close",
      effect = Effect.SIDE_EFFECT,
      doc = "Closes a stream; with force(true), whatever goes wrong.",
      example = "open_string(\"\", _S), close(_S, [force(true)])")
  public static void close(Machine m, Term stream, Term options) {
    Args.bound(stream);
    boolean force = false;
    for (ListOption option : ListOption.list(options, "close_option")) {
      if (!option.name().equals("force")) {
        throw option.invalid();
      }
      force = option.isOn();
    }
    Stream closing = Streams.of(m).stream(stream);
    try {
      Streams.of(m).close(closing);
    } catch (PrologError failure) {
      if (!force) {
        throw failure;
      }
    }
  }

  @Builtin(
      name = "is_stream",
      effect = Effect.SIDE_EFFECT,
      doc = "The term is an open stream or an alias of one.",
      example = "is_stream(user_error)")
  public static boolean isStream(Machine m, Term term) {
    return Streams.of(m).find(term) != null;
  }

  @Builtin(
      name = "current_input",
      effect = Effect.SIDE_EFFECT,
      doc = "The stream that reading uses when none is named.",
      example = "current_input(_S), stream_property(_S, alias(A))",
      answer = "A = user_input")
  public static boolean currentInput(Machine m, Term stream) {
    return isCurrent(m, stream, Streams.of(m).input);
  }

  @Builtin(
      name = "current_output",
      effect = Effect.SIDE_EFFECT,
      doc = "The stream that writing uses when none is named.",
      example = "current_output(_S), stream_property(_S, alias(A))",
      answer = "A = user_output")
  public static boolean currentOutput(Machine m, Term stream) {
    return isCurrent(m, stream, Streams.of(m).output);
  }

  private static boolean isCurrent(Machine m, Term term, Stream current) {
    return term instanceof Var ? m.unify(term, current) : Streams.of(m).known(term) == current;
  }

  @Builtin(
      name = "set_input",
      effect = Effect.SIDE_EFFECT,
      doc = "Makes a stream the current input.",
      example = "open_string(\"a.\", _S), set_input(_S), read(X)",
      answer = "X = a")
  public static void setInput(Machine m, Term stream) {
    Streams.of(m).input = Streams.of(m).anyInput(stream);
  }

  @Builtin(
      name = "set_output",
      effect = Effect.SIDE_EFFECT,
      doc = "Makes a stream the current output.",
      example = "set_output(user_output), writeln(here)",
      answer = "here\ntrue")
  public static void setOutput(Machine m, Term stream) {
    Streams.of(m).output = Streams.of(m).anyOutput(stream);
  }

  @Builtin(
      name = {"flush_output", "ttyflush"},
      effect = Effect.SIDE_EFFECT,
      doc = "Sends on what is waiting in the current output.",
      example = "flush_output")
  public static void flushOutput(Machine m) {
    Streams.of(m).output.flush();
  }

  @Builtin(
      name = "flush_output",
      effect = Effect.SIDE_EFFECT,
      doc = "Sends on what is waiting in a stream.",
      example = "flush_output(user_output)")
  public static void flushOutput(Machine m, Term stream) {
    Streams.of(m).anyOutput(stream).flush();
  }

  @Builtin(
      name = "at_end_of_stream",
      effect = Effect.SIDE_EFFECT,
      doc = "The current input has nothing left.",
      example = "open_string(\"\", _S), set_input(_S), at_end_of_stream")
  public static boolean atEndOfStream(Machine m) {
    return atEndOfStream(m, Streams.of(m).input);
  }

  @Builtin(
      name = "at_end_of_stream",
      effect = Effect.SIDE_EFFECT,
      doc = "A stream has nothing left.",
      example = "open_string(\"a\", _S), at_end_of_stream(_S)",
      answer = "false")
  public static boolean atEndOfStream(Machine m, Term stream) {
    return Streams.of(m).anyInput(stream).look() == Input.END;
  }

  @Builtin(
      name = "prompt",
      effect = Effect.SIDE_EFFECT,
      doc = "Gets and sets the prompt for standard input, which is kept but never shown.",
      example = "prompt(_, ''), prompt(P, P)",
      answer = "P = ''")
  public static boolean prompt(Machine m, Term old, Term replacement) {
    Streams streams = Streams.of(m);
    if (!m.unify(old, streams.prompt)) {
      return false;
    }
    streams.prompt = Args.atom(replacement.deref());
    return true;
  }

  @Builtin(
      name = "prompt1",
      effect = Effect.SIDE_EFFECT,
      doc = "Writes a prompt for the next line of standard input.",
      example = "prompt1('Name?'), nl",
      answer = "Name?\ntrue")
  public static void prompt1(Machine m, Term text) {
    Streams.of(m).userOutput().write(Text.any(text));
  }
}
