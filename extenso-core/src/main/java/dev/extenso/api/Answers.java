package dev.extenso.api;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The answers of one run of a query, each found when it is asked for. They can be iterated once, by
 * one thread at a time. They close themselves at their end and on an exception; close them if you
 * stop earlier, so that clean-up handlers run and files are closed.
 */
public final class Answers implements Iterable<Answer>, AutoCloseable {
  private final Run run;
  private @Nullable Answer ahead;

  Answers(Run run) {
    this.run = run;
  }

  /**
   * An iterator over the answers that are left. Its {@code hasNext} does the search, and may throw
   * an {@link UncaughtException}, a {@link LimitException} or a {@link HaltException}.
   */
  @Override
  public Iterator<Answer> iterator() {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return peek() != null;
      }

      @Override
      public Answer next() {
        Answer answer = peek();
        if (answer == null) {
          throw new NoSuchElementException();
        }
        ahead = null;
        return answer;
      }
    };
  }

  /** The true answers that are left, each as a record. */
  <T extends Record> Stream<T> records(Class<T> type) {
    Mapping mapping = new Mapping();
    return stream()
        .filter(answer -> !answer.isUndefined())
        .map(answer -> run.convert(answer, type, mapping));
  }

  Stream<Answer> stream() {
    return StreamSupport.stream(
            Spliterators.spliteratorUnknownSize(
                iterator(), Spliterator.ORDERED | Spliterator.NONNULL),
            false)
        .onClose(this::close);
  }

  private @Nullable Answer peek() {
    if (ahead == null) {
      ahead = run.next();
    }
    return ahead;
  }

  /** The query's {@link Query#variables}. */
  public List<String> variables() {
    return run.variables;
  }

  /** Whether it is known, without searching, that no answer is left. */
  public boolean isExhausted() {
    return ahead == null && run.isExhausted();
  }

  /** Makes the search throw a {@link LimitException}. Any thread may call this. */
  public void cancel() {
    run.cancel();
  }

  /** What the search has done so far. It can be asked after closing. */
  public Statistics statistics() {
    return run.statistics();
  }

  /**
   * Lines for people about the rules that were evaluated a set at a time, or why none were. It can
   * be asked after closing.
   */
  public List<String> plan() {
    return run.plan();
  }

  /**
   * Says why the search found no answer, as {@link Answer#why(int)} says why one holds.
   *
   * @throws IllegalStateException if it has found one, or has not ended
   */
  public Explanation whyNot(int depth) {
    return run.whyNot(depth);
  }

  /** Gives up the answers that are left. */
  @Override
  public void close() {
    ahead = null;
    run.close();
  }
}
