package dev.extenso.cli;

import dev.extenso.api.Program;
import dev.extenso.cli.terminal.PromptOutput;
import dev.extenso.cli.terminal.Terminal;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Supplier;

/** Connects a command to the process: its arguments, streams, signals and exit status. */
public final class Main implements Runnable, Supplier<Program.Builder> {
  /** Checking a clause follows its nesting on the Java stack. Unused stack costs no memory. */
  private static final long STACK_BYTES = 512L << 20;

  private final List<String> words;
  private final Thread worker = new Thread(null, this, "extenso", STACK_BYTES);
  private final PromptOutput out =
      PromptOutput.results(new FileOutputStream(FileDescriptor.out), worker);
  private final Input in = new Input();
  private int status = Status.ERROR;

  private Main(List<String> words) {
    this.words = words;
  }

  public static void main(String[] arguments) throws InterruptedException {
    Main main = new Main(Arguments.decode(arguments));
    Thread hook = new Thread(main.new Interruption());
    Runtime.getRuntime().addShutdownHook(hook);
    main.worker.start();
    linkStreams();
    main.worker.join();
    System.exit(main.status);
  }

  /** The JDK links its first lambdas slowly. This thread does it while the worker reads. */
  private static void linkStreams() {
    ArrayDeque<String> words = new ArrayDeque<>(List.of(""));
    words.addAll(words.stream().filter(String::isEmpty).map(String::strip).toList());
    words.add(String.valueOf(words.stream().anyMatch(String::isEmpty)));
  }

  @Override
  public void run() {
    PromptOutput err = PromptOutput.messages(new FileOutputStream(FileDescriptor.err), out);
    boolean repl = words.isEmpty() || words.get(0).equals("repl") || words.get(0).startsWith("-");

    status =
        Cli.run(
            words,
            new Terminal(in, out, err, Path.of(""), repl && onTerminal(), errorsOnTerminal(), this),
            true);
  }

  @Override
  public Program.Builder get() {
    return Program.builder();
  }

  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, except in Java 22 to 24.
  private static boolean onTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  private static boolean errorsOnTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return onTerminal();
    }
  }

  /** Standard input, which shows a prompt before it waits. */
  private final class Input extends InputStream {
    volatile boolean waiting;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      out.drain();
      waiting = true;
      try {
        return System.in.read(into, offset, length);
      } finally {
        waiting = false;
      }
    }

    @Override
    public int available() throws IOException {
      return System.in.available();
    }
  }

  /** On Ctrl-C, gives the query a moment to stop and to say what it was doing. */
  private final class Interruption implements Runnable {
    @Override
    public void run() {
      worker.interrupt();
      try {
        for (int i = 0; i < 40 && worker.isAlive() && !in.waiting; i++) {
          worker.join(50);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
