package dev.extenso.library;

import dev.extenso.machine.Effect;
import dev.extenso.machine.Trait;
import dev.extenso.term.Functor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the declarations in a library file without parsing its clauses. The files are ASCII.
 *
 * <pre>
 * %! maplist/2 pure :: (i -> o) -> i -> o
 * %  Every element of the list is in the relation.
 * %  ?- maplist(R, [1, 2])
 * %  R = {1, 2 | _}
 * maplist(_, []).
 * </pre>
 *
 * Traits may follow the effect. The clauses run to the next {@code %!}. The type may be left out if
 * it is first order, and the answer if it is {@code true}. A helper, whose name starts with {@code
 * $}, needs only its name and type: it has the effect of the predicate before it.
 */
final class LibraryFile {
  private static final String HEADER = "\n%! ";

  private LibraryFile() {}

  /** A resource of this package, or null if there is none. */
  static byte @Nullable [] resource(String name) {
    String embedded = EmbeddedFiles.named(name);
    if (embedded != null) {
      return embedded.getBytes(StandardCharsets.ISO_8859_1);
    }
    try (InputStream stream = open(name)) {
      return stream == null ? null : stream.readAllBytes();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  static String text(String file) {
    byte[] bytes = Objects.requireNonNull(resource(file), file);
    return new String(bytes, StandardCharsets.ISO_8859_1).replace("\r\n", "\n");
  }

  static List<Declaration> declarations(String file) {
    String text = text(file);
    List<Declaration> found = new ArrayList<>();
    Effect effect = Effect.PURE;
    for (int start = text.indexOf(HEADER); start >= 0; ) {
      int next = text.indexOf(HEADER, start + 1);
      int end = next < 0 ? text.length() : next;
      List<String> lines = text.substring(start + HEADER.length(), end).lines().toList();
      Declaration declaration = declare(lines, effect, new Declaration.InFile(file, start, end));
      found.add(declaration);
      effect = declaration.effect();
      start = next;
    }
    return found;
  }

  private static Declaration declare(List<String> lines, Effect inherited, Declaration.InFile at) {
    String[] header = lines.get(0).split(" :: ", 2);
    String[] words = header[0].split(" ", -1);
    int slash = words[0].lastIndexOf('/');
    Functor name =
        Functor.of(words[0].substring(0, slash), Integer.parseInt(words[0].substring(slash + 1)));
    Effect effect =
        words.length > 1 ? Effect.valueOf(words[1].toUpperCase(Locale.ROOT)) : inherited;
    Set<Trait> traits = new HashSet<>();
    for (int i = 2; i < words.length; i++) {
      traits.add(Trait.valueOf(words[i].toUpperCase(Locale.ROOT)));
    }
    List<String> doc = new ArrayList<>();
    List<String> answer = new ArrayList<>();
    String example = "";
    for (int i = 1; i < lines.size() && lines.get(i).startsWith("%  "); i++) {
      String line = lines.get(i).substring(3);
      if (line.startsWith("?- ")) {
        example = line.substring(3);
      } else {
        (example.isEmpty() ? doc : answer).add(line);
      }
    }
    return new Declaration(
        name,
        header.length > 1 ? header[1] : "",
        effect,
        traits,
        String.join(" ", doc),
        example,
        answer.isEmpty() ? "true" : String.join("\n", answer),
        at);
  }

  /** Asking the module first spares a search of the JDK's own image, which takes milliseconds. */
  private static @Nullable InputStream open(String name) throws IOException {
    InputStream direct =
        LibraryFile.class.getModule().getResourceAsStream("dev/extenso/library/".concat(name));
    return direct != null ? direct : LibraryFile.class.getResourceAsStream(name);
  }
}
