package dev.extenso.cli.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * The server. {@link Guard} admits each request. A GET is for one of the {@link Assets}, and a POST
 * goes to {@link Inquiries} or {@link Assistance}, whose {@link Job} streams the reply.
 */
final class Playground implements AutoCloseable {
  /** Enough for every job that may run, and for a page's loading beside them. */
  private static final int THREADS = 16;

  private final Assets assets = new Assets();
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(THREADS);
  private final HttpServer server;
  private final Assistance assistance;
  final Inquiries inquiries;

  /** Starts to listen; at any free port, if it is 0. */
  @SuppressWarnings("FutureReturnValueIgnored") // The task ends with its executor.
  Playground(int port, Sandbox sandbox) throws IOException {
    // The JDK's server has no other way to drop a stalled request, or to send small writes at once.
    System.setProperty("sun.net.httpserver.maxReqTime", "30");
    System.setProperty("sun.net.httpserver.nodelay", "true");
    inquiries = new Inquiries(sandbox);
    assistance = new Assistance(sandbox);
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
    long period = sandbox.idle().toMillis() / 10;
    threads.scheduleWithFixedDelay(inquiries::releaseIdle, period, period, TimeUnit.MILLISECONDS);
  }

  InetSocketAddress address() {
    return server.getAddress();
  }

  String url() {
    return "http://127.0.0.1:" + address().getPort() + "/";
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      String nonce = UUID.randomUUID().toString();
      Guard.confine(exchange.getResponseHeaders(), nonce);
      try {
        Guard.admit(exchange);
        String path = exchange.getRequestURI().getRawPath();
        switch (exchange.getRequestMethod()) {
          case "GET", "HEAD" -> send(exchange, 200, assets.find(path, nonce));
          case "POST" -> post(exchange, path, Guard.body(exchange));
          default -> throw new Refusal(405, "The playground takes only GET and POST.");
        }
      } catch (Refusal refusal) {
        byte[] message = String.valueOf(refusal.getMessage()).getBytes(StandardCharsets.UTF_8);
        send(exchange, refusal.status, new Assets.Asset("text/plain", message));
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private void post(HttpExchange exchange, String path, Json request)
      throws IOException, InterruptedException {
    switch (path) {
      case "/api/query" -> stream(exchange, inquiries.start(request));
      case "/api/more" -> stream(exchange, inquiries.more(request));
      case "/api/why" -> stream(exchange, inquiries.explain(request));
      case "/api/check" -> stream(exchange, assistance.check(request));
      case "/api/hover" -> stream(exchange, assistance.hover(request));
      case "/api/complete" -> stream(exchange, assistance.complete(request));
      case "/api/stop" -> {
        inquiries.stop(request);
        exchange.sendResponseHeaders(204, -1);
      }
      case "/api/release" -> {
        inquiries.release(request);
        exchange.sendResponseHeaders(204, -1);
      }
      default -> throw new Refusal(404, "There is no such request.");
    }
  }

  private static void stream(HttpExchange exchange, Job job)
      throws IOException, InterruptedException {
    job.run(() -> open(exchange, 200, "application/x-ndjson", 0));
  }

  private static void send(HttpExchange exchange, int status, Assets.Asset asset)
      throws IOException {
    if (exchange.getRequestMethod().equals("HEAD")) {
      open(exchange, status, asset.type(), -1);
    } else {
      open(exchange, status, asset.type(), asset.bytes().length).write(asset.bytes());
    }
  }

  private static OutputStream open(HttpExchange exchange, int status, String type, int length)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
    exchange.sendResponseHeaders(status, length);
    return exchange.getResponseBody();
  }

  @Override
  public void close() {
    inquiries.releaseAll();
    server.stop(0);
    threads.shutdownNow();
  }
}
