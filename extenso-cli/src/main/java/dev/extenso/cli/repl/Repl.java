package dev.extenso.cli.repl;

import dev.extenso.api.ExtensoException;
import dev.extenso.api.HaltException;
import dev.extenso.api.Program;
import dev.extenso.api.RejectedException;
import dev.extenso.api.UncaughtException;
import dev.extenso.cli.data.DataAsProgram;
import dev.extenso.cli.options.Option;
import dev.extenso.cli.options.Selector;
import dev.extenso.cli.options.UsageException;
import dev.extenso.cli.terminal.PromptOutput;
import dev.extenso.cli.terminal.Terminal;
import dev.extenso.data.DataException;
import dev.extenso.text.Names;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Reads goals, clauses and commands, and answers them until the input ends. */
public final class Repl {
  private static final int REJECTED = 2;

  private final Terminal terminal;
  private final Console console;
  private final Workspace workspace;
  private final Answering answering;
  private final Interrupts interrupts = new Interrupts();
  private Selector selector;
  private boolean leaving;

  private Repl(
      Terminal terminal,
      Supplier<Program.Builder> base,
      Function<UncaughtException, String> hints,
      Selector selector,
      boolean statistics)
      throws IOException {
    this.selector = selector;
    this.terminal = terminal;
    console =
        terminal.interactive()
            ? TerminalConsole.open(terminal.out(), terminal.folder(), this::predicateNames)
            : new PipedConsole(terminal.in(), terminal.out());
    console.onInterrupt(interrupts::raise);
    answering = new Answering(terminal, console, interrupts, hints, statistics);
    workspace = new Workspace(terminal, base, console::programLine, answering);
  }

  /**
   * Runs until the input ends, and gives the exit status.
   *
   * @param base starts each version of the program, with its limits and data files
   * @param hints gives the lines to add to the message of an error
   * @param selector which answers goals get at first
   * @throws HaltException if the program calls {@code halt}
   */
  public static int run(
      Terminal terminal,
      List<Path> files,
      Supplier<Program.Builder> base,
      Function<UncaughtException, String> hints,
      Selector selector,
      boolean statistics) {
    try {
      Repl repl = new Repl(terminal, base, hints, selector, statistics);
      try (Console console = repl.console) {

        return repl.converse(console, files);
      } finally {
        repl.workspace.close();
      }
    } catch (IOException failure) {
      terminal.err().println("error: cannot read the input: " + failure.getMessage());
      return REJECTED;
    }
  }

  private List<String> predicateNames() {
    return workspace.program().predicateNames();
  }

  private int converse(Console input, List<Path> files) throws IOException {
    if (terminal.interactive()) {
      terminal
          .out()
          .println("Extenso. End a goal with a full stop. :help for help, Ctrl-D to leave.");
    }
    boolean started = attempt(() -> workspace.start(files, terminal.interactive()));
    if (!started && (!terminal.interactive() || !attempt(workspace::startWithoutFiles))) {
      return REJECTED;
    } else if (!started) {
      answering.complain("note: no file is loaded; make. tries again");
    }
    while (!leaving) {
      terminal.endLine();
      String typed = input.read("?- ");
      if (typed == null) {
        break;
      }
      for (Entry entry : Entries.parse(typed)) {
        attempt(() -> perform(entry));
      }
    }
    return 0;
  }

  private interface Work {
    void run() throws IOException;
  }

  /** Does some work, which Ctrl-C stops. Whether it ended without an error. */
  private boolean attempt(Work work) throws IOException {
    interrupts.begin();
    try {
      work.run();
      return true;
    } catch (HaltException | PromptOutput.Closed end) {
      throw end;
    } catch (RejectedException rejection) {
      answering.complain(DataAsProgram.message(rejection));
    } catch (ExtensoException | DataException failure) {
      answering.complain(String.valueOf(failure.getMessage()));
    } catch (InvalidPathException failure) {
      answering.complain("error: that is not a file's name: " + failure.getReason());
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      // Leaving would lose the clauses typed in.
      answering.complain("error: Extenso failed: " + failure);
    } finally {
      interrupts.end();
    }
    return false;
  }

  private void perform(Entry entry) throws IOException {
    if (entry instanceof Entry.Goal goal) {
      answer(goal.text(), selector);
    } else if (entry instanceof Entry.FileGoal goal) {
      perform(goal);
    } else if (entry instanceof Entry.Clause clause) {
      workspace.add(List.of(clause));
    } else if (entry instanceof Entry.Order order) {
      ReplCommand command = ReplCommand.find(order.name());
      if (order.name().equals("user")) {
        readClauses();
      } else if (command == null) {
        answering.complain(ReplCommand.unknown(order.name()));
      } else if (order.argument().isEmpty()
          && (command == ReplCommand.LOAD
              || command == ReplCommand.UNLOAD
              || command == ReplCommand.ADD)) {
        answering.complain("error: something is missing\nhelp: write " + command.usage());
      } else {
        obey(command, order.argument());
      }
    }
  }

  private void perform(Entry.FileGoal goal) throws IOException {
    boolean done = true;
    if (goal.command() != ReplCommand.LOAD
        && workspace.defines(goal.predicate(), goal.files().isEmpty() ? 0 : 1)) {
      answer(goal.text(), selector);
      return;
    } else if (goal.command() == ReplCommand.LOAD && goal.files().equals(List.of("user"))) {
      readClauses();
    } else {
      done =
          change(
              goal.command(),
              goal.files().stream()
                  .map(name -> LoadArgument.find(name, terminal.folder()))
                  .toList());
    }
    if (done && !goal.rest().isEmpty()) {
      perform(Entries.goal(goal.rest()));
    }
  }

