package dev.extenso.builtins.control;

import java.util.List;

/** The classes of this package's built-ins, for the catalog. */
public final class ControlTopics {
  public static final List<Class<?>> CLASSES =
      List.of(
          Constructs.class,
          Exceptions.class,
          AllSolutions.class,
          Searching.class,
          Selecting.class,
          Coroutines.class,
          Quotas.class,
          DepthLimit.class,
          UserAttributes.class);

  public static final List<Class<?>> DATABASE =
      List.of(Clauses.class, References.class, Predicates.class);

  private ControlTopics() {}
}
