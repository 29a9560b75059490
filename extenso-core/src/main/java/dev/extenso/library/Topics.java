package dev.extenso.library;

import dev.extenso.builtins.flags.FlagPredicates;
import dev.extenso.builtins.io.Io;
import dev.extenso.builtins.numbers.Evaluation;
import java.util.List;

/** Everything that is in the library, in the order of the reference page. */
public final class Topics {
  public static final List<Topic> ALL =
      List.of(
          // Control

          new Topic("Arithmetic", List.of(Evaluation.class)),
          new Topic("Reading and writing terms", Io.TERMS),
          new Topic("Streams and files", Io.STREAMS),
          new Topic("Flags", List.of(FlagPredicates.class)));

  private Topics() {}
}
