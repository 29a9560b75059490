package dev.extenso.search;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.Suspension;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Logical negation. The goal's answers are found by a complete search and each is denied.
 *
 * <pre>
 * not(p(X))   where p(X) has the answers X = a and X = f(_)
 * leaves      dif(X, a), not(X = f(_))
 * </pre>
 *
 * <p>If that takes long, needs a value or depends on order, the negation waits for its variables to
 * be bound. If the proof ends first it is tried in earnest, and then those troubles are errors.
 */
public final class Negation extends Search {
  private static final Functor WAKE = Functor.of("$wake_not", 1);
  private static final Functor NOT = Functor.of("not", 1);
  private static final Functor FORCE = Functor.of("$force_not", 1);
  private static final Functor NOT_PROVABLE = Functor.of("\\+", 1);
  static final Functor UNDECIDABLE = Functor.of("undecidable", 2);

  /** The steps and the size of answers that a first try and a last try may reach. */
  private static final long TRIAL = 20_000;

  private static final long MOST_STEPS = 200_000_000;
  private static final long MOST_CELLS = 8_000_000;
  private static final int DEEPEST_OPEN = 200;
  private static final int DEEPEST_UNTABLED = 8;

  /** Answers are kept if they took more steps than this, and they and their goal have few cells. */
  private static final long WORTH_KEEPING = 100;

  private static final int LARGEST_KEPT = 1_000;

  private final Struct goal;
  private final Struct template;
  private final Cont next;
  private final boolean forced;
  private final boolean trial;
  private final boolean inTrial;
  private final boolean settles;
  private final int openDepth;
  private final long started;
  private final long deadline;
  private final List<TableAnswer> answers = new ArrayList<>(0);
  private long cells;

  private Negation(
      Machine m, Struct goal, Struct template, boolean forced, boolean settles, Cont next) {
    super(m, start(goal, template), template.arity() == 0 ? Mode.Kind.COMPLETE : Mode.Kind.GUARDED);
    this.goal = goal;
    this.template = template;
    this.next = next;
    this.settles = settles;
    this.forced = forced;
    boolean trial = !forced && individual(template) != null;
    // Inside a trial any trouble goes to that trial, so that it is not retried at every level.
    boolean enclosed = parent instanceof Negation outer && outer.inTrial;
    this.trial = trial && !enclosed;
    this.inTrial = trial || enclosed;
    this.openDepth =
        template.arity() == 0 ? 0 : parent instanceof Negation outer ? outer.openDepth + 1 : 1;
    this.started = m.steps();
    this.deadline =
        template.arity() == 0 ? Long.MAX_VALUE : m.steps() + (trial ? TRIAL : MOST_STEPS);
  }

  /** Why a negation is being tried. */
  public enum Stage {
    WRITTEN,
    /** It was waiting for a variable, which has been bound. */
    WOKEN,
    /** It was waiting, and the proof is over. */
    FORCED
  }

  /** {@code not/1}. */
  public static @Nullable Cont not(Machine m, Term negated, Mode mode, Stage stage, Cont next) {
    boolean forced = stage == Stage.FORCED;
    Memory memory = Memory.of(m);
    memory.negates = true;
    Struct goal = closure(m, negated.deref());
    if (Nested.effect(m, goal, true) == Effect.SIDE_EFFECT) {
      return m.call(Struct.of(NOT_PROVABLE, goal), next);
    }
    if (m.supervisor.get() instanceof ElementNegation) {
      ElementNegation.refuse(goal);
    }
    boolean ground = m.isGround(goal);
    if (Grounding.assumes(goal.args())) {
      return Grounding.negate(m, goal, ground, forced, next);
    }
    if (!ground) {
      Struct template = template(Terms.variables(goal));
      Negation negation = new Negation(m, goal, template, forced, !mode.isComplete(), next);
      List<TableAnswer> known = memory.negated(negation.key());
      return known == null ? negation.checked() : negation.deny(known);
    }
    if ((mode.isComplete() || stage != Stage.WRITTEN)
        && m.supervisor.get() instanceof Search search
        && search.wellFounded) {
      return search.tables.negate(goal, mode.isComplete(), next);
    }

    if (memory.recursiveNegations.contains(Closure.of(goal))) {
      Table known = memory.find(Stored.of(goal));
      return known == null ? search(m, goal, next) : known.negate(m, next);
    }
    Boolean holds = memory.holds(m, goal);
    if (holds != null) {
      return holds ? null : next;
    }
    boolean quick = m.session.procedures.settings().uses(Settings.Optimization.QUICK_NEGATION);
    return quick && !memory.slowNegations.contains(Closure.of(goal))
        ? QuickNegation.attempt(m, goal, next)
        : search(m, goal, next);
  }

