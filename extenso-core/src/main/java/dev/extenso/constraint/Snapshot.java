package dev.extenso.constraint;

import dev.extenso.machine.Machine;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A term with the constraints on its variables, outside any machine. */
public final class Snapshot {
  private static final Functor WITH = Functor.of("$with", 2);

  /** The term, or {@code $with(Term, Literals)}. */
  public final Stored stored;

  private final boolean constrained;

  private Snapshot(Stored stored, boolean constrained) {
    this.stored = stored;
    this.constrained = constrained;
  }

  public static Snapshot of(Machine m, Term term) {
    return of(m, term, Set.of());
  }

  /** Leaves out the denials that wait for more tuples of the closed relations. */
  public static Snapshot of(Machine m, Term term, Set<Term> closed) {
    return of(m, term, closed, null);
  }

  /** For a copy to be made at once, which shares even the ground parts that are mutable. */
  public static Snapshot sharing(Machine m, Term term) {
    return of(m, term, Set.of(), m.sharedByCopies());
  }

  private static Snapshot of(
      Machine m, Term term, Set<Term> closed, @Nullable Predicate<Struct> kept) {
    Numbering numbering = new Numbering();
    Term pattern = Terms.map(term, numbering, kept);
    List<Term> variables = numbering.leaves();
    boolean plain = true;
    for (int i = 0; plain && i < variables.size(); i++) {
      plain = !(variables.get(i) instanceof Var variable && variable.isConstrained());
    }
    if (plain && (variables.isEmpty() || !Constraints.of(m).reachesPlainVariables())) {
      return new Snapshot(new Stored(pattern, variables.size()), false);
    }
    Projection projection = new Projection(Constraints.of(m), term, closed);
    List<Term> literals = new ArrayList<>();
    for (Map.Entry<UnknownRelation, List<Struct>> entry : projection.relations.entrySet()) {
      if (entry.getValue().isEmpty()) {
        literals.add(Struct.of(Literals.UNKNOWN, entry.getKey()));
      }
      for (Struct tuple : entry.getValue()) {
        literals.add(Struct.of(Literals.HOLDS, entry.getKey(), tuple));
      }
    }
    literals.addAll(projection.strongest());
    for (Suspension goal : projection.goals) {
      literals.add(goal.term());
    }
    literals.addAll(projection.residuals);
    return of(pattern, literals, numbering);
  }

  private static Snapshot of(Term pattern, List<Term> literals, Numbering numbering) {
    if (literals.isEmpty()) {
      return new Snapshot(new Stored(pattern, numbering.leaves().size()), false);
    }
    literals.replaceAll(literal -> Terms.map(literal, numbering));
    Term whole = Struct.of(WITH, pattern, Terms.list(literals));
    return new Snapshot(new Stored(whole, numbering.leaves().size()), true);
  }

  /** A snapshot of a term and literals that are not installed in any machine. */
  public static Snapshot of(Term term, List<Term> literals) {
    Numbering numbering = new Numbering();
    return of(Terms.map(term, numbering), new ArrayList<>(literals), numbering);
  }

  public static Snapshot ofGround(Term term) {
    return new Snapshot(new Stored(term, 0), false);
  }

  /** The term, with slots. */
  public Term term() {
    return constrained ? ((Struct) stored.term).arg(0) : stored.term;
  }

  /** The constraints, with the same slots: tuples, then denials, then waiting goals. */
  public List<Term> literals() {
    return constrained ? Literals.items(((Struct) stored.term).arg(1)) : List.of();
  }

  public boolean isConstrained() {
    return constrained;
  }

  /** Unifies a new copy with a term and installs its constraints. */
  public boolean unify(Machine m, Term target) {
    if (!constrained) {
      return stored.unify(m, target);
    }
    Term[] frame = new Term[stored.slots];
    if (!m.match(term(), target, frame)) {
      return false;
    }
    Constraints store = Constraints.of(m);
    for (Term literal : literals()) {
      if (!store.post(m.build(literal, frame))) {
        return false;
      }
    }
    return true;
  }

  /** A new copy with its constraints installed, or null if they cannot hold. */
  public @Nullable Term instance(Machine m) {
    if (!constrained) {
      return stored.instance(m);
    }
    Var copy = m.newVar();
    return unify(m, copy) ? copy.deref() : null;
  }

  /** New copies of those whose constraints can hold. */
  public static List<Term> instances(Machine m, List<Snapshot> snapshots) {
    List<Term> copies = new ArrayList<>(snapshots.size());
    snapshots.forEach(snapshot -> copies.add(snapshot.instance(m)));
    copies.removeIf(Objects::isNull);
    return copies;
  }

  /** Equal for snapshots that differ only in the order of their constraints, as a rule. */
  public Stored key() {
    if (!constrained) {
      return stored;
    }
    Numbering numbering = new Numbering();
    Term term = Terms.map(term(), numbering);
    int named = numbering.leaves().size();
    UnaryOperator<Term> blind = leaf -> ((Slot) leaf).index < named ? leaf : Atom.NIL;
    List<Struct> ranked = new ArrayList<>();
    for (Term literal : literals()) {
      if (!literal.is(Literals.UNKNOWN)) {
        ranked.add(new Struct.S2(WITH, Terms.map(literal, blind), literal));
      }
    }
    ranked.sort((a, b) -> Order.compare(a.arg(0), b.arg(0)));
    List<Term> literals = new ArrayList<>();
    for (Struct pair : ranked) {
      literals.add(pair.arg(1));
    }
    return of(term, literals, numbering).stored;
  }
}
