package dev.extenso.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Tries what {@code mvn package} made, in real processes. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PackagingIT {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final String VERSION = System.getProperty("extenso.version");
  private static final String LAUNCHER = ROOT.resolve("extenso").toString();
  private static final String JAVA = System.getProperty("java.home") + "/bin/java";

  @TempDir Path folder;

  private Process start(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .putAll(Map.of("LC_ALL", "C", "XDG_CACHE_HOME", folder.resolve("a cache").toString()));
    return builder.redirectErrorStream(true).start();
  }

  private String output(String... command) throws IOException {
    return new String(start(command).getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  /** Through a file, since this JVM's own locale may be unable to pass the words on. */
  private String shell(String script) throws IOException {
    return output("sh", Files.writeString(folder.resolve("script"), script).toString(), LAUNCHER);
  }

  @Test
  void theArchiveRunsFromAPathWithSpacesThroughALink() throws Exception {
    Path home = Files.createDirectory(folder.resolve("my programs"));
    output(
        "tar",
        "-xzf",
        ROOT + "/extenso-cli/target/extenso-" + VERSION + ".tar.gz",
        "-C",
        home.toString());
    Files.createSymbolicLink(
        folder.resolve("link"), Path.of("my programs/extenso-" + VERSION + "/bin/extenso"));
    assertThat(output("./link", "query", "-g", "R(a), X = 'b c'"))
        .isEqualTo("R = {a | _}, X = 'b c'\n");
    assertThat(output("./link", "--version")).isEqualTo("extenso " + VERSION + "\n");
    try (Editor editor = new Editor(start("./link", "lsp", "--stdio")).initialize(folder, "{}")) {
      String uri = folder.toUri() + "r%C3%A8gles.pl";
      editor.open(uri, "p('😀') :- nope.");
      assertThat(editor.diagnostics(uri, 1).toString()).contains("nope/0", "\"character\":11");
      editor.result("shutdown", null);
      editor.tell("exit", null);
      assertThat(editor.status()).isZero();
    }
    thePlaygroundServes(start("./link", "serve", "--port", "0"));
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("a.db"));
        Statement statement = database.createStatement()) {
      statement.execute("create table t as select 7 as n");
    }
    assertThat(output("./link", "query", "--facts", "p=a.db", "-g", "p(X)")).isEqualTo("X = 7\n");
    assertThat(
            output(
                "./link",
                "query",
                "--facts",
                "p=" + ROOT + "/examples/data/staff.xlsx#Staff",
                "--columns",
                "p=name",
                "-g",
                "p(X)",
                "-n",
                "1"))
        .isEqualTo("X = ann\n");
  }

  /** Its page, a library's module and an example come from the extras. */
  private static void thePlaygroundServes(Process server) throws Exception {
    try {
      String origin = server.inputReader().readLine().replaceFirst(".*(http://\\S+)/ .*", "$1");
      String module =
          fetch(HttpRequest.newBuilder(URI.create(origin)))
              .replaceFirst("(?s).*\"@codemirror/view\":\"([^\"]+).*", "$1");
      assertThat(fetch(HttpRequest.newBuilder(URI.create(origin + module))))
          .contains("class EditorView");
      assertThat(fetch(HttpRequest.newBuilder(URI.create(origin + "/examples/band.hopl"))))
          .contains("band(B) :-");
      HttpRequest.Builder query =
          HttpRequest.newBuilder(URI.create(origin + "/api/query"))
              .headers("Origin", origin, "Content-Type", "application/json")
              .POST(HttpRequest.BodyPublishers.ofString("{\"name\": \"p\", \"goal\": \"R(a)\"}"));
      assertThat(fetch(query)).contains("R = {a | _}");
    } finally {
      server.destroy();
    }
    assertThat(server.waitFor()).isEqualTo(143);
  }

  private static String fetch(HttpRequest.Builder request) throws Exception {
    return HttpClient.newHttpClient()
        .send(request.build(), HttpResponse.BodyHandlers.ofString())
        .body();
  }

  @Test
  void theJarAloneSaysWhatAWorkbookNeeds() throws IOException {
    Files.copy(ROOT.resolve("extenso-cli/target/extenso.jar"), folder.resolve("e.jar"));
    assertThat(
            output(
                JAVA,
                "-jar",
                "e.jar",
                "query",
                "--facts",
                "p=" + ROOT + "/examples/data/staff.xlsx",
                "-g",
                "true"))
        .contains("fastexcel-reader is missing", "extras");
    assertThat(output(JAVA, "-jar", "e.jar", "lsp")).contains("LSP4J is missing", "extras");
    assertThat(output(JAVA, "-jar", "e.jar", "serve")).contains("playground is missing", "extras");
  }

  /** A notice is named after its library; JLine's parts share one, as do an npm scope's. */
  @Test
  void everyBundledLibraryHasItsLicence() throws IOException {
    List<String> libraries =
        Pattern.compile(":([^:]+):jar:")
            .matcher(
                Files.readString(Path.of("target/bundled.txt"))
                    .replaceAll("\\.at\\.(\\w+):[^:]+", ":$1"))
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(libraries).contains("asm", "jline-reader", "sqlite-jdbc");
    try (ZipFile jar = new ZipFile("target/extenso.jar");
        ZipFile archive = new ZipFile("target/extenso-" + VERSION + ".zip")) {
      for (String library : libraries) {
        String notice = "/licenses/" + (library.startsWith("jline-") ? "jline" : library) + ".txt";
        assertThat(jar.getEntry("META-INF" + notice)).as(library).isNotNull();
        assertThat(archive.getEntry("extenso-" + VERSION + notice)).as(library).isNotNull();
      }
    }
  }

  @Test
  void thePublishedModulesHaveSourcesAndJavadoc() {
    for (String module : List.of("extenso-core", "extenso-data")) {
      for (String kind : List.of("sources", "javadoc")) {
        assertThat(ROOT.resolve(module + "/target/" + module + "-" + VERSION + "-" + kind + ".jar"))
            .isNotEmptyFile();
      }
    }
  }

  @Test
  void argumentsFileNamesAndOutputAreUtf8InAnyLocale() throws IOException {
    assertThat(
            shell(
                "ln -s \"$1\" e; echo 'p(é).' > ü.pl; ./e query ü.pl -g 'p(X), atom_length(λé, N)'; rm e ü.pl"))
        .isEqualTo("X = é, N = 2\n");
  }

  @Test
  void aClosedPipeEndsTheQueryQuietly() throws IOException {
    assertThat(shell("\"$1\" query -g 'between(1, inf, X)' | head -n 1")).isEqualTo("X = 1\n");
  }

  @Test
  void answersAppearAsFoundAndASignalNamesTheLoop() throws Exception {
    Files.writeString(folder.resolve("p.pl"), "p(1).\np(X) :- loop(X).\nloop(X) :- loop(X).\n");
    Process process =
        start(LAUNCHER, "query", "p.pl", "-g", "p(X)", "--search", "prolog", "--timeout", "60");
    java.io.BufferedReader lines = process.inputReader(StandardCharsets.UTF_8);
    assertThat(lines.readLine()).isEqualTo("X = 1");
    process.toHandle().destroy();
    assertThat(lines.lines().collect(Collectors.joining("\n")))
        .contains("interrupted", "loop/1", "complete(");
  }

  @Test
  void theExampleServiceRunsOnTheModulePath() throws Exception {
    Path asm =
        Path.of(
            Class.forName("org.objectweb.asm.Type")
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    String modules = ROOT + "/extenso-core/target/extenso-core-" + VERSION + ".jar:" + asm;
    Path source = ROOT.resolve("examples/embedding/src/main");
    Path classes = folder.resolve("classes");
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-p",
                modules,
                "-d",
                classes.toString(),
                source + "/java/module-info.java",
                source + "/java/example/Policy.java",
                source + "/java/example/Service.java");
    assertThat(status).isZero();
    Files.copy(
        source.resolve("resources/example/policy.hopl"), classes.resolve("example/policy.hopl"));
    Process service =
        start(
            JAVA,
            "-Xmx256m",
            "--limit-modules",
            "example",
            "-p",
            modules + ":" + classes,
            "-m",
            "example/example.Service");
    try {
      String port = service.inputReader().readLine().replace("port ", "");
      String rows =
          "+ belongs kim staff\n+ may_join kim audit\n+ part_of audit finance\n+ reads finance ledger";
      assertThat(post(port, "change", rows)).isEqualTo("200 changed");
      assertThat(post(port, "can/kim/ledger", "")).isEqualTo("200 false");
      assertThat(post(port, "grants/kim/ledger", "")).isEqualTo("200 Grants = {(kim, audit)}");
      assertThat(post(port, "change", "+ part_of staff audit\nnonsense")).startsWith("400");
      assertThat(post(port, "can/kim/ledger", "")).isEqualTo("200 false");
      assertThat(post(port, "ask", "findall(X, between(1, inf, X), _)")).startsWith("422");
      assertThat(post(port, "change", "+ part_of staff audit")).isEqualTo("200 changed");
      assertThat(post(port, "can/kim/ledger", "")).isEqualTo("200 true");
    } finally {
      service.destroyForcibly();
    }
  }

  private static String post(String port, String path, String body) throws Exception {
    HttpResponse<String> reply =
        HttpClient.newHttpClient()
            .send(
                HttpRequest.newBuilder(URI.create("http://localhost:" + port + "/" + path))
                    .POST(HttpRequest.BodyPublishers.ofString(body))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    return reply.statusCode() + " " + reply.body().strip();
  }

  @Test
  void theLauncherFitsASmallHeap() throws IOException {
    assertThat(
            shell(
                "EXTENSO_JAVA_OPTS=-Xmx128m \"$1\" query -g 'numlist(1, 500000, _L), sum_list(_L, S)'"))
        .contains("S = 125000250000");
  }
}
