package dev.extenso.machine;

import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import org.jspecify.annotations.Nullable;

/** The clause that a goal was written in, for error messages. The span is null in the library. */
public record Site(Functor predicate, @Nullable Span span) {}
