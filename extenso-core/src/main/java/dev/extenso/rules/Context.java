package dev.extenso.rules;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.machine.Code;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Variant;
import dev.extenso.term.Mutables;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import org.jspecify.annotations.Nullable;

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

  private volatile @Nullable Boolean changesTerms;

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

  /** See {@link Procedures#changesTerms}. */
  public boolean changesTerms() {
    Boolean known = changesTerms;
    return known != null ? known : findAssignments();
  }

  private synchronized boolean findAssignments() {
    boolean found = Boolean.TRUE.equals(changesTerms);
    for (Definition definition : procedures.definitions().values()) {
      for (Clause clause : definition.clauses()) {
        found = found || Mutables.areChangedBy(clause.source());
      }
    }
    changesTerms = found;
    return found;
  }

  /** Notes that a query or a new clause changes terms. Returns whether that is news. */
  public synchronized boolean startChangingTerms() {
    boolean news = !changesTerms();
    changesTerms = true;
    return news;
  }

  /** A term of the program's text, as its rules have it. */
  Term written(Term term) {
    return term instanceof Struct && changesTerms() ? Mutables.template(term) : term;
  }
}
