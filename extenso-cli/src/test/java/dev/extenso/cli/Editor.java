package dev.extenso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.extenso.api.Program;
import dev.extenso.cli.terminal.PromptOutput;
import dev.extenso.cli.terminal.Terminal;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** A client of the language server, with framing of its own. Any stray output fails it. */
final class Editor implements AutoCloseable {
  private final OutputStream toServer;
  private final InputStream fromServer;
  private final Callable<Integer> status;
  private final List<JsonObject> published = new ArrayList<>();
  final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private int requests;

  Editor(Process server) {
    toServer = server.getOutputStream();
    fromServer = server.getInputStream();
    status = server::waitFor;
  }

  /** Starts {@code extenso lsp} on pipes. */
  Editor(Path folder, String... options) throws IOException {
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    toServer = Channels.newOutputStream(in.sink());
    fromServer = new BufferedInputStream(Channels.newInputStream(out.source()));
    FutureTask<Integer> server =
        new FutureTask<>(
            () -> {
              try (OutputStream bytes = Channels.newOutputStream(out.sink())) {
                PromptOutput results = PromptOutput.results(bytes, Thread.currentThread());
                return Cli.run(
                    Stream.concat(Stream.of("lsp"), Stream.of(options)).toList(),
                    new Terminal(
                        Channels.newInputStream(in.source()),
                        results,
                        PromptOutput.messages(errors, results),
                        folder,
                        false,
                        false,
                        Program::builder));
              }
            });
    new Thread(server).start();
    status = server::get;
  }

  Editor initialize(Path root, String capabilities) throws IOException {
    result(
        "initialize",
        Map.of(
            "rootUri",
            root.toUri().toString(),
            "capabilities",
            JsonParser.parseString(capabilities)));
    tell("initialized", Map.of());
    return this;
  }

  void write(String body) throws IOException {
    int length = body.getBytes(StandardCharsets.UTF_8).length;
    toServer.write(
        ("Content-Length: " + length + "\r\n\r\n" + body).getBytes(StandardCharsets.UTF_8));
    toServer.flush();
  }

  void tell(String method, Object parameters) throws IOException {
    write(new Gson().toJson(message(method, parameters)));
  }

  private static Map<String, Object> message(String method, Object parameters) {
    Map<String, Object> message = new LinkedHashMap<>(Map.of("jsonrpc", "2.0", "method", method));
    message.put("params", parameters);
    return message;
  }

  JsonObject ask(String method, Object parameters) throws IOException {
    Map<String, Object> message = message(method, parameters);
    message.put("id", ++requests);
    write(new Gson().toJson(message));
    JsonObject response = response();
    assertThat(response.get("id").getAsInt()).isEqualTo(requests);
    return response;
  }

  JsonElement result(String method, Object parameters) throws IOException {
    JsonObject response = ask(method, parameters);
    assertThat(response.keySet()).as("%s", response).contains("result").doesNotContain("error");
    return response.get("result");
  }

  JsonObject response() throws IOException {
    JsonObject message = read();
    while (message.has("method")) {
      message = read();
    }
    return message;
  }

  private JsonObject read() throws IOException {
    StringBuilder header = new StringBuilder();
    while (!header.toString().endsWith("\r\n\r\n")) {
      int next = fromServer.read();
      if (next < 0) {
        throw new EOFException(header + errors.toString(StandardCharsets.UTF_8));
      }
      header.append((char) next);
    }
    assertThat(header).matches("Content-Length: \\d+\r\n\r\n");
    byte[] body = fromServer.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
    JsonObject message =
        JsonParser.parseString(new String(body, StandardCharsets.UTF_8)).getAsJsonObject();
    assertThat(message.get("jsonrpc").getAsString()).isEqualTo("2.0");
    if (message.has("method") && message.get("method").getAsString().endsWith("Diagnostics")) {
      published.add(message.getAsJsonObject("params"));
    }
    return message;
  }

  /** Waits for the next diagnostics of a document's version; -1 stands for none. */
  JsonArray diagnostics(String uri, int version) throws IOException {
    for (int i = 0; ; i++) {
      while (i == published.size()) {
        read();
      }
      JsonObject next = published.get(i);
      if (next.get("uri").getAsString().equals(uri)
          && version == (next.has("version") ? next.get("version").getAsInt() : -1)) {
        return published.remove(i).getAsJsonArray("diagnostics");
      }
    }
  }

  void open(String uri, String text) throws IOException {
    tell(
        "textDocument/didOpen",
        Map.of(
            "textDocument",
            Map.of("uri", uri, "languageId", "extenso", "version", 1, "text", text)));
  }

  void change(String uri, int version, List<Map<String, Object>> edits) throws IOException {
    tell(
        "textDocument/didChange",
        Map.of("textDocument", Map.of("uri", uri, "version", version), "contentChanges", edits));
  }

  static Map<String, Object> edit(
      Map<String, Integer> start, Map<String, Integer> end, String text) {
    return Map.of("range", Map.of("start", start, "end", end), "text", text);
  }

  static Map<String, Integer> position(int line, int character) {
    return Map.of("line", line, "character", character);
  }

  static Map<String, Object> document(String uri) {
    return Map.of("textDocument", Map.of("uri", uri));
  }

  JsonElement at(String method, String uri, int line, int character) throws IOException {
    return result(
        "textDocument/" + method,
        Map.of(
            "textDocument",
            Map.of("uri", uri),
            "position",
            position(line, character),
            "context",
            Map.of("includeDeclaration", true, "triggerKind", 1)));
  }

  /** The exit status, once the output has ended. */
  int status() throws Exception {
    String rest = new String(fromServer.readAllBytes(), StandardCharsets.UTF_8);
    assertThat(rest).matches("(?s)(Content-Length: .*\\})?");
    return status.call();
  }

  @Override
  public void close() throws IOException {
    toServer.close();
  }
}
