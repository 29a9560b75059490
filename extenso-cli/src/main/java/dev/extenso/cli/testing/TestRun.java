package dev.extenso.cli.testing;

import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.ExtensoException;
import dev.extenso.api.HaltException;
import dev.extenso.api.Limits;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import dev.extenso.cli.terminal.Terminal;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Loads a program, runs its tests, and reports each as it ends or all as JUnit XML. */
public final class TestRun {
  private static final String OUTCOMES = "'$all_units'(_Units), '$test_outcome'(_Units, Outcome)";
  private static final String SUMMARY = "'$test_summary'(Statuses, Summary)";

  private final Terminal terminal;
  private final @Nullable JunitReport junit;

  /** What the program has written since the last outcome, if the standard output is for XML. */
  private final StringWriter captured = new StringWriter();

  private final List<String> statuses = new ArrayList<>();
  private @Nullable TestOutcome running;
  private long started;
  private boolean passed = true;

  public TestRun(Terminal terminal, boolean junit) {
    this.terminal = terminal;
    this.junit = junit ? new JunitReport() : null;
  }

  /** The files, and after them the {@code .plt} file beside each that has one. */
  public static List<Path> withTestFiles(List<Path> files, Path folder) {
    List<Path> all = new ArrayList<>(files);
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      Path tests = file.resolveSibling(name.replaceFirst("\\.[^.]*$", "") + ".plt");
      if (Files.isRegularFile(folder.resolve(tests)) && !all.contains(tests)) {
        all.add(tests);
      }
    }
    return all;
  }

  /** The streams that the program is to use. */
  public Terminal terminal() {
    return junit == null ? terminal : terminal.withOutput(new PrintWriter(captured));
  }

  /**
   * Whether no test failed. A limit ends the run with its exception, after the report so far.
   *
   * @param limits those that are left once the program has loaded
   */
  public boolean passes(Program.Builder builder, Supplier<Limits> limits) {
    Program program;
    try {
      program = builder.load();
    } catch (HaltException halt) {
      terminal.err().println("warning: the program called halt while it was loading");
      throw halt;
    } finally {
      terminal.err().print(takeOutput());
    }
    try (Answers answers = program.query(OUTCOMES).limits(limits.get()).answers()) {
      for (Answer answer : answers) {
        hear(TestOutcome.of(answer.get("Outcome")));
      }
    } catch (HaltException halt) {
      cutShort("halt(" + halt.status() + ") ended the run");
    } catch (ExtensoException ending) {
      String first = String.valueOf(ending.getMessage()).lines().findFirst().orElse("");
      cutShort(first.replaceFirst("^error: ", ""));
      finish(program);
      throw ending;
    }
    finish(program);
    return passed;
  }

  private void cutShort(String cause) {
    passed = false;
    if (running != null) {
      hear(running.cutShort(cause));
    }
  }

  private void hear(TestOutcome outcome) {
    long now = System.nanoTime();
    if (outcome.status().equals("running")) {
      running = outcome;
    } else {
      statuses.add(outcome.status());
      passed &= !outcome.isBad();
      if (junit != null) {
        junit.add(outcome, running == null ? 0 : now - started, takeOutput());
      } else if (!outcome.report().isEmpty()) {
        terminal.endLine();
        terminal.out().print(outcome.report());
      }
    }
    started = now;
  }

  private String takeOutput() {
    String text = captured.toString();
    captured.getBuffer().setLength(0);
    return text;
  }

  private void finish(Program program) {
    if (junit != null) {
      junit.write(terminal.out());
      terminal.err().print(takeOutput());
    }
    if (statuses.isEmpty()) {
      terminal.err().println("warning: there are no tests");
      terminal
          .err()
          .println("help: tests go between :- begin_tests(Name). and :- end_tests(Name).");
    } else if (!Thread.currentThread().isInterrupted()) {
      Query summary = program.query(SUMMARY).limits(Limits.DEFAULT).bind("Statuses", statuses);
      terminal.endLine();
      (junit == null ? terminal.out() : terminal.err())
          .println(summary.first().orElseThrow().get("Summary").asString());
    }
  }
}
