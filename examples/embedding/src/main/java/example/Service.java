package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.extenso.api.ExtensoException;
import dev.extenso.api.LimitException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.Executors;

/**
 * A permission service on this machine's loopback address. It takes a port, or finds a free one.
 *
 * <pre>
 * curl -d '+ belongs kim staff' localhost:8080/change
 * curl localhost:8080/can/kim/ledger
 * curl localhost:8080/grants/kim/ledger
 * curl -d 'within(staff, Group)' localhost:8080/ask
 * </pre>
 */
public final class Service {
  private static final int THREADS = 8;
  private static final int MOST_BYTES = 1 << 20;

  private record Reply(int status, String text) {}

  private final Policy policy = new Policy();

  private Service() {}

  public static void main(String[] arguments) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    int port = arguments.length == 0 ? 0 : Integer.parseInt(arguments[0]);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
    server.createContext("/", new Service()::handle);
    server.setExecutor(Executors.newFixedThreadPool(THREADS));
    server.start();
    System.out.println("port " + server.getAddress().getPort());
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply;
      try {
        reply = answer(exchange);
      } catch (LimitException reached) {
        reply = new Reply(422, reached.getMessage());
      } catch (ExtensoException | IllegalArgumentException wrong) {
        reply = new Reply(400, wrong.getMessage());
      }
      byte[] text = (reply.text() + "\n").getBytes(UTF_8);
      exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
      exchange.sendResponseHeaders(reply.status(), text.length);
      exchange.getResponseBody().write(text);
    }
  }

  private Reply answer(HttpExchange exchange) throws IOException {
    if (exchange.getRequestHeaders().containsKey("Origin")) {
      return new Reply(403, "web pages may not call this service");
    }
    byte[] bytes = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      return new Reply(413, "a request may have at most " + MOST_BYTES + " bytes");
    }
    String body = new String(bytes, UTF_8);
    List<String> path = List.of(exchange.getRequestURI().getPath().substring(1).split("/", -1));
    return switch (path.get(0) + "/" + (path.size() - 1)) {
      case "can/2" -> new Reply(200, String.valueOf(policy.can(path.get(1), path.get(2))));
      case "grants/2" -> new Reply(200, String.join("\n", policy.grants(path.get(1), path.get(2))));
      case "ask/0" -> new Reply(200, String.join("\n", policy.ask(body)));
      case "change/0" -> {
        policy.change(body.lines().filter(line -> !line.isBlank()).toList());
        yield new Reply(200, "changed");
      }
      default -> new Reply(404, "try /can/USER/DOCUMENT, /grants/USER/DOCUMENT, /ask or /change");
    };
  }
}
