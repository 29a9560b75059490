package dev.extenso.api;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A record class of the host's: its components, and how to make one. */
final class RecordShape {
  final Class<?> type;
  final List<RecordComponent> components;
  private final Constructor<?> constructor;

  RecordShape(Class<?> type) {
    if (!type.isRecord()) {
      throw new IllegalArgumentException(type.getName() + " is not a record class");
    }
    this.type = type;
    this.components = List.of(type.getRecordComponents());
    try {
      constructor =
          type.getDeclaredConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type.getName() + " has no canonical constructor", e);
    }
    if (!constructor.trySetAccessible()) {
      throw new IllegalArgumentException(
          "cannot make a "
              + type.getName()
              + ": make it public and export its package, or add \"opens "
              + type.getPackageName()
              + " to dev.extenso;\" to "
              + type.getModule());
    }
  }

  String place(int component) {
    return type.getSimpleName() + "." + components.get(component).getName();
  }

  /** For each component, the one of the names that it stands for. */
  List<String> variables(List<String> names) {
    List<String> chosen = new ArrayList<>();
    for (int i = 0; i < components.size(); i++) {
      String name = components.get(i).getName();
      String exact = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
      List<String> matches =
          names.contains(exact)
              ? List.of(exact)
              : names.stream().filter(other -> plain(other).equals(plain(name))).toList();
      if (matches.size() != 1) {
        throw new IllegalArgumentException(
            place(i)
                + (matches.isEmpty()
                    ? " needs a variable " + exact + ", but the query has " + names
                    : " could be any of " + matches));
      }
      chosen.add(matches.get(0));
    }
    return chosen;
  }

  /** A name without its case and underscores. */
  static String plain(String name) {
    return name.replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** What the constructor throws reaches the caller unchanged. */
  Object make(@Nullable Object[] values) {
    try {
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException refusal) {
        throw refusal;
      } else if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException("cannot make a " + type.getName(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot make a " + type.getName(), e);
    }
  }
}
