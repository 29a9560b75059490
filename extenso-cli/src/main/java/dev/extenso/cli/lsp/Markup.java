package dev.extenso.cli.lsp;

import dev.extenso.cli.analysis.Description;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;

/** Lays a description out, so that what the user wrote shows as it is. */
final class Markup {
  private static final Pattern SPECIAL =
      Pattern.compile(
          "[\\\\`*\\[<&~$]|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])|^[#>+-]|(?<=^\\d{1,9})[.)]");

  private Markup() {}

  static MarkupContent of(Description description, boolean markdown) {
    Stream<String> parts =
        markdown
            ? Stream.of(
                fenced(description.signature(), "extenso"),
                escaped(description.remark()),
                description.doc().contains("\n")
                    ? fenced(description.doc(), "text")
                    : escaped(description.doc()),
                fenced(description.example(), "extenso"))
            : Stream.of(
                description.signature(),
                description.remark(),
                description.doc(),
                description.example());
    return new MarkupContent(
        markdown ? MarkupKind.MARKDOWN : MarkupKind.PLAINTEXT,
        parts.filter(part -> !part.isEmpty()).collect(Collectors.joining("\n\n")));
  }

  private static String escaped(String line) {
    return SPECIAL.matcher(line).replaceAll("\\\\$0");
  }

  private static String fenced(String text, String language) {
    int longest =
        Pattern.compile("`+")
            .matcher(text)
            .results()
            .mapToInt(run -> run.group().length())
            .max()
            .orElse(0);
    String fence = "`".repeat(Math.max(3, longest + 1));
    return text.isEmpty() ? "" : fence + language + "\n" + text + "\n" + fence;
  }
}
