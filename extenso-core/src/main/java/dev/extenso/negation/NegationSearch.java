package dev.extenso.negation;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.Theory;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Stored;
import dev.extenso.search.Search;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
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
 * Negation by search. The goal's answers are found by a complete search and each is denied.
 *
 * <pre>
 * not(p(X))   where p(X) has the answers X = a and X = f(_)
 * leaves      dif(X, a), not(X = f(_))
 * </pre>
 *
 * <p>If that takes long, needs a value or depends on order, the negation waits for its variables to
 * be bound. If the proof ends first it is tried in earnest, and then those troubles are errors.
 */
final class NegationSearch extends TabledSearch {
  private static final Functor NOT = Functor.of("not", 1);

  /** The limits of a last try: its steps, the size of its answers, and open negations around it. */
  private static final long MOST_STEPS = 200_000_000;

  private static final long MOST_CELLS = 8_000_000;
  private static final int DEEPEST_OPEN = 200;

  /** Ground negations that are nested deeper are taken to be recursive. */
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

  private NegationSearch(
      Machine m, Struct goal, Struct template, boolean forced, boolean settles, Cont next) {
    super(m, start(goal, template), template.arity() == 0 ? Mode.Kind.COMPLETE : Mode.Kind.GUARDED);
    this.goal = goal;
    this.template = template;
    this.next = next;
    this.settles = settles;
    this.forced = forced;
    boolean trial = !forced && individual(template) != null;
    // Inside a trial any trouble goes to that trial, so that it is not retried at every level.
    boolean enclosed = parent instanceof NegationSearch outer && outer.inTrial;
    this.trial = trial && !enclosed;
    this.inTrial = trial || enclosed;
    this.openDepth =
        template.arity() == 0
            ? 0
            : parent instanceof NegationSearch outer ? outer.openDepth + 1 : 1;
    this.started = m.steps();
    this.deadline =
        template.arity() == 0
            ? Long.MAX_VALUE
            : m.steps() + (trial ? budgets.openNegation() : MOST_STEPS);
  }

  /** Negates a goal that has variables. If it {@code settles}, it makes its choices at once. */
  static @Nullable Cont open(Machine m, Struct goal, boolean forced, boolean settles, Cont next) {
    NegationSearch search =
        new NegationSearch(m, goal, template(Terms.variables(goal)), forced, settles, next);
    List<TableAnswer> known = NegationMemory.of(m).answers(m, search.key());
    return known == null ? search.checked() : search.deny(known);
  }

  static Cont ground(Machine m, Struct goal, Cont next) {
    NegationSearch search = new NegationSearch(m, goal, template(List.of()), false, false, next);
    Procedure procedure = Closure.of(goal);
    Search outer = search.parent;
    for (int i = 0; i < DEEPEST_UNTABLED && outer != null; i++, outer = outer.parent) {
      if (outer instanceof NegationSearch negation && Closure.of(negation.goal) == procedure) {
        NegationMemory.of(m).recursive.add(procedure);
      }
    }
    search.wellFounded = outer != null || NegationMemory.of(m).recursive.contains(procedure);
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
      if (outer instanceof NegationSearch negation && negation.template.arity() > 0) {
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
  protected boolean mayStepOut() {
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
    return m.call(Struct.of(Negation.NOT_PROVABLE, goal), next);
  }

  @Override
  protected @Nullable Cont recover(PrologError error) {
    Term formal = error.formal();
    boolean unbound = formal == Atom.of("instantiation_error");
    if (template.arity() == 0 || (!unbound && !formal.is(PrologError.UNDECIDABLE))) {
      return null;
    }
    return waitOrRaise(
        trial,
        unbound
            ? "it needs the value of an unbound variable"
            : ((Struct) formal).arg(1) instanceof Str text ? text.value : "");
  }

  private Cont waitOrRaise(boolean mayWait, String reason) {
    Negation.Delegate delegate = m.extension(Negation.Delegate.class);
    delegate = delegate != null && delegate.decidesLast(template) ? delegate : null;
    if (mayWait || (delegate != null && !forced)) {
      Negation.postpone(m, goal, individual(template));
      return next;
    }
    return delegate != null
        ? delegate.decideLast(m, goal, undecidable(reason), next)
        : m.raise(undecidable(reason));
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
    if (cells > (inTrial ? budgets.openNegation() / 10 : MOST_CELLS)) {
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
      NegationMemory.of(m).charge(m, goal, m.steps() - started);
    }
    Stored key = m.steps() - started > WORTH_KEEPING && cells < LARGEST_KEPT ? key() : null;
    if (key != null && m.session.procedures.settings().uses(Settings.Optimization.KEPT_NEGATION)) {
      NegationMemory.of(m).keep(key, all);
    }
  }

  private @Nullable Cont deny(List<TableAnswer> all) {
    Constraints store = Constraints.of(m);
    List<Term> denials = new ArrayList<>();
    for (TableAnswer answer : all) {
      Term denial = denial(answer);
      if (denial == null) {
        String reason = "it leaves constraints that cannot be negated; label its variables";
        return waitOrRaise(!forced && individual(template) != null, reason);
      }
      denials.add(denial);
    }
    for (Term denial : denials) {
      if (!store.post(denial)) {
        return null;
      }
    }
    // In Prolog's order a cut may follow, which must not commit to constraints that cannot hold.
    return settles ? Settling.then(store, Settling.Level.CHOICES, template, next) : next;
  }

  /** Null if the answer has constraints of a theory that cannot state their denial. */
  private @Nullable Term denial(TableAnswer answer) {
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
    boolean restricted = false;
    for (Term stored : value.literals()) {
      Struct literal = (Struct) m.build(stored, frame);
      restricted |= Theory.states(literal);
      if (literal.is(Literals.WHEN) && !Theory.states(literal)) {
        throw undecidable("one of its answers leaves a goal frozen");
      } else if (!literal.is(Literals.UNKNOWN)) {
        literals.add(literal);
        universals.removeAll(Literals.quantified(literal));
      }
    }
    if (answer.isUndefined()) {
      literals.add(Literals.UNDEFINED);
    }
    if (restricted) {
      return universals.isEmpty() ? Theory.deny(literals) : null;
    }
    return Literals.deny(universals, literals);
  }
}
