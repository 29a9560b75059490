package dev.extenso.machine;

import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a goal was written, for error messages. The spans are null in the library.
 *
 * @param span the goal, or its whole clause if no more is known
 */
public record Site(Functor predicate, @Nullable Span span, @Nullable Span clause)
    implements Census.Shared {
  /** A whole clause. */
  public Site(Functor predicate, @Nullable Span clause) {
    this(predicate, clause, clause);
  }

  /** One goal of this clause. */
  public Site at(@Nullable Span goal) {
    return clause == null || goal == null ? this : new Site(predicate, goal, clause);
  }

  // Written out, since the JVM takes tens of milliseconds to link a record's own.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site that
        && predicate == that.predicate
        && Objects.equals(span, that.span);
  }

  @Override
  public int hashCode() {
    return span == null ? predicate.hash : span.start();
  }
}
