package dev.extenso.cli.repl;

import dev.extenso.api.Limits;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/** A person at a terminal: line editing, history, completion and single keys between answers. */
final class TerminalConsole implements Console {
  private static final int CTRL_C = 3;
  private static final int CTRL_D = 4;
  private static final long KEY_POLL_MILLIS = 50;

  private final PrintWriter out;
  private final Terminal terminal;
  private final LineReader editor;
  private final LineReader plainEditor;
  private final Colours colours;
  private volatile Runnable interruption = () -> {};
  private volatile boolean interrupted;

  private TerminalConsole(PrintWriter out, Terminal terminal, ReplCompleter completion) {
    this.out = out;
    this.terminal = terminal;
    colours = new Colours(variable("NO_COLOR").isEmpty() && !terminal.getType().startsWith("dumb"));
    editor =
        editor(terminal)
            .parser(new EntryParser())
            .completer(completion)
            .highlighter(colours)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "|  ")
            .variable(LineReader.HISTORY_FILE, historyFile())
            .variable(LineReader.HISTORY_SIZE, 2000)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .build();
    if (!colours.enabled()) {
      editor.setVariable(LineReader.COMPLETION_STYLE_STARTING, "bold");
      editor.setVariable(LineReader.COMPLETION_STYLE_LIST_STARTING, "bold");
    }
    plainEditor = editor(terminal).build();
    terminal.handle(
        Terminal.Signal.INT,
        signal -> {
          interrupted = true;
          interruption.run();
        });
  }

  /**
   * Takes over the process's terminal.
   *
   * @param out the standard output, which is flushed before anything is read
   */
  static Console open(PrintWriter out, Path folder, Supplier<List<String>> predicates)
      throws IOException {
    Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .ffm(false)
            .dumb(true)
            .graphemeCluster(false)
            .encoding(StandardCharsets.UTF_8)
            .stdinEncoding(StandardCharsets.UTF_8)
            .stdoutEncoding(StandardCharsets.UTF_8)
            .build();
    return new TerminalConsole(out, terminal, new ReplCompleter(folder, predicates));
  }

  /** Without event expansion, since {@code !} and {@code \} mean something else here. */
  private static LineReaderBuilder editor(Terminal terminal) {
    return LineReaderBuilder.builder()
        .terminal(terminal)
        .appName("extenso")
        .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true);
  }

  private static String variable(String name) {
    return Objects.requireNonNullElse(System.getenv(name), "");
  }

  /** Null if none is wanted, or it could not be written. */
  private static @Nullable Path historyFile() {
    String chosen = System.getenv("EXTENSO_HISTORY");
    String home = variable("HOME").isEmpty() ? System.getProperty("user.home") : variable("HOME");
    Path file = chosen == null ? Path.of(home, ".extenso_history") : Path.of(chosen);
    Path folder = file.toAbsolutePath().getParent();
    boolean usable =
        Files.exists(file)
            ? Files.isRegularFile(file) && Files.isWritable(file)
            : folder != null && Files.isWritable(folder);
    return usable ? file : null;
  }

  @Override
  public @Nullable String read(String prompt) {
    out.flush();
    try {
      return editor.readLine(colours.bold(prompt));
    } catch (UserInterruptException abandoned) {
      return "";
    } catch (EndOfFileException end) {
      return null;
    }
  }

  @Override
  public Wish offer(String answer, boolean shortened) throws IOException {
    interrupted = false;
    // Raw before the answer shows, so that a quick key is neither echoed nor held back.
    Attributes before = terminal.enterRawMode();
    Wish wish;
    try {
      out.print(answer + (shortened ? "\r\n% shortened; w shows it whole " : " "));
      out.flush();
      wish = wish(terminal.reader(), shortened);
    } finally {
      terminal.setAttributes(before);
    }
    out.println(wish == Wish.WHOLE ? "" : wish == Wish.STOP ? "." : ";");
    return wish;
  }

  /** A key that means nothing here is left to start the next line. */
  private Wish wish(NonBlockingReader keys, boolean shortened) throws IOException {
    int key;
    do {
      key = keys.peek(KEY_POLL_MILLIS);
    } while (key == NonBlockingReader.READ_EXPIRED && !interrupted);
    if (key == 'w' && shortened) {
      keys.read();
      return Wish.WHOLE;
    }
    if (key == CTRL_C || key == CTRL_D || "; \t*.\r\n".indexOf(key) >= 0) {
      keys.read();
    }
    return key == '*' ? Wish.ALL : "; \t".indexOf(key) >= 0 ? Wish.NEXT : Wish.STOP;
  }

  @Override
  public @Nullable String programLine() {
    out.flush();
    try {
      return plainEditor.readLine("|: ");
    } catch (UserInterruptException stop) {
      interruption.run();
      // This throws as the search itself would. To return would be to give the end of the input.
      Limits.DEFAULT.check();
      return null;
    } catch (EndOfFileException end) {
      return null;
    }
  }

  @Override
  public void onInterrupt(Runnable action) {
    interruption = action;
  }

  @Override
  public String paint(String message) {
    return colours.message(message);
  }

  @Override
  public void close() throws IOException {
    terminal.close();
  }
}
