package dev.extenso.types;

import dev.extenso.text.SourceDiagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects diagnostics. */
public final class Problems implements Consumer<SourceDiagnostic> {
  public final List<SourceDiagnostic> found = new ArrayList<>();

  @Override
  public void accept(SourceDiagnostic diagnostic) {
    found.add(diagnostic);
  }

  public boolean hasErrors() {
    for (SourceDiagnostic diagnostic : found) {
      if (diagnostic.isError()) {
        return true;
      }
    }
    return false;
  }
}
