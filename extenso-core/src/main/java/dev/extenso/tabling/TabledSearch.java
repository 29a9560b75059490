package dev.extenso.tabling;

import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Revision;
import dev.extenso.machine.Settings;
import dev.extenso.search.Scheduler;
import dev.extenso.search.Search;
import dev.extenso.search.Task;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A complete search for the answers of one goal, each given once.
 *
 * <p>When the policy finds that a procedure should be tabled, the search starts again with that
 * table. It works on a copy of its goal.
 */
public abstract class TabledSearch extends Search {
  private static final Atom TEMPLATE = Atom.of("v");
  private static final Functor START = Functor.of("$start", 2);

  /** In steps, so that limits and turns follow the work done. */
  private static final int STARTING_COST = 40;

  /** So many enclosing searches are compared with a new one. */
  protected static final int SHORT_CYCLE = 24;

  public final TableStore memory;
  final Completion completion = new Completion(this);
  public final Tables tables = new Tables(this);
  public final Table root;

  /** How many searches enclose this one. */
  private final int level;

  /** An enclosing search at a level that is a power of two: a cycle of searches meets one again. */
  private final @Nullable TabledSearch landmark;

  /** That of the table which this whole search works for, if there is one. */
  private final @Nullable Revision inherited;

  private final Snapshot start;
  private final Mode.Kind kind;
  private final Demand demand;
  int reported;
  private final long started;
  private @Nullable Race race;

  /** When the race next gets a turn. */
  private long raceDue;

  private boolean finishing;
  Mode mode;

  /** Whether ground negations are tabled, so that recursion through them is well founded. */
  public boolean wellFounded;

  /** Set while the running branch has a value from b_setval/2, which other tasks cannot see. */
  final Cell<Boolean> assigned = new Cell<>();

  /**
   * Prepares a search.
   *
   * @param start the goal and the template of its answers, from {@link #start}
   */
  protected TabledSearch(Machine m, Snapshot start, Mode.Kind kind) {
    this(m, start, kind, new Table(0, start.stored, null, new Revision()));
  }

  @SuppressWarnings("this-escape") // Its parts only store the reference.
  private TabledSearch(Machine m, Snapshot start, Mode.Kind kind, Table root) {
    super(m, root);
    this.root = root;
    this.start = start;
    this.kind = kind;
    this.memory = TableStore.of(m);
    this.mode = memory.mode(kind);
    TabledSearch outer = around(m);
    this.inherited = outer == null ? null : outer.reader();
    this.level = outer == null ? 0 : outer.level + 1;
    this.landmark = outer == null || Integer.bitCount(level) == 1 ? outer : outer.landmark;
    this.demand = new Demand(this);
    this.tainted = kind == Mode.Kind.CAUTIOUS;
    this.started = m.steps();
    boolean races =
        kind == Mode.Kind.COMPLETE
            && m.session.procedures.settings().uses(Settings.Optimization.BOTTOM_UP);
    this.raceDue = races ? started + budgets.headStart() : Long.MAX_VALUE;
  }

  /** The innermost search that is running. */
  static @Nullable TabledSearch around(Machine m) {
    return (TabledSearch) enclosing(m);
  }

  /** The table that the running task works for. */
  final Table owner() {
    return (Table) scheduler.owner;
  }

  private @Nullable Revision reader() {
    return owner() == root ? inherited : owner().revision;
  }

  @Override
  public final void read(Revision source) {
    Revision reader = race != null && race.reading != null ? race.reading : reader();
    if (reader != null) {
      reader.dependOn(source);
    }
  }

  /** Whether the machine is finding answers for a table. */
  public static boolean isTabling(Machine m) {
    TabledSearch search = around(m);
    return search != null && search.reader() != null;
  }

  /** Notes that the running branch has given a global variable a value until backtracking. */
  public static void assigned(Machine m) {
    TabledSearch search = around(m);
    if (search != null) {
      search.assigned.set(m, true);
    }
  }

  public static boolean hasAssigned(Machine m) {
    TabledSearch search = around(m);
    return search != null && search.assigned.get() != null;
  }

  /** What a search starts from: a goal without its constraints, and the template of its answers. */
  public static Snapshot start(Term goal, Term template) {
    return Snapshot.of(Struct.of(START, goal, template), List.of());
  }

  /** The same, with constraints that share their slots. */
  public static Snapshot start(Term goal, Term template, List<Term> literals) {
    return Snapshot.of(Struct.of(START, goal, template), literals);
  }

  /** The same, with the constraints that a machine has. */
  public static Snapshot constrainedStart(Machine m, Term goal, Term template) {
    return Snapshot.of(m, Struct.of(START, goal, template));
  }

  /** A template with the given variables. */
  public static Struct template(List<? extends Term> variables) {
    return template(variables.toArray(new Term[0]));
  }

  static Struct template(Term[] values) {
    return Struct.of(TEMPLATE.functor(values.length), values);
  }

  /** The template of a goal whose variables are the first slots. */
  static Struct slots(int count) {
    Term[] slots = new Term[count];
    for (int i = 0; i < count; i++) {
      slots[i] = Slot.of(i);
    }
    return template(slots);
  }

  /** Its goal, with slots, or something that is no goal if constraints come with it. */
  final Term goal() {
    return start.isConstrained() ? Atom.NIL : ((Struct) start.term()).arg(0);
  }

