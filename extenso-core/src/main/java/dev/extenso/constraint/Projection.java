package dev.extenso.constraint;

import dev.extenso.machine.Numbering;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The constraints that bear on some variables. A denial that waits on a variable or a relation that
 * the caller cannot see is left out: the proof is free to choose that one so that it holds. It is
 * not free to choose a variable that a {@link Theory} restricts, so that one is revealed.
 */
final class Projection {
  /** Comparing every denial with every other stops here; what is kept is then only longer. */
  private static final long MOST_COMPARISONS = 2_000_000;

  record Kept(Denial source, Normal normal) {}

  private final Constraints store;
  final Set<Term> visible = new LinkedHashSet<>();
  private final Set<Term> closed;
  final Map<UnknownRelation, List<Struct>> relations = new LinkedHashMap<>();
  final List<Kept> denials = new ArrayList<>();
  final List<Suspension> goals = new ArrayList<>();
  final List<Term> residuals = new ArrayList<>();
  private final Set<Term> stated = new TreeSet<>(Order::compare);
  private final Set<Term> negations = new TreeSet<>(Order::compare);

  Projection(Constraints store, Term template) {
    this(store, template, Set.of());
  }

  /** Closed relations will get no more tuples, which meets the denials that wait on them. */
  Projection(Constraints store, Term template, Set<Term> closed) {
    this.store = store;
    this.closed = closed;
    reveal(Terms.variables(template));
    List<Constraint> waiting = store.log.living();
    store.m.fuel -= waiting.size();
    Map<Constraint, Normal> normals = new HashMap<>();
    waiting.removeIf(constraint -> !refresh(constraint, normals));
    int before;
    do {
      before = visible.size();
      waiting.removeIf(constraint -> keep(constraint, normals.get(constraint)));
    } while (visible.size() > before && !waiting.isEmpty());
    denials.removeIf(kept -> isImplied(kept.source().origin));
    if (residuals.size() > 1) {
      // Domains come first, so that a copy's other constraints find them.
      List<Term> all = new ArrayList<>(residuals);
      residuals.removeIf(literal -> !isAboutOneVariable(literal));
      all.removeIf(Projection::isAboutOneVariable);
      residuals.addAll(all);
    }
  }

  private static boolean isAboutOneVariable(Term literal) {
    return Terms.variables(literal).size() == 1;
  }

  private boolean refresh(Constraint constraint, Map<Constraint, Normal> normals) {
    if (constraint instanceof Denial denial) {
      Normal old = denial.normal;
      for (Term literal : old.others()) {
        if (literal.is(Literals.HOLDS) && !(Literals.first(literal) instanceof Var)) {
          return !old.equations().isEmpty() && normals.put(denial, old) == null;
        }
      }
      // Simplifying a lone denied tuple would find it met, by itself.
      boolean lone = old.equations().isEmpty() && old.others().size() == 1;
      Normal normal = lone ? old : Normal.of(store, old.term());
      if (normal == null) {
        return false;
      }
      normals.put(denial, normal);
      // At worst it makes the branch undefined, which an undefined branch has no need to say.
      return !normal.others().contains(Literals.UNDEFINED) || !store.isUndefinedSince(null);
    }
    return true;
  }

  private void reveal(Collection<? extends Term> variables) {
    ArrayDeque<Term> pending = new ArrayDeque<>(variables);
    while (!pending.isEmpty()) {
      Term variable = pending.remove();
      boolean unseen = visible.add(variable);
      if (unseen && variable instanceof AttributedVar attributed) {
        int known = residuals.size();
        attributed.describe(residuals);
        residuals
            .subList(known, residuals.size())
            .removeIf(literal -> !stated.add(Literals.second(literal)));
        Terms.eachLeaf(Terms.list(residuals.subList(known, residuals.size())), pending::add);
      } else if (unseen && variable instanceof UnknownRelation relation) {
        List<Struct> tuples = relation.distinctTuples();
        relations.put(relation, tuples);
        tuples.forEach(tuple -> Terms.eachLeaf(tuple, pending::add));
      }
    }
  }

