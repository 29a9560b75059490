package dev.extenso.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs processes one at a time, and keeps a note of everything that could not be measured. */
final class Runner {
  private static final String TIME = "/usr/bin/time";

  private final Path folder;
  private final int limit;
  private final Set<Contender> skipped;
  private final boolean hasGnuTime;
  private final Set<String> notes = new LinkedHashSet<>();
  private boolean faults;

  Runner(Path folder, int limit, Set<Contender> skipped) throws IOException, InterruptedException {
    this.folder = folder;
    this.limit = limit;
    this.skipped = skipped;
    hasGnuTime =
        Files.isExecutable(Path.of(TIME))
            && new ProcessBuilder(TIME, "--version").start().waitFor() == 0;
  }

  Path folder() {
    return folder;
  }

  Set<String> notes() {
    return notes;
  }

  boolean hasFaults() {
    return faults;
  }

  void note(String note) {
    notes.add(note);
  }

  void fault(String note) {
    faults = true;
    notes.add("**" + note + "**");
    System.err.println(note);
  }

  boolean isAvailable(Contender contender) {
    boolean available = !skipped.contains(contender) && contender.isInstalled();
    if (!available) {
      String reason = skipped.contains(contender) ? "on request" : "as it is not installed";
      note(contender.title + " was skipped " + reason + ".");
    }
    return available;
  }

  /** Times a command; null, with a note, if it fails or is cut off. */
  @Nullable Timing time(String benchmark, Contender contender, List<String> command)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = start(command);
    CompletableFuture<Void> watchdog =
        CompletableFuture.runAsync(
            () -> stop(process), CompletableFuture.delayedExecutor(limit, TimeUnit.SECONDS));
    List<String> output = new ArrayList<>();
    double half = Double.NaN;
    double afterHalf = Double.NaN;
    try (BufferedReader reader = process.inputReader(UTF_8)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        if (line.equals("half")) {
          half = since(start);
        } else if (!line.isBlank()) {
          afterHalf = Double.isNaN(afterHalf) ? since(start) - half : afterHalf;
          output.add(line);
        }
      }
    }
    int status = process.waitFor();
    double seconds = since(start);
    watchdog.cancel(false);
    // clingo reports a model found as 10, and 30 if it also exhausted the search.
    if (status == 0 || (contender == Contender.CLINGO && (status == 10 || status == 30))) {
      System.err.printf("%6.2f s  %s%n", seconds, String.join(" ", command));
      return new Timing(seconds, afterHalf, megabytes(), output);
    }
    String what = seconds >= limit ? "was cut off after " + limit + " s" : failure(status);
    String note = benchmark + ": " + contender.title + " " + what + ".";
    System.err.println("  failed  " + String.join(" ", command));
    if (contender.isExtenso()) {
      fault(note);
    } else {
      note(note);
    }
    return null;
  }

  private Process start(List<String> command) throws IOException {
    List<String> words = new ArrayList<>();
    if (hasGnuTime) {
      words.addAll(List.of(TIME, "-f", "%M", "-o", folder.resolve("memory").toString()));
    }
    words.addAll(command);
    ProcessBuilder builder = new ProcessBuilder(words);
    // GNU Prolog has no garbage collector, and stacks of a fixed size, here in kilobytes.
    for (String stack : List.of("GLOBALSZ", "LOCALSZ", "TRAILSZ")) {
      builder.environment().put(stack, "262144");
    }
    Process process = builder.redirectError(folder.resolve("errors").toFile()).start();
    process.getOutputStream().close();
    return process;
  }

  private static void stop(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.toHandle().destroyForcibly();
  }

  private String failure(int status) throws IOException {
    String errors = new String(Files.readAllBytes(folder.resolve("errors")), UTF_8);
    return "exited with "
        + status
        + errors.strip().lines().findFirst().map(": "::concat).orElse("");
  }

  private double megabytes() throws IOException {
    if (!hasGnuTime) {
      return Double.NaN;
    }
    List<String> lines = Files.readAllLines(folder.resolve("memory"));
    return Double.parseDouble(lines.get(lines.size() - 1)) / 1024;
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
