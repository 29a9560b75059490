package dev.extenso.cli.serve;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Admits only the requests of the playground's own page, and tells browsers to confine it. */
final class Guard {
  static final int MOST_BODY_BYTES = 8 << 20;

  /**
   * Another name means that some site has pointed its own name at this machine. Any port will do,
   * since a tunnel may change it.
   */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:[0-9]{1,5})?");

  private Guard() {}

  /** Refuses a request for a foreign host or from a foreign page. A POST must name its origin. */
  static void admit(HttpExchange exchange) {
    Headers headers = exchange.getRequestHeaders();
    List<String> hosts = headers.getOrDefault("Host", List.of());
    if (hosts.size() != 1 || !LOOPBACK.matcher(hosts.get(0)).matches()) {
      throw new Refusal(403, "The playground answers only as 127.0.0.1 or localhost.");
    }
    List<String> origins = headers.getOrDefault("Origin", List.of());
    if ((!origins.isEmpty() || exchange.getRequestMethod().equals("POST"))
        && !origins.equals(List.of("http://" + hosts.get(0)))) {
      throw new Refusal(403, "The playground takes requests only from its own page.");
    }
  }

  /** The body, if it is JSON of an allowed size. */
  static Json body(HttpExchange exchange) throws IOException {
    String type = String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"));
    if (!type.toLowerCase(Locale.ROOT).startsWith("application/json")) {
      throw new Refusal(415, "The body must be application/json.");
    }
    InputStream in = exchange.getRequestBody();
    byte[] bytes = in.readNBytes(MOST_BODY_BYTES + 1);
    if (bytes.length > MOST_BODY_BYTES) {
      throw new Refusal(
          413, "The program and its data are larger than " + (MOST_BODY_BYTES >> 20) + " MB.");
    }
    return Json.read(bytes);
  }

  /** Sets the headers of every reply. The nonce admits the import map and the editor's styles. */
  static void confine(Headers reply, String nonce) {
    String own = "'self' 'nonce-" + nonce + "'";
    reply.set(
        "Content-Security-Policy",
        String.join(
            "; ",
            "default-src 'none'",
            "script-src " + own,
            "style-src " + own,
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'",
            "require-trusted-types-for 'script'"));
    reply.set("X-Content-Type-Options", "nosniff");
    reply.set("Cross-Origin-Resource-Policy", "same-origin");
    reply.set("Cross-Origin-Opener-Policy", "same-origin");
    reply.set("Referrer-Policy", "same-origin");
    reply.set("Cache-Control", "no-cache");
  }
}
