package dev.extenso.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A playground of a test's own, and requests to it as its page makes them. */
final class Client implements AutoCloseable {
  final Playground playground;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  Client(Sandbox sandbox) throws IOException {
    playground = new Playground(0, sandbox);
  }

  /** The events of one reply. */
  record Reply(List<Json> events) {
    List<String> texts(String event) {
      return all(event).stream().map(each -> each.text("text")).toList();
    }

    List<Json> all(String event) {
      return events.stream().filter(each -> each.text("event").equals(event)).toList();
    }

    String state() {
      return all("end").get(0).text("state");
    }

    String message() {
      return texts("end").get(0);
    }

    /** A request that names this reply's query. */
    Map<String, Object> query(Object... more) {
      return request(Map.of("query", events.get(0).text("query")), more);
    }
  }

  /** A request about a program, with further names and values. */
  static Map<String, Object> program(String text, Object... more) {
    return request(Map.of("name", "p.hopl", "program", text), more);
  }

  private static Map<String, Object> request(Map<String, Object> members, Object... more) {
    Map<String, Object> request = new HashMap<>(members);
    for (int i = 0; i < more.length; i += 2) {
      request.put((String) more[i], more[i + 1]);
    }
    return request;
  }

  static Json parse(String text) {
    return Json.read(text.getBytes(StandardCharsets.UTF_8));
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
    while (!condition.getAsBoolean() && System.nanoTime() - deadline < 0) {
      Thread.sleep(20);
    }
    assertThat(condition.getAsBoolean()).as("what was awaited").isTrue();
  }

  HttpResponse<String> get(String path) throws Exception {
    return http.send(
        HttpRequest.newBuilder(URI.create(playground.url() + path)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** The reply's lines, as they come. */
  HttpResponse<Stream<String>> post(String name, Map<String, Object> request) throws Exception {
    return http.send(
        HttpRequest.newBuilder(URI.create(playground.url() + "api/" + name))
            .header("Origin", playground.url().replaceFirst("/$", ""))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofByteArray(Json.write(request)))
            .build(),
        HttpResponse.BodyHandlers.ofLines());
  }

  static Stream<Json> events(HttpResponse<Stream<String>> response) {
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body().filter(line -> !line.isEmpty()).map(Client::parse);
  }

  Reply ask(String name, Map<String, Object> request) throws Exception {
    return new Reply(events(post(name, request)).toList());
  }

  Reply run(String program, String goal, Object... more) throws Exception {
    return ask("query", request(program(program, "goal", goal), more));
  }

  @Override
  public void close() {
    playground.close();
  }
}
