package dev.extenso.load;

import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Sources;
import java.util.List;

/** Loads test programs against the small library. */
public final class Programs {
  private static final SmallLibrary LIBRARY = new SmallLibrary();

  private Programs() {}

  public static LoadedProgram load(String text) {
    return loader().addSource(Sources.of("p", text)).load();
  }

  public static Loader loader() {
    return new Loader(LIBRARY, SourceFiles.DISK);
  }

  /** Each diagnostic as {@code LINE:COLUMN message}. */
  public static List<String> messages(List<SourceDiagnostic> diagnostics) {
    return diagnostics.stream()
        .map(d -> d.span().line() + ":" + d.span().column() + " " + d.message())
        .toList();
  }

  public static List<String> messages(String text) {
    return messages(load(text).diagnostics());
  }

  public static List<String> errors(String text) {
    return messages(load(text).diagnostics().stream().filter(SourceDiagnostic::isError).toList());
  }
}
