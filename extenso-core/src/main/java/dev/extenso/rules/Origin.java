package dev.extenso.rules;

import dev.extenso.core.Definition;
import dev.extenso.machine.Effect;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import org.jspecify.annotations.Nullable;

/**
 * Where a procedure's rules come from.
 *
 * @param owner the predicate that they were written in
 * @param definition null for a part of a clause, such as a lambda, and for a specialised copy
 * @param effect the declared effect of a library predicate
 * @param temporary whether they belong to a query
 * @param instance for a specialised copy, the call of the original that it stands for
 */
public record Origin(
    Functor name,
    Functor owner,
    @Nullable Definition definition,
    @Nullable Effect effect,
    boolean library,
    boolean temporary,
    boolean isPart,
    @Nullable Struct instance) {
  public static Origin of(Definition definition, @Nullable Effect declared) {
    return new Origin(
        definition.name(),
        definition.name(),
        definition,
        declared,
        declared != null,
        false,
        false,
        null);
  }

  /** A predicate that one session has loaded, so that the program must not keep it alive. */
  public static Origin loaded(Definition definition) {
    return new Origin(
        definition.name(), definition.name(), definition, null, false, true, false, null);
  }

  public static Origin query() {
    Functor name = Functor.of("$query", 0);
    return new Origin(name, name, null, null, false, true, true, null);
  }

  public Origin part(int arity) {
    return new Origin(owner.name.functor(arity), owner, null, null, library, temporary, true, null);
  }

  /** A part whose cuts do not change its meaning, as those of the pure library do not. */
  Origin trustedPart(int arity) {
    return new Origin(owner.name.functor(arity), owner, null, null, true, temporary, true, null);
  }

  public Origin copy(int arity, boolean forQuery, Struct call) {
    return new Origin(
        name.name.functor(arity),
        owner,
        null,
        effect,
        library,
        temporary || forQuery,
        isPart,
        call);
  }
}
