package dev.extenso.rules;

import dev.extenso.machine.Code;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;

/** What the passes over one program's rules share. */
public final class Context {
  /** The phases that follow lowering. */
  public interface Phases {
    /** A rule with its calls made more direct. */
    Rule optimize(Rule rule);

    /** The code of a variant's own clauses. */
    Code link(RuleProcedure procedure, Variant variant);
  }

  public final Procedures procedures;
  final Phases phases;
  private final Primitive[] primitives = new Primitive[Primitive.Kind.values().length];

  public Context(Procedures procedures, Phases phases) {
    this.procedures = procedures;
    this.phases = phases;
    for (Primitive.Kind kind : Primitive.Kind.values()) {
      primitives[kind.ordinal()] = new Primitive(kind);
    }
  }

  public Primitive primitive(Primitive.Kind kind) {
    return primitives[kind.ordinal()];
  }

  public boolean uses(Settings.Optimization optimization) {
    return procedures.settings().uses(optimization);
  }
}