  /** A goal that is data is negated as a call of it. */
  private static Struct closure(Machine m, Term goal) {
    if (Closure.is(goal) && Aggregation.modes(Closure.of(goal)) == null) {
      return (Struct) goal;
    }
    Functor caller = Functor.of(goal instanceof Var ? "$apply" : "call", 1);
    return m.session.procedures.library(caller).goal(goal);
  }

  /** Negates a ground goal by a complete search. */
  static Cont search(Machine m, Struct goal, Cont next) {
    Negation search = new Negation(m, goal, template(List.of()), false, false, next);
    Procedure procedure = Closure.of(goal);
    Search outer = search.parent;
    for (int i = 0; i < DEEPEST_UNTABLED && outer != null; i++, outer = outer.parent) {
      if (outer instanceof Negation negation && Closure.of(negation.goal) == procedure) {
        search.memory.recursiveNegations.add(procedure);
      }
    }
    search.wellFounded = outer != null || search.memory.recursiveNegations.contains(procedure);
    return search.checked();
  }

  private Cont checked() {
    if (openDepth > DEEPEST_OPEN || repeats()) {
      throw undecidable(
          template.arity() == 0 && !isNearOpenNegation()
              ? "it depends on itself through a cut, a condition or findall/3"
              : "it depends on itself while it has unbound variables or unknown relations");
    }
    return begin();
  }