  final Term template() {
    return ((Struct) start.term()).arg(1);
  }

  /** Whether its caller is certain to ask for every answer. */
  boolean wantsAll() {
    return false;
  }

  /** Takes an answer. Returns null for the next one, or else what to run. */
  protected abstract @Nullable Cont answer(TableAnswer answer);

  /** Runs when there are no more answers, after the search has been left. */
  protected abstract @Nullable Cont exhausted();

  /** How far the constraints of an answer are decided before it is taken. */
  protected abstract Settling.Level settling();

  /** Sees the copy of the template before the goal runs. */
  protected void prepare(Struct template) {}

  /** The relations that answers close. */
  protected Set<Term> closed(Term template) {
    return Set.of();
  }

  /**
   * Whether an enclosing search has the same goal. A short cycle is noticed at once, since each
   * round of it may multiply the work, and a long one within a few rounds.
   */
  protected final boolean repeats() {
    Search outer = parent;
    for (int i = 0; i < SHORT_CYCLE && outer != null; i++, outer = outer.parent) {
      if (isLike((TabledSearch) outer)) {
        return true;
      }
    }
    return landmark != null && isLike(landmark);
  }

  private boolean isLike(TabledSearch other) {
    return other.getClass() == getClass()
        && other.wellFounded == wellFounded
        && other.root.call.equals(root.call);
  }

  /** Enters the search and returns what to run. */
  public final Cont begin() {
    m.fuel -= STARTING_COST;
    scheduler.add(new Root());
    return resume();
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

  /** Enters the search again. If answers come thick and fast, this is its only pause. */
  final Cont proceed() {
    Cont tasks = resume();
    Cont instead = race();
    return instead == null ? tasks : instead;
  }

  /** Whether it is certain that the answer being given is the last. */
  public final boolean isExhausted() {
    return !finishing && scheduler.isExhausted() && tables.isEmpty() && !hasConditionalAnswers();
  }

  private boolean hasConditionalAnswers() {
    return root.answers.size() > reported;
  }

  private final class Root extends Task {
    Root() {
      super(root);
    }

    @Override
    protected @Nullable Cont start(Scheduler unused, Machine machine) {
      scheduler.begin(null, m.depth());
      tick();
      Cont instead = race();
      if (instead != null) {
        return instead;
      }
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

  @Override
  protected final @Nullable Cont quiescent() {
    if (completion.drain(scheduler)) {
      return scheduler;
    }
    if (!finishing && hasConditionalAnswers()) {
      finishing = true;
      List<TableAnswer> late = new ArrayList<>(root.answers);
      late.removeIf(answer -> answer.status != TableAnswer.Status.CONDITIONAL);
      Residual.decide(List.of(root));
      Subsumption.dropCovered(root.answers);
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
    protected @Nullable Cont start(Scheduler unused, Machine machine) {
      scheduler.begin(null, m.depth());
      return answer(decided);
    }
  }

  /** Every consumer waits for its table to complete, as negation and aggregation need. */
  @Override
  protected final boolean isPatient() {
    return wellFounded || tables.aggregates;
  }

  @Override
  protected final void hurry() {
    completion.hurry(scheduler);
  }

  @Override
  protected final void interleaved() {
    memory.interleaved = true;
  }

  @Override
  protected final long tabledAnswers() {
    return tables.isEmpty() ? -1 : tables.recorded;
  }

  @Override
  protected final @Nullable Cont revise(Map<Procedure, Mode.Tabling> verdicts) {
    if (!verdicts.isEmpty()) {
      verdicts.forEach(memory::learn);
      watchAfresh();
      return restart();
    }
    if (tables.overflowed) {
      return restart();
    }
    if (!tables.isEmpty() && demand.hasCeased()) {
      dropWork();
      return scheduler;
    }
    return race();
  }

  private @Nullable Cont race() {
    if (m.steps() < raceDue || tainted || root.conditional) {
      return null;
    }
    raceDue = m.steps() + Math.max(budgets.headStart() / 8, (m.steps() - started) / 16);
    race = race == null ? new Race(this, started) : race;
    return race.turn();
  }

  /** Takes all the answers of its own goal or of an open table, which were found another way. */
  final Cont completeWith(Table table, JoinedAnswers answers, Revision sources) {
    if (table != root) {
      memory.keep(table.call, answers, sources);
      return restart();
    }
    if (inherited != null) {
      inherited.dependOn(sources);
    }
    raceDue = Long.MAX_VALUE;
    race = null;
    watchAfresh();
    dropWork();
    return finish(answers, sources);
  }

  /** Gives those of its goal's answers that it has not given yet. It has no other work left. */
  Cont finish(JoinedAnswers answers, Revision sources) {
    answers.omit(root.answers, m.limits);
    scheduler.add(answers.remainder(this));
    return scheduler;
  }

  private void dropWork() {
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
  public void guard(Term goal) {
    if (m.isGround(goal)) {
      return;
    }
    Set<Term> outputs = UnknownRelation.reach(owner().template);
    if (Terms.anyLeaf(goal, leaf -> outputs.contains(leaf) && !(leaf instanceof UnknownRelation))) {
      throw PrologError.undecidable(goal, "a goal that depends on order meets an unbound variable");
    }
  }

  /** Forgets every complete table. */
  public static void abolishTables(Machine m) {
    TableStore.of(m).forget();
  }
}
