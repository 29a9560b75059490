package dev.extenso.cli.repl;

import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.Diagnostic;
import dev.extenso.api.Query;
import dev.extenso.api.UncaughtException;
import dev.extenso.cli.terminal.StatusLine;
import dev.extenso.cli.terminal.Terminal;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;

/** Prints answers and messages. */
final class Answering {
  private final Terminal terminal;
  private final Console console;
  private final Interrupts interrupts;
  private final boolean statistics;
  private final StatusLine status;

  Answering(Terminal terminal, Console console, Interrupts interrupts, boolean statistics) {
    this.terminal = terminal;
    this.console = console;
    this.interrupts = interrupts;
    this.statistics = statistics;
    this.status = StatusLine.of(terminal);
  }

  /** Shows a query's answers for as long as the user wants more. */
  void answer(Query query) throws IOException {
    for (Diagnostic warning : query.warnings()) {
      complain(warning.toString());
    }
    try (Answers answers = query.onProgress(status).answers()) {
      try {
        page(answers);
      } catch (UncaughtException error) {
        complain(explain(error, query.warnings()));
      } finally {
        if (statistics) {
          terminal.printStatistics(answers);
        }
      }
    }
  }

  /** An unknown predicate in the goal has just been shown as a warning, and may be a new fact. */
  private static String explain(UncaughtException error, List<Diagnostic> warnings) {
    String message = String.valueOf(error.getMessage());
    for (Diagnostic warning : warnings) {
      if (message.lines().limit(1).anyMatch(line -> line.endsWith(warning.message()))) {
        return "error: "
            + warning.message()
            + "\nhelp: if you meant to state a fact, put :add before it.";
      }
    }
    return message;
  }

  private void page(Answers answers) throws IOException {
    Iterator<Answer> each = answers.iterator();
    Console.Wish wish = Console.Wish.NEXT;
    boolean answered = false;
    while (wish != Console.Wish.STOP && status.awaits(each)) {
      String line = each.next().toString();
      answered = true;
      terminal.endLine();
      if (answers.isExhausted()) {
        terminal.out().println(line);
        return;
      } else if (wish == Console.Wish.ALL) {
        terminal.out().println(line);
      } else {
        interrupts.end();
        wish = console.offer(line);
        interrupts.begin();
      }
    }
    if (wish == Console.Wish.NEXT) {
      terminal.endLine();
      terminal.out().println(answered ? "% no more answers" : "false");
    }
  }

  /** Shows all the answers of a {@code ?-} line in a file. */
  void all(Answers answers) {
    boolean answered = false;
    for (Answer answer : answers) {
      answered = true;
      terminal.endLine();
      terminal.out().println(answer);
    }
    if (!answered) {
      terminal.endLine();
      terminal.out().println("false");
    }
  }

  void complain(String message) {
    terminal.endLine();
    terminal.err().println(console.paint(message.stripTrailing()));
  }
}
