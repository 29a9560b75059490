package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code open/4}, checked. */
final class OpenRequest {
  private final Term name;
  private final String mode;
  private final List<Atom> aliases = new ArrayList<>();
  private boolean binary;
  private boolean reposition;
  private @Nullable Boolean mark;
  private @Nullable Encoding encoding;
  private Input.EofAction eofAction = Input.EofAction.EOF_CODE;

  OpenRequest(Term name, Term mode, Term options) {
    this.name = Args.bound(name);
    this.mode = Args.atom(mode).name;
    for (ListOption option : ListOption.list(options, "stream_option")) {
      switch (option.name()) {
        case "type" -> binary = option.oneOf("text", "binary").equals("binary");
        case "alias" -> aliases.add(alias(option));
        case "eof_action" -> eofAction = eofAction(option);
        case "encoding" -> encoding = Encoding.named(option.value());
        case "bom" -> mark = option.isOn();
        case "reposition" -> reposition = option.isOn();
        case "buffer", "close_on_abort", "create", "lock", "locale", "newline", "wait" -> {}
        default -> throw option.invalid();
      }
    }
    if (!List.of("read", "write", "append", "update").contains(this.mode)) {
      throw PrologError.domain("io_mode", mode);
    }
  }

  void addAlias(Atom alias) {
    aliases.add(alias);
  }

  static Atom alias(ListOption option) {
    if (!(Args.bound(option.value()) instanceof Atom alias)) {
      throw option.invalid();
    }
    return alias;
  }

  static Input.EofAction eofAction(ListOption option) {
    return Input.EofAction.valueOf(
        option.oneOf("error", "eof_code", "reset").toUpperCase(Locale.ROOT));
  }

  Stream open(Machine m) {
    Path path = FileNames.path(m, name);
    Streams streams = Streams.of(m);
    for (Atom alias : aliases) {
      if (streams.find(alias) != null) {
        throw PrologError.permission("open", "source_sink", Struct.of("alias", alias));
      }
    }
    if (reposition && Files.exists(path) && !Files.isRegularFile(path)) {
      throw PrologError.permission("open", "source_sink", Struct.of("reposition", Atom.TRUE));
    }
    try {
      if (Files.isDirectory(path)) {
        throw new IOException("it is a directory");
      }
      Encoding chosen = binary ? Encoding.OCTET : encoding == null ? Encoding.UTF8 : encoding;
      int id = streams.newId();
      Stream stream = mode.equals("read") ? input(id, path, chosen) : output(id, path, chosen);
      for (Atom alias : aliases) {
        streams.aliases().put(alias, stream);
      }
      return streams.add(stream);
    } catch (IOException failure) {
      throw FileNames.refused("open", "source_sink", name, failure);
    }
  }

  private Input input(int id, Path path, Encoding chosen) throws IOException {
    FileDecoder decoder = new FileDecoder(Files.newByteChannel(path), chosen);
    boolean detect = mark != null ? mark : chosen.charset() != StandardCharsets.ISO_8859_1;
    Encoding found = detect && !binary ? decoder.skipMark() : chosen;
    Input input = new Input(id, new Stream.Origin(path, mode, binary, found), decoder);
    input.eofAction = eofAction;
    return input;
  }

  private Output output(int id, Path path, Encoding chosen) throws IOException {
    StandardOpenOption start =
        switch (mode) {
          case "write" -> StandardOpenOption.TRUNCATE_EXISTING;
          case "append" -> StandardOpenOption.APPEND;
          default -> StandardOpenOption.WRITE;
        };
    SeekableByteChannel channel =
        Files.newByteChannel(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, start);
    if (mark != null && mark && chosen.charset() != StandardCharsets.ISO_8859_1) {
      channel.write(chosen.charset().encode("\uFEFF"));
    }
    return new Output(id, new Stream.Origin(path, mode, binary, chosen), channel);
  }
}
