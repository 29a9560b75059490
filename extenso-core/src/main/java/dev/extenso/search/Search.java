package dev.extenso.search;

import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Paused;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A complete search for the answers of one goal, each given once.
 *
 * <p>It starts as Prolog does. When a call repeats an ancestor, that procedure is tabled and the
 * search starts again; when a branch seems endless, branches are given turns. It works on a copy of
 * its goal, and searches nest on one machine without using the Java stack.
 */
public abstract class Search implements Machine.Supervisor {
  private static final Atom TEMPLATE = Atom.of("v");
  private static final Functor START = Functor.of("$start", 2);

  /** In steps, so that limits and turns follow the work done. */
  private static final int STARTING_COST = 40;

  static final int SHORT_CYCLE = 24;

  protected final Machine m;
  final Memory memory;
  final Scheduler scheduler;
  final Completion completion = new Completion(this);
  final Tables tables = new Tables(this);
  final Table root;
  final Pilot pilot;

  /** The search that this one runs inside. */
  final @Nullable Search parent;

  /** How many searches enclose this one. */
  final int level;

  /** An enclosing search at a level that is a power of two: a cycle of searches meets one again. */
  private final @Nullable Search landmark;

  /** The negation that this search runs directly inside, while that is tried quickly. */
  private final @Nullable QuickNegation attempt;

  private final boolean inTable;
  private final Snapshot start;
  private final Mode.Kind kind;
  private int reported;

  private boolean finishing;
  Mode mode;

  /** Whether ground negations are tabled, so that recursion through them is well founded. */
  boolean wellFounded;

  /** Whether a side effect has happened, so that the search must not start again. */
  boolean tainted;

  /** Set while the running branch has a value from b_setval/2, which other tasks cannot see. */
  final Cell<Boolean> assigned = new Cell<>();

  /**
   * Prepares a search.
   *
   * @param start the goal and the template of its answers, from {@link #start}
   */
  protected Search(Machine m, Snapshot start, Mode.Kind kind) {
    this.m = m;
    this.start = start;
    this.kind = kind;
    this.memory = Memory.of(m);
    this.mode = memory.mode(kind);
    this.root = new Table(0, start.stored, null);
    this.scheduler = new Scheduler(m, this, root);
    this.parent = enclosing(m);
    this.inTable = isTabling(m);
    this.attempt = m.supervisor.get() instanceof QuickNegation quick ? quick : null;
    this.level = parent == null ? 0 : parent.level + 1;
    this.landmark = parent == null || Integer.bitCount(level) == 1 ? parent : parent.landmark;
    this.pilot = new Pilot(this);
    this.tainted = kind == Mode.Kind.CAUTIOUS;
  }

  static @Nullable Search enclosing(Machine m) {
    Machine.Supervisor supervisor = m.supervisor.get();
    return supervisor instanceof QuickNegation quick ? quick.enclosing : (Search) supervisor;
  }

  /** Whether the machine is finding answers for a table. */
  public static boolean isTabling(Machine m) {
    Search search = enclosing(m);
    return search != null && (search.inTable || search.scheduler.owner.index > 0);
  }

  /** Notes that the running branch has given a global variable a value until backtracking. */
  public static void assigned(Machine m) {
    Search search = enclosing(m);
    if (search != null) {
      search.assigned.set(m, true);
    }
  }

  public static boolean hasAssigned(Machine m) {
    Search search = enclosing(m);
    return search != null && search.assigned.get() != null;
  }

  /** What a search starts from: a goal without its constraints, and the template of its answers. */
  public static Snapshot start(Term goal, Term template) {
    return Snapshot.of(Struct.of(START, goal, template), List.of());
  }

  /** The same, with the constraints. */
  static Snapshot constrainedStart(Machine m, Term goal, Term template) {
    return Snapshot.of(m, Struct.of(START, goal, template));
  }

  /** A template with the given variables. */
  public static Struct template(List<? extends Term> variables) {
    return Struct.of(TEMPLATE.functor(variables.size()), variables.toArray(new Term[0]));
  }

  /** Takes an answer. Returns null for the next one, or else what to run. */
  protected abstract @Nullable Cont answer(TableAnswer answer);

  /** Runs when there are no more answers, after the search has been left. */
  protected abstract @Nullable Cont exhausted();

  /** How far the constraints of an answer are decided before it is taken. */
  protected abstract Settling.Level settling();

  /** May take an error raised in the search, after it has been left. Null passes it on. */
  protected @Nullable Cont recover(PrologError error) {
    return null;
  }

  /** Sees the copy of the template before the goal runs. */
  protected void prepare(Struct template) {}

  /** The relations that answers close. */
  protected Set<Term> closed(Term template) {
    return Set.of();
  }

  /** Whether it may be suspended, so that the branches around it are not kept waiting. */
  boolean mayStepOut() {
    return !m.isNested();
  }

  /**
   * Whether an enclosing search has the same goal. A short cycle is noticed at once, since each
   * round of it may multiply the work, and a long one within a few rounds.
   */
  final boolean repeats() {
    Search outer = parent;
    for (int i = 0; i < SHORT_CYCLE && outer != null; i++, outer = outer.parent) {
      if (isLike(outer)) {
        return true;
      }
    }
    return landmark != null && isLike(landmark);
  }

  private boolean isLike(Search other) {
    return other.getClass() == getClass()
        && other.wellFounded == wellFounded
        && other.root.call.equals(root.call);
  }

  /** Of the quick negations around this search, the outermost that can start again. */
  final @Nullable QuickNegation outermostAttempt() {
    QuickNegation found = null;
    for (Search search = this; search != null && !search.tainted; search = search.parent) {
      if (search.attempt != null && !search.attempt.mayStartAgain()) {
        break;
      }
      found = search.attempt == null ? found : search.attempt;
    }
    return found;
  }

