package dev.extenso.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.arith.Arithmetic;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Each walk gives for a term with shared parts what a naive one gives for the tree it spells. */
class SharingTest {
  private static final int LARGEST = 60_000;
  private static final List<Functor> ANY =
      List.of(
          Functor.of("f", 1),
          Functor.CONS,
          Functor.of("g", 2),
          Functor.of("h", 3),
          Functor.of("w", 6));
  private static final List<Functor> SUMS = List.of(Functor.of("+", 2), Functor.of("-", 1));

  private static final class Store extends Bindings {
    @Override
    public void checkLimits() {}

    @Override
    public void charge(long work) {}
  }

  /**
   * Builds structures from earlier ones. One seed gives one tree, but for a leaf that the second
   * generator may change. That also decides which parts are shared and which are hidden behind
   * bound variables.
   */
  private static Term term(long seed, Random layout, List<Functor> functors, List<Term> leaves) {
    Random shape = new Random(seed);
    List<Term> pool = new ArrayList<>(leaves);
    List<Integer> sizes = new ArrayList<>(leaves.stream().map(leaf -> 1).toList());
    int reach = 2 + shape.nextInt(12);
    int leafOdds = 1 + shape.nextInt(30);
    int changed = layout.nextBoolean() ? -1 : layout.nextInt(80);
    for (int step = 0; step < 300; step++) {
      Functor functor = functors.get(shape.nextInt(functors.size()));
      Term[] args = new Term[functor.arity];
      int size = 1;
      for (int i = 0; i < args.length; i++) {
        int recent = pool.size() - 1 - shape.nextInt(Math.min(reach, pool.size()));
        int leaf = shape.nextInt(leaves.size());
        int part = i == 0 || shape.nextInt(leafOdds) == 0 ? recent : leaf;
        size += sizes.get(part);
        Term arg = pool.get(part == leaf && step == changed ? (leaf + 1) % leaves.size() : part);
        args[i] = disguised(arg, layout);
      }
      if (size <= LARGEST) {
        pool.add(Struct.of(functor, args));
        sizes.add(size);
      }
    }
    return pool.get(sizes.indexOf(sizes.stream().max(Integer::compare).orElseThrow()));
  }

  private static Term disguised(Term term, Random layout) {
    if (layout.nextInt(8) == 0) {
      Var bound = new Var(0);
      bound.ref = term;
      return bound;
    }
    return term instanceof Struct struct && layout.nextInt(4) == 0
        ? Struct.of(struct.functor, struct.args())
        : term;
  }

