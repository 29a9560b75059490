package dev.extenso.bench;

/** Something that the command line can choose by its name or its group's. */
sealed interface Benchmark permits Workload, Figure {
  String name();

  String group();

  default boolean isCalled(String word) {
    return word.equals(name()) || word.equals(group());
  }
}
