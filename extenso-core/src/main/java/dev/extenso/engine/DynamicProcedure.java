package dev.extenso.engine;

import dev.extenso.analysis.CallGraph;
import dev.extenso.builtins.flags.Flags;
import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.core.TableMode;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.MetaCall;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Site;
import dev.extenso.machine.Solver;
import dev.extenso.machine.Variant;
import dev.extenso.rescue.RecursionEntry;
import dev.extenso.store.Database;
import dev.extenso.store.Selection;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A procedure whose clauses are in the session's database, or that nothing defines. */
final class DynamicProcedure extends Procedure {
  private final @Nullable Definition definition;

  DynamicProcedure(Functor name, @Nullable Definition definition) {
    super(name);
    this.definition = definition;
  }

  @Override
  public boolean isDynamic() {
    return true;
  }

  @Override
  public @Nullable List<TableMode> table() {
    return definition == null ? null : definition.table();
  }

  @Override
  public Code link(Variant variant) {
    boolean marks = variant.bit != 0 && !variant.mode.isComplete();
    return new Code() {
      @Override
      public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
        if (m.mustPause(variant, args)) {
          return m.pause(variant, args, next);
        }
        Database.Entry entry = Database.of(m.session).find(name);
        if (entry == null) {
          return elsewhere(m, args, variant.mode, next);
        }
        entry.watch(m);
        Procedure loaded =
            entry.source() == null ? null : m.session.procedures.loaded(name, m.session);
        if (loaded != null) {
          return Solver.enter(m, loaded, args.clone(), variant.mode, next);
        }
        Procedure self = variant.procedure;
        Cont after =
            marks
                    && entry.hasRules()
                    && CallGraph.cause(self, m.session).effect() != Effect.SIDE_EFFECT
                ? RecursionEntry.mark(m, self, CallGraph.component(self), args, next)
                : next;
        return new Clauses(entry, args, variant.mode, m.site, after).run(m);
      }
    };
  }

  @Override
  public @Nullable List<Term> facts(Machine m) {
    Database database = Database.of(m.session);
    Database.Entry entry = database.find(name);
    if (entry == null || entry.hasRules()) {
      return null;
    }
    entry.watch(m);
    List<Term> facts = database.clauses(name);
    for (Term fact : facts) {
      if (!fact.knownGround() && Terms.anyLeaf(fact, leaf -> true)) {
        return null;
      }
    }
    return facts;
  }

  /** Calls what the name has come to mean in its module, which has no such predicate itself. */
  private @Nullable Cont elsewhere(Machine m, Term[] args, Mode mode, Cont next) {
    Database.of(m.session).watchUnknown(m);
    Term[] given = args.clone();
    Procedure meant = m.session.lookup.instead(name, given);
    if (meant != null) {
      return Solver.enter(m, meant, given, mode, next);
    }
    if (Flags.of(m.session).get("unknown") != Atom.of("error")) {
      return null;
    }
    Term formal = Struct.of("existence_error", Atom.of("procedure"), Modules.indicator(name));
    throw new PrologError(Struct.of(PrologError.ERROR, formal, Modules.indicator(name)));
  }

  private static final class Clauses extends Selection {
    private final Mode mode;
    private final @Nullable Site site;
    private final Cont next;

    Clauses(Database.Entry entry, Term[] args, Mode mode, @Nullable Site site, Cont next) {
      super(entry.table(), args, mode.isComplete() && !entry.cuts());
      this.mode = mode;
      this.site = site;
      this.next = next;
    }

    @Override
    protected @Nullable Cont enter(Machine m, int clause, Choice barrier) {
      Database.Body body = Database.body(table, clause);
      if (body.cuts()) {
        Solver.guard(m, Terms.list(Arrays.asList(args)), mode);
      }
      Term[] frame = body.slots() == 0 ? MetaCall.NONE : new Term[body.slots()];
      if (!matches(m, clause, frame)) {
        return null;
      }
      if (body.goal() == Atom.TRUE) {
        return next;
      }
      return new Solver(
          m.build(body.scoped(), frame), barrier, body.cuts() ? mode.ordered() : mode, site, next);
    }
  }
}
