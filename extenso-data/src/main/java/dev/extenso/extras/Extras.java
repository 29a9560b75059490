package dev.extenso.extras;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Reaches the libraries that lie in the folder {@code extras} beside the command line's jar. They
 * are not on the class path, so a command that needs none of them does not pay for opening them.
 *
 * <p>The code that uses such a library has a package to itself, and is reached only through {@link
 * #create}. That package is loaded anew beside the library, so it can use only what is public in
 * the others.
 */
public final class Extras {
  /** Names the folder, for a jar that is run from a copy. */
  private static final String PROPERTY = "extenso.extras";

  /** One for each package, since a native library can be linked only once. */
  private static final Map<String, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  /** A library is neither on the class path nor in the folder. */
  public static final class Missing extends IOException {
    private static final long serialVersionUID = 1L;

    Missing(String library, Throwable cause) {
      super(
          "the library "
              + library
              + " is missing or incomplete; put it on the class path, or keep the folder extras"
              + " beside extenso.jar",
          cause);
    }
  }

  private Extras() {}

  /**
   * An instance of a class that needs a library, made by its public constructor.
   *
   * @param library what a message calls the library
   * @param needed classes of the library and of its dependencies, by which to tell that it is there
   */
  public static <T> T create(Class<T> type, String className, String library, String... needed)
      throws Missing {
    try {
      ClassLoader loader = Extras.class.getClassLoader();
      try {
        require(loader, needed);
      } catch (ClassNotFoundException notOnTheClassPath) {
        loader = loader(className.substring(0, className.lastIndexOf('.') + 1));
        require(loader, needed);
      }
      return Class.forName(className, true, loader).asSubclass(type).getConstructor().newInstance();
    } catch (ReflectiveOperationException | IOException | URISyntaxException | LinkageError e) {
      throw new Missing(library, e);
    }
  }

  private static void require(ClassLoader loader, String[] classes) throws ClassNotFoundException {
    for (String name : classes) {
      Class.forName(name, false, loader);
    }
  }

  private static ClassLoader loader(String prefix) throws IOException, URISyntaxException {
    URL own = Extras.class.getProtectionDomain().getCodeSource().getLocation();
    String named = System.getProperty(PROPERTY);
    Path folder = named != null ? Path.of(named) : Path.of(own.toURI()).resolveSibling("extras");
    List<URL> jars = new ArrayList<>(List.of(own));
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
      for (Path jar : files) {
        jars.add(jar.toUri().toURL());
      }
    }
    return LOADERS.computeIfAbsent(prefix, key -> new PackageFirst(key, jars));
  }

  /** Defines the classes of one package itself, although its parent could. */
  private static final class PackageFirst extends URLClassLoader {
    private final String prefix;

    PackageFirst(String prefix, List<URL> jars) {
      super(jars.toArray(new URL[0]), Extras.class.getClassLoader());
      this.prefix = prefix;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith(prefix)) {
        return super.loadClass(name, resolve);
      }
      synchronized (getClassLoadingLock(name)) {
        Class<?> known = findLoadedClass(name);
        return known != null ? known : findClass(name);
      }
    }
  }
}