  /** Does a command that loads or unloads files. Whether all of it could be done. */
  private boolean change(ReplCommand command, List<Path> files) {
    if (command == ReplCommand.MAKE && files.isEmpty() && workspace.isCurrent()) {
      confirm("no file of the program has changed");
      return true;
    }
    boolean done =
        switch (command) {
          case LOAD -> workspace.load(files, false);
          case UNLOAD -> workspace.unload(files);
          default ->
              files.isEmpty()
                  ? workspace.reload(command == ReplCommand.MAKE)
                  : workspace.load(files, true);
        };
    if (done) {
      confirm(files.isEmpty() ? "reloaded" : command == ReplCommand.UNLOAD ? "unloaded" : "loaded");
    }
    return done;
  }

  private void obey(ReplCommand command, String argument) throws IOException {
    switch (command) {
      case LOAD, UNLOAD -> change(command, LoadArgument.parse(argument, terminal.folder()));
      case RELOAD, MAKE -> change(command, List.of());
      case ADD -> workspace.add(Entries.clauses(argument));
      case LIST -> workspace.listing().forEach(terminal.out()::println);
      case FORGET -> {
        if (!workspace.forget(withoutFullStop(argument))) {
          answering.complain(
              "error: no such clause was typed in\nhelp: :list shows those that were.");
        }
      }
      case TYPE -> showType(withoutFullStop(argument));
      case MINIMAL, MAXIMAL, CLOSED -> select(command, withoutFullStop(argument));
      case MINIMIZE, MAXIMIZE -> optimise(command, withoutFullStop(argument));
      case ANY_ORDER -> anyOrder(withoutFullStop(argument));
      case WHY -> why(withoutFullStop(argument));
      case HELP -> terminal.out().println(ReplCommand.help());
      case QUIT -> leaving = true;
    }
  }

  private void showType(String expression) {
    Program program = workspace.program();
    List<String> types = expression.isEmpty() ? program.types() : program.typeOf(expression);
    if (types.equals(List.of(expression + " :: i")) && expression.matches("\\p{Ll}\\w*")) {
      String nearest = Names.nearest(expression, program.predicateNames());
      answering.complain(
          "error: no predicate is named "
              + expression
              + (nearest == null ? "" : "\nhelp: did you mean " + nearest + "?"));
    } else {
      types.forEach(terminal.out()::println);
    }
  }

  private void anyOrder(String argument) throws IOException {
    if (isSwitch(argument)) {
      selector = new Selector(selector.criterion(), "", isOn(argument, selector.anyOrder()));
      confirm("any order is " + (selector.anyOrder() ? "on" : "off"));
    } else if (selector.criterion() == null) {
      answer("any_order((" + argument + "\n))", selector);
    } else {
      answer(argument, new Selector(selector.criterion(), "", true));
    }
  }

  private static boolean isSwitch(String argument) {
    return argument.isEmpty() || argument.equals("on") || argument.equals("off");
  }

  private static boolean isOn(String argument, boolean was) {
    return argument.isEmpty() ? !was : !argument.equals("off");
  }

  private void select(ReplCommand command, String argument) throws IOException {
    Option criterion = Option.valueOf(command.name());
    if (isSwitch(argument)) {
      boolean was = selector.criterion() == criterion;
      boolean on = isOn(argument, was);
      selector =
          on || was ? new Selector(on ? criterion : null, "", selector.anyOrder()) : selector;
      confirm(command.word() + " answers are " + (on ? "on" : "off"));
    } else {
      answer(argument, new Selector(criterion, "", selector.anyOrder()));
    }
  }

  private void optimise(ReplCommand command, String argument) throws IOException {
    String[] parts = argument.split("\\s+", 2);
    if (parts.length < 2) {
      answering.complain("error: something is missing\nhelp: write " + command.usage());
      return;
    }
    try {
      answer(parts[1], new Selector(Option.valueOf(command.name()), parts[0], false));
    } catch (UsageException noCost) {
      answering.complain(String.valueOf(noCost.getMessage()));
    }
  }

  private void answer(String goal, Selector how) throws IOException {
    answering.answer(how.apply(workspace.session().query(goal)), false);
  }

  private void why(String goal) throws IOException {
    if (goal.isEmpty()) {
      answering.explainLast();
    } else {
      answering.answer(selector.apply(workspace.session().query(goal).explained()), true);
    }
  }

  /** They are added together, so that one may call another without a warning. */
  private void readClauses() throws IOException {
    List<Entry.Clause> clauses = new ArrayList<>();
    for (String typed = console.read("|: "); typed != null; typed = console.read("|: ")) {
      if (typed.strip().equals("end_of_file.")) {
        break;
      }
      clauses.addAll(Entries.clauses(typed));
    }
    workspace.add(clauses);
  }

  private void confirm(String message) {
    if (terminal.interactive()) {
      terminal.endLine();
      terminal.out().println("% " + message);
    }
  }

  private static String withoutFullStop(String text) {
    return text.endsWith(".") && !text.endsWith("..")
        ? text.substring(0, text.length() - 1).strip()
        : text;
  }
}
