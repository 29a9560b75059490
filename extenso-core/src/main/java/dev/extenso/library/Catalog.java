package dev.extenso.library;

import dev.extenso.core.Definition;
import dev.extenso.core.Type;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Library;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Trait;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Source;
import dev.extenso.types.LibraryClauses;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The standard library. A predicate's method or clauses are loaded when they are first needed. */
public final class Catalog implements Library {
  private static final Catalog STANDARD = new Catalog();

  private final Index index = Index.load();

  /** Holds only the library's own names, so that programs cannot make it grow. */
  private final Map<Atom, List<Predicate>> byName = new ConcurrentHashMap<>();

  private final Map<String, String> files = new ConcurrentHashMap<>();

  private Catalog() {}

  public static Catalog standard() {
    return STANDARD;
  }

  private List<Predicate> predicates(Atom name) {
    List<Predicate> known = byName.get(name);
    if (known != null) {
      return known;
    }
    List<Predicate> found = new ArrayList<>();
    for (Declaration declaration : index.named(name)) {
      found.add(new Predicate(declaration));
    }
    known = found.isEmpty() ? null : byName.putIfAbsent(name, found);
    return known == null ? found : known;
  }

  @Override
  public Library.@Nullable Entry find(Functor name) {
    for (Predicate predicate : predicates(name.name)) {
      if (predicate.declaration.name() == name) {
        return predicate;
      }
    }
    return null;
  }

  @Override
  public @Nullable Type typeOf(Functor name) {
    Library.Entry entry = find(name);
    return entry == null ? null : entry.type();
  }

  @Override
  public List<Functor> named(Atom name) {
    List<Functor> found = new ArrayList<>();
    for (Predicate predicate : predicates(name)) {
      found.add(predicate.declaration.name());
    }
    return found;
  }

  @Override
  public List<Functor> all() {
    List<Functor> found = new ArrayList<>();
    for (Declaration declaration : index.all()) {
      if (declaration.isPublic()) {
        found.add(declaration.name());
      }
    }
    return found;
  }

  @Override
  public boolean isIn(String library, Functor name) {
    if (!(find(name) instanceof Predicate predicate)) {
      return false;
    }
    String last = library.substring(library.lastIndexOf('/') + 1);
    return predicate.declaration.location() instanceof Declaration.InFile place
        ? place.file().equals(last + ".hopl")
        : last.equals("clpfd")
            && predicate.declaration.location() instanceof Declaration.InJava method
            && method.owner().contains(".builtins.integers.");
  }

  private Source clauses(Declaration.InFile place) {
    String text = files.get(place.file());
    if (text == null) {
      text = LibraryFile.text(place.file());
      files.put(place.file(), text);
    }
    return new Source("library/" + place.file(), text.substring(place.start(), place.end()));
  }

  private static Method lookUp(Declaration.InJava place) {
    try {
      for (Method method : Class.forName(place.owner()).getDeclaredMethods()) {
        if (method.getName().equals(place.method())
            && method.getParameterCount() == place.parameters()
            && Modifier.isPublic(method.getModifiers())
            && method.getParameterTypes()[0] == Machine.class) {
          return method;
        }
      }
      throw new NoSuchMethodException(place.method());
    } catch (ReflectiveOperationException stale) {
      throw new IllegalStateException("the library's index is out of date", stale);
    }
  }

  private final class Predicate implements Library.Entry {
    final Declaration declaration;
    private final Type type;
    private @Nullable Method method;
    private @Nullable Definition definition;

    Predicate(Declaration declaration) {
      this.declaration = declaration;
      this.type = declaration.parsedType();
    }

    @Override
    public Type type() {
      return type;
    }

    @Override
    public Effect effect() {
      return declaration.effect();
    }

    @Override
    public boolean has(Trait trait) {
      return declaration.traits().contains(trait);
    }

    @Override
    public synchronized @Nullable Method method() {
      if (method == null && declaration.location() instanceof Declaration.InJava place) {
        method = lookUp(place);
      }
      return method;
    }

    @Override
    public synchronized @Nullable Definition definition() {
      if (definition == null && declaration.location() instanceof Declaration.InFile place) {
        definition = LibraryClauses.check(declaration.name(), clauses(place), Catalog.this);
      }
      return definition;
    }
  }
}
