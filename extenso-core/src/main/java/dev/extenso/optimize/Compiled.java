package dev.extenso.optimize;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Variant;
import dev.extenso.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variant in bytecode, which can also take over a call that began in the interpreter. */
public abstract class Compiled extends Code {
  /** Turns a variant's clauses into bytecode. */
  public interface Compiler {
    /** Null if they are too large to be worth it. */
    @Nullable Compiled compile(Variant variant, List<Linked> clauses);
  }

  protected Compiled() {}

  /** Identifies the place after a call: a step of a clause. */
  public static int point(int clause, int step) {
    return (clause << 16) + step;
  }

  /** Goes on from a {@link #point}, with the slots of an interpreted frame. */
  public abstract @Nullable Cont resume(
      Machine m, int point, Term[] frame, Choice barrier, Cont next);
}
