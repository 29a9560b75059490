package dev.extenso.search;

import dev.extenso.machine.Machine;
import dev.extenso.machine.Paused;
import dev.extenso.term.Atom;
import dev.extenso.term.Big;
import dev.extenso.term.Str;
import dev.extenso.term.Term;

/**
 * An estimate of what one recursion has cost in frames, terms and work on long values. A recursion
 * with a comparison in it is expected to end, but must not fill the memory before that is doubted.
 *
 * @param depth that of the latest sample
 * @param units one for each call that keeps something, and one for each kilobyte that it handles
 */
record Load(long depth, long units) {
  private static final long HEAVY = 3_000_000;

  static Load none(Machine m) {
    return new Load(m.depth(), 0);
  }

  /** Adds the calls since the last sample. They are light if they are last calls on constants. */
  Load after(Machine m, Paused call, boolean light) {
    long calls = m.share(call.variant.procedure, m.depth() - depth);
    long bytes = 0;
    for (Term arg : call.args) {
      bytes += bytes(arg.deref());
    }
    return new Load(m.depth(), units + (light ? 0 : calls) + calls * (bytes >> 7) / 8);
  }

  private static long bytes(Term value) {
    if (value instanceof Big big) {
      return big.value.bitLength() / Byte.SIZE;
    }
    return value instanceof Atom atom
        ? atom.name.length()
        : value instanceof Str text ? text.value.length() : 0;
  }

  boolean isHeavy() {
    return units > HEAVY;
  }
}
