package dev.extenso.constraint;

import dev.extenso.machine.Attributed;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Roster;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * An unknown relation: a variable that collects the tuples it is applied to. Until a negation
 * constrains it, adding a tuple never looks at the earlier ones.
 */
public final class UnknownRelation extends Attributed {
  private static final Atom TUPLE = Atom.of("t");
  private static final int FEW = 64;

  /** What is known of one ground tuple. */
  static final class Fact {
    final Cell<Boolean> holds = new Cell<>();
    final Cell<Boolean> denied = new Cell<>();

    /** An earlier branch has covered the cases in which it holds. */
    final Cell<Boolean> triedTrue = new Cell<>();

    final Cell<Boolean> triedFalse = new Cell<>();
    final Roster<Constraint> watchers = new Roster<>();
  }

  final Cell<Chain<Struct>> tuples = new Cell<>();

  /** Set once a denial mentions this. Only then are the fields below kept up. */
  final Cell<Boolean> constrained = new Cell<>();

  /** The tuples that held variables when they were added. */
  final Cell<Chain<Struct>> loose = new Cell<>();

  final Roster<Denial> groundDenials = new Roster<>();
  final Roster<Denial> openDenials = new Roster<>();

  /** Its keys survive backtracking; the cells in its values do not. */
  private final Map<Stored, Fact> facts = new HashMap<>(0);

  /** Whether its tuples count towards the limit of a search for minimal answers. */
  public boolean counted;

  private UnknownRelation(Var plain) {
    super(plain);
  }

  /** Makes an unbound variable an unknown relation, unless it is one. */
  public static UnknownRelation of(Machine m, Var variable) {
    if (variable instanceof UnknownRelation relation) {
      return relation;
    }
    UnknownRelation relation = new UnknownRelation(variable);
    m.bind(variable, relation);
    return relation;
  }

  /** The literal that says that this has a tuple. */
  Struct holds(Struct tuple) {
    return Struct.of(Literals.HOLDS, this, tuple);
  }

  public static Struct tuple(Term[] args) {
    return Struct.of(TUPLE.functor(args.length), args);
  }

  /** Whether a tuple has a predicate among its arguments. */
  public static boolean isHigherOrder(Struct tuple) {
    for (int i = 0; i < tuple.arity(); i++) {
      Term arg = tuple.arg(i).deref();
      if (arg instanceof UnknownRelation || Closure.is(arg)) {
        return true;
      }
    }
    return false;
  }

  /** The variables of a term, and those in the tuples of the relations among them. */
  public static Set<Term> reach(Term term) {
    Set<Term> found = new HashSet<>();
    ArrayDeque<Term> pending = new ArrayDeque<>(Terms.variables(term));
    while (!pending.isEmpty()) {
      Term variable = pending.remove();
      if (found.add(variable) && variable instanceof UnknownRelation relation) {
        for (Chain<Struct> rest = relation.tuples.get(); rest != null; rest = rest.tail) {
          Terms.eachLeaf(rest.head, pending::add);
        }
      }
    }
    return found;
  }

  /** Whether it has been applied only a few times. */
  public boolean isSmall() {
    Chain<Struct> rest = tuples.get();
    for (int i = 0; i < FEW && rest != null; i++) {
      rest = rest.tail;
    }
    return rest == null;
  }

  /** Whether a denial mentions it. */
  public boolean isDenied() {
    return constrained.get() != null;
  }

  /** Null if the tuple is not ground. */
  @Nullable Fact fact(Term tuple) {
    if (!Terms.isGround(tuple)) {
      return null;
    }
    return facts.computeIfAbsent(new Stored(Terms.resolve(tuple), 0), key -> new Fact());
  }

  static boolean contains(@Nullable Chain<Struct> tuples, Term tuple) {
    for (Chain<Struct> rest = tuples; rest != null; rest = rest.tail) {
      if (Order.identical(rest.head, tuple)) {
        return true;
      }
    }
    return false;
  }

  /** Each tuple once: the ground ones in standard order, then the others as first used. */
  public List<Struct> distinctTuples() {
    List<Struct> ground = new ArrayList<>();
    Set<Struct> seen = new TreeSet<>(Order::compare);
    List<Struct> open = new ArrayList<>();
    for (Struct tuple : Chain.list(tuples.get())) {
      Struct resolved = (Struct) Terms.resolve(tuple);
      if (resolved.ground) {
        ground.add(resolved);
      } else if (seen.add(resolved)) {
        open.add(resolved);
      }
    }
    ground.sort(Order::compare);
    List<Struct> distinct = new ArrayList<>(ground.size() + open.size());
    for (Struct tuple : ground) {
      if (distinct.isEmpty() || !Order.identical(distinct.get(distinct.size() - 1), tuple)) {
        distinct.add(tuple);
      }
    }
    distinct.addAll(open);
    return distinct;
  }

  /** Only {@code minimal/1} binds one, to close it, after it has added the tuples. */
  @Override
  protected boolean bound(Machine m) {
    return true;
  }
}
