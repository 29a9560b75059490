package dev.extenso.api;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what code outside a package can rely on, a promise a line. A compatible change only adds
 * lines, so a restriction is listed by its absence: "can be extended" rather than "final".
 */
final class ApiSurface {
  private final SortedSet<String> promises = new TreeSet<>();
  private final String prefix;

  private ApiSurface(String prefix) {
    this.prefix = prefix;
  }

  /** Prints the promises of the API on the class path. */
  public static void main(String[] args) throws IOException, URISyntaxException {
    ofApi().forEach(System.out::println);
  }

  static SortedSet<String> ofApi() throws IOException, URISyntaxException {
    String prefix = Program.class.getPackageName() + ".";
    Path root = Path.of(Program.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    return of(root, prefix, Program.class.getClassLoader());
  }

  /** The promises of a package, whose name and dot are left out, in a folder of classes. */
  static SortedSet<String> of(Path root, String prefix, ClassLoader loader) throws IOException {
    ApiSurface surface = new ApiSurface(prefix);
    try (Stream<Path> files = Files.list(root.resolve(prefix.replace('.', '/')))) {
      for (String file : files.map(path -> path.getFileName().toString()).toList()) {
        if (file.endsWith(".class")) {
          surface.type(Class.forName(prefix + file.replace(".class", ""), false, loader));
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read the classes of " + prefix, e);
    }
    return surface.promises;
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getDeclaringClass() == null || isVisible(type.getDeclaringClass()));
  }

  private void add(Class<?> type, String promise) {
    promises.add((type.getName() + ": " + promise).replace(prefix, "").replace("java.lang.", ""));
  }

  private void type(Class<?> type) throws IllegalAccessException {
    if (!isVisible(type)) {
      return;
    }
    add(
        type,
        (access(type.getModifiers()) + kind(type) + " " + variables(type.getTypeParameters()))
            .strip());
    supertypes(type, type);
    if (type.isRecord()) {
      add(type, "components " + list(type.getRecordComponents(), RecordComponent::getName));
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers())) {
        String created = Modifier.isAbstract(type.getModifiers()) ? "super" : "new";
        add(type, signature(constructor, created));
      }
    }
    boolean open = isOpen(type);
    SortedSet<String> owed = new TreeSet<>();
    for (Method method : methods(type)) {
      int modifiers = method.getModifiers();
      String name = method.getGenericReturnType().getTypeName() + " " + method.getName();
      String signature = signature(method, name);
      add(type, signature);
      if (open && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
        add(type, "can override " + signature);
      }
      if (Modifier.isAbstract(modifiers)) {
        owed.add(method.getName() + list(method.getParameterTypes(), Class::getTypeName));
      }
    }
    if (open) {
      // One line for them all, so that a new abstract method changes it.
      add(type, "can be extended by implementing " + owed);
    }
    fields(type);
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  private static boolean isOpen(Class<?> type) {
    return !type.isSealed()
        && !Modifier.isFinal(type.getModifiers())
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(constructor -> isVisible(constructor.getModifiers())));
  }

  private void supertypes(Class<?> type, Class<?> below) {
    List<Type> above = new ArrayList<>(List.of(below.getGenericInterfaces()));
    List<Class<?>> erased = new ArrayList<>(List.of(below.getInterfaces()));
    if (below.getSuperclass() != null && below.getSuperclass() != Object.class) {
      above.add(below.getGenericSuperclass());
      erased.add(below.getSuperclass());
    }
    for (int i = 0; i < above.size(); i++) {
      // What the JDK's own types extend depends on its version.
      if (isVisible(erased.get(i))) {
        add(type, "is a " + above.get(i).getTypeName());
      }
      if (isOwn(erased.get(i))) {
        supertypes(type, erased.get(i));
      }
    }
  }

  private static boolean isOwn(Class<?> type) {
    return !type.getName().startsWith("java.");
  }

  /** With those inherited within the project, so that a method may move up. */
  private static List<Method> methods(Class<?> type) {
    List<Method> all = new ArrayList<>(List.of(type.getMethods()));
    for (Class<?> owner = type; owner != null && isOwn(owner); owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (Modifier.isProtected(method.getModifiers())) {
          all.add(method);
        }
      }
    }
    all.removeIf(
        method ->
            method.isSynthetic()
                || (!isOwn(method.getDeclaringClass())
                    && !(isOpen(type) && Modifier.isAbstract(method.getModifiers()))));
    return all;
  }

  private void fields(Class<?> type) throws IllegalAccessException {
    Set<Field> fields = new HashSet<>(List.of(type.getFields()));
    fields.addAll(List.of(type.getDeclaredFields()));
    for (Field field : fields) {
      int modifiers = field.getModifiers();
      if (!isVisible(modifiers)) {
        continue;
      }
      String name = field.getName();
      if (field.isEnumConstant()) {
        add(type, "constant " + name + " at " + ((Enum<?>) field.get(null)).ordinal());
        continue;
      }
      add(type, access(modifiers) + field.getGenericType().getTypeName() + " " + name);
      if (!Modifier.isFinal(modifiers)) {
        add(type, "can set " + name);
      } else if (Modifier.isStatic(modifiers)
          && (field.getType().isPrimitive() || field.getType() == String.class)) {
        field.setAccessible(true);
        add(type, name + " = " + field.get(null));
      }
    }
  }

  private static String signature(Executable code, String name) {
    String variables = variables(code.getTypeParameters());
    String[] thrown =
        Arrays.stream(code.getGenericExceptionTypes())
            .map(Type::getTypeName)
            .sorted()
            .toArray(String[]::new);
    return access(code.getModifiers())
        + (variables.isEmpty() ? "" : variables + " ")
        + name
        + list(code.getGenericParameterTypes(), Type::getTypeName)
        + (code.isVarArgs() ? " varargs" : "")
        + (thrown.length == 0 ? "" : " throws " + String.join(", ", thrown));
  }

  private static String access(int modifiers) {
    String words = Modifier.toString(modifiers & (Modifier.PROTECTED | Modifier.STATIC));
    return words.isEmpty() ? "" : words + " ";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(each -> each.getName() + " extends " + list(each.getBounds(), Type::getTypeName))
            .collect(Collectors.joining(", ", "<", ">"));
  }

  private static <T> String list(T[] items, Function<T, String> name) {
    return Arrays.stream(items).map(name).collect(Collectors.joining(", ", "(", ")"));
  }
}
