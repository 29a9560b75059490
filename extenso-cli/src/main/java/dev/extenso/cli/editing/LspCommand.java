package dev.extenso.cli.editing;

import dev.extenso.api.Access;
import dev.extenso.api.JavaPredicate;
import dev.extenso.api.Outline;
import dev.extenso.api.Program;
import dev.extenso.cli.options.Invocation;
import dev.extenso.cli.options.Option;
import dev.extenso.cli.options.UsageException;
import dev.extenso.cli.terminal.Terminal;
import dev.extenso.extras.Extras;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Starts {@code extenso lsp}. */
public final class LspCommand {
  private LspCommand() {}

  /** The data files are read once, through {@code withFacts}, for their predicates' arities. */
  public static int run(
      Invocation invocation, Terminal terminal, Supplier<Program.Builder> withFacts) {
    if (invocation.values(Option.FACTS).stream().anyMatch(spec -> spec.matches("[^=]*=-"))) {
      throw new UsageException("standard input belongs to the editor", "give --facts a file.");
    }
    List<Outline.Symbol> tables =
        invocation.has(Option.FACTS) ? withFacts.get().outline(Map.of()).symbols() : List.of();
    Supplier<Program.Builder> programs =
        () -> {
          Program.Builder builder = terminal.programs().get().access(Access.NONE.withEverything());
          for (Outline.Symbol table : tables) {
            builder.predicate(table.name(), JavaPredicate.rows(table.arity(), List.of()));
          }
          return invocation.value(Option.DIALECT, "").equals("swi")
              ? builder.inSwiDialect()
              : builder;
        };
    try {
      return Extras.create(
              EditorService.class,
              "dev.extenso.cli.lsp.Connection",
              "LSP4J",
              "com.google.gson.Gson",
              "org.eclipse.lsp4j.jsonrpc.Endpoint",
              "org.eclipse.lsp4j.Position")
          .serve(terminal, new OpenDocuments(programs, terminal.folder()));
    } catch (Extras.Missing missing) {
      throw new UsageException(
          String.valueOf(missing.getMessage()), "the installed archive has it in lib/extras.");
    }
  }
}
