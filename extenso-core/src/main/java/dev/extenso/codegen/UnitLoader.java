package dev.extenso.codegen;

import java.util.Map;

/** Loads one unit, so that its classes go when its procedure does. */
final class UnitLoader extends ClassLoader {
  private final Map<String, byte[]> classes;
  final Object[] constants;

  UnitLoader(Map<String, byte[]> classes, Object[] constants) {
    super(UnitLoader.class.getClassLoader());
    this.classes = classes;
    this.constants = constants;
    // On the module path the engine's packages are not exported, but generated code needs them.
    Module core = UnitLoader.class.getModule();
    if (core.isNamed()) {
      for (String name : core.getPackages()) {
        core.addExports(name, getUnnamedModule());
      }
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      byte[] bytes = classes.remove(name);
      return bytes == null
          ? super.loadClass(name, resolve)
          : defineClass(name, bytes, 0, bytes.length);
    }
  }
}
