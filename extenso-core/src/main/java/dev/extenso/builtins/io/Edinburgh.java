package dev.extenso.builtins.io;

import dev.extenso.machine.Builtin;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Term;
import java.util.ArrayDeque;

/** The older way to redirect input and output, by the name of a file. */
public final class Edinburgh {
  private Edinburgh() {}

  @Builtin(
      name = "see",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Makes a file or stream the current input. A file that is being seen goes on "
              + "where it was.",
      example = "open_string(\"a.\", _S), see(_S), read(X), seen",
      answer = "X = a")
  public static void see(Machine m, Term source) {
    Streams streams = Streams.of(m);
    Input in = streams.anyInput(stream(m, source, "read"));
    if (in != streams.input) {
      streams.earlierInputs.remove(streams.input);
      streams.earlierInputs.push(streams.input);
      streams.input = in;
    }
  }

  @Builtin(
      name = "seen",
      effect = Effect.SIDE_EFFECT,
      doc = "Closes the current input and returns to the one before it.",
      example = "open_string(\"\", _S), see(_S), seen, seeing(X)",
      answer = "X = user")
  public static void seen(Machine m) {
    Streams streams = Streams.of(m);
    Input closing = streams.input;
    streams.close(closing);
    streams.input = latestOpen(streams.earlierInputs, streams.input, closing);
  }

  @Builtin(
      name = "seeing",
      effect = Effect.SIDE_EFFECT,
      doc = "The current input; user for standard input.",
      example = "seeing(X)",
      answer = "X = user")
  public static boolean seeing(Machine m, Term stream) {
    return isCurrent(m, stream, Streams.of(m).input);
  }

  @Builtin(
      name = "tell",
      effect = Effect.SIDE_EFFECT,
      doc = "Makes a file or stream the current output.",
      example =
          "tmp_file(demo, _F), tell(_F), write(a), told, read_file_to_string(_F, T, []), "
              + "delete_file(_F)",
      answer = "T = \"a\"")
  public static void tell(Machine m, Term sink) {
    redirect(m, stream(m, sink, "write"));
  }

  @Builtin(
      name = "append",
      effect = Effect.SIDE_EFFECT,
      doc = "As tell/1, but adds to the end of the file.",
      example =
          "tmp_file(demo, _F), tell(_F), write(a), told, append(_F), write(b), told, "
              + "read_file_to_string(_F, T, []), delete_file(_F)",
      answer = "T = \"ab\"")
  public static void append(Machine m, Term sink) {
    redirect(m, stream(m, sink, "append"));
  }

  @Builtin(
      name = "told",
      effect = Effect.SIDE_EFFECT,
      doc = "Closes the current output and returns to the one before it.",
      example = "open_null_stream(_S), tell(_S), write(unseen), told")
  public static void told(Machine m) {
    Streams streams = Streams.of(m);
    Output closing = streams.output;
    streams.close(closing);
    streams.output = latestOpen(streams.earlierOutputs, streams.output, closing);
  }

  @Builtin(
      name = "telling",
      effect = Effect.SIDE_EFFECT,
      doc = "The current output; user for standard output.",
      example = "telling(X)",
      answer = "X = user")
  public static boolean telling(Machine m, Term stream) {
    return isCurrent(m, stream, Streams.of(m).output);
  }

  private static void redirect(Machine m, Term stream) {
    Streams streams = Streams.of(m);
    Output out = streams.anyOutput(stream);
    if (out != streams.output) {
      streams.earlierOutputs.remove(streams.output);
      streams.earlierOutputs.push(streams.output);
      streams.output = out;
    }
  }

  private static Term stream(Machine m, Term name, String mode) {
    Streams streams = Streams.of(m);
    if (name == Streams.USER || name instanceof Stream || streams.find(name) != null) {
      return name;
    }
    Stream known = streams.byFileName.get(name);
    if (known == null || (known instanceof Input) != mode.equals("read")) {
      known = new OpenRequest(name, Atom.of(mode), Atom.NIL).open(m);
      streams.byFileName.put(name, known);
    }
    return known;
  }

  private static <S extends Stream> S latestOpen(ArrayDeque<S> earlier, S standard, S closing) {
    for (S stream = earlier.poll(); stream != null; stream = earlier.poll()) {
      if (!stream.closed && stream != closing) {
        return stream;
      }
    }
    return standard;
  }

  private static boolean isCurrent(Machine m, Term term, Stream current) {
    Streams streams = Streams.of(m);
    boolean user = Streams.isStandard(current) && current != streams.userError();
    return streams.find(term) == current || m.unify(term, user ? Streams.USER : current);
  }
}
