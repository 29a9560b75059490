package dev.extenso.minimal;

import dev.extenso.constraint.Constraints;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.ground.SetTrie;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Stored;
import dev.extenso.machine.Universal;
import dev.extenso.machine.Yield;
import dev.extenso.tabling.Assumption;
import dev.extenso.tabling.SideSearch;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TableStore;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds minimal answers of a goal that uses its relations under a cut, a condition or {@code
 * findall/3}, by running it on known relations, smallest first. A larger relation can only change
 * the outcome through a tuple that the goal asked for in vain, so only those are added, one by one.
 * Adding one rules out those asked for before it, which makes each run a new way through the goal.
 *
 * <p>It throws {@link Grounding.Unsuitable} if the goal asks for a tuple that is not ground, or if
 * a run seems to have no end.
 */
final class Probing {
  private static final long MOST_STEPS = 50_000_000;
  private static final int MOST_MISSED = 100_000;

  /** Tells runs apart, so that nothing remembered from one hides a question of the next. */
  private static final AtomicLong RUNS = new AtomicLong();

  /** A relation in one run: its arguments say which run and which relation. */
  private static final class Asked extends Universal {
    static final Asked INSTANCE = new Asked();

    private Asked() {
      super(Functor.of("$asked", 2));
    }

    @Override
    protected @Nullable Cont call(Machine m, Term[] args, Cont next) {
      Run run = m.extension(Run.class);
      if (run == null || !run.serial.equals(args[0].deref())) {
        throw new Grounding.Unsuitable();
      }
      Cont then = run.holds(args) ? next : Cont.FAIL;
      return --m.fuel < 0 ? Yield.then(m, then) : then;
    }
  }

  /** A set to try. */
  private static final class Trial {
    /** Its tuples, as ascending ids. */
    final int[] set;

    /** The tuples that are not to be added to it. */
    final @Nullable Chain<Integer> excluded;

    Trial(int[] set, @Nullable Chain<Integer> excluded) {
      this.set = set;
      this.excluded = excluded;
    }
  }

  private final Machine client;
  private final Supplier<Machine> machines;
  private final Snapshot start;
  private final BitSet relations;
  private final List<Assumption> tuples = new ArrayList<>();
  private final Map<Stored, Integer> ids = new HashMap<>();

  /** Sizes never decrease along it. */
  private final ArrayDeque<Trial> untried = new ArrayDeque<>(List.of(new Trial(new int[0], null)));

  /** For each binding of the individual variables, its minimal sets. */
  private final Map<Stored, SetTrie> minimal = new HashMap<>();

  /** The minimal sets of a goal without individual variables, whose supersets need no run. */
  private @Nullable SetTrie sufficient;

  private @Nullable SideSearch<Run> running;

  /** The answers that it has given. */
  final List<Candidate> given = new ArrayList<>();

  Probing(Machine client, Supplier<Machine> machines, Snapshot start, BitSet relations) {
    this.client = client;
    this.machines = machines;
    this.start = start;
    this.relations = relations;
  }

  /** Says, once in a query, that another method has had to take over. */
  static void warnOfFailure(Machine m) {
    if (!TableStore.of(m).shared(AtomicBoolean.class, AtomicBoolean::new).getAndSet(true)) {
      new PrintWriter(m.session.host.errors())
          .append("warning: minimal answers may be missing or too large, because an unknown")
          .append(" relation is used under a cut, a condition or \\+\n")
          .append("help: say it with not/1 or every/2 alone.\n")
          .flush();
    }
  }

  boolean isExhausted() {
    return running == null && untried.isEmpty();
  }

  /** Works for at most so many steps. Returns a minimal answer if that gave one. */
  @Nullable Candidate advance(long steps) {
    if (running == null) {
      Trial trial = untried.remove();
      if (sufficient != null && sufficient.hasSubsetOf(trial.set)) {
        return null;
      }
      Machine machine = machines.get();
      // With a limit, the tables of a run are dropped with it.
      Constraints.of(machine).tupleLimit = Integer.MAX_VALUE - 1;
      running = new SideSearch<>(client, machine.extend(Run.class, new Run(machine, trial)));
    }
    Run run = running.search;
    if (!running.advance(steps)) {
      if (run.isInterleaving() || run.m.steps() > MOST_STEPS) {
        throw new Grounding.Unsuitable();
      }
      return null;
    }
    Snapshot found = run.found;
    if (found == null) {
      running = null;
      untried.addAll(run.larger);
      return null;
    }
    return ifMinimal((Struct) found.term(), run.set);
  }

  private @Nullable Candidate ifMinimal(Struct values, int[] set) {
    Struct individuals = Candidate.of(values, relations, List.of(), List.of(), false).values();
    SetTrie sets = minimal.computeIfAbsent(Stored.of(individuals), key -> new SetTrie());
    if (relations.cardinality() == values.arity()) {
      sufficient = sets;
      running = null;
    }
    if (!sets.addIfMinimal(set)) {
      return null;
    }
    List<Assumption> held = Arrays.stream(set).mapToObj(tuples::get).toList();
    Candidate candidate = Candidate.of(values, relations, held, List.of(), false);
    given.add(candidate);
    return candidate;
  }

  /** The goal's search with one set of tuples. */
  private final class Run extends TabledSearch {
    final Int serial = Int.of(RUNS.incrementAndGet());
    final int[] set;
    final List<Trial> larger = new ArrayList<>();
    private final BitSet missed = new BitSet();
    private @Nullable Chain<Integer> excluded;

    /** The answer that the machine stopped at, or null if it stopped at the end. */
    @Nullable Snapshot found;

    Run(Machine m, Trial trial) {
      super(m, Probing.this.start, Mode.Kind.COMPLETE);
      this.set = trial.set;
      this.excluded = trial.excluded;
      Chain.list(excluded).forEach(missed::set);
    }

    boolean holds(Term[] args) {
      Struct question = TabledSearch.template(Arrays.asList(args).subList(1, args.length));
      m.fuel -= Stored.weight(question);
      Struct tuple =
          (Struct) Terms.resolve(UnknownRelation.tuple(Arrays.copyOfRange(args, 2, args.length)));
      if (!m.isGround(tuple)
          || UnknownRelation.isHigherOrder(tuple)
          || larger.size() > MOST_MISSED) {
        throw new Grounding.Unsuitable();
      }
      int id = ids.computeIfAbsent(Stored.of(question), key -> tuples.size());
      if (id == tuples.size()) {
        tuples.add(new Assumption((int) ((Int) args[1].deref()).value, tuple));
      }
      boolean holds = Arrays.binarySearch(set, id) >= 0;
      if (!holds && !missed.get(id)) {
        missed.set(id);
        int[] with = IntStream.concat(Arrays.stream(set), IntStream.of(id)).sorted().toArray();
        larger.add(new Trial(with, excluded));
        excluded = new Chain<>(id, excluded);
      }
      return holds;
    }

    @Override
    protected void prepare(Struct template) {
      for (int i = relations.nextSetBit(0); i >= 0; i = relations.nextSetBit(i + 1)) {
        m.bind((Var) template.arg(i).deref(), Asked.INSTANCE.goal(serial, Int.of(i)));
      }
    }

    @Override
    protected Settling.Level settling() {
      return Settling.Level.GOALS;
    }

    @Override
    protected Cont answer(TableAnswer answer) {
      if (answer.isUndefined() || answer.value.isConstrained()) {
        throw new Grounding.Unsuitable();
      }
      found = answer.value;
      return Cont.STOP;
    }

    @Override
    protected Cont exhausted() {
      found = null;
      return Cont.STOP;
    }
  }
}
