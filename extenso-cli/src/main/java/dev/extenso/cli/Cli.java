package dev.extenso.cli;

import dev.extenso.api.ExtensoException;
import dev.extenso.api.HaltException;
import dev.extenso.api.RejectedException;
import dev.extenso.cli.data.DataAsProgram;
import dev.extenso.cli.format.FormatException;
import dev.extenso.cli.options.Command;
import dev.extenso.cli.options.Invocation;
import dev.extenso.cli.options.UsageException;
import dev.extenso.cli.terminal.PromptOutput;
import dev.extenso.cli.terminal.Terminal;
import dev.extenso.data.DataException;
import java.time.Duration;
import java.util.List;

/** Runs one command line, and turns whatever ends it into a message and an exit status. */
public final class Cli {
  private Cli() {}

  /** Runs a command and flushes its output. */
  public static int run(List<String> words, Terminal terminal) {
    return run(words, terminal, false);
  }

  /** With {@code ownsProcess}, work that ignores its time limit is ended by ending the JVM. */
  static int run(List<String> words, Terminal terminal, boolean ownsProcess) {
    int status = attempt(words, terminal, ownsProcess);
    try {
      terminal.out().flush();
    } catch (PromptOutput.Closed closed) {
      if (!closed.isPipe()) {
        terminal.err().println("error: cannot write the output: " + closed.getMessage());
        status = Status.ERROR;
      }
    }
    terminal.err().flush();
    return status;
  }

  private static int attempt(List<String> words, Terminal terminal, boolean ownsProcess) {
    try {
      Invocation invocation = Invocation.parse(words, terminal.out());
      if (invocation == null) {
        return Status.SUCCESS;
      }
      Duration timeout = invocation.timeout();
      if (ownsProcess && timeout != null && invocation.command() != Command.REPL) {
        Watchdog.start(timeout, terminal.err());
      }
      return new Commands(invocation, terminal).run();
    } catch (RuntimeException | Error e) {
      return explain(e, terminal);
    }
  }

  private static int explain(Throwable ending, Terminal terminal) {
    if (ending instanceof HaltException halt) {
      return halt.status();
    }
    if (terminal.out() instanceof PromptOutput output && output.failure() != null) {
      return Status.SUCCESS;
    }
    boolean rejected =
        ending instanceof RejectedException
            || ending instanceof UsageException
            || ending instanceof DataException
            || ending instanceof FormatException;
    String message;
    if (ending instanceof RejectedException rejection) {
      message = DataAsProgram.message(rejection).stripTrailing();
    } else if (rejected || ending instanceof ExtensoException) {
      message = String.valueOf(ending.getMessage()).stripTrailing();
    } else if (ending instanceof OutOfMemoryError) {
      message = "error: there is not enough memory\nhelp: --memory SIZE allows more.";
    } else {
      StackTraceElement[] frames = ending.getStackTrace();
      message =
          "error: Extenso failed: "
              + ending
              + (frames.length > 0 ? " in " + frames[0] : "")
              + "\nhelp: this is a fault in Extenso, not in your program. Please report it.";
    }
    terminal.err().println(message);
    return rejected ? Status.REJECTED : Status.ERROR;
  }
}
