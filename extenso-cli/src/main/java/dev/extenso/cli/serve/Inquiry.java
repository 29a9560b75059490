package dev.extenso.cli.serve;

import dev.extenso.api.Access;
import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.Diagnostic;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import dev.extenso.api.UncaughtException;
import dev.extenso.data.FileFacts;
import java.io.PrintWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One goal that a page has asked of its program: the search, which pauses after each batch of
 * answers, and the answers so far, which can be explained while it goes on.
 */
final class Inquiry implements Program.Listener {
  static final int BATCH = 20;
  static final int MOST_ANSWERS = 5000;

  /** Answers are kept for their explanations, outside the query's own memory limit. */
  private static final long MOST_KEPT_CHARACTERS = 16_000_000;

  final Outbox outbox = new Outbox();
  private final List<Answer> found = new CopyOnWriteArrayList<>();
  private long kept;
  private volatile @Nullable Answers answers;
  private volatile @Nullable FileFacts facts;
  private volatile boolean ended;

  /** Loads the program and finds the first batch. Returns whether there may be more. */
  boolean start(Submission submission, Json request, Sandbox sandbox) {
    Program.Builder builder =
        sandbox
            .builder()
            .access(Access.NONE.withOutput(outbox.writer()).withErrors(outbox.writer()))
            .listener(this);
    FileFacts data = submission.facts();
    facts = data;
    data.warnings().forEach(warning -> outbox.remark("warning", warning));
    Program program = data.addTo(builder).text(submission.name(), submission.program()).load();
    String goal = request.text("goal");
    Query query =
        goal.isBlank()
            ? program.mainGoal().orElseGet(() -> program.query("true"))
            : program.query(goal);
    query.warnings().forEach(this::warning);
    answers =
        select(query, request.text("mode"), request.text("cost"))
            .onProgress(line -> outbox.add(Map.of("event", "progress", "text", line)))
            .answers();
    return more();
  }

  private static Query select(Query query, String mode, String cost) {
    try {
      return switch (mode) {
        case "", "all" -> query;
        case "closed" -> query.closed();
        case "minimal" -> query.minimal();
        case "maximal" -> query.maximal();
        case "cheapest" -> query.minimize(cost);
        case "dearest" -> query.maximize(cost);
        default -> throw Refusal.malformed("there is no such mode");
      };
    } catch (IllegalArgumentException noCost) {
      throw new Refusal(
          400,
          "error: "
              + (cost.isEmpty() ? "no cost is named" : noCost.getMessage())
              + "\nhelp: after \"by\", name the variable that the goal binds to the cost.");
    }
  }

  /** Finds the next batch. Returns whether there may be more. */
  boolean more() {
    Answers search = answers;
    if (search == null) {
      throw new Refusal(409, "The query has ended. Run it again.");
    }
    Iterator<Answer> each = search.iterator();
    for (int count = 0; count < BATCH; count++) {
      if (!each.hasNext()) {
        ended = true;
        return false;
      }
      if (found.size() == MOST_ANSWERS || kept > MOST_KEPT_CHARACTERS) {
        throw new Refusal(
            413,
            "error: the playground holds no more answers to one query\n"
                + "help: extenso query prints any number.");
      }
      Answer answer = each.next();
      String text = answer.toString();
      Map<String, Object> view = Views.answer(answer, text, search.variables());
      kept += text.length();
      found.add(answer);
      outbox.add(view);
    }
    ended = search.isExhausted();
    return !ended;
  }

  /** Explains the answer at a position, or, if the request names none, why there is no answer. */
  Map<String, Object> explain(Json request, int depth) {
    if (request.has("answer")) {
      return Views.explanation(found.get(request.number("answer", 0, found.size() - 1)).why(depth));
    }
    Answers search = answers;
    if (search == null || !ended || !found.isEmpty()) {
      throw new Refusal(409, "Only a search that has ended with no answer can say why not.");
    }
    return Views.explanation(search.whyNot(depth));
  }

  /** Gives up a search that has not ended. The answers so far can still be explained. */
  void abandon() {
    Answers search = answers;
    if (search != null && !ended) {
      answers = null;
      search.close();
    }
  }

  /** An error's message, with what the data may have to do with it. */
  String describe(UncaughtException error) {
    FileFacts data = facts;
    return String.valueOf(error.getMessage()).stripTrailing()
        + (data == null ? "" : data.hint(error).map(hint -> "\n" + hint).orElse(""));
  }

  @Override
  public void warning(Diagnostic warning) {
    outbox.remark("warning", warning.toString());
  }

  @Override
  public void error(UncaughtException error) {
    outbox.remark("error", describe(error));
  }

  /** The first answers to a {@code ?-} line are part of the output. */
  @Override
  public void query(Answers line) {
    PrintWriter out = new PrintWriter(outbox.writer());
    Iterator<Answer> each = line.iterator();
    int count = 0;
    for (; count < BATCH && each.hasNext(); count++) {
      out.print(each.next() + "\n");
    }
    if (count == 0) {
      out.print("false\n");
    } else if (count == BATCH && !line.isExhausted()) {
      out.print("% a ?- line gives at most " + BATCH + " answers here\n");
    }
  }
}