  private boolean keep(Constraint constraint, @Nullable Normal normal) {
    if (normal == null) {
      Suspension goal = (Suspension) constraint;
      if (!Literals.mentions(goal.forced == Atom.TRUE ? goal.variables : goal.goal, visible)) {
        return false;
      }
      // A negation says nothing more the second time, and recursion would add it without end.
      if (goal.forced == Atom.TRUE || negations.add(goal.goal)) {
        goals.add(goal);
      }
      reveal(Terms.variables(goal.term()));
      return true;
    }
    if (!canFire(normal.term())) {
      return false;
    }
    denials.add(new Kept((Denial) constraint, normal));
    reveal(Literals.free(normal.term()));
    return true;
  }

  /** Whether the caller alone could make a denial's equations and tuples true. */
  private boolean canFire(Struct denial) {
    List<Term> universals = Literals.universals(denial);
    boolean seen = Theory.isInUse(store) && Literals.mentions(denial, visible);
    for (Term literal : Literals.body(denial)) {
      if (literal.is(Literals.HOLDS) && closed.contains(Literals.first(literal))) {
        return false;
      }
      if (!literal.is(Literals.DENY)
          && Terms.anyLeaf(
              literal,
              leaf ->
                  !visible.contains(leaf)
                      && !universals.contains(leaf)
                      && !(seen && Theory.of(leaf) != null))) {
        return false;
      }
    }
    return true;
  }

  private boolean isImplied(@Nullable Struct origin) {
    return origin != null && canFire(origin);
  }

  /** The denials, without those that another one implies. */
  List<Struct> strongest() {
    Map<Stored, Normal> distinct = new LinkedHashMap<>();
    for (Kept kept : denials) {
      distinct.putIfAbsent(identity(kept.normal()), kept.normal());
    }
    List<Normal> all = new ArrayList<>(distinct.values());
    List<Struct> strongest = new ArrayList<>();
    BitSet dropped = new BitSet();
    boolean affordable = (long) all.size() * all.size() <= MOST_COMPARISONS;
    for (int i = 0; i < all.size(); i++) {
      for (int j = 0; affordable && j < all.size() && !dropped.get(i); j++) {
        dropped.set(i, j != i && !dropped.get(j) && implies(all.get(j), all.get(i)));
      }
      if (!dropped.get(i)) {
        strongest.add(all.get(i).term());
      }
    }
    return strongest;
  }

  private static Stored identity(Normal normal) {
    Numbering numbering = new Numbering();
    Struct term = normal.term();
    Set<Term> free = Literals.free(term);
    UnaryOperator<Term> name =
        leaf ->
            free.contains(leaf)
                ? Struct.of("$var", Int.of(((Var) leaf).id()))
                : numbering.apply(leaf);
    return new Stored(Terms.map(term, name), 0);
  }

  /** Whether violating the second denial would violate the first, which has at most one tuple. */
  private boolean implies(Normal general, Normal special) {
    int size = general.equations().size() + general.others().size();
    if (general.others().size() > 1
        || (general.universals().isEmpty()
            && size >= special.equations().size() + special.others().size())) {
      return false;
    }
    List<Term> matches = general.others().isEmpty() ? List.of(Atom.TRUE) : special.others();
    for (Term match : matches) {
      Struct fresh = Literals.rename(store.m, general.term());
      List<Term> body = Literals.body(fresh);
      Trial assumed = new Trial(Set.of());
      Trial needed = new Trial(new HashSet<>(Literals.universals(fresh)));
      boolean unified =
          assumed.unifyAll(special.equations())
              && needed.unifyAll(body)
              && (match == Atom.TRUE || needed.unify(body.get(body.size() - 1), match));
      boolean entailed = needed.undo().isEmpty() && unified;
      assumed.undo();
      if (entailed) {
        return true;
      }
    }
    return false;
  }
}
