package dev.extenso.differential;

import dev.extenso.core.GoalClause;
import dev.extenso.library.Catalog;
import dev.extenso.load.GoalReader;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.Loader;
import dev.extenso.load.SourceFiles;
import dev.extenso.notation.CorePrinter;
import dev.extenso.reference.ProgramOfH;
import dev.extenso.text.Diagnostics;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A program's text after type checking. */
record Checked(LoadedProgram loaded, ProgramOfH inH) {
  private static final Catalog LIBRARY = Catalog.standard();

  static Checked of(String fileName, String text) {
    LoadedProgram loaded =
        new Loader(LIBRARY, SourceFiles.DENIED).addSource(new Source(fileName, text)).load();
    requireNoErrors(loaded.diagnostics());
    return new Checked(loaded, new ProgramOfH(loaded.definitions(), name -> null));
  }

  static Checked of(Sample sample) {
    return of("sample.hopl", sample.programText());
  }

  /** The program as it reads back from the paper's notation. */
  Checked throughH() {
    return of("sample.hcore", CorePrinter.program(loaded.definitions(), LIBRARY));
  }

  GoalClause query(String text) {
    GoalReader.Checked goal = loaded.query(text);
    requireNoErrors(goal.diagnostics());
    return goal.query();
  }

  private static void requireNoErrors(List<SourceDiagnostic> diagnostics) {
    for (SourceDiagnostic diagnostic : diagnostics) {
      if (diagnostic.isError()) {
        throw new IllegalArgumentException(Diagnostics.render(diagnostic));
      }
    }
  }

  /** Says "stop" after being asked so many times, which is the same in every run. */
  static BooleanSupplier budget(int polls) {
    int[] left = {polls};
    return () -> --left[0] < 0;
  }
}
