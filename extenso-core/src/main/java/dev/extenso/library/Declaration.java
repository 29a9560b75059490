package dev.extenso.library;

import dev.extenso.core.Type;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Trait;
import dev.extenso.term.Functor;
import java.util.Set;

/**
 * All that is declared about one library predicate.
 *
 * @param type as in {@code (i -> o) -> i -> o}; empty if every argument is an individual
 * @param answer what {@code extenso query} prints for the example, without the last line end
 */
public record Declaration(
    Functor name,
    String type,
    Effect effect,
    Set<Trait> traits,
    String doc,
    String example,
    String answer,
    Location location) {

  /** Where a predicate is defined. */
  public sealed interface Location {}

  /** A method, known by its class, its name and the number of its parameters. */
  public record InJava(String owner, String method, int parameters) implements Location {}

  /** The bytes of a library file from {@code start} up to {@code end}. */
  public record InFile(String file, int start, int end) implements Location {}

  public boolean isPublic() {
    return !name.name.name.startsWith("$");
  }

  public Type parsedType() {
    return TypeText.parse(type, name.arity);
  }
}
