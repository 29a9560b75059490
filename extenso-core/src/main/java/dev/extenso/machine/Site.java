package dev.extenso.machine;

import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The clause that a goal was written in, for error messages. The span is null in the library. */
public record Site(Functor predicate, @Nullable Span span) {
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
