package dev.extenso.machine;

import dev.extenso.core.Definition;
import dev.extenso.core.Signatures;
import dev.extenso.core.Type;
import dev.extenso.term.Census;
import dev.extenso.term.Functor;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** The predicates that come with the language. Implementations are lazy and thread-safe. */
public interface Library extends Signatures, Census.Shared {
  @Nullable Entry find(Functor name);

  /** One predicate. Exactly one of {@link #method} and {@link #definition} is not null. */
  interface Entry {
    Type type();

    Effect effect();

    boolean has(Trait trait);

    /** Its {@link Builtin} method, if it is written in Java. */
    @Nullable Method method();

    /** Its checked clauses, if it is written in Extenso. */
    @Nullable Definition definition();
  }
}
