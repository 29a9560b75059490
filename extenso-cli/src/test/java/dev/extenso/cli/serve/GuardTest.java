package dev.extenso.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends the test's own server requests that its page would never make. */
@Timeout(60)
class GuardTest {
  private static final String OWN =
      "Host: localhost:1\r\nOrigin: http://localhost:1\r\nContent-Type: application/json\r\n";
  private static final String QUERY = "{\"name\": \"p.hopl\", \"goal\": \"true\"}";

  private static Client client;

  @BeforeAll
  static void start() throws IOException {
    client = new Client(Sandbox.DEFAULT);
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  /** Over a plain socket, since HTTP clients do not let their users set Host. */
  private static String send(String line, String headers, String body) throws IOException {
    InetSocketAddress address = client.playground.address();
    try (Socket socket = new Socket(address.getAddress(), address.getPort())) {
      String request =
          "%s HTTP/1.1\r\n%sConnection: close\r\nContent-Length: %d\r\n\r\n%s"
              .formatted(line, headers, body.length(), body);
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void itListensOnLoopbackOnly() {
    assertThat(client.playground.address().getAddress().isLoopbackAddress()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:8013, 200",
    "localhost, 200",
    "site.example:8013, 403",
    "localhost.site.example, 403",
    "127.0.0.1.site.example, 403",
    "localhost:80@site.example, 403",
    "'', 403"
  })
  void onlyLoopbackNamesAreServed(String host, int status) throws IOException {
    assertThat(send("GET /", host.isEmpty() ? "" : "Host: " + host + "\r\n", ""))
        .startsWith("HTTP/1.1 " + status);
  }

  @ParameterizedTest
  @CsvSource({
    "http://localhost:1, 200",
    "http://localhost:2, 403",
    "https://localhost:1, 403",
    "http://site.example, 403",
    "null, 403",
    "'', 403"
  })
  void onlyItsOwnPageMayPost(String origin, int status) throws IOException {
    String headers =
        OWN.replaceFirst("Origin.*\r\n", origin.isEmpty() ? "" : "Origin: " + origin + "\r\n");
    assertThat(send("POST /api/query", headers, QUERY))
        .startsWith("HTTP/1.1 " + status)
        .doesNotContainIgnoringCase("Access-Control");
  }

  @Test
  void formsAndOtherMethodsAreRefused() throws IOException {
    assertThat(send("POST /api/query", OWN.replace("application/json", "text/plain"), QUERY))
        .startsWith("HTTP/1.1 415");
    assertThat(send("OPTIONS /api/query", OWN, "")).startsWith("HTTP/1.1 405");
    assertThat(send("GET /api/query", OWN, "")).startsWith("HTTP/1.1 404");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/../playground/main.js",
        "/%2e%2e/library/system.hopl",
        "/examples/../../library/system.hopl",
        "/_static/../../importmap.json",
        "/examples/",
        "/index.html",
        "/absent.js"
      })
  void onlyThePagesFilesAreServed(String path) throws IOException {
    assertThat(send("GET " + path, OWN, "")).startsWith("HTTP/1.1 404");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{",
        "{} {}",
        "{}",
        "{\"name\": \"../p.hopl\"}",
        "{\"name\": \"p\", \"program\": 1}",
        "{\"name\": \"p\", \"data\": [1]}",
        "{\"name\": \"p\", \"a\": [[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]}"
      })
  void malformedBodiesAreRefused(String body) throws IOException {
    assertThat(send("POST /api/query", OWN, body))
        .startsWith("HTTP/1.1 400")
        .contains("The request is malformed");
  }

  @Test
  void bodiesAndTablesAreBounded() throws Exception {
    String largest = QUERY + " ".repeat(Guard.MOST_BODY_BYTES - QUERY.length());
    assertThat(send("POST /api/query", OWN, largest)).startsWith("HTTP/1.1 200");
    assertThat(send("POST /api/query", OWN, largest + " "))
        .startsWith("HTTP/1.1 413")
        .contains("8 MB");
    Object tables = Collections.nCopies(Submission.MOST_TABLES + 1, Map.of("name", "a.csv"));
    assertThat(client.post("query", Client.program("", "data", tables)).statusCode())
        .isEqualTo(413);
  }

  @Test
  void thePageIsConfinedByAFreshNonce() throws Exception {
    var page = client.get("");
    String policy = page.headers().firstValue("Content-Security-Policy").orElseThrow();
    assertThat(policy)
        .contains("default-src 'none'", "frame-ancestors 'none'", "require-trusted-types-for")
        .doesNotContain("unsafe", "http", "*");
    String nonce = policy.replaceFirst(".*?'nonce-([^']+)'.*", "$1");
    assertThat(page.body()).contains("nonce=\"" + nonce + "\"").doesNotContain("://");
    assertThat(client.get("").body()).doesNotContain(nonce);
  }
}
