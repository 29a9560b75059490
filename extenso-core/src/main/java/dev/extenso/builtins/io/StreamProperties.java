package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Asking about streams, and changing them. */
public final class StreamProperties {
  private static final Set<String> PROPERTIES =
      Set.of(
          "input/0",
          "output/0",
          "mode/1",
          "alias/1",
          "file_name/1",
          "file_no/1",
          "position/1",
          "end_of_stream/1",
          "eof_action/1",
          "reposition/1",
          "type/1",
          "encoding/1",
          "tty/1",
          "buffer/1",
          "newline/1");

  private StreamProperties() {}

  @Builtin(
      name = "stream_property",
      effect = Effect.SIDE_EFFECT,
      doc =
          "A stream has a property: mode, alias, file_name, position, end_of_stream, "
              + "type and so on.",
      example = "stream_property(user_input, mode(M))",
      answer = "M = read")
  public static @Nullable Cont streamProperty(Machine m, Term stream, Term property, Cont next) {
    Streams streams = Streams.of(m);
    List<Stream> candidates =
        stream instanceof Var ? streams.all() : List.of(streams.known(stream));
    String key = property instanceof Struct struct ? struct.functor.toString() : property + "/0";
    if (!(property instanceof Var) && !PROPERTIES.contains(key)) {
      throw PrologError.domain("stream_property", property);
    }
    List<Term> pairs = new ArrayList<>();
    for (Stream candidate : candidates) {
      for (Term found : properties(streams, candidate)) {
        if (m.unifiable(found, property)) {
          pairs.add(Struct.of(Functor.MINUS, stream instanceof Var ? candidate : stream, found));
        }
      }
    }
    return m.alternatives(Struct.of(Functor.MINUS, stream, property), pairs.iterator(), next);
  }

  private static List<Term> properties(Streams streams, Stream stream) {
    List<Term> found = new ArrayList<>();
    Stream.Origin origin = stream.origin;
    if (origin.file() != null) {
      found.add(property("file_name", origin.file().toString()));
    }
    found.add(property("mode", origin.mode()));
    found.add(Atom.of(stream instanceof Input ? "input" : "output"));
    for (Map.Entry<Atom, Stream> alias : streams.aliases().entrySet()) {
      if (alias.getValue() == stream) {
        found.add(Struct.of("alias", alias.getKey()));
      }
    }
    if (Streams.isStandard(stream)) {
      found.add(Struct.of("file_no", Int.of(stream.id)));
    }
    found.add(Struct.of("position", stream.position().term()));
    if (stream instanceof Input in) {
      found.add(property("end_of_stream", in.pastEnd ? "past" : in.knownAtEnd() ? "at" : "not"));
    }
    Input.EofAction action = stream instanceof Input in ? in.eofAction : Input.EofAction.RESET;
    found.add(property("eof_action", action.name().toLowerCase(Locale.ROOT)));
    found.add(property("reposition", String.valueOf(origin.canReposition())));
    found.add(property("type", origin.binary() ? "binary" : "text"));
    found.add(Struct.of("encoding", origin.encoding().atom()));
    if (stream instanceof Output) {
      found.add(property("buffer", stream.buffering.name().toLowerCase(Locale.ROOT)));
    }
    found.add(property("newline", stream.newline == Newline.DOS ? "dos" : "posix"));
    return found;
  }

  private static Term property(String name, String value) {
    return Struct.of(name, Atom.of(value));
  }

  @Builtin(
      name = "set_stream",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Sets a stream's alias, eof_action, buffer or newline. Its encoding and type cannot change.",
      example = "set_stream(user_output, alias(log)), writeln(log, here)",
      answer = "here\ntrue")
  public static void setStream(Machine m, Term stream, Term setting) {
    Stream target = Streams.of(m).stream(stream);
    ListOption option = ListOption.of(setting, "stream_property");
    switch (option.name()) {
      case "alias" -> Streams.of(m).aliases().put(OpenRequest.alias(option), target);
      case "eof_action" -> Streams.of(m).anyInput(stream).eofAction = OpenRequest.eofAction(option);
      case "encoding" ->
          keep(Encoding.named(option.value()) == target.origin.encoding(), option, stream);
      case "type" ->
          keep(
              option.oneOf("text", "binary").equals("binary") == target.origin.binary(),
              option,
              stream);
      case "buffer" -> target.buffering = Buffering.of(option);
      case "newline" -> target.newline = Newline.of(option);
      case "record_position" -> keep(option.isOn(), option, stream);
      // No program can tell these: there are no prompts, and nothing aborts.
      case "buffer_size" -> option.count();
      case "close_on_abort", "tty" -> option.isOn();
      default -> throw option.invalid();
    }
  }

