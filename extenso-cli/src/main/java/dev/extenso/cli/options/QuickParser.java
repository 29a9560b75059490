package dev.extenso.cli.options;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads plain, well-formed command lines, since starting picocli takes longer than a small query.
 * Anything else, help and errors included, is left to {@link FullParser}.
 */
final class QuickParser {
  private QuickParser() {}

  static @Nullable Invocation parse(List<String> words) {
    Command command = words.isEmpty() ? Command.REPL : Command.named(words.get(0));
    if (command == null) {
      return null;
    }
    List<String> files = new ArrayList<>();
    Map<Option, List<String>> options = new HashMap<>();
    for (int i = 1; i < words.size(); i++) {
      String word = words.get(i);
      if (!word.startsWith("-")) {
        files.add(word);
        continue;
      }
      if (word.equals("--") && command.takesArguments()) {
        return new Invocation(command, files, options, words.subList(i + 1, words.size()));
      }
      Option option = command.option(word);
      if (option == null || (options.containsKey(option) && !option.repeats())) {
        return null;
      }
      List<String> values = options.getOrDefault(option, new ArrayList<>());
      options.put(option, values);
      if (option.label != null) {
        if (++i == words.size() || words.get(i).startsWith("-")) {
          return null;
        }
        values.add(words.get(i));
      }
    }
    return new Invocation(command, files, options, List.of());
  }
}
