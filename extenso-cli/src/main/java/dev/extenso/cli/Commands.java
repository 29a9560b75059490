package dev.extenso.cli;

import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.CheckedProgram;
import dev.extenso.api.Diagnostic;
import dev.extenso.api.ExtensoException;
import dev.extenso.api.Limits;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import dev.extenso.api.UncaughtException;
import dev.extenso.cli.data.FactFiles;
import dev.extenso.cli.editing.LspCommand;
import dev.extenso.cli.format.AnswerWriter;
import dev.extenso.cli.format.OutputFormat;
import dev.extenso.cli.options.Command;
import dev.extenso.cli.options.Invocation;
import dev.extenso.cli.options.Option;
import dev.extenso.cli.repl.Repl;
import dev.extenso.cli.terminal.StatusLine;
import dev.extenso.cli.terminal.Terminal;
import dev.extenso.cli.testing.TestRun;
import dev.extenso.extras.Extras;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What each command does. It also hears what happens while the program loads. */
final class Commands implements Program.Listener {
  private final Invocation invocation;
  private final Terminal terminal;
  private final long started = System.nanoTime();
  private final StatusLine status;
  private boolean directiveRaised;
  private @Nullable FactFiles facts;

  Commands(Invocation invocation, Terminal terminal) {
    this.invocation = invocation;
    this.terminal = terminal;
    this.status = StatusLine.of(terminal);
  }

  int run() {
    try {
      return dispatch();
    } catch (UncaughtException error) {
      if (hint(error).isEmpty()) {
        throw error;
      }
      error(error);
      return Status.ERROR;
    }
  }

  /** What the data files have to do with an error, as lines to add to its message. */
  private String hint(UncaughtException error) {
    return facts == null ? "" : facts.hint(error);
  }

  private int dispatch() {
    int outcome =
        switch (invocation.command()) {
          case QUERY -> answerGoal();
          case RUN -> runProgram();
          case TEST -> test();
          case REPL -> repl();
          case SERVE -> serve();
          case CHECK -> check();
          case PROVE -> prove();
          case MODEL -> model();
          case LSP -> LspCommand.run(invocation, terminal, this::builder);
        };
    return directiveRaised ? Status.ERROR : outcome;
  }

  private int answerGoal() {
    Query query = prepare(load().query(invocation.value(Option.GOAL, "")));
    OutputFormat format = format();
    try (Answers answers = invocation.selector().apply(query).answers()) {
      return print(answers, format, invocation.whyDepth(), terminal.out()) > 0
          ? Status.SUCCESS
          : Status.NO_ANSWER;
    }
  }

  private int runProgram() {
    Program program = load();
    Query goal =
        invocation.has(Option.GOAL)
            ? program.query(invocation.value(Option.GOAL, ""))
            : program.mainGoal().orElse(null);
    if (goal == null) {
      return Status.SUCCESS;
    }
    try (Answers answers = prepare(goal).answers()) {
      try {
        if (status.awaits(answers.iterator())) {
          return Status.SUCCESS;
        }
        terminal.err().println("warning: the goal failed: " + goal);
        return Status.NO_ANSWER;
      } finally {
        report(answers);
      }
    }
  }

  private int test() {
    TestRun run = new TestRun(terminal, isJunit());
    Program.Builder builder = builder(run.terminal()).listener(this).limits(remaining());
    for (Path file : TestRun.withTestFiles(files(), terminal.folder())) {
      builder.file(file);
    }
    return run.passes(builder, this::remaining) ? Status.SUCCESS : Status.NO_ANSWER;
  }

  private boolean isJunit() {
    return invocation.value(Option.TEST_FORMAT, "text").equals("junit");
  }

  private int repl() {
    return Repl.run(
        terminal,
        files(),
        this::builder,
        this::hint,
        invocation.selector(),
        invocation.has(Option.STATS));
  }

  @SuppressWarnings("unchecked") // The class is known only by name, since it is one of the extras.
  private int serve() {
    String name = "dev.extenso.cli.serve.ServeCommand";
    try {
      Extras.create(BiConsumer.class, name, "of the playground", name).accept(invocation, terminal);
      return Status.SUCCESS;
    } catch (Extras.Missing missing) {
      terminal.err().println("error: " + missing.getMessage());
      return Status.ERROR;
    }
  }

  private int check() {
    CheckedProgram program = withFiles().check();
    if (invocation.has(Option.TYPES)) {
      program.types().forEach(terminal.out()::println);
    }
    if (invocation.has(Option.CORE)) {
      terminal.out().print(program.core());
    }
    return Status.SUCCESS;
  }

