package dev.extenso.builtins.io;

import dev.extenso.machine.Machine;
import dev.extenso.syntax.TermWriter;

/** Keeps writing within a query's limits: a term that is small in memory can have a huge text. */
record LimitedText(Machine m) implements TermWriter.Progress {
  @Override
  public void wrote(int characters) {
    m.charge(characters);
    m.checkLimits();
  }
}
