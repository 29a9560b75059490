package dev.extenso.cli.options;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads any command line with picocli, and prints the help and the version. */
final class FullParser {
  private FullParser() {}

  static @Nullable Invocation parse(List<String> words, PrintWriter out) {
    List<String> own = new ArrayList<>(words);
    if (!own.isEmpty() && own.get(0).equals("help")) {
      own.remove(0);
      own.add("--help");
    } else if (own.isEmpty() || Command.REPL.option(own.get(0).split("=", -1)[0]) != null) {
      own.add(0, Command.REPL.word);
    }
    List<String> arguments = List.of();
    int end = own.indexOf("--");
    Command named = Command.named(own.get(0));
    if (end >= 0 && named != null && named.takesArguments()) {
      arguments = own.subList(end + 1, own.size());
      own = own.subList(0, end);
    }
    ParseResult result;
    try {
      result = commandLine().parseArgs(own.toArray(new String[0]));
    } catch (ParameterException e) {
      throw explain(e, own.get(0));
    }
    ParseResult last = result.hasSubcommand() ? result.subcommand() : result;
    if (result.isVersionHelpRequested() || last.isVersionHelpRequested()) {
      String version = FullParser.class.getPackage().getImplementationVersion();
      out.println("extenso " + Objects.requireNonNullElse(version, "(not packaged)"));
      return null;
    }
    Command command = Command.named(last.commandSpec().name());
    if (command == null || result.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      last.commandSpec().commandLine().usage(out, Ansi.OFF);
      return null;
    }
    Map<Option, List<String>> options = new HashMap<>();
    for (Option option : command.options) {
      OptionSpec matched = last.matchedOption(option.longName);
      if (matched != null) {
        options.put(option, option.label == null ? List.of() : matched.originalStringValues());
      }
    }
    return new Invocation(command, last.matchedPositionalValue(0, List.of()), options, arguments);
  }

  private static CommandLine commandLine() {
    CommandSpec root = spec("extenso");
    root.usageMessage()
        .customSynopsis("extenso COMMAND [FILE...] [OPTION...]")
        .description(
            "Extensional higher-order logic programming: predicates are sets that can be passed, combined and solved for.")
        .footer(
            "",
            "Example: extenso query -g 'maplist(R, [1, 2], [a, b])'",
            "extenso COMMAND --help lists a command's options.",
            "",
            "Exit status:",
            "  0  at least one answer, or nothing wrong",
            "  1  no answer, or a test failed",
            "  2  the program, goal, data or arguments were rejected",
            "  3  an uncaught error, or a limit was reached");
    for (Command command : Command.values()) {
      CommandSpec spec = spec(command.word);
      spec.usageMessage()
          .customSynopsis("extenso " + command + " " + command.synopsis)
          .description(command.description);
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel("FILE")
              .hidden(!command.takesFiles())
              .arity("0..*")
              .type(List.class)
              .auxiliaryTypes(String.class)
              .description(
                  "A program in Prolog's syntax, or in the paper's notation if its name ends in .hcore.")
              .build());
      for (Option option : command.options) {
        spec.addOption(spec(option));
      }
      root.addSubcommand(command.word, spec);
    }
    return new CommandLine(root).setExpandAtFiles(false).setSeparator("=");
  }

  private static CommandSpec spec(String name) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().sortOptions(false);
    spec.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .order(100)
            .description("Show this help.")
            .build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .order(101)
            .description("Show the version.")
            .build());
    return spec;
  }

  private static OptionSpec spec(Option option) {
    OptionSpec.Builder builder =
        option.shortName == null
            ? OptionSpec.builder(option.longName)
            : OptionSpec.builder(option.shortName, option.longName);
    if (option.label == null) {
      builder.type(boolean.class).arity("0");
    } else if (option.repeats()) {
      builder.paramLabel(option.label).arity("1").type(List.class).auxiliaryTypes(String.class);
    } else {
      builder.paramLabel(option.label).arity("1").type(String.class);
    }
    return builder.description(option.description).build();
  }

  private static UsageException explain(ParameterException error, String first) {
    Command command = Command.named(first);
    List<String> similar =
        error instanceof UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    if (command != null) {
      String message = String.valueOf(error.getMessage());
      message = Character.toLowerCase(message.charAt(0)) + message.substring(1);
      return new UsageException(
          similar.isEmpty()
              ? message
              : message + "; did you mean " + String.join(" or ", similar) + "?",
          command);
    }
    if (first.startsWith("-")) {
      return new UsageException(
          "a command must come before " + first,
          "try extenso query FILE -g 'GOAL', or see extenso --help.");
    }
    String help = "extenso --help lists the commands.";
    if (first.contains(".") || first.contains("/")) {
      help =
          "to run a file, write: extenso run "
              + first
              + "\n      To ask about it: extenso query "
              + first
              + " -g 'GOAL'";
    } else if (!similar.isEmpty()) {
      help = "did you mean " + similar.get(0) + "? " + help;
    }
    return new UsageException("'" + first + "' is not a command", help);
  }
}
