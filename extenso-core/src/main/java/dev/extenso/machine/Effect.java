package dev.extenso.machine;

/** What a predicate does besides proving, from least to most. */
public enum Effect {
  /** Its answers are logical consequences. It may raise an error on an unbound argument. */
  PURE,
  /** Its answers depend on the order of goals or on what is bound, as with var/1 or a cut. */
  ORDERED,
  /** It calls a goal that is built at run time. */
  RUNTIME_GOAL,
  /** It reads or changes the world: I/O, the database, flags, clocks, random numbers. */
  SIDE_EFFECT
}
