package dev.extenso.builtins.io;

import dev.extenso.builtins.support.Args;
import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Num;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** From terms to paths that the host allows, and from Java's failures to error terms. */
public final class FileNames {
  private FileNames() {}

  static Path path(Machine m, Term name) {
    return m.session.host.allow(resolved(m, name));
  }

  /** What {@code working_directory/2} has set. */
  record Base(Path directory) implements SessionState.Inherited {
    @Override
    public Base fork() {
      return this;
    }
  }

  /** The folder that {@code working_directory/2} has set, if it has. */
  public static @Nullable Path workingFolder(SessionState session) {
    Base base = session.state(Base.class);
    return base == null ? null : base.directory();
  }

  private static Path resolved(Machine m, Term name) {
    Base base = m.session.state(Base.class);
    return base == null ? unchecked(name) : base.directory().resolve(unchecked(name));
  }

  static Path unchecked(Term name) {
    String text = spelling(name);
    try {
      return Path.of(text);
    } catch (InvalidPathException invalid) {
      throw PrologError.domain("source_sink", name);
    }
  }

  /** A name is text, or segments as in {@code data/'x.txt'}. */
  private static String spelling(Term name) {
    ArrayDeque<String> segments = new ArrayDeque<>();
    Term rest = name;
    while (rest instanceof Struct.S2 pair && pair.functor == Functor.SLASH) {
      segments.push(segment(pair.a1.deref(), name));
      rest = pair.a0.deref();
    }
    segments.push(segment(rest, name));
    return String.join("/", segments);
  }

  private static String segment(Term part, Term whole) {
    String text = Args.bound(part) instanceof Num ? null : Expect.textOrNull(part);
    if (text == null) {
      throw PrologError.domain("source_sink", whole);
    }
    return text;
  }

  /** The error for a file that could not be opened, deleted and so on. */
  static PrologError refused(String action, String kind, Term name, IOException failure) {
    return error(
        failure instanceof NoSuchFileException
            ? Struct.of("existence_error", Atom.of(kind), name)
            : Struct.of("permission_error", Atom.of(action), Atom.of(kind), name),
        failure);
  }

  static PrologError error(Term formal, IOException failure) {
    String reason =
        failure instanceof FileSystemException refusal ? refusal.getReason() : failure.getMessage();
    if (reason == null) {
      return PrologError.error(formal);
    }
    Term context = Struct.of("context", new Slot(Integer.MAX_VALUE), Atom.of(reason));
    return new PrologError(Struct.of(PrologError.ERROR, formal, context));
  }
}
