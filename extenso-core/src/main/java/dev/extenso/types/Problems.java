package dev.extenso.types;

import dev.extenso.text.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects diagnostics. */
public final class Problems implements Consumer<Diagnostic> {
  public final List<Diagnostic> found = new ArrayList<>();

  @Override
  public void accept(Diagnostic diagnostic) {
    found.add(diagnostic);
  }

  public boolean hasErrors() {
    for (Diagnostic diagnostic : found) {
      if (diagnostic.isError()) {
        return true;
      }
    }
    return false;
  }
}
