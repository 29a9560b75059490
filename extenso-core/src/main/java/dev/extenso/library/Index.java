package dev.extenso.library;

import dev.extenso.machine.Effect;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The declarations without their documentation, as sorted lines of fields between tabs. The build
 * writes them to a resource, and a look-up is a binary search that decodes only what it finds, so
 * start-up does not pay for the size of the library.
 */
public final class Index {
  private static final String RESOURCE = "index.tsv";

  /** Starts and ends with a line end. */
  private final String text;

  private Index(String text) {
    this.text = text;
  }

  /** The index that the build wrote or, failing that, a new one. */
  static Index load() {
    byte[] bytes = LibraryFile.resource(RESOURCE);
    return new Index(bytes == null ? scan() : new String(bytes, StandardCharsets.ISO_8859_1));
  }

  /** Writes the index below the directory of classes that the argument names. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0], Index.class.getPackageName().replace('.', '/'));
    Files.writeString(folder.resolve(RESOURCE), scan(), StandardCharsets.ISO_8859_1);
  }

  private static String scan() {
    List<String> lines = new ArrayList<>();
    Set<Functor> seen = new HashSet<>();
    for (Topic topic : Topics.ALL) {
      for (Declaration declaration : topic.declarations()) {
        if (!seen.add(declaration.name())) {
          throw new IllegalStateException(declaration.name() + " is declared twice");
        }
        lines.add(encode(declaration));
      }
    }
    Collections.sort(lines);
    return "\n" + String.join("\n", lines) + "\n";
  }

  private static String encode(Declaration declaration) {
    Functor name = declaration.name();
    int traits = 0;
    for (Trait trait : declaration.traits()) {
      traits |= 1 << trait.ordinal();
    }
    String common =
        name.name
            + "\t"
            + name.arity
            + "\t"
            + declaration.type()
            + "\t"
            + declaration.effect().name()
            + "\t"
            + traits;
    if (declaration.location() instanceof Declaration.InJava java) {
      return common + "\tjava\t" + java.owner() + "\t" + java.method() + "\t" + java.parameters();
    }
    Declaration.InFile file = (Declaration.InFile) declaration.location();
    return common + "\tfile\t" + file.file() + "\t" + file.start() + "\t" + file.end();
  }

  private Declaration decode(int start) {
    String[] field = text.substring(start, text.indexOf('\n', start)).split("\t", -1);
    Declaration.Location location =
        field[5].equals("java")
            ? new Declaration.InJava(field[6], field[7], Integer.parseInt(field[8]))
            : new Declaration.InFile(
                field[6], Integer.parseInt(field[7]), Integer.parseInt(field[8]));
    Set<Trait> traits = new HashSet<>();
    for (int bits = Integer.parseInt(field[4]); bits != 0; bits &= bits - 1) {
      traits.add(Trait.values()[Integer.numberOfTrailingZeros(bits)]);
    }
    Functor name = Functor.of(field[0], Integer.parseInt(field[1]));
    return new Declaration(name, field[2], effect(field[3]), traits, "", "", "", location);
  }

  /** Not {@code Effect.valueOf}, which reflects. */
  private static Effect effect(String name) {
    for (Effect effect : Effect.values()) {
      if (effect.name().equals(name)) {
        return effect;
      }
    }
    throw new IllegalStateException(name + " is not an effect");
  }

  /** The declarations with this name, of any arity. */
  List<Declaration> named(Atom name) {
    String key = name.name + "\t";
    List<Declaration> found = new ArrayList<>();
    for (int at = firstFrom(key); text.startsWith(key, at); at = text.indexOf('\n', at) + 1) {
      Declaration declaration = decode(at);
      if (declaration.name().name == name) {
        found.add(declaration);
      }
    }
    return found;
  }

  List<Declaration> all() {
    List<Declaration> found = new ArrayList<>();
    for (int at = 1; at < text.length(); at = text.indexOf('\n', at) + 1) {
      found.add(decode(at));
    }
    return found;
  }

  /** Where the first line starts that is not less than the key. */
  private int firstFrom(String key) {
    int low = 1;
    int high = text.length();
    while (low < high) {
      int start = text.lastIndexOf('\n', (low + high) / 2 - 1) + 1;
      int end = text.indexOf('\n', start);
      if (text.substring(start, end).compareTo(key) < 0) {
        low = end + 1;
      } else {
        high = start;
      }
    }
    return low;
  }
}
