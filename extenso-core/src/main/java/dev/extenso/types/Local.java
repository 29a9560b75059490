package dev.extenso.types;

import dev.extenso.core.Variable;
import org.jspecify.annotations.Nullable;

/** A variable of a clause or query while it is being checked. */
final class Local {
  final String name;
  final Region home;

  Ty type = Ty.open();

  /** Set once an attempt has shown that reading it as a predicate leads to a conflict. */
  @Nullable TypeReason demoted;

  /** Whether something other than a choice makes it a predicate, so that it cannot be demoted. */
  boolean insisted;

  /** Whether it stands for an argument that the text leaves out, as in {@code map(succ)}. */
  boolean implicit;

  /** Whether it has had its error. */
  boolean faulty;

  @Nullable Variable variable;

  Local(String name, Region home) {
    this.name = name;
    this.home = home;
  }
}
