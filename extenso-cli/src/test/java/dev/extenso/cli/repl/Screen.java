package dev.extenso.cli.repl;

import static org.assertj.core.api.Assertions.assertThat;

import com.pty4j.PtyProcessBuilder;
import dev.extenso.cli.Main;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** The command line, in a process of its own that a pseudo-terminal controls. */
final class Screen implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 60;
  private static final Pattern ESCAPES = Pattern.compile("\\e\\[[0-9;?]*[a-zA-Z]|\\e[=>]|\\r");

  private final Process process;
  private final StringWriter shown = new StringWriter();
  private int seen;

  Screen(Path home, Map<String, String> variables, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.keySet().removeAll(Set.of("NO_COLOR", "EXTENSO_HISTORY", "JAVA_TOOL_OPTIONS"));
    environment.putAll(Map.of("TERM", "xterm", "HOME", home.toString()));
    environment.putAll(variables);
    process =
        new PtyProcessBuilder(command.toArray(new String[0]))
            .setDirectory(home.toString())
            .setEnvironment(environment)
            .setInitialColumns(120)
            .setInitialRows(40)
            .start();
    Thread watcher = new Thread(this::watch);
    watcher.setDaemon(true);
    watcher.start();
  }

  private void watch() {
    try (Reader output = new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8)) {
      for (int c = output.read(); c >= 0; c = output.read()) {
        shown.append((char) c);
      }
    } catch (IOException closed) {
      shown.append("\n[closed]");
    }
  }

  Screen type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
    process.getOutputStream().flush();
    return this;
  }

  /** Waits for the prompt, then types a line. */
  Screen enter(String line) throws IOException, InterruptedException {
    return expect("?- ").type(line + "\r");
  }

  /** Waits for a text to appear after the one that was last expected. */
  Screen expect(String text) throws InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (plain().indexOf(text, seen) < 0 && System.nanoTime() < deadline) {
      Thread.sleep(10);
    }
    assertThat(plain().substring(seen)).contains(text);
    seen = plain().indexOf(text, seen) + text.length();
    return this;
  }

  String plain() {
    return ESCAPES.matcher(raw()).replaceAll("");
  }

  String raw() {
    return shown.toString();
  }

  int status() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as(plain()).isTrue();
    return process.exitValue();
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
