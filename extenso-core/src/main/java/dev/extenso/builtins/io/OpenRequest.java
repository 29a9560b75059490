package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code open/4}, checked. */
final class OpenRequest {
  private static final long NAP_NANOSECONDS = 20_000_000;

  private final Term name;
  private final String mode;
  private final List<Atom> aliases = new ArrayList<>();
  private boolean binary;
  private boolean reposition;
  private boolean locks;
  private boolean waits = true;
  private Newline newline = Newline.DETECT;
  private Buffering buffering = Buffering.FULL;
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
        case "buffer" -> buffering = Buffering.of(option);
        case "newline" -> newline = Newline.of(option);
        case "lock" ->
            locks = !option.oneOf("none", "read", "shared", "write", "exclusive").equals("none");
        case "wait" -> waits = option.isOn();
        // Nothing aborts, and there is one locale.
        case "close_on_abort" -> option.isOn();
        case "locale" -> option.oneOf("default", "current");
        case "create" -> requireDefaultPermissions(option);
        default -> throw option.invalid();
      }
    }
    if (!List.of("read", "write", "append", "update").contains(this.mode)) {
      throw PrologError.domain("io_mode", mode);
    }
  }

  private static void requireDefaultPermissions(ListOption option) {
    Set<Term> given = new HashSet<>(Args.list(option.value()));
    if (!given.equals(Set.of(Atom.of("default")))
        && !given.equals(Set.of(Atom.of("read"), Atom.of("write")))) {
      throw option.invalid();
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
      Stream stream =
          mode.equals("read") ? input(m, id, path, chosen) : output(m, id, path, chosen);
      stream.newline = newline;
      stream.buffering = buffering;
      for (Atom alias : aliases) {
        streams.aliases().put(alias, stream);
      }
      return streams.add(stream);
    } catch (IOException failure) {
      throw FileNames.refused("open", "source_sink", name, failure);
    }
  }

  /**
   * Opens the file, with a lock if one is asked for: a shared one to read, else an exclusive one.
   */
  private SeekableByteChannel channel(Machine m, Path path, StandardOpenOption... how)
      throws IOException {
    if (!locks) {
      return Files.newByteChannel(path, how);
    }
    FileChannel channel = FileChannel.open(path, how);
    try {
      while (channel.tryLock(0, Long.MAX_VALUE, mode.equals("read")) == null) {
        if (!waits) {
          throw PrologError.permission("lock", "source_sink", name);
        }
        m.checkLimits();
        LockSupport.parkNanos(NAP_NANOSECONDS);
      }
    } catch (OverlappingFileLockException ours) {
      // This process holds the lock already.
    } catch (IOException | RuntimeException failure) {
      channel.close();
      throw failure;
    }
    return channel;
  }

  private Input input(Machine m, int id, Path path, Encoding chosen) throws IOException {
    FileDecoder decoder = new FileDecoder(channel(m, path, StandardOpenOption.READ), chosen);
    boolean detect = mark != null ? mark : chosen.charset() != StandardCharsets.ISO_8859_1;
    Encoding found = detect && !binary ? decoder.skipMark() : chosen;
    Input input = new Input(id, new Stream.Origin(path, mode, binary, found), decoder);
    input.eofAction = eofAction;
    return input;
  }

  private Output output(Machine m, int id, Path path, Encoding chosen) throws IOException {
    StandardOpenOption start =
        mode.equals("append") ? StandardOpenOption.APPEND : StandardOpenOption.WRITE;
    SeekableByteChannel channel =
        channel(m, path, StandardOpenOption.CREATE, StandardOpenOption.WRITE, start);
    // Only now, since another process may have had the lock.
    if (mode.equals("write") && Files.isRegularFile(path)) {
      channel.truncate(0);
    }
    if (mark != null && mark && chosen.charset() != StandardCharsets.ISO_8859_1) {
      channel.write(chosen.charset().encode("\uFEFF"));
    }
    return new Output(id, new Stream.Origin(path, mode, binary, chosen), channel);
  }
}