  private static List<Term> leaves(Store store, Random random) {
    List<Term> leaves = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      leaves.add(random.nextInt(3) == 0 ? store.newVar() : Int.of(i));
    }
    return leaves;
  }

  private static Term tree(Term term, UnaryOperator<Term> leaf) {
    if (!(term.deref() instanceof Struct struct)) {
      return term.deref() instanceof Var variable ? leaf.apply(variable) : term.deref();
    }
    Term[] args = struct.args();
    for (int i = 0; i < args.length; i++) {
      args[i] = tree(args[i], leaf);
    }
    return Struct.of(struct.functor, args);
  }

  private static int compare(Term left, Term right) {
    if (!(left.deref() instanceof Struct x
        && right.deref() instanceof Struct y
        && x.functor == y.functor)) {
      return Integer.signum(Order.compare(left, right));
    }
    int order = 0;
    for (int i = 0; order == 0 && i < x.arity(); i++) {
      order = compare(x.arg(i), y.arg(i));
    }
    return order;
  }

  private static long sum(Term term, boolean nodes) {
    if (!(term.deref() instanceof Struct struct)) {
      return nodes ? 1 : ((Int) term.deref()).value;
    }
    long sum = 0;
    for (Term arg : struct.args()) {
      sum += sum(arg, nodes);
    }
    return nodes ? sum + 1 : struct.arity() == 1 ? -sum : sum;
  }

  private static Map<Term, Integer> occurrences(Term term) {
    Map<Term, Integer> counts = new LinkedHashMap<>();
    tree(
        term,
        leaf -> {
          counts.merge(leaf, 1, (a, b) -> 2);
          return leaf;
        });
    return counts;
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void walksOfOneTerm(@ForAll long seed) {
    Store store = new Store();
    Random random = new Random(seed);
    List<Term> leaves = leaves(store, random);
    Term term = term(seed, random, ANY, leaves);
    Term tree = tree(term, leaf -> leaf);
    assertThat((long) Terms.size(term, Integer.MAX_VALUE)).isEqualTo(sum(tree, true));
    assertThat(Terms.hash(term)).isEqualTo(Terms.hash(tree));
    assertThat(Terms.lastingHash(term)).isEqualTo(Terms.lastingHash(tree));

    Map<Term, Integer> expected = occurrences(tree);
    Map<Term, Integer> counts = new LinkedHashMap<>();
    Terms.eachLeaf(term, leaf -> counts.merge(leaf, 1, (a, b) -> 2));
    assertThat(counts).containsExactlyEntriesOf(expected);

    Stored stored = Stored.of(term);
    assertThat(compare(stored.term, tree(term, new Numbering()))).isZero();
    assertThat(compare(tree(stored.instance(store), new Numbering()), stored.term)).isZero();

    for (Term leaf : leaves) {
      if (leaf instanceof Var variable) {
        assertThat(store.isGround(term)).isEqualTo(expected.isEmpty());
        assertThat(store.occurs(variable, term)).isEqualTo(expected.remove(variable) != null);
        store.bind(variable, Int.of(0));
      }
    }
    assertThat(store.isGround(term)).isTrue();
  }

  @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
  void comparison(@ForAll long seed) {
    Random random = new Random(seed);
    List<Term> leaves = leaves(new Store(), random);
    Term left = term(seed, random, ANY, leaves);
    Term right = term(seed, random, ANY, leaves);
    // The last items differ, if at all, only after the walk has begun to skip.
    Term first = Terms.list(List.of(left, right, left, left));
    Term second = Terms.list(List.of(tree(left, leaf -> leaf), right, left, right));
    int expected = compare(left, right);
    assertThat(Integer.signum(Order.compare(left, right))).isEqualTo(expected);
    assertThat(Integer.signum(Order.compare(first, second))).isEqualTo(expected);
    assertThat(Order.identical(first, second)).isEqualTo(expected == 0);
  }

  @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
  void unification(@ForAll long seed) {
    Store store = new Store();
    Random random = new Random(seed);
    Term left = term(seed, random, ANY, leaves(store, random));
    Term right = term(seed, random, ANY, leaves(store, random));
    Map<Term, Term> renamed = new HashMap<>();
    UnaryOperator<Term> rename = leaf -> renamed.computeIfAbsent(leaf, key -> store.newVar());
    Term naive = tree(left, rename);
    boolean expected = unify(naive, tree(right, rename));
    assertThat(Stored.of(left).unify(store, store.copy(right))).isEqualTo(expected);
    assertThat(store.unify(left, right)).isEqualTo(expected);
    if (expected) {
      assertThat(compare(left, right)).isZero();
      assertThat(compare(tree(left, new Numbering()), tree(naive, new Numbering()))).isZero();
    }
  }

  /** The terms have one shape, so a variable only meets a leaf and needs no occurs check. */
  private static boolean unify(Term left, Term right) {
    Term a = left.deref();
    Term b = right.deref();
    if (a instanceof Struct x && b instanceof Struct y) {
      boolean unified = x.functor == y.functor;
      for (int i = 0; unified && i < x.arity(); i++) {
        unified = unify(x.arg(i), y.arg(i));
      }
      return unified;
    } else if (a.equals(b)) {
      return true;
    } else if (a instanceof Var variable) {
      variable.ref = b;
      return true;
    }
    return b instanceof Var && unify(b, a);
  }

  @Property(tries = 100, seed = "4", shrinking = ShrinkingMode.OFF)
  void arithmetic(@ForAll long seed) {
    Term term = term(seed, new Random(seed), SUMS, List.of(Int.of(1), Int.of(10), Int.of(100)));
    assertThat(Arithmetic.eval(term)).isEqualTo(Int.of(sum(term, false)));
  }
}
