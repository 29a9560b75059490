package dev.extenso.bench;

import java.io.File;
import java.io.StringReader;
import org.projog.api.Projog;

/** A command line for Projog, which has only a console. */
public final class ProjogMain {
  private ProjogMain() {}

  /** Consults the files after the first argument, which is the goal to run. */
  public static void main(String[] args) {
    Projog projog = new Projog();
    projog.consultReader(new StringReader("flush_output."));
    for (int i = 1; i < args.length; i++) {
      projog.consultFile(new File(args[i]));
    }
    projog.executeOnce(args[0] + ".");
  }
}
