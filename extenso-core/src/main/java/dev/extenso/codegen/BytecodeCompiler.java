package dev.extenso.codegen;

import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import dev.extenso.optimize.Compiled;
import dev.extenso.optimize.Linked;
import dev.extenso.optimize.Step;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodTooLargeException;

/**
 * Compiles a variant to a JVM class. All clauses go in one method if they fit, so that a call to
 * itself is a jump; otherwise each has its own, since HotSpot never compiles a huge method.
 */
public final class BytecodeCompiler implements Compiled.Compiler {
  private static final int MOST_ARGUMENTS = 64;
  private static final int MOST_SLOTS = 100;
  private static final int MOST_NODES = 600;

  /** Clauses with no more nodes than this together share a method. */
  private static final int SHARED_NODES = 120;

  private final Settings settings;

  public BytecodeCompiler(Settings settings) {
    this.settings = settings;
  }

  @Override
  public @Nullable Compiled compile(Variant variant, List<Linked> clauses) {
    int total = 0;
    for (Linked clause : clauses) {
      int nodes = nodes(clause);
      if (nodes > MOST_NODES || clause.slots() > MOST_SLOTS) {
        return null;
      }
      total += nodes;
    }
    if (clauses.isEmpty() || variant.procedure.name.arity > MOST_ARGUMENTS) {
      return null;
    }
    try {
      Unit unit = new Unit(variant, settings);
      new ProcedureEmitter(unit, clauses, total > SHARED_NODES && clauses.size() > 1).emit();
      return unit.load();
    } catch (MethodTooLargeException tooLarge) {
      return null;
    }
  }

  private static int nodes(Linked clause) {
    ArrayDeque<Term> parts = new ArrayDeque<>(Arrays.asList(clause.head().args()));
    for (Step step : clause.steps()) {
      parts.addAll(Step.terms(step));
    }
    int nodes = clause.steps().size();
    for (; !parts.isEmpty() && nodes <= MOST_NODES; nodes++) {
      if (parts.remove() instanceof Struct struct && !struct.ground) {
        parts.addAll(Arrays.asList(struct.args()));
      }
    }
    return nodes;
  }
}