  private boolean isNearOpenNegation() {
    Search outer = parent;
    for (int i = 0; i < SHORT_CYCLE && outer != null; i++, outer = outer.parent) {
      if (outer instanceof Negation negation && negation.template.arity() > 0) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Term individual(Struct template) {
    for (Term variable : template.args()) {
      if (!(variable.deref() instanceof UnknownRelation)) {
        return variable;
      }
    }
    return null;
  }

  private PrologError undecidable(String reason) {
    Term shown = Closure.of(goal).describe(goal.args());
    return PrologError.undecidable(Struct.of(NOT, shown), reason);
  }

  @Override
  protected void prepare(Struct copy) {
    for (int i = 0; i < copy.arity(); i++) {
      if (template.arg(i).deref() instanceof UnknownRelation) {
        UnknownRelation.of(m, (Var) copy.arg(i).deref());
      }
    }
  }

  @Override
  protected Settling.Level settling() {
    return Settling.Level.GOALS;
  }

  /** With variables it has a deadline instead. */
  @Override
  boolean mayStepOut() {
    return template.arity() == 0 && !inTrial && super.mayStepOut();
  }

  @Override
  public @Nullable Cont poll(Machine machine, Paused call) {
    if (m.steps() > deadline) {
      throw PrologError.undecidable(goal, "the search for its answers does not seem to end");
    }
    return super.poll(machine, call);
  }

  @Override
  public @Nullable Cont sideEffect(Machine machine) {
    leave();
    return m.call(Struct.of(NOT_PROVABLE, goal), next);
  }

  @Override
  protected @Nullable Cont recover(PrologError error) {
    Term formal = formal(error);
    boolean unbound = formal == Atom.of("instantiation_error");
    if (template.arity() == 0 || (!unbound && !formal.is(UNDECIDABLE))) {
      return null;
    }
    boolean inspects = ElementNegation.suits(template);
    if (trial || (inspects && !forced)) {
      postpone(m, goal, individual(template));
      return next;
    }
    String reason =
        unbound
            ? "it needs the value of an unbound variable"
            : ((Struct) formal).arg(1) instanceof Str text ? text.value : "";
    return inspects
        ? ElementNegation.negate(m, goal, undecidable(reason), next)
        : m.raise(undecidable(reason));
  }

  /** What went wrong, if the ball is a standard error term. */
  static Term formal(PrologError error) {
    return error.ball().is(PrologError.ERROR) ? ((Struct) error.ball()).arg(0) : Atom.NIL;
  }

  /** With no variable to wait for, it waits for the end of the proof. */
  static void postpone(Machine m, Struct goal, @Nullable Term variable) {
    Procedures procedures = m.session.procedures;
    Suspension.post(
        Constraints.of(m),
        variable == null ? Atom.NIL : Terms.list(List.of(variable)),
        procedures.library(WAKE).goal(goal),
        procedures.library(FORCE).goal(goal));
  }

  @Override
  protected @Nullable Cont answer(TableAnswer answer) {
    Snapshot value = answer.value;
    if (!answer.isUndefined() && value.key().equals(Stored.of(template))) {
      remember(List.of(answer));
      tables.keepProved();
      leave();
      return Cont.FAIL;
    }
    answers.add(answer);
    cells += Terms.size(value.stored.term, Integer.MAX_VALUE);
    if (cells > (inTrial ? TRIAL / 10 : MOST_CELLS)) {
      throw PrologError.undecidable(goal, "it seems to have infinitely many answers");
    }
    return null;
  }

  @Override
  protected @Nullable Cont exhausted() {
    remember(answers);
    return deny(answers);
  }

  /** The goal, and which of its variables are relations. Null if it is not worth looking up. */
  private @Nullable Stored key() {
    if (template.arity() == 0 || Terms.size(root.call.term, LARGEST_KEPT) >= LARGEST_KEPT) {
      return null;
    }
    Term[] parts = template.args();
    for (int i = 0; i < parts.length; i++) {
      parts[i] = parts[i].deref() instanceof UnknownRelation ? Atom.TRUE : Atom.NIL;
    }
    return new Stored(
        Struct.cons(root.call.term, Struct.of(template.functor, parts)), root.call.slots);
  }

  /** Nested negations meet the same goals again and again. */
  private void remember(List<TableAnswer> all) {
    if (template.arity() == 0) {
      memory.charge(m, goal, m.steps() - started);
    }
    Stored key = m.steps() - started > WORTH_KEEPING && cells < LARGEST_KEPT ? key() : null;
    if (key != null) {
      memory.keepNegated(key, all);
    }
  }

  private @Nullable Cont deny(List<TableAnswer> all) {
    Constraints store = Constraints.of(m);
    for (TableAnswer answer : all) {
      if (!store.post(denial(answer))) {
        return null;
      }
    }
    // In Prolog's order a cut may follow, which must not commit to constraints that cannot hold.
    return settles ? Settling.then(store, Settling.Level.CHOICES, template, next) : next;
  }

  private Struct denial(TableAnswer answer) {
    Snapshot value = answer.value;
    Struct found = (Struct) value.term();
    @Nullable Term[] frame = new Term[value.stored.slots];
    List<Term> literals = new ArrayList<>();
    List<Integer> bound = new ArrayList<>();
    for (int i = 0; i < found.arity(); i++) {
      if (found.arg(i) instanceof Slot slot && frame[slot.index] == null) {
        frame[slot.index] = template.arg(i);
      } else {
        bound.add(i);
      }
    }
    List<Term> universals = new ArrayList<>();
    for (int i = 0; i < frame.length; i++) {
      if (frame[i] == null) {
        Var universal = m.newVar();
        frame[i] = universal;
        universals.add(universal);
      }
    }
    for (int i : bound) {
      if (Closure.is(found.arg(i))) {
        throw undecidable("minimal/1 closes one of its unknown relations");
      }
      literals.add(Literals.equation(template.arg(i), m.build(found.arg(i), frame)));
    }
    for (Term stored : value.literals()) {
      Struct literal = (Struct) m.build(stored, frame);
      if (literal.is(Literals.WHEN)) {
        throw undecidable("one of its answers leaves a goal frozen");
      } else if (!literal.is(Literals.UNKNOWN)) {
        literals.add(literal);
        universals.removeAll(Literals.quantified(literal));
      }
    }
    if (answer.isUndefined()) {
      literals.add(Literals.UNDEFINED);
    }
    return Literals.deny(universals, literals);
  }
}