  private static void keep(boolean unchanged, ListOption option, Term stream) {
    if (!unchanged) {
      throw PrologError.permission("modify", "stream_" + option.name(), stream);
    }
  }

  @Builtin(
      name = "set_stream_position",
      effect = Effect.SIDE_EFFECT,
      doc = "Moves a file stream to a position that stream_property/2 gave.",
      example =
          "tmp_file(demo, _F), open(_F, write, _S), stream_property(_S, position(_P)), "
              + "write(_S, old), set_stream_position(_S, _P), write(_S, new), close(_S), "
              + "read_file_to_string(_F, T, []), delete_file(_F)",
      answer = "T = \"new\"")
  public static void setStreamPosition(Machine m, Term stream, Term position) {
    Args.bound(position);
    Stream target = Streams.of(m).stream(stream);
    Stream.Position place = position(position);
    if (!target.origin.canReposition()) {
      throw PrologError.permission("reposition", "stream", stream);
    }
    target.moveTo(place);
  }

  @Builtin(name = "$seek", effect = Effect.SIDE_EFFECT, doc = "Moves a file stream, for seek/4.")
  public static boolean seek(Machine m, Term stream, Term distance, Term method, Term offset) {
    Stream target = Streams.of(m).stream(stream);
    Stream.Position now = target.position();
    Path file = target.origin.file();
    long wanted =
        Args.clamped(distance)
            + switch (Args.atom(method).name) {
              case "bof" -> 0;
              case "current" -> now.bytes();
              case "eof" -> file == null ? -1 : file.toFile().length();
              default -> throw PrologError.domain("seek_method", method);
            };
    if (wanted != now.bytes()) {
      if (!target.origin.canReposition()) {
        throw PrologError.permission("reposition", "stream", stream);
      } else if (wanted < 0) {
        throw PrologError.domain("position", distance);
      }
      target.moveTo(new Stream.Position(wanted, wanted == 0 ? 1 : now.line(), 0, wanted));
    }
    return m.unify(offset, Int.of(wanted));
  }

  private static Stream.Position position(Term term) {
    long[] fields = new long[4];
    for (int i = 0; i < fields.length; i++) {
      if (!(term instanceof Struct place
          && place.functor == Stream.Position.FUNCTOR
          && place.arg(i).deref() instanceof Int field
          && field.value >= 0)) {
        throw PrologError.domain("stream_position", term);
      }
      fields[i] = field.value;
    }
    return new Stream.Position(fields[0], fields[1], fields[2], fields[3]);
  }

  @Builtin(
      name = "stream_position_data",
      effect = Effect.SIDE_EFFECT,
      doc = "A field of a position: char_count, line_count, line_position or byte_count.",
      example =
          "stream_property(user_input, position(_P)), stream_position_data(line_count, " + "_P, N)",
      answer = "N = 1")
  public static boolean streamPositionData(Machine m, Term field, Term position, Term value) {
    Stream.Position place = position(Args.bound(position));
    long found =
        switch (Args.atom(field).name) {
          case "char_count" -> place.characters();
          case "line_count" -> place.line();
          case "line_position" -> place.column();
          case "byte_count" -> place.bytes();
          default -> throw PrologError.domain("stream_position_data", field);
        };
    return m.unify(value, Int.of(found));
  }

  @Builtin(
      name = "line_count",
      effect = Effect.SIDE_EFFECT,
      doc = "The line that a stream is at, from 1.",
      example = "open_string(\"a\\nb\", _S), skip(_S, b), line_count(_S, N)",
      answer = "N = 2")
  public static boolean lineCount(Machine m, Term stream, Term count) {
    return m.unify(count, Int.of(Streams.of(m).stream(stream).line));
  }

  @Builtin(
      name = "line_position",
      effect = Effect.SIDE_EFFECT,
      doc = "The column that a stream is at, from 0.",
      example = "open_string(\"a\\nb\", _S), skip(_S, b), line_position(_S, N)",
      answer = "N = 1")
  public static boolean linePosition(Machine m, Term stream, Term column) {
    return m.unify(column, Int.of(Streams.of(m).stream(stream).column()));
  }

  @Builtin(
      name = "character_count",
      effect = Effect.SIDE_EFFECT,
      doc = "How many characters have passed through a stream.",
      example = "open_string(\"a\\nb\", _S), skip(_S, b), character_count(_S, N)",
      answer = "N = 3")
  public static boolean characterCount(Machine m, Term stream, Term count) {
    return m.unify(count, Int.of(Streams.of(m).stream(stream).characters()));
  }
}
