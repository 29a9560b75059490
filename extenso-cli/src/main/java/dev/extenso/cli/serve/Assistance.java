package dev.extenso.cli.serve;

import dev.extenso.api.Limits;
import dev.extenso.api.Program;
import dev.extenso.cli.analysis.Analysis;
import dev.extenso.cli.analysis.Completion;
import dev.extenso.cli.analysis.Description;
import dev.extenso.cli.analysis.Problem;
import dev.extenso.data.DataException;
import dev.extenso.data.FileFacts;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Answers the editors' questions from an {@link Analysis}, which runs nothing. A question is about
 * the request's goal if it has one, and otherwise about its program.
 */
final class Assistance {
  static final int MOST_WORKING = 6;
  private static final int MOST_ITEMS = 200;

  /** The data files with their warnings, or only their errors. */
  private record Data(@Nullable FileFacts facts, String remarks) {}

  private record Analysed(Submission submission, Analysis program, Data data) {}

  private final Sandbox sandbox;
  private final Semaphore working = new Semaphore(MOST_WORKING);
  private @Nullable Analysed latest;

  Assistance(Sandbox sandbox) {
    this.sandbox = sandbox;
  }

  Job check(Json request) {
    return job(
        request,
        (analysis, data) ->
            Map.of(
                "event",
                "problems",
                "data",
                data,
                "items",
                analysis.problems().stream().limit(MOST_ITEMS).map(Assistance::problem).toList()));
  }

  Job hover(Json request) {
    int offset = request.number("offset", 0, Integer.MAX_VALUE);
    return job(
        request,
        (analysis, data) ->
            analysis
                .hover(offset)
                .<Map<String, Object>>map(
                    hover ->
                        Map.of(
                            "event", "hover",
                            "from", hover.location().start(),
                            "to", hover.location().end(),
                            "description", description(hover.description())))
                .orElse(Map.of("event", "hover")));
  }

  Job complete(Json request) {
    int offset = request.number("offset", 0, Integer.MAX_VALUE);
    return job(
        request,
        (analysis, data) ->
            Map.of(
                "event",
                "completions",
                "items",
                analysis.completions(offset).stream()
                    .limit(MOST_ITEMS)
                    .map(Assistance::completion)
                    .toList()));
  }

  private Job job(Json request, BiFunction<Analysis, String, Map<String, Object>> reply) {
    Submission submission = Submission.of(request);
    String goal = request.has("goal") ? request.text("goal") : null;
    if (!working.tryAcquire()) {
      throw new Refusal(429, MOST_WORKING + " programs are being checked already.");
    }
    return Job.replying(
        Sandbox.DEFAULT.time(),
        () -> {
          Analysed found = analyse(submission);
          return reply.apply(
              goal == null ? found.program() : found.program().ofGoal(goal),
              Views.cut(found.data().remarks().strip(), Views.MOST_CHARACTERS));
        },
        working::release);
  }

  /** One at a time, since the editors' questions come together and are about the same text. */
  private synchronized Analysed analyse(Submission submission) {
    Analysed known = latest;
    if (known != null && known.submission().equals(submission)) {
      return known;
    }
    Data data =
        known != null && known.submission().data().equals(submission.data())
            ? known.data()
            : read(submission);
    Program.Builder builder = sandbox.builder();
    if (data.facts() != null) {
      data.facts().addTo(builder);
    }
    Analysis program = Analysis.ofText(builder, submission.name(), submission.program());
    // An analysis that was interrupted is not to be kept.
    Limits.DEFAULT.check();
    latest = new Analysed(submission, program, data);
    return latest;
  }

  private static Data read(Submission submission) {
    try {
      FileFacts facts = submission.facts();
      return new Data(facts, String.join("\n", facts.warnings()));
    } catch (DataException rejected) {
      return new Data(null, String.valueOf(rejected.getMessage()));
    }
  }

  private static Map<String, Object> problem(Problem problem) {
    return Map.of(
        "from", problem.location().start(),
        "to", problem.location().end(),
        "severity", problem.error() ? "error" : "warning",
        "message", problem.message(),
        "notes", problem.notes().stream().map(Problem.Note::message).toList(),
        "help", problem.help());
  }

  private static Map<String, Object> completion(Completion completion) {
    return Map.of(
        "from", completion.replaced().start(),
        "label", completion.label(),
        "text", completion.text(),
        "kind", completion.kind().name().toLowerCase(Locale.ROOT),
        "description", description(completion.description()));
  }

  private static Map<String, String> description(Description description) {
    return Map.of(
        "signature", description.signature(),
        "remark", description.remark(),
        "doc", description.doc(),
        "example", description.example());
  }
}
