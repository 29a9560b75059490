package dev.extenso.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The records of a JSON file: one a line, or objects that span lines, or the items of one array.
 * Objects are read as maps, arrays as lists, and other values as text or a {@link MarkedNumber}.
 */
final class JsonRecords implements Closeable {
  private static final int DEEPEST = 500;

  /** How the records are laid out. Only lines let reading go on after an error. */
  enum Layout {
    LINES,
    SEQUENCE,
    ARRAY;

    static Layout of(String sample, boolean namedLines) {
      String start = sample.stripLeading();
      String line = start.substring(0, Math.max(0, start.indexOf('\n'))).strip();
      if (line.equals("{")) {
        return SEQUENCE;
      } else if (!start.startsWith("[")) {
        return LINES;
      }
      String rest = start.substring(1).stripLeading();
      boolean oneOfMany = line.endsWith("]") && !start.substring(line.length()).isBlank();
      boolean nested = rest.startsWith("{") || (!namedLines && rest.startsWith("["));
      boolean empty = rest.strip().equals("]");
      return line.equals("[") || empty || (nested && !oneOfMany) ? ARRAY : LINES;
    }
  }

  private final JsonFactory factory =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxNumberLength(Numeral.LONGEST)
                  .maxStringLength(DecodedText.LONGEST)
                  .build())
          .build();
  private final BufferedReader text;
  private final Layout layout;
  private final Report report;
  private @Nullable JsonParser document;
  private boolean ended;
  private long line;

  JsonRecords(Reader text, Layout layout, Report report) {
    this.text = new BufferedReader(text);
    this.layout = layout;
    this.report = report;
  }

  /** Where the latest record starts. */
  long line() {
    return line;
  }

  /** The next record, or null after the last. Bad ones go to the report. */
  @Nullable Object next() throws IOException {
    return layout == Layout.LINES ? nextLine() : ended ? null : nextInDocument();
  }

  private @Nullable Object nextLine() throws IOException {
    for (String next = text.readLine(); next != null; next = text.readLine()) {
      line++;
      if (next.isBlank()) {
        continue;
      }
      try (JsonParser parser = factory.createParser(next)) {
        parser.nextToken();
        Object record = value(parser);
        expectEnd(parser, "a line holds one record, but this one goes on");
        return record;
      } catch (JsonProcessingException bad) {
        malformed(bad, line, "each line must be one JSON value, such as {\"id\": 1}.");
      }
    }
    return null;
  }

  private @Nullable Object nextInDocument() throws IOException {
    try {
      if (document == null) {
        document = factory.createParser(text);
        if (layout == Layout.ARRAY) {
          document.nextToken();
        }
      }
      JsonToken token = document.nextToken();
      if (token != null && token != JsonToken.END_ARRAY) {
        line = document.currentTokenLocation().getLineNr();
        return value(document);
      }
      expectEnd(document, "the file goes on after its array");
    } catch (JsonProcessingException bad) {
      JsonLocation at = bad.getLocation();
      malformed(bad, Math.max(1, at == null ? line : at.getLineNr()), null);
    }
    ended = true;
    return null;
  }

  private static void expectEnd(JsonParser parser, String complaint) throws IOException {
    if (parser.nextToken() != null) {
      throw refuse(parser, complaint);
    }
  }

  /** Recurses no deeper than the parser's limit. */
  private static Object value(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> members = new LinkedHashMap<>();
      while (parser.nextToken() != JsonToken.END_OBJECT) {
        String key = Encodings.composed(parser.currentName());
        if (members.containsKey(key)) {
          throw refuse(parser, "the key " + Report.quote(key) + " comes twice");
        }
        parser.nextToken();
        members.put(key, value(parser));
      }
      return members;
    } else if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    } else if (token == null) {
      throw refuse(parser, "a value is missing");
    } else if (token.isNumeric()) {
      if (Numeral.of(parser.getText()) == Numeral.DRESSED) {
        throw refuse(parser, "this number is outside the range of a float");
      }
      return new MarkedNumber(parser.getText());
    }
    return Encodings.composed(parser.getText());
  }

  private static JsonParseException refuse(JsonParser parser, String reason) {
    return new JsonParseException(parser, reason, parser.currentTokenLocation());
  }

  private void malformed(JsonProcessingException bad, long at, @Nullable String help) {
    int column = bad.getLocation() == null ? 1 : bad.getLocation().getColumnNr();
    report.error(new Report.Place(at, shown -> column - 1), "bad JSON: " + reason(bad), help);
  }

  /** The parser's own words, without its advice on how to configure it. */
  private static String reason(JsonProcessingException bad) {
    String message = bad.getOriginalMessage();
    if (bad instanceof StreamConstraintsException) {
      return "over a limit: 500 levels, 10,000 digits in a number or 50,000 characters in a key";
    } else if (bad instanceof JsonEOFException || message.contains("end-of-input")) {
      return "the record is cut short";
    } else if (message.contains("comment?")) {
      return "comments are not allowed";
    }
    for (String advice : List.of(": enable `", " (for ", " (start marker", ": was expecting (")) {
      int at = message.indexOf(advice);
      message = at < 0 ? message : message.substring(0, at);
    }
    message = message.replaceAll(" \\(code \\d+[^)]*\\)", "").replaceAll("\\p{Cc}", " ");
    return Character.toLowerCase(message.charAt(0)) + message.substring(1);
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
