package dev.extenso.rules;

import dev.extenso.core.Expr;
import dev.extenso.machine.Procedure;
import dev.extenso.rules.Primitive.Kind;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of {@link Lowering} that makes procedures of disjunctions and conditionals. */
final class Branches {
  private final Lowering lowering;
  private final Context context;

  /** Whether the clause is lowered {@link AsWritten}. */
  private final boolean literal;

  Branches(Lowering lowering, Context context, boolean literal) {
    this.lowering = lowering;
    this.context = context;
    this.literal = literal;
  }

  /** Adds a call of a procedure with one rule for each branch of a disjunction or conditional. */
  void add(Expr expr, RuleBody body) {
    List<Term> head = lowering.shared(expr);
    Slot barrier = null;
    if (Occurrences.cuts(expr)) {
      barrier = body.barrier == null ? lowering.newSlot() : body.barrier;
      head.add(barrier);
      if (body.barrier == null) {
        body.add(Kind.BARRIER, barrier);
      }
    }
    List<Rule> rules = new ArrayList<>();
    Expr rest = expr;
    List<Expr> failed = new ArrayList<>();
    while (!(rest instanceof Expr.Truth truth && !truth.value())) {
      if (rest instanceof Expr.Or or) {
        for (Expr part : or.parts().subList(0, or.parts().size() - 1)) {
          RuleBody branch = otherwise(failed, barrier);
          lowering.goal(part, List.of(), branch);
          rules.add(branch.rule(head));
        }
        rest = or.parts().get(or.parts().size() - 1);
        continue;
      }
      RuleBody branch = otherwise(failed, barrier);
      if (rest instanceof Expr.Conditional choice && !choice.soft()) {
        failed.add(choice.condition());
        lowering.opaque(choice.condition(), branch);
        branch.add(Kind.CUT);
        lowering.goal(choice.then(), List.of(), branch);
        rest = choice.otherwise();
      } else {
        if (rest instanceof Expr.Conditional choice) {
          soft(choice, branch);
        } else {
          lowering.goal(rest, List.of(), branch);
        }
        rest = Expr.FALSE;
      }
      rules.add(branch.rule(head));
    }
    if (literal && lastIsConditional(expr)) {
      RuleBody none = otherwise(failed, barrier);
      none.add(Kind.FAIL);
      rules.add(none.rule(head));
    }
    body.goals.add(lowering.part(rules, head, barrier != null));
  }

  private static boolean lastIsConditional(Expr expr) {
    return expr instanceof Expr.Conditional choice
        && (choice.otherwise().equals(Expr.FALSE) || lastIsConditional(choice.otherwise()));
  }

  /** Starts a branch that comes after some conditions. */
  private RuleBody otherwise(List<Expr> failed, @Nullable Slot barrier) {
    RuleBody branch = lowering.body(barrier);
    for (Expr condition : literal ? failed : List.<Expr>of()) {
      branch.add(Kind.TRUE, lowering.value(condition));
    }
    return branch;
  }

  private void soft(Expr.Conditional choice, RuleBody body) {
    Slot outcome = lowering.sharedSlot();
    Procedure test = context.procedures.library(Functor.of("$soft", 2));
    body.add(
        test.goal(lowering.value(choice.condition()), outcome),
        Lowering.written(choice.condition()));
    Expr held = new Expr.Equal(outcome, Atom.TRUE);
    add(new Expr.Conditional(held, choice.then(), choice.otherwise(), false, choice.span()), body);
  }
}