  /** Enters the search and returns what to run. */
  public final Cont begin() {
    m.fuel -= STARTING_COST;
    scheduler.add(new Root());
    return resume();
  }

  /** Enters the search again after {@link #pause}, with the machine in the state that it left. */
  final Cont resume() {
    scheduler.enter(new Guard());
    pilot.enter();
    return scheduler;
  }

  /** Leaves the search while it gives an answer, so that it can be resumed. */
  final void pause() {
    // Its bindings are undone and redone for each answer, which can make a deep walk worth tabling.
    m.fuel -= scheduler.bindings() / 4;
    if (!finishing) {
      scheduler.suspend(null);
    }
    leave();
  }

  /** Leaves the search, dropping the task that is running. */
  protected final void leave() {
    scheduler.leave();
    pilot.handBack();
  }

  /** Whether it is certain that the answer being given is the last. */
  public final boolean isExhausted() {
    return !finishing && scheduler.isExhausted() && tables.isEmpty() && !hasConditionalAnswers();
  }

  private boolean hasConditionalAnswers() {
    return root.answers.size() > reported;
  }

  private final class Guard extends Cont implements Machine.Handler {
    @Override
    public @Nullable Cont run(Machine machine) {
      return null;
    }

    @Override
    public boolean active() {
      return true;
    }

    @Override
    public @Nullable Cont handle(Machine machine, PrologError error) {
      pilot.handBack();
      return recover(error);
    }
  }

  private final class Root extends Task {
    Root() {
      super(root);
    }

    @Override
    @Nullable Cont start(Scheduler unused, Machine machine) {
      scheduler.begin(null, m.depth());
      pilot.tick();
      if (!(start.instance(m) instanceof Struct copy)) {
        return null;
      }
      Struct template = (Struct) copy.arg(1).deref();
      root.template = template;
      prepare(template);
      return Tables.prove(
          m, copy.arg(0).deref(), mode, 0, new Tables.Collect(tables, root, template));
    }
  }

  /** Takes an answer of the search's own table that has become true. */
  final @Nullable Cont report(TableAnswer answer) {
    reported++;
    return answer(answer);
  }

  /** Runs when no task is left. */
  final @Nullable Cont quiescent() {
    if (kind != Mode.Kind.GROUNDING && completion.drain(scheduler)) {
      return scheduler;
    }
    if (kind != Mode.Kind.GROUNDING && !finishing && hasConditionalAnswers()) {
      finishing = true;
      List<TableAnswer> late = new ArrayList<>(root.answers);
      late.removeIf(answer -> answer.status != TableAnswer.Status.CONDITIONAL);
      Residual.decide(List.of(root));
      Candidate.dropCovered(root.answers);
      Collections.reverse(late);
      for (TableAnswer answer : late) {
        if (answer.status != TableAnswer.Status.DROPPED) {
          scheduler.add(new Late(answer));
        }
      }
      return scheduler;
    }
    leave();
    return exhausted();
  }

  /** Gives an answer whose truth was known only at the end. */
  private final class Late extends Task {
    private final TableAnswer decided;

    Late(TableAnswer decided) {
      super(root);
      this.decided = decided;
    }

    @Override
    @Nullable Cont start(Scheduler unused, Machine machine) {
      scheduler.begin(null, m.depth());
      return answer(decided);
    }
  }

  final void completed(Table table) {
    tables.completed(table);
  }

  /** Whether every reader waits for its table to complete, as negation and aggregation need. */
  final boolean isPatient() {
    return kind != Mode.Kind.GROUNDING && (wellFounded || tables.aggregates);
  }

  final boolean isImpatient() {
    return m.session.procedures.settings().impatient();
  }

  @Override
  public @Nullable Cont poll(Machine machine, Paused call) {
    return pilot.poll(call);
  }

  final void dropWork() {
    scheduler.clear();
    completion.clear();
    tables.clear();
    root.tailCalls = null;
  }

  final Cont restart() {
    memory.restarts++;
    mode = memory.mode(kind);
    dropWork();
    // Answers already given stay, so that they are not given again.
    for (TableAnswer answer : root.answers) {
      answer.derivations = null;
    }
    scheduler.add(new Root());
    return scheduler;
  }

  @Override
  public @Nullable Cont sideEffect(Machine machine) {
    for (Search search = this; search != null && !search.tainted; search = search.parent) {
      search.tainted = true;
    }
    return null;
  }

  @Override
  public void guard(Term goal) {
    if (m.isGround(goal)) {
      return;
    }
    Set<Term> outputs = UnknownRelation.reach(scheduler.owner.template);
    if (Terms.anyLeaf(goal, leaf -> outputs.contains(leaf) && !(leaf instanceof UnknownRelation))) {
      throw PrologError.undecidable(goal, "a goal that depends on order meets an unbound variable");
    }
  }

  /** What the searches of a machine have done. */
  public static Statistics statistics(Machine m) {
    Memory memory = Memory.of(m);
    Set<Functor> tabled = new LinkedHashSet<>();
    for (Procedure procedure : memory.tabled()) {
      tabled.add(procedure.owner());
    }
    return new Statistics(List.copyOf(tabled), memory.tables, memory.restarts, memory.interleaved);
  }

  /**
   * What complete search needed beyond Prolog's strategy.
   *
   * @param tabled the predicates that were tabled without a declaration
   */
  public record Statistics(List<Functor> tabled, long tables, int restarts, boolean interleaved) {}

  /** Forgets every complete table. */
  public static void abolishTables(Machine m) {
    Memory.of(m).forget();
  }
}
