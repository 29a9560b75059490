package dev.extenso.bench;

import java.util.ArrayList;
import java.util.List;

/** The command lines of the systems. */
final class CommandLines {
  private CommandLines() {}

  static String program(String name) {
    return "extenso-bench/programs/" + name;
  }

  static List<String> extenso(String command, List<String> files, String goal, String... options) {
    return join(
        List.of(Contender.EXTENSO.executable, command),
        files,
        List.of("-g", goal),
        List.of(options));
  }

  /** A command of {@link #extenso} without the launcher and the options that it chooses. */
  static List<String> onPlainJvm(List<String> extenso) {
    return join(
        List.of(Contender.PLAIN_JVM.executable, "-jar", "extenso-cli/target/extenso.jar"),
        extenso.subList(1, extenso.size()));
  }

  static List<String> swipl(List<String> files, String goal) {
    return join(List.of("swipl", "-O", "-f", "none", "-g", goal, "-t", "halt"), files);
  }

  static List<String> clingo(List<String> files, String... options) {
    return join(List.of("clingo", "-V0"), files, List.of(options));
  }

  static List<String> java(Class<?> main, List<String> arguments) {
    String classPath = System.getProperty("java.class.path");
    // Projog recurses on the Java stack.
    return join(
        List.of(Contender.JAVA.executable, "-Xss512m", "-cp", classPath, main.getName()),
        arguments);
  }

  @SafeVarargs
  static List<String> join(List<String>... parts) {
    List<String> words = new ArrayList<>();
    for (List<String> part : parts) {
      words.addAll(part);
    }
    return words;
  }
}
