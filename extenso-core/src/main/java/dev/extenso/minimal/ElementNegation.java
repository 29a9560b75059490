package dev.extenso.minimal;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Universal;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides a negation that computes with the elements of relations being minimised, such as {@code
 * not((R(X), X > 3))}, by trying its goal on the tuples that a finished proof has given them.
 *
 * <p>If the goal holds, it would hold with more tuples too, so the proof fails. That needs the goal
 * to use the relations only positively; any other use leaves the negation undecided.
 */
final class ElementNegation extends TabledSearch {
  /** A relation's tuples so far, which are its first argument. */
  private static final class SoFar extends Universal {
    static final SoFar INSTANCE = new SoFar();

    private SoFar() {
      super(Functor.of("$so_far", 1));
    }

    @Override
    protected @Nullable Cont call(Machine m, Term[] args, Cont next) {
      if (!(m.supervisor.get() instanceof ElementNegation)) {
        throw notPositive();
      }
      return Members.member(m, args, next);
    }
  }

  private final PrologError undecided;
  private final Cont next;

  private ElementNegation(Machine m, Term goal, PrologError undecided, Cont next) {
    super(m, start(goal, template(List.of())), Mode.Kind.GUARDED);
    this.undecided = undecided;
    this.next = next;
  }

  /** Whether these variables are all relations being minimised. */
  static boolean suits(Struct variables) {
    for (Term variable : variables.args()) {
      if (!(variable.deref() instanceof UnknownRelation relation && relation.counted)) {
        return false;
      }
    }
    return true;
  }

  /** Negates a goal whose variables suit, or else raises the error. */
  static Cont negate(Machine m, Struct goal, PrologError undecided, Cont next) {
    Term known =
        Terms.map(
            goal,
            leaf -> SoFar.INSTANCE.goal(Terms.list(((UnknownRelation) leaf).distinctTuples())));
    if (!m.isGround(known)) {
      return m.raise(undecided);
    }
    Constraints.of(m).unconfirmed = undecided;
    return new ElementNegation(m, known, undecided, next).begin();
  }

  /** Refuses a goal that is about to be negated or cut, if it uses a relation being inspected. */
  static void refuse(Term... args) {
    if (Closure.holdsAny(args, SoFar.class)) {
      throw notPositive();
    }
  }

  private static PrologError notPositive() {
    return PrologError.undecidable(Functor.MINUS.name, "more tuples could change the outcome");
  }

  @Override
  public void guard(Term goal) {
    refuse(goal);
  }

  @Override
  protected Settling.Level settling() {
    return Settling.Level.GOALS;
  }

  @Override
  protected @Nullable Cont recover(PrologError error) {
    return error.formal().is(PrologError.UNDECIDABLE) ? m.raise(undecided) : null;
  }

  @Override
  protected Cont answer(TableAnswer answer) {
    leave();
    return answer.isUndefined() ? m.raise(undecided) : Cont.FAIL;
  }

  @Override
  protected Cont exhausted() {
    return next;
  }
}
