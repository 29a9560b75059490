package dev.extenso.api;

import dev.extenso.machine.Settings;

/** Programs on an engine that is set in ways that the API does not offer. */
public final class Tuning {
  private Tuning() {}

  public static Program.Builder interpreted() {
    return with(Settings.INTERPRETED);
  }

  public static Program.Builder compiled() {
    return with(Settings.COMPILED);
  }

  private static Program.Builder with(Settings settings) {
    Program.Builder builder = Program.builder();
    builder.settings = settings;
    return builder;
  }
}
