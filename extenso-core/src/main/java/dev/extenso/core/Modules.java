package dev.extenso.core;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says which predicate a name means in each module. The rest of the system has one name space, of
 * <i>global</i> names: {@code p/1} of the module {@code user} is {@code p/1}, and that of {@code
 * shop} is {@code 'shop:p'/1}, or else {@code p/1} too if that is known to clash with nothing.
 *
 * <p>A <i>context</i> is a module, or a stand-in for one whose goals are in SWI-Prolog's dialect.
 * One thread may change a table; any number may read one that no longer changes.
 */
public final class Modules {
  public static final Atom USER = Atom.of("user");
  public static final Functor QUALIFIED = Functor.of(":", 2);

  /** Stands where a module would, for the predicates of the library. */
  public static final Atom LIBRARY = Atom.of("$library");

  private static final String SWI = "$swi";

  /** What exists, which a table of names does not record. */
  public interface Known {
    /** Whether the program has a predicate with this global name. */
    boolean has(Functor global);

    /** Whether it has one that can be given clauses. */
    boolean isDynamic(Functor global);

    Signatures library();
  }

  private final Map<Atom, Namespace> spaces = new LinkedHashMap<>();

  /** The names that are global as they are written, although they are not the user's. */
  private final Map<Functor, Atom> plain = new HashMap<>();

  /** The files that have been loaded, by absolute path, each with the module that it defines. */
  private final Map<String, Atom> files = new LinkedHashMap<>();

  private final boolean swi;

  /** Makes a table with only the module user. The flag puts every context in the dialect. */
  public Modules(boolean swi) {
    this.swi = swi;
    spaces.put(USER, new Namespace());
  }

  public Modules copy() {
    Modules copy = new Modules(swi);
    for (Map.Entry<Atom, Namespace> space : spaces.entrySet()) {
      copy.spaces.put(space.getKey(), space.getValue().copy());
    }
    copy.plain.putAll(plain);
    copy.files.putAll(files);
    return copy;
  }

  /** Whether there is no module but user, so that a name there means what it says. */
  public boolean isFlat() {
    return spaces.size() == 1;
  }

  public Set<Atom> names() {
    return Collections.unmodifiableSet(spaces.keySet());
  }

  public @Nullable Namespace find(Atom module) {
    return spaces.get(module);
  }

  /** A module's names, for changing them. It exists from now on. */
  public Namespace open(Atom module) {
    Namespace space = spaces.get(module);
    if (space == null) {
      space = new Namespace();
      spaces.put(module, space);
    }
    return space;
  }

  public Map<String, Atom> files() {
    return files;
  }

  /** The context of a module's goals that are written in SWI-Prolog's dialect. */
  public Atom inSwi(Atom module) {
    return isSwi(module) ? module : Atom.of(module.name + SWI);
  }

  public boolean isSwi(Atom context) {
    return swi || context.name.endsWith(SWI);
  }

  /** The module that a context is or stands for. */
  public static Atom moduleOf(Atom context) {
    String name = context.name;
    return name.endsWith(SWI) ? Atom.of(name.substring(0, name.length() - SWI.length())) : context;
  }

  /** Lets a module's predicate keep its name globally. The module user must not have that name. */
  public void keepPlain(Atom module, Functor name) {
    plain.put(name, module);
  }

  public Map<Functor, Atom> plainNames() {
    return Collections.unmodifiableMap(plain);
  }

  /** The global name of a module's own predicate, whether or not that exists. */
  public Functor global(Atom module, Functor name) {
    if (module == USER || plain.get(name) == module) {
      return name;
    }
    Namespace space = spaces.get(module);
    return space == null ? prefixed(module, name) : space.prefixed(module, name);
  }

  /** The global name that clashes with none. */
  public static Functor prefixed(Atom module, Functor name) {
    return Functor.of(module.name + ":" + name.name.name, name.arity);
  }

  /** The module that a global name belongs to. */
  public Atom owner(Functor global) {
    int colon = colon(global);
    return colon < 0
        ? plain.getOrDefault(global, USER)
        : Atom.of(global.name.name.substring(0, colon));
  }

  /** A global name as its own module writes it. */
  public static Functor written(Functor global) {
    int colon = colon(global);
    return colon < 0 ? global : Functor.of(global.name.name.substring(colon + 1), global.arity);
  }

  private static int colon(Functor global) {
    String name = global.name.name;
    int colon = name.indexOf(':');
    return colon > 0 && colon < name.length() - 1 && Character.isLetter(name.charAt(0))
        ? colon
        : -1;
  }

  public boolean owns(Atom module, Functor name, Known known) {
    return known.has(global(module, name)) && (module != USER || !plain.containsKey(name));
  }

  /**
   * The module whose predicate a name means: the one given, one that it imports from, or one that
   * it inherits from. Otherwise {@link #LIBRARY}, or null if the library lacks the name too.
   */
  public @Nullable Atom visible(Atom module, Functor name, Known known) {
    for (Atom at = module; ; ) {
      Atom origin = origin(at, name, known);
      if (origin != null) {
        return origin;
      }
      Namespace space = spaces.get(at);
      boolean inLibrary = known.library().typeOf(name) != null;
      if (at == USER) {
        return inLibrary ? LIBRARY : null;
      } else if (inLibrary && (space == null || space.takesFromLibrary(name, known.library()))) {
        return LIBRARY;
      }
      at = space == null ? USER : space.parent;
    }
  }

  /** The module itself if it has the name, else where it imports that from, else null. */
  public @Nullable Atom origin(Atom module, Functor name, Known known) {
    Atom at = module;
    for (int steps = spaces.size(); steps > 0 && !owns(at, name, known); steps--) {
      Namespace space = spaces.get(at);
      Atom from = space == null ? null : space.imports.get(name);
      if (from == null) {
        // An export may be asserted later, or be the library's.
        return at == module ? null : known.library().typeOf(name) != null ? LIBRARY : at;
      }
      at = from;
    }
    return at;
  }

  /** The only module that has a name, which is then found even where it is not visible. */
  public @Nullable Atom sole(Functor name, Known known) {
    Atom found = null;
    for (Atom module : spaces.keySet()) {
      if (owns(module, name, known)) {
        if (found != null) {
          return null;
        }
        found = module;
      }
    }
    return found;
  }

  /** The module in which a clause for a name belongs: where that is imported from, or the own. */
  public Atom target(Atom module, Functor name, Known known) {
    Atom origin = origin(module, name, known);
    Namespace space = spaces.get(module);
    if (origin == null && space != null && space.unit) {
      Atom inherited = visible(space.parent, name, known);
      origin = inherited != null && known.isDynamic(global(inherited, name)) ? inherited : null;
    }
    return origin == null || origin == LIBRARY ? module : origin;
  }

  /** The arguments, as bits, that a module's or the library's predicate takes with their module. */
  public long qualifiedArguments(Atom module, Functor name) {
    Namespace space = spaces.get(module);
    return module == LIBRARY
        ? MetaArguments.of(name)
        : space == null ? 0 : space.metaArguments.getOrDefault(name, 0L);
  }

  /** A global name as users write it. */
  public static Term indicator(Functor global) {
    int colon = colon(global);
    return colon < 0
        ? global.indicator()
        : Struct.of(
            QUALIFIED, Atom.of(global.name.name.substring(0, colon)), written(global).indicator());
  }

  /** The warning for a name that only {@link #sole} finds. */
  public static String notVisible(Atom owner, Functor name) {
    return name + " is not visible here, so that of the module " + owner + " is used";
  }
}
