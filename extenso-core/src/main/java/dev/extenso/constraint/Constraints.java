package dev.extenso.constraint;

import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Roster;
import dev.extenso.machine.Stored;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One machine's constraints. Changes go through a queue, so that a long chain of consequences does
 * not grow the Java stack. Propagation never makes a choice; {@link Settling} does.
 */
public final class Constraints {
  /** Past this many, each task of one propagation counts as a step. */
  private static final int FREE_TASKS = 32;

  private record Posting(Term literal, @Nullable Struct origin) {}

  final Machine m;

  /** The constraints of this branch, since the innermost search began. */
  final Roster<Constraint> log = new Roster<>();

  /** The denials that need a choice. */
  final Roster<Denial> undecided = new Roster<>();

  /** The variables that a {@link Theory} restricts, since the innermost search began. */
  final Roster<AttributedVar> restricted = new Roster<>();

  /** The variables that have got attributes, newest first, while anything asks to know them. */
  final Cell<Chain<Term>> attributed = new Cell<>();

  /** What this branch's truth depends on; outside a search, any item means "undefined". */
  public final Cell<Chain<Object>> conditions = new Cell<>();

  private final Cell<Chain<UnknownRelation>> counted = new Cell<>();
  private final Cell<Object> version = new Cell<>();
  private final ArrayDeque<Object> queue = new ArrayDeque<>();
  private boolean propagating;

  /** How often an unknown relation has been applied, in any branch. */
  public long applications;

  /** Whether any branch has postponed a negation, which also bears on unwatched variables. */
  boolean postponing;

  /** Whether the literals that an earlier branch refuted may be passed over. */
  boolean splitting;

  /** The most tuples that counted relations may hold together. */
  public int tupleLimit = Integer.MAX_VALUE;

  /** Whether that limit ended a branch. */
  public boolean pruned;

  /** Whether it ended one whose tuples might still have become equal. */
  public boolean prunedEarly;

  /**
   * Set once a negation has been passed on the tuples so far: the error if more tuples undo that.
   */
  public @Nullable PrologError unconfirmed;

  private Constraints(Machine m) {
    this.m = m;
  }

  public static Constraints of(Machine m) {
    Constraints store = m.extension(Constraints.class);
    return store == null ? m.extend(Constraints.class, new Constraints(m)) : store;
  }

  /** Hides this branch's constraints from a search that starts here, on a copy of its goal. */
  public void startAfresh() {
    log.clear(m);
    undecided.clear(m);
    restricted.clear(m);
    for (Cell<?> cell : List.of(version, conditions, counted, attributed)) {
      if (cell.get() != null) {
        cell.set(m, null);
      }
    }
  }

  /** An object that changes identity whenever a constraint is added. */
  public @Nullable Object version() {
    return version.get();
  }

  void advance() {
    version.set(m, new Object());
    m.tidyEarly();
  }

  /** Whether a constraint may have to go with a term whose variables have no attributes. */
  boolean reachesPlainVariables() {
    return undecided.get() != null || (postponing && log.get() != null);
  }

  public void markUndefined() {
    Chain.push(m, conditions, Literals.UNDEFINED);
  }

  /** Whether the branch has become undefined since it had the given conditions. */
  public boolean isUndefinedSince(@Nullable Object earlier) {
    for (Chain<Object> rest = conditions.get(); rest != null && rest != earlier; rest = rest.tail) {
      if (rest.head == Literals.UNDEFINED) {
        return true;
      }
    }
    return false;
  }

  /** Makes a literal true, or installs one of the other terms of {@link Literals}. */
  public boolean post(Term literal) {
    enqueue(literal, null);
    return propagate();
  }

  public boolean addTuple(Var variable, Term[] args) {
    applications++;
    return add(UnknownRelation.of(m, variable), UnknownRelation.tuple(args)) && propagate();
  }

  void enqueue(Term literal, @Nullable Struct origin) {
    queue.add(new Posting(literal, origin));
  }

  /** Queues what makes a literal false. */
  void refute(Term literal) {
    if (literal.is(Literals.DENY)) {
      for (Term part : Literals.body(Literals.rename(m, (Struct) literal))) {
        enqueue(part, null);
      }
    } else if (literal == Literals.UNDEFINED) {
      markUndefined();
    } else {
      enqueue(Literals.deny(List.of(), List.of(literal)), null);
    }
  }

  void wakeAll(Roster<Constraint> watchers) {
    queue.addAll(Chain.list(watchers.get()));
  }

  void record(Constraint constraint) {
    log.add(m, constraint);
    advance();
  }

  boolean propagate() {
    if (propagating || queue.isEmpty()) {
      return true;
    }
    propagating = true;
    try {
      for (int count = 1; !queue.isEmpty(); count++) {
        // A loop that wakes ever more constraints makes few calls, and would be noticed very late.
        m.fuel -= count > FREE_TASKS ? 1 : 0;
        if ((count & 0x3ff) == 0) {
          m.checkLimits();
        }
        if (!perform(queue.remove())) {
          return false;
        }
      }
      return true;
    } finally {
      propagating = false;
      queue.clear();
    }
  }

