package dev.extenso.builtins.state;

import dev.extenso.builtins.support.Args;
import dev.extenso.core.Modules;
import dev.extenso.core.Namespace;
import dev.extenso.load.LoadPlace;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Lookup;
import dev.extenso.machine.Machine;
import dev.extenso.machine.SessionState;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Loading files while a program runs, and what has been loaded. */
public final class Loads {
  /** The loader, which a session is given since it needs the whole system. */
  public interface Service extends SessionState.Inherited {
    /**
     * Loads a file or a library into a module.
     *
     * @param imports as in {@code use_module/2}, or null for all
     * @param again whether to read a file that an earlier goal has loaded
     */
    void load(Machine m, Atom module, Term file, @Nullable Term imports, boolean again);
  }

  private Loads() {}

  @Builtin(
      name = "$load",
      effect = Effect.SIDE_EFFECT,
      doc = "Loads one file, with a list of imports or all, again or once.")
  public static void load(Machine m, Term file, Term imports, Term how) {
    Term name = Args.bound(Lookup.plain(file));
    if (!m.isGround(name)) {
      throw PrologError.instantiation();
    }
    Objects.requireNonNull(m.session.state(Service.class))
        .load(
            m,
            Modules.moduleOf(Lookup.module(file, Modules.USER)),
            name,
            imports == Atom.of("all") ? null : imports,
            how == Atom.of("again"));
  }

  @Builtin(name = "$qualify", doc = "Keeps only the innermost module before a term.")
  public static boolean qualify(Machine m, Term term, Term qualified) {
    return m.unify(
        qualified,
        Struct.of(Modules.QUALIFIED, Lookup.module(term, Modules.USER), Lookup.plain(term)));
  }

  @Builtin(
      name = "strip_module",
      effect = Effect.ORDERED,
      doc = "Splits Module:Term. The module is the caller's if none is given.",
      example = "strip_module(m:a, M, T)",
      answer = "M = m, T = a")
  public static boolean stripModule(Machine m, Term term, Term module, Term plain) {
    Term named = Modules.USER;
    Term rest = term;
    while (rest instanceof Struct.S2 pair
        && pair.is(Modules.QUALIFIED)
        && pair.a0.deref() instanceof Atom context) {
      named = Modules.moduleOf(context);
      rest = pair.a1.deref();
    }
    return m.unify(module, named) && m.unify(plain, rest);
  }

  @Builtin(
      name = "current_module",
      effect = Effect.SIDE_EFFECT,
      doc = "The program's modules.",
      example = "current_module(M)",
      answer = "M = user")
  public static @Nullable Cont currentModule(Machine m, Term module, Cont next) {
    return m.alternatives(
        module, new ArrayList<Term>(m.session.lookup.modules().names()).iterator(), next);
  }

  @Builtin(
      name = "module_property",
      effect = Effect.SIDE_EFFECT,
      doc = "A module's exports(List), exported_operators(List) and file(Path).",
      example = "module_property(user, exports(L))",
      answer = "L = []")
  public static @Nullable Cont moduleProperty(Machine m, Term module, Term property, Cont next) {
    Modules modules = m.session.lookup.modules();
    List<Term> found = new ArrayList<>();
    for (Atom name : modules.names()) {
      Namespace space = Objects.requireNonNull(modules.find(name));
      List<Term> exports = new ArrayList<>();
      for (Functor export : space.exports) {
        exports.add(export.indicator());
      }
      found.add(Struct.of(Functor.MINUS, name, Struct.of("exports", Terms.list(exports))));
      found.add(
          Struct.of(
              Functor.MINUS,
              name,
              Struct.of("exported_operators", Terms.list(new ArrayList<Term>(space.operators)))));
    }
    for (Map.Entry<String, Atom> file : modules.files().entrySet()) {
      if (file.getValue() != Modules.USER) {
        found.add(
            Struct.of(Functor.MINUS, file.getValue(), Struct.of("file", Atom.of(file.getKey()))));
      }
    }
    return m.alternatives(Struct.of(Functor.MINUS, module, property), found.iterator(), next);
  }

  @Builtin(
      name = "source_file",
      effect = Effect.SIDE_EFFECT,
      doc = "The absolute paths of the files that have been loaded.",
      example = "\\+ source_file(_)")
  public static @Nullable Cont sourceFile(Machine m, Term path, Cont next) {
    List<Term> paths = new ArrayList<>();
    for (String file : m.session.lookup.modules().files().keySet()) {
      paths.add(Atom.of(file));
    }
    return m.alternatives(path, paths.iterator(), next);
  }

  @Builtin(
      name = "prolog_load_context",
      effect = Effect.SIDE_EFFECT,
      doc = "While a file loads: its source, file, directory, module and dialect, and the line.",
      example = "\\+ prolog_load_context(_, _)")
  public static @Nullable Cont loadContext(Machine m, Term key, Term value, Cont next) {
    Current current = Current.of(m.session);
    LoadPlace place = current.place;
    List<Term> found = new ArrayList<>();
    if (place != null) {
      found.add(pair("module", Modules.moduleOf(place.context())));
      found.add(pair("dialect", Atom.of("swi")));
      found.add(pair("line", Int.of(place.span().line())));
      Path source = place.source();
      Path file = place.file();
      if (source != null && file != null) {
        Path absolute = current.absolute(file);
        found.add(pair("source", Atom.of(current.absolute(source).toString())));
        found.add(pair("file", Atom.of(absolute.toString())));
        found.add(pair("directory", Atom.of(String.valueOf(absolute.getParent()))));
      }
    }
    return m.alternatives(Struct.of(Functor.MINUS, key, value), found.iterator(), next);
  }

  private static Term pair(String key, Term value) {
    return Struct.of(Functor.MINUS, Atom.of(key), value);
  }

  /** The directive or clause that a session is loading, if any. */
  public static final class Current {
    public @Nullable LoadPlace place;

    /** Where the paths of the place start. */
    public Path folder = Path.of("");

    private Current() {}

    private Path absolute(Path path) {
      return folder.resolve(path).toAbsolutePath().normalize();
    }

    public static Current of(SessionState session) {
      Current current = session.state(Current.class);
      return current == null ? session.set(Current.class, new Current()) : current;
    }
  }
}
