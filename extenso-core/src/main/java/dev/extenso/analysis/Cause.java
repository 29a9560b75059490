package dev.extenso.analysis;

import dev.extenso.machine.Effect;
import dev.extenso.machine.Site;
import dev.extenso.term.Functor;
import org.jspecify.annotations.Nullable;

/**
 * The strongest effect that a goal can reach.
 *
 * @param goal the predicate that has it
 * @param site a clause that calls that predicate
 */
public record Cause(Effect effect, @Nullable Functor goal, @Nullable Site site) {
  public static final Cause NONE = new Cause(Effect.PURE, null, null);

  Cause strongest(Cause other) {
    return other.effect.compareTo(effect) > 0 ? other : this;
  }
}
