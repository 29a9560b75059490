package dev.extenso.cli.editing;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A text that is open in the editor.
 *
 * @param uri as the editor spells it
 * @param file absolute and normalized; null if the URI names no file, as for a new document
 */
public record Document(String uri, @Nullable Path file, String text, int version) {
  public static Document of(String uri, String text, int version) {
    return new Document(uri, fileOf(uri), text, version);
  }

  /** What an analysis calls it. */
  public String name() {
    return file == null ? uri : file.toString();
  }

  /** Also takes the spaces, brackets and letters that some editors leave unescaped. */
  public static @Nullable Path fileOf(String uri) {
    if (!uri.regionMatches(true, 0, "file:", 0, "file:".length())) {
      return null;
    }
    StringBuilder escaped = new StringBuilder();
    for (byte unit :
        uri.replaceFirst("(?i)^file://localhost/", "file:///").getBytes(StandardCharsets.UTF_8)) {
      boolean plain = unit > ' ' && "\"<>[]\\^`{|}?#".indexOf(unit) < 0;
      escaped.append(plain ? String.valueOf((char) unit) : String.format("%%%02X", unit & 0xFF));
    }
    try {
      return Path.of(Path.of(new URI(escaped.toString())).toString()).normalize();
    } catch (URISyntaxException | IllegalArgumentException notLocal) {
      return null;
    }
  }
}