  private boolean perform(Object task) {
    if (task instanceof Constraint constraint) {
      if (!constraint.isAlive()) {
        return true;
      }
      constraint.kill(m);
      return constraint.wake(this);
    }
    Posting posting = (Posting) task;
    if (!(posting.literal().deref() instanceof Struct literal)) {
      markUndefined();
    } else if (literal.functor == Literals.DENY) {
      return Denial.post(this, literal, posting.origin());
    } else if (literal.functor == Literals.HOLDS) {
      return add(relation(literal), (Struct) Literals.second(literal));
    } else if (literal.functor == Functor.EQUALS) {
      return m.unify(literal.arg(0), literal.arg(1));
    } else if (literal.functor == Literals.WHEN) {
      if (Literals.first(literal) instanceof Attribute<?> client) {
        return client.impose(m, Literals.second(literal));
      }
      Suspension.post(this, literal.arg(0), literal.arg(1), literal.arg(2).deref());
    } else if (Literals.first(literal) instanceof Var unknown) {
      UnknownRelation.of(m, unknown);
    }
    return true;
  }

  private UnknownRelation relation(Term literal) {
    if (Literals.first(literal) instanceof Var variable) {
      return UnknownRelation.of(m, variable);
    }
    throw undecidable(literal, "minimal/1 has closed a relation that a negation still constrains");
  }

  static PrologError undecidable(Term literal, String reason) {
    return PrologError.undecidable(Literals.goal(literal), reason);
  }

  /** Readies the relation of a tuple literal for denials. */
  void constrain(Term literal, Set<Term> universals) {
    if (universals.contains(Literals.first(literal))) {
      throw undecidable(literal, "a negation says something about every relation");
    }
    UnknownRelation relation = relation(literal);
    requireFirstOrder(relation, (Struct) Literals.second(literal));
    if (relation.constrained.get() == null) {
      relation.constrained.set(m, true);
      for (Struct tuple : Chain.list(relation.tuples.get())) {
        index(relation, tuple);
      }
    }
  }

  private static void requireFirstOrder(UnknownRelation relation, Struct tuple) {
    if (UnknownRelation.isHigherOrder(tuple)) {
      Term literal = Literals.deny(List.of(), List.of(relation.holds(tuple)));
      throw undecidable(literal, "negation over an unknown relation above first order");
    }
  }

  private UnknownRelation.@Nullable Fact index(UnknownRelation relation, Struct tuple) {
    requireFirstOrder(relation, tuple);
    UnknownRelation.Fact fact = relation.fact(tuple);
    if (fact == null) {
      Chain.push(m, relation.loose, tuple);
    } else {
      fact.holds.set(m, true);
    }
    return fact;
  }

  private boolean add(UnknownRelation relation, Struct tuple) {
    if (relation.counted && UnknownRelation.contains(relation.tuples.get(), tuple)) {
      return true;
    }
    if (relation.constrained.get() == null) {
      Chain.push(m, relation.tuples, tuple);
      return !relation.counted || withinLimit(relation);
    }
    UnknownRelation.Fact known = relation.fact(tuple);
    if ((known != null && known.holds.get() != null)
        || UnknownRelation.contains(relation.loose.get(), tuple)) {
      return true;
    }
    if (known != null
        && (known.denied.get() != null || (splitting && known.triedTrue.get() != null))) {
      return false;
    }
    Chain.push(m, relation.tuples, tuple);
    if (relation.counted && !withinLimit(relation)) {
      return false;
    }
    UnknownRelation.Fact fact = index(relation, tuple);
    if (fact == null) {
      matchAll(relation.groundDenials.get(), tuple);
    } else {
      wakeAll(fact.watchers);
    }
    matchAll(relation.openDenials.get(), tuple);
    return true;
  }

  private void matchAll(@Nullable Chain<Denial> denials, Struct tuple) {
    for (Chain<Denial> rest = denials; rest != null; rest = rest.tail) {
      if (rest.head.isAlive()) {
        rest.head.match(this, tuple);
      }
    }
  }

  private boolean withinLimit(UnknownRelation grown) {
    List<UnknownRelation> relations = Chain.list(counted.get());
    if (!relations.contains(grown)) {
      Chain.push(m, counted, grown);
      relations.add(grown);
    }
    int all = 0;
    int ground = 0;
    for (UnknownRelation relation : relations) {
      for (Struct tuple : relation.distinctTuples()) {
        all++;
        ground += tuple.ground ? 1 : 0;
        m.fuel -= Stored.weight(tuple);
      }
    }
    pruned |= all > tupleLimit;
    prunedEarly |= all > tupleLimit && ground <= tupleLimit;
    return all <= tupleLimit;
  }
}
