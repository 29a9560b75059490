package dev.extenso.library;

import dev.extenso.machine.Builtin;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/** A section of the reference page: classes with {@link Builtin} methods, and library files. */
public record Topic(String title, List<Class<?>> classes, List<String> files) {
  Topic(String title, List<Class<?>> classes, String... files) {
    this(title, classes, List.of(files));
  }

  /** The topic's predicates, helpers included. This is slow: it reflects and reads files. */
  public List<Declaration> declarations() {
    List<Declaration> found = new ArrayList<>();
    for (Class<?> owner : classes) {
      for (Method method : owner.getDeclaredMethods()) {
        Builtin builtin = method.getAnnotation(Builtin.class);
        if (builtin != null) {
          declare(method, builtin, found);
        }
      }
    }
    for (String file : files) {
      found.addAll(LibraryFile.declarations(file));
    }
    return found;
  }

  /** The predicates that are for users, by name and arity. */
  public List<Declaration> documented() {
    return declarations().stream()
        .filter(Declaration::isPublic)
        .sorted(
            Comparator.comparing((Declaration one) -> one.name().name.name)
                .thenComparingInt(one -> one.name().arity))
        .toList();
  }

  private static void declare(Method method, Builtin builtin, List<Declaration> into) {
    int arity = Collections.frequency(Arrays.asList(method.getParameterTypes()), Term.class);
    Declaration.Location location =
        new Declaration.InJava(
            method.getDeclaringClass().getName(), method.getName(), method.getParameterCount());
    for (String name : builtin.name()) {
      into.add(
          new Declaration(
              Functor.of(name, arity),
              builtin.type(),
              builtin.effect(),
              Set.of(builtin.traits()),
              builtin.doc(),
              builtin.example(),
              builtin.answer(),
              location));
    }
  }
}
