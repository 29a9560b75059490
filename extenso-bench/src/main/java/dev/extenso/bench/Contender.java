package dev.extenso.bench;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A system that can be timed. */
enum Contender {
  EXTENSO("Extenso", "./extenso", 1),
  /** Extenso as an embedder gets it: the default collector, and no class-data archive. */
  PLAIN_JVM("Extenso, default JVM", Contender.java(), 1),
  SWIPL("SWI-Prolog", "swipl", 1),
  GPLC("GNU Prolog", "gplc", 1),
  PROJOG("Projog", Contender.java(), 5),
  ELPI("Elpi", "elpi", 20),
  CLINGO("clingo", "clingo", 1),
  JAVA("Empty Java program", Contender.java(), 1);

  final String title;
  final String executable;

  /** A slow system runs one round in so many, and its time for the rest is extrapolated. */
  final int thinning;

  Contender(String title, String executable, int thinning) {
    this.title = title;
    this.executable = executable;
    this.thinning = thinning;
  }

  private static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  boolean isExtenso() {
    return this == EXTENSO || this == PLAIN_JVM;
  }

  boolean isInstalled() {
    if (executable.contains("/")) {
      return Files.isExecutable(Path.of(executable));
    }
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, executable)));
  }
}
