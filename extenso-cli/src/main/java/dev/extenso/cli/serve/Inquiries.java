package dev.extenso.cli.serve;

import dev.extenso.api.UncaughtException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The queries that pages have open, each under a name that cannot be guessed. It bounds how many
 * work at once and how many are kept. A paused query holds only memory, since the sandbox has no
 * files and a query has no thread of its own, so to forget one releases it.
 */
final class Inquiries {
  static final int MOST_WORKING = 4;
  static final int MOST_KEPT = 8;
  private static final int MOST_DEPTH = 1024;

  private static final class Slot {
    final Inquiry inquiry = new Inquiry();
    long used = System.nanoTime();
    @Nullable Job search;
  }

  private final Sandbox sandbox;
  private final Semaphore working = new Semaphore(MOST_WORKING);

  /** The one used longest ago comes first. */
  private final Map<String, Slot> slots = new LinkedHashMap<>(16, 0.75f, true);

  Inquiries(Sandbox sandbox) {
    this.sandbox = sandbox;
  }

  /** Starts a query, in place of the one that the request names. Its first event is its name. */
  synchronized Job start(Json request) {
    Submission submission = Submission.of(request);
    release(request);
    Slot slot = new Slot();
    Job job = search(slot, () -> slot.inquiry.start(submission, request, sandbox));
    if (slots.size() == MOST_KEPT) {
      slots.values().stream()
          .filter(other -> other.search == null)
          .findFirst()
          .ifPresent(slots.values()::remove);
    }
    String name = UUID.randomUUID().toString();
    slots.put(name, slot);
    slot.inquiry.outbox.add(Map.of("event", "start", "query", name));
    return job;
  }

  synchronized Job more(Json request) {
    Slot slot = find(request);
    if (slot.search != null) {
      throw new Refusal(409, "The query is already running.");
    }
    return search(slot, slot.inquiry::more);
  }

  private Job search(Slot slot, BooleanSupplier batch) {
    acquire();
    Job job =
        new Job(
            slot.inquiry.outbox,
            sandbox.time(),
            () -> answer(slot.inquiry, batch),
            () -> pause(slot));
    slot.search = job;
    return job;
  }

  private static String answer(Inquiry inquiry, BooleanSupplier batch) {
    boolean more = false;
    try {
      more = batch.getAsBoolean();
      return more ? "more" : "done";
    } catch (UncaughtException error) {
      throw new Refusal(422, inquiry.describe(error));
    } finally {
      if (!more) {
        inquiry.abandon();
      }
    }
  }

  private synchronized void pause(Slot slot) {
    slot.search = null;
    slot.used = System.nanoTime();
    working.release();
  }

  synchronized Job explain(Json request) {
    Inquiry inquiry = find(request).inquiry;
    int depth = request.number("depth", 1, MOST_DEPTH);
    acquire();
    return Job.replying(sandbox.time(), () -> inquiry.explain(request, depth), working::release);
  }

  /** Interrupts the search. The answers so far can still be explained. */
  synchronized void stop(Json request) {
    stop(find(request));
  }

  private static void stop(Slot slot) {
    if (slot.search != null) {
      slot.search.stop();
    }
  }

  /** Stops and forgets a query, if it is known. */
  synchronized void release(Json request) {
    Slot slot = slots.remove(request.text("query"));
    if (slot != null) {
      stop(slot);
    }
  }

  synchronized void releaseIdle() {
    long now = System.nanoTime();
    slots
        .values()
        .removeIf(slot -> slot.search == null && now - slot.used > sandbox.idle().toNanos());
  }

  synchronized void releaseAll() {
    slots.values().forEach(Inquiries::stop);
    slots.clear();
  }

  synchronized int kept() {
    return slots.size();
  }

  /** How many searches and explanations are under way. */
  int working() {
    return MOST_WORKING - working.availablePermits();
  }

  private void acquire() {
    if (!working.tryAcquire()) {
      throw new Refusal(429, MOST_WORKING + " queries are running already. Stop one, or wait.");
    }
  }

  private Slot find(Json request) {
    Slot slot = slots.get(request.text("query"));
    if (slot == null) {
      throw new Refusal(410, "The query is no longer kept. Run it again.");
    }
    slot.used = System.nanoTime();
    return slot;
  }
}
