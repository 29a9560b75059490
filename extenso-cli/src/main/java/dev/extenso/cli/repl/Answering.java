package dev.extenso.cli.repl;

import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.Diagnostic;
import dev.extenso.api.Explanation;
import dev.extenso.api.Query;
import dev.extenso.api.UncaughtException;
import dev.extenso.cli.terminal.StatusLine;
import dev.extenso.cli.terminal.Terminal;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prints answers and messages. */
final class Answering {
  private final Terminal terminal;
  private final Console console;
  private final Interrupts interrupts;
  private final boolean statistics;
  private final StatusLine status;
  private @Nullable Supplier<Explanation> last;
  private final Function<UncaughtException, String> hints;

  Answering(
      Terminal terminal,
      Console console,
      Interrupts interrupts,
      Function<UncaughtException, String> hints,
      boolean statistics) {
    this.hints = hints;
    this.terminal = terminal;
    this.console = console;
    this.interrupts = interrupts;
    this.statistics = statistics;
    this.status = StatusLine.of(terminal);
  }

  /** Shows a query's answers for as long as the user wants more. */
  void answer(Query query, boolean explains) throws IOException {
    last = null;
    for (Diagnostic warning : query.warnings()) {
      complain(warning.toString());
    }
    try (Answers answers = query.onProgress(status).answers()) {
      try {
        page(answers, explains);
      } catch (UncaughtException error) {
        complain(explain(error, query.warnings()) + hints.apply(error));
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
        boolean first = warning.line() == 1 && warning.column() == 1;
        return "error: "
            + warning.message()
            + (first ? "\nhelp: if you meant to state a fact, put :add before it." : "");
      }
    }
    return message;
  }

  private void page(Answers answers, boolean explains) throws IOException {
    Iterator<Answer> each = answers.iterator();
    Console.Wish wish = Console.Wish.NEXT;
    boolean answered = false;
    boolean whole = !terminal.interactive();
    while (wish != Console.Wish.STOP && status.awaits(each)) {
      Answer answer = each.next();
      String line = answer.toString();
      String shown = whole ? line : Shortening.of(answer, line);
      last = answer::why;
      if (explains) {
        String why = answer.why().toString();
        shown = why.isEmpty() ? line : line + "\n" + why;
        line = shown;
      }
      answered = true;
      terminal.endLine();
      if (wish != Console.Wish.ALL && !shown.equals(line)) {
        wish = offer(shown, true);
        whole = wish == Console.Wish.WHOLE;
        shown = whole ? line : null;
      }
      if (shown != null && (wish == Console.Wish.ALL || answers.isExhausted())) {
        terminal.out().println(shown);
      } else if (shown != null) {
        wish = offer(shown, false);
      }
      if (answers.isExhausted()) {
        return;
      }
    }
    if (wish == Console.Wish.NEXT) {
      terminal.endLine();
      terminal.out().println(answered ? "% no more answers" : "false");
      if (!answered) {
        last = () -> answers.whyNot(Explanation.DEFAULT_DEPTH);
        if (explains) {
          explainLast();
        }
      }
    }
  }

  /** Explains the latest answer, or the lack of one, without running its goal again. */
  void explainLast() {
    if (last == null) {
      complain("error: there is no answer to explain\nhelp: ask a goal first, or write :why GOAL");
    } else {
      terminal.out().println(last.get());
    }
  }

  private Console.Wish offer(String line, boolean shortened) throws IOException {
    interrupts.end();
    Console.Wish wish = console.offer(line, shortened);
    interrupts.begin();
    return wish;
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
