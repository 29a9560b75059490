package dev.extenso.cli;

import static dev.extenso.cli.Editor.document;
import static dev.extenso.cli.Editor.edit;
import static dev.extenso.cli.Editor.position;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Speaks the protocol to {@code extenso lsp}. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LanguageServerTest {
  private static final String NEW = "untitled:Untitled-1";
  private static final String RICH =
      "{textDocument: {hover: {contentFormat: [markdown]}, documentSymbol: {hierarchicalDocumentSymbolSupport: true}}}";

  @TempDir Path folder;

  private Editor editor(String... options) throws IOException {
    return new Editor(folder, options).initialize(folder, RICH);
  }

  private static JsonElement get(JsonElement json, String path) {
    JsonElement part = json;
    for (String step : path.split("\\.", -1)) {
      part =
          part.isJsonArray()
              ? part.getAsJsonArray().get(Integer.parseInt(step))
              : part.getAsJsonObject().get(step);
    }
    return part;
  }

  /** Each item's range, after its file's name if it has one. */
  private static List<String> places(JsonElement items) {
    List<String> places = new ArrayList<>();
    for (JsonElement item : items.getAsJsonArray()) {
      String file =
          item.getAsJsonObject().has("uri")
              ? get(item, "uri").getAsString().replaceFirst(".*/", "") + " "
              : "";
      places.add(
          file
              + get(item, "range.start.line")
              + ":"
              + get(item, "range.start.character")
              + "-"
              + get(item, "range.end.character"));
    }
    return places;
  }

  private static int code(JsonObject response) {
    return get(response, "error.code").getAsInt();
  }

  @Test
  void followsTheLifecycle() throws Exception {
    try (Editor editor = new Editor(folder, "--stdio")) {
      editor.open(NEW, "p.");
      assertThat(code(editor.ask("textDocument/documentSymbol", document(NEW)))).isEqualTo(-32002);
      editor.initialize(folder, "{}");
      assertThat(editor.result("textDocument/documentSymbol", document(NEW)).isJsonNull()).isTrue();
      assertThat(code(editor.ask("initialize", Map.of()))).isEqualTo(-32600);
      assertThat(code(editor.ask("textDocument/formatting", document(NEW)))).isEqualTo(-32601);
      assertThat(code(editor.ask("no/such", Map.of()))).isEqualTo(-32601);
      editor.tell("$/cancelRequest", Map.of("id", 1));
      editor.tell("$/setTrace", Map.of("value", "off"));
      assertThat(editor.result("shutdown", null).isJsonNull()).isTrue();
      assertThat(code(editor.ask("textDocument/documentSymbol", document(NEW)))).isEqualTo(-32600);
      editor.tell("exit", null);
      assertThat(editor.status()).isZero();
      assertThat(editor.errors.size()).isZero();
    }
  }

  @Test
  void endingWithoutShutdownIsAFailure() throws Exception {
    try (Editor editor = editor()) {
      editor.tell("exit", null);
      assertThat(editor.status()).isOne();
    }
    Editor gone = editor();
    gone.close();
    assertThat(gone.status()).isOne();
  }

  @Test
  void survivesMalformedMessages() throws IOException {
    try (Editor editor = editor()) {
      editor.write("{oops");
      assertThat(code(editor.response())).isEqualTo(-32700);
      assertThat(code(editor.ask("textDocument/hover", document(NEW)))).isEqualTo(-32602);
      editor.write(
          "{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/hover\",\"params\":{\"position\":3},\"id\":9}");
      assertThat(code(editor.response())).isEqualTo(-32700);
      editor.tell("textDocument/didOpen", Map.of());
      editor.open(NEW, "p.");
      assertThat(editor.diagnostics(NEW, 1)).isEmpty();
      assertThat(editor.at("hover", NEW, 99, 99).isJsonNull()).isTrue();
      assertThat(editor.errors.toString(StandardCharsets.UTF_8))
          .contains("malformed")
          .doesNotContain("\tat ");
    }
  }

  @Test
  void positionsCountUtf16UnitsWhateverTheLineEnds() throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      try (Editor editor = editor()) {
        editor.open(
            NEW, "\uFEFF𝑝('😀')." + end + end + "q(𝑋) :- write('😀😀'), 𝑝(𝑋), nope." + end);
        assertThat(places(editor.diagnostics(NEW, 1))).containsExactly("2:32-36");
        assertThat(places(editor.at("definition", NEW, 2, 24))).containsExactly(NEW + " 0:1-3");
        assertThat(places(editor.at("documentHighlight", NEW, 2, 27)))
            .containsExactly("2:2-4", "2:27-29");
        editor.change(
            NEW,
            2,
            List.of(
                edit(position(2, 32), position(2, 36), "𝑝(😀"),
                edit(position(2, 35), position(2, 37), "1)")));
        assertThat(editor.diagnostics(NEW, 2)).isEmpty();
        assertThat(places(editor.at("references", NEW, 0, 1)))
            .containsExactly(NEW + " 0:1-3", NEW + " 2:24-26", NEW + " 2:32-34");
        editor.tell("textDocument/didClose", document(NEW));
        assertThat(editor.diagnostics(NEW, -1)).isEmpty();
      }
    }
  }

  @Test
  void answersInTheFormsThatTheEditorTakes() throws IOException {
    String text = "% Is <b>*so*</b> in my_set.\nin(R, X) :- R(X).\nq(Long) :- in(in(q), Lo";
    try (Editor rich = editor();
        Editor plain = new Editor(folder).initialize(folder, "{}")) {
      rich.open(NEW, text);
      plain.open(NEW, text);
      assertThat(get(rich.at("hover", NEW, 2, 11), "contents.value").getAsString())
          .isEqualTo(
              "```extenso\nin :: (A -> o) -> A -> o\n```\n\nin/2\n\nIs \\<b>\\*so\\*\\</b> in my_set.");
      assertThat(get(plain.at("hover", NEW, 1, 3), "contents.value").getAsString())
          .isEqualTo("R :: A -> o");
      assertThat(
              get(rich.result("textDocument/documentSymbol", document(NEW)), "0.detail")
                  .getAsString())
          .isEqualTo("(A -> o) -> A -> o");
      assertThat(
              get(plain.result("textDocument/documentSymbol", document(NEW)), "1.location.uri")
                  .getAsString())
          .isEqualTo(NEW);
      JsonElement completion = get(rich.at("completion", NEW, 2, 23), "0.textEdit");
      assertThat(get(completion, "newText").getAsString()).isEqualTo("Long");
      assertThat(get(completion, "range.start.character").getAsInt()).isEqualTo(21);
    }
  }

  @Test
  void followsIncludedFilesAndModules() throws IOException {
    Path home = Files.createDirectory(folder.resolve("my [rules]"));
    Files.writeString(
        home.resolve("shop.pl"),
        ":- module(shop, [item/1]).\r\nitem(X) :- own(X).\r\nown(1).",
        StandardCharsets.UTF_16);
    Files.writeString(home.resolve("other.pl"), ":- use_module(shop).\no :- item(_).");
    Files.writeString(home.resolve("apart.pl"), ":- use_module(library(lists)).\nitem(2).");
    Files.writeString(home.resolve("a part.pl"), "part :- own(_).");
    String main = home.resolve("main.pl").toUri().toString();
    String part = "file://" + home.resolve("a part.pl");
    try (Editor editor = editor()) {
      editor.open(main, ":- use_module(shop).\n:- include('a part').\nown(X) :- item(X), part.");
      assertThat(editor.diagnostics(main, 1)).isEmpty();
      assertThat(places(editor.at("definition", main, 2, 10))).containsExactly("shop.pl 1:0-4");
      assertThat(places(editor.at("definition", main, 1, 13))).containsExactly("a%20part.pl 0:0-0");
      assertThat(places(editor.at("references", main, 2, 0)))
          .containsExactly("main.pl 2:0-3", "a%20part.pl 0:8-11");
      assertThat(places(editor.at("references", main, 2, 10)))
          .containsExactlyInAnyOrder(
              "main.pl 2:10-14", "shop.pl 0:17-21", "shop.pl 1:0-4", "other.pl 1:5-9");
      editor.open(part, "\npart :- own(_).");
      assertThat(editor.diagnostics(part, 1)).as("own/1 comes from the including file").isEmpty();
      assertThat(places(editor.at("definition", main, 2, 20))).containsExactly("a part.pl 1:0-4");
      editor.change(part, 2, List.of(Map.of("text", "part :- own(.")));
      assertThat(editor.diagnostics(part, 2)).hasSize(1);
      assertThat(places(editor.diagnostics(main, 1))).containsExactly("1:11-19");
      editor.tell("textDocument/didClose", document(part));
      assertThat(editor.diagnostics(main, 1)).isEmpty();
      Files.writeString(home.resolve("a part.pl"), "");
      editor.tell("workspace/didChangeWatchedFiles", Map.of("changes", List.of()));
      assertThat(get(editor.diagnostics(main, 1), "0.message").getAsString()).contains("part/0");
    }
  }

  @Test
  void testsSeeTheSourceBesideThem() throws IOException {
    Files.writeString(folder.resolve("sums.pl"), "two(2).");
    String tests = folder.resolve("sums.plt").toUri().toString();
    try (Editor editor = editor()) {
      editor.open(tests, ":- begin_tests(sums).\ntest(two) :- two(2).\n:- end_tests(sums).");
      assertThat(editor.diagnostics(tests, 1)).isEmpty();
      assertThat(places(editor.at("definition", tests, 1, 13))).containsExactly("sums.pl 0:0-3");
    }
  }

  @Test
  void knowsDataFilesAndRunsNothing() throws IOException {
    Files.writeString(folder.resolve("e.csv"), "from,to\n1,2\n");
    try (Editor editor = editor("--facts", "edge=e.csv")) {
      editor.open(
          NEW,
          ":- write(noise), nl, halt(7).\n:- initialization(halt(7)).\n?- repeat, fail.\np(X) :- edge(X, _).");
      assertThat(editor.diagnostics(NEW, 1)).isEmpty();
      assertThat(editor.at("hover", NEW, 3, 8).toString()).contains("edge :: i -> i -> o");
    }
    assertThat(Outcome.of(folder, "lsp", "--facts", "p=-").status()).isEqualTo(2);
    assertThat(Outcome.of(folder, "lsp", "a.pl").status()).isEqualTo(2);
  }

  /** The judge keeps the text itself, and opens its last state as another document. */
  @Test
  void editsGiveWhatOpeningTheirResultGives() throws IOException {
    List<String> pieces =
        List.of(
            "", "", "\n", "\r\n", "\r", "'😀'", "𝑋", "(", ").", ". ", ", ", "% é", "R(X)", " :- ",
            "p(X, 1)", "q");
    Random random = new Random(18);
    try (Editor editor = editor()) {
      Map<String, Integer> versions = new LinkedHashMap<>();
      for (int round = 0; round < 40; round++) {
        String text =
            "\uFEFFp(X, Y) :- q(X), Y(X).\r\nq('😀').\nr(R) :- p(1, R), s.\n".substring(round % 2);
        String uri = "untitled:" + round;
        editor.open(uri, text);
        int version = 1;
        while (version == 1 || random.nextInt(4) > 0) {
          List<Map<String, Object>> edits = new ArrayList<>();
          for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int start = boundary(text, random.nextInt(text.length() + 1));
            int end = boundary(text, Math.min(text.length(), start + random.nextInt(5)));
            String piece = pieces.get(random.nextInt(pieces.size()));
            edits.add(edit(positionOf(text, start), positionOf(text, end), piece));
            text = text.substring(0, start) + piece + text.substring(end);
          }
          editor.change(uri, ++version, edits);
          editor.at("hover", uri, 0, 1);
        }
        editor.open(uri + "-whole", text);
        versions.put(uri, version);
      }
      int problems = 0;
      for (Map.Entry<String, Integer> each : versions.entrySet()) {
        String uri = each.getKey();
        JsonElement edited = editor.diagnostics(uri, each.getValue());
        assertThat(edited.toString())
            .isEqualTo(editor.diagnostics(uri + "-whole", 1).toString().replace("-whole", ""));
        problems += edited.getAsJsonArray().size();
      }
      assertThat(problems).isGreaterThan(versions.size());
    }
  }

  /** An editor's cursor is never inside a surrogate pair or a CRLF. */
  private static int boundary(String text, int at) {
    boolean inside =
        text.startsWith("\r\n", at - 1)
            || (at < text.length() && Character.isLowSurrogate(text.charAt(at)));
    return inside ? at - 1 : at;
  }

  private static Map<String, Integer> positionOf(String text, int offset) {
    String[] lines = text.substring(0, offset).split("\r\n|\r|\n", -1);
    return position(lines.length - 1, lines[lines.length - 1].length());
  }
}
