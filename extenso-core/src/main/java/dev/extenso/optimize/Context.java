package dev.extenso.optimize;

import dev.extenso.machine.Procedures;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the passes over one program's rules share. */
public final class Context {
  /** Turns a variant's clauses into bytecode. */
  public interface Compiler {
    /** Null if they are too large to be worth it. */
    @Nullable Compiled compile(Variant variant, List<Linked> clauses);
  }

  public final Procedures procedures;
  final Compiler compiler;
  private final Primitive[] primitives = new Primitive[Primitive.Kind.values().length];

  public Context(Procedures procedures, Compiler compiler) {
    this.procedures = procedures;
    this.compiler = compiler;
    for (Primitive.Kind kind : Primitive.Kind.values()) {
      primitives[kind.ordinal()] = new Primitive(kind);
    }
  }

  public Primitive primitive(Primitive.Kind kind) {
    return primitives[kind.ordinal()];
  }

  boolean uses(Settings.Optimization optimization) {
    return procedures.settings().uses(optimization);
  }
}
