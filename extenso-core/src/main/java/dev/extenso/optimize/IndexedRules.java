package dev.extenso.optimize;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Code;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Variant;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.store.ClauseTable;
import dev.extenso.store.Selection;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A procedure with many clauses. A hash index chooses among them, and each clause with a body runs
 * as a procedure of its own, which takes the cut barrier as one more argument.
 */
public final class IndexedRules extends Code {
  /** With more clauses than this, a hash index chooses among them, not compiled code. */
  private static final int MOST_CLAUSES = 64;

  /** What all variants share. */
  private static final class Shared {
    private final RuleProcedure procedure;
    private final List<Rule> rules;
    private final ClauseTable table;
    private final @Nullable RuleProcedure[] parts;

    Shared(RuleProcedure procedure) {
      this.procedure = procedure;
      this.rules = procedure.optimized();
      this.table = new ClauseTable(rules.size());
      this.parts = new RuleProcedure[rules.size()];
      for (Rule rule : rules) {
        table.add(rule.head(), null, false);
      }
    }

    synchronized RuleProcedure part(int clause) {
      RuleProcedure part = parts[clause];
      if (part == null) {
        Rule rule = procedure.rules().get(clause);
        Slot barrier = new Slot(rule.slots());
        Struct cut = procedure.context.primitive(Primitive.Kind.CUT_TO).goal(barrier);
        Procedure unify = procedure.context.primitive(Primitive.Kind.UNIFY);
        List<Struct> body = new ArrayList<>();
        for (Struct goal : rule.body()) {
          boolean keeps = Primitive.is(goal, Primitive.Kind.BARRIER);
          body.add(
              keeps
                  ? unify.goal(goal.arg(0), barrier)
                  : Primitive.is(goal, Primitive.Kind.CUT) ? cut : goal);
        }
        List<Term> head = new ArrayList<>(Arrays.asList(rule.head().args()));
        head.add(barrier);
        List<Rule> only = List.of(Rule.of(head, body, rule.site(), rule.sites()));
        part = new RuleProcedure(procedure.context, procedure.origin.part(head.size()), only, true);
        parts[clause] = part;
      }
      return part;
    }
  }

  private final Shared shared;
  private final Variant variant;
  private final boolean open;
  private final @Nullable Variant[] bodies;

  /** Whether there are too many rules to compile together. */
  public static boolean suits(List<Rule> rules) {
    boolean facts = true;
    for (Rule rule : rules) {
      facts &= rule.body().isEmpty();
    }
    return rules.size() > (facts ? RuleProcedure.MOST_FACTS : MOST_CLAUSES);
  }

  public IndexedRules(RuleProcedure procedure, Variant variant) {
    this.shared = procedure.attach(Shared.class, new Shared(procedure));
    this.variant = variant;
    this.open = RuleProcedure.isOpen(variant);
    this.bodies = new Variant[shared.rules.size()];
  }

  @Override
  public @Nullable Cont enter(Machine m, Term[] args, Cont next) {
    if (m.mustPause(variant, args)) {
      return m.pause(variant, args, next);
    }
    return new Selection(shared.table, args, open) {
      @Override
      protected @Nullable Cont enter(Machine machine, int clause, Choice barrier) {
        Rule rule = shared.rules.get(clause);
        if (rule.body().isEmpty()) {
          return matches(m, clause, new Term[rule.slots()]) ? next : null;
        }
        Term[] all = Arrays.copyOf(args, args.length + 1);
        all[args.length] = new Choice.Barrier(barrier);
        return new Body(body(clause), all, next);
      }
    }.run(m);
  }

  private Variant body(int clause) {
    Variant body = bodies[clause];
    if (body == null) {
      // The barrier makes each call of the part a new one, so it must never be tabled.
      body =
          shared.part(clause).variant(variant.mode, (variant.fresh & Variant.FRESH) | Variant.BARE);
      bodies[clause] = body;
    }
    return body;
  }

  private static final class Body extends Cont {
    private final Variant callee;
    private final Term[] args;
    private final Cont next;

    Body(Variant callee, Term[] args, Cont next) {
      this.callee = callee;
      this.args = args;
      this.next = next;
    }

    @Override
    public @Nullable Cont run(Machine m) {
      return callee.code.enter(m, args, next);
    }
  }
}