  private int prove() {
    Set<CheckedProgram.ProofOption> options = new HashSet<>();
    if (invocation.has(Option.BRIEF)) {
      options.add(CheckedProgram.ProofOption.BRIEF);
    }
    if (invocation.value(Option.PROOF_FORMAT, "text").equals("dot")) {
      options.add(CheckedProgram.ProofOption.DOT);
    }
    String goal = invocation.value(Option.GOAL, "");
    long count =
        withFiles()
            .check()
            .limits(remaining())
            .prove(goal, invocation.limit(), options, terminal.out()::println);
    return count > 0 ? Status.SUCCESS : Status.NO_ANSWER;
  }

  private int model() {
    List<String> notes =
        withFiles()
            .check()
            .limits(remaining())
            .model(invocation.depth(), invocation.has(Option.STAGES), terminal.out()::println);
    for (String note : notes) {
      terminal.err().println(note.startsWith("note:") ? note : "note: " + note);
    }
    return Status.SUCCESS;
  }

  private Program load() {
    Program program = withFiles().load();
    if (invocation.has(Option.STATS)) {
      terminal.err().println("% loading: " + (System.nanoTime() - started) / 1_000_000 + " ms");
    }
    return program;
  }

  private Program.Builder withFiles() {
    Program.Builder builder = builder().listener(this).limits(remaining());
    for (Path file : files()) {
      builder.file(file);
    }
    return builder;
  }

  private Program.Builder builder() {
    return builder(terminal);
  }

  private Program.Builder builder(Terminal streams) {
    Program.Builder builder = streams.program(invocation.arguments()).limits(limits(Duration.ZERO));
    builder.threads(invocation.threads());
    if (invocation.value(Option.SEARCH, "auto").equals("prolog")) {
      builder.inPrologOrder();
    }
    if (invocation.value(Option.DIALECT, "extenso").equals("swi")) {
      builder.inSwiDialect();
    }
    if (invocation.has(Option.FACTS) || invocation.has(Option.COLUMNS)) {
      facts().addTo(builder);
    }
    return builder;
  }

  private FactFiles facts() {
    if (facts == null) {
      facts = new FactFiles(invocation, terminal, this::checkLimits);
    }
    return facts;
  }

  /** Throws if the time is up or the user has interrupted, for work outside the engine. */
  private void checkLimits() {
    (invocation.command() == Command.REPL ? Limits.DEFAULT : remaining()).check();
  }

  private List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (String name : invocation.files()) {
      files.add(invocation.path(name));
    }
    return files;
  }

  /** The limits, less the time that this command has taken already. */
  private Limits remaining() {
    return limits(Duration.ofNanos(System.nanoTime() - started));
  }

  private Limits limits(Duration spent) {
    Duration timeout = invocation.timeout();
    Long memory = invocation.memory();
    Limits limits = memory == null ? Limits.DEFAULT : Limits.DEFAULT.withMemory(memory);
    return timeout == null
        ? limits
        : limits.withTime(timeout.compareTo(spent) > 0 ? timeout.minus(spent) : Duration.ZERO);
  }

  private OutputFormat format() {
    return switch (invocation.value(Option.FORMAT, "text")) {
      case "json" -> OutputFormat.JSON;
      case "csv" -> OutputFormat.CSV;
      case "dot" -> OutputFormat.DOT;
      default -> OutputFormat.TEXT;
    };
  }

  private Query prepare(Query query) {
    for (Diagnostic warning : query.warnings()) {
      warning(warning);
    }
    return query.limits(remaining()).onProgress(status);
  }

  private long print(Answers answers, OutputFormat format, int whyDepth, PrintWriter out) {
    AnswerWriter writer =
        whyDepth == 0
            ? format.open(answers.variables(), out)
            : format.explaining(answers, whyDepth, out);
    long limit = invocation.limit();
    long count = 0;
    try {
      for (Iterator<Answer> each = answers.iterator();
          count < limit && status.awaits(each);
          count++) {
        terminal.endLine();
        writer.write(each.next());
      }
      if (count == 0) {
        terminal.endLine();
      }
      writer.finish();
      return count;
    } catch (ExtensoException e) {
      if (format == OutputFormat.DOT && whyDepth == 0) {
        writer.finish();
      }
      throw e;
    } finally {
      report(answers);
    }
  }

  private void report(Answers answers) {
    if (invocation.has(Option.STATS)) {
      terminal.printStatistics(answers);
    }
  }

  @Override
  public void warning(Diagnostic warning) {
    terminal.err().println(warning);
  }

  @Override
  public void error(UncaughtException error) {
    terminal.err().println(String.valueOf(error.getMessage()).stripTrailing() + hint(error));
    directiveRaised = true;
  }

  /**
   * Beside another format, these answers go to the error output, so that the result stays valid.
   */
  @Override
  public void query(Answers answers) {
    boolean text = format() == OutputFormat.TEXT && !isJunit();
    print(answers, OutputFormat.TEXT, 0, text ? terminal.out() : terminal.err());
  }
}
