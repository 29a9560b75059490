package dev.extenso.engine;

import dev.extenso.live.LiveStore;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Functor;

/** A first-order predicate that the host supplies. */
public interface Supplied {
  /**
   * Makes the procedure that calls it.
   *
   * @param temporary whether that is part of a query
   */
  Procedure procedure(Functor name, boolean temporary);

  /** The facts of a live table. */
  static Supplied live(LiveStore.Key table) {
    return new LiveProcedure.Source(table);
  }
}
