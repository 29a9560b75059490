package dev.extenso.bench;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * Runs the example service in a heap of 512 MB for some minutes, ten by default. One request in
 * twenty loops or eats memory. The exit status is 1 if any other fails or gets a wrong answer.
 */
public final class SoakMain {
  private static final Path WORK = Path.of("extenso-bench/target/work/soak");
  private static final String JAR = "extenso-cli/target/extenso.jar";
  private static final String EXAMPLE = "examples/embedding/src/main/";
  private static final Pattern COLLECTION =
      Pattern.compile("\\[(\\d+)\\.\\d+s].*Pause .*M->(\\d+)M");
  private static final int CLIENTS = 6;
  private static final int USERS = 200_000;
  private static final int GROUPS = 4096;

  private static final List<String> GREEDY =
      List.of(
          "repeat, fail",
          "findall(X, between(1, inf, X), _)",
          "length(_, N), N < 0",
          "between(1, inf, X), assertz(kept(X, X)), fail",
          "assertz((g(N) :- M is N + 1, g(M), atom(a))), g(0)",
          "assertz((d(A) :- atom_concat(A, A, B), d(B), atom(A))), d(x)",
          "assertz((n(I, L) :- atom_concat(a, I, A), J is I + 1, n(J, [A|L]))), n(0, [])",
          "numlist(1, 100000000, _)",
          "findall(A-B, (belongs(A, _), belongs(B, _)), _)",
          "aggregate_all(count, complete((belongs(_A, G), belongs(B, H), G @< H, within(H, B))), N)",
          "repeat, catch((between(1, inf, X), assertz(kept(X, X)), fail), _, fail)");

  private final HttpClient client = HttpClient.newHttpClient();
  private final Map<String, Integer> outcomes = new ConcurrentSkipListMap<>();
  private final String address;

  private SoakMain(String port) {
    this.address = "http://localhost:" + port + "/";
  }

  public static void main(String[] arguments) throws Exception {
    long seconds = Math.round(60 * (arguments.length == 0 ? 10 : Double.parseDouble(arguments[0])));
    Files.createDirectories(WORK);
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            null,
            "-cp",
            JAR,
            "-d",
            WORK.toString(),
            EXAMPLE + "java/example/Policy.java",
            EXAMPLE + "java/example/Service.java");
    Path log = WORK.resolve("gc.log");
    Process service =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-Xmx512m",
                "-Xlog:gc:file=" + log + "::filecount=0",
                "-cp",
                String.join(File.pathSeparator, JAR, WORK.toString(), EXAMPLE + "resources"),
                "example.Service")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    SoakMain soak = new SoakMain(service.inputReader().readLine().replace("port ", ""));
    try {
      soak.run(seconds);
    } finally {
      service.destroy();
    }
    soak.outcomes.forEach((outcome, count) -> System.out.println(count + " " + outcome));
    Map<Integer, Integer> least = new TreeMap<>();
    for (String line : Files.readAllLines(log)) {
      Matcher found = COLLECTION.matcher(line);
      if (found.find()) {
        least.merge(
            Integer.parseInt(found.group(1)) / 60, Integer.parseInt(found.group(2)), Math::min);
      }
    }
    System.out.println("the least MB left by a collection, minute by minute: " + least.values());
    System.exit(soak.outcomes.keySet().stream().anyMatch(key -> key.startsWith("FAILED")) ? 1 : 0);
  }

  private void run(long seconds) throws Exception {
    StringBuilder rows = new StringBuilder();
    for (int user = 0; user < USERS; user++) {
      rows.append("+ belongs u" + user + " g" + user % GROUPS + "\n");
      if (user > 0 && user < GROUPS) {
        rows.append(
            "+ part_of g" + user + " g" + user / 2 + "\n+ reads g" + user + " d" + user + "\n");
      }
      if (user % 10_000 == 9_999) {
        expect("change", rows.toString(), "200 changed");
        rows.setLength(0);
      }
    }
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    List<Callable<Integer>> clients = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      int number = i;
      clients.add(() -> requests(number, end));
    }
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    for (Future<Integer> done : threads.invokeAll(clients)) {
      done.get();
    }
  }

  private int requests(int number, long end) throws IOException, InterruptedException {
    Random random = new Random(number);
    int made = 0;
    for (; System.nanoTime() < end; made++) {
      int user = random.nextInt(USERS);
      int document = Math.max(1, user % GROUPS >> random.nextInt(12)) + random.nextInt(2);
      if (made % 20 == 19) {
        String reply = post("ask", GREEDY.get(random.nextInt(GREEDY.size())));
        outcomes.merge(
            "greedy requests: " + reply.substring(0, Math.min(reply.length(), 27)),
            1,
            Integer::sum);
      } else if (made % 20 == 3) {
        expect(
            "ask",
            "aggregate_all(count, (between(1, 300, _), numlist(1, 1000, _)), N)",
            "200 N = 300");
      } else if (made % 20 == 7) {
        String guest = "guest" + number + "_" + made;
        expect("change", "+ belongs " + guest + " g5\n+ part_of " + guest + " g5", "200 changed");
        expect("can/" + guest + "/d2", "", "200 true");
        expect("change", "- belongs " + guest + " g5\n- part_of " + guest + " g5", "200 changed");
        made += 2;
      } else {
        expect("can/u" + user + "/d" + document, "", "200 " + isWithin(user % GROUPS, document));
      }
    }
    return made;
  }

  private static boolean isWithin(int group, int larger) {
    return group >= larger && (group == larger || isWithin(group / 2, larger));
  }

  private void expect(String path, String body, String wanted)
      throws IOException, InterruptedException {
    String reply = post(path, body);
    outcomes.merge(
        reply.equals(wanted) ? "innocent requests answered" : "FAILED " + reply, 1, Integer::sum);
  }

  private String post(String path, String body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + path))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> reply = client.send(request, HttpResponse.BodyHandlers.ofString());
    return reply.statusCode() + " " + reply.body().strip();
  }
}
