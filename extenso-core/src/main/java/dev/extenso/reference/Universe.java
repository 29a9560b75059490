package dev.extenso.reference;

import dev.extenso.core.Expr;
import dev.extenso.notation.Expressions;
import dev.extenso.term.Atom;
import dev.extenso.term.Atomic;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The Herbrand universe of a program, cut off at a depth. Terms are listed only on demand. */
final class Universe {
  /** The most terms, or tuples, that are ever listed. */
  static final int MAX_SIZE = 2_000_000;

  final int depth;
  private final Set<Term> constants = new TreeSet<>(Order::compare);
  private final Set<Functor> functions = new LinkedHashSet<>();
  private final Map<Integer, List<Term>> levels = new HashMap<>();
  private final Map<Term, Integer> positions = new TreeMap<>(Order::compare);
  private final List<String> notes = new ArrayList<>();
  private final Watch watch;

  Universe(List<ProgramOfH.Reached> program, @Nullable Integer depth, Watch watch) {
    this.watch = watch;
    for (ProgramOfH.Reached clause : program) {
      for (Expr part : Expressions.parts(clause.expr())) {
        Expressions.terms(part).forEach(this::addSymbols);
      }
      if (depth == null && !functions.isEmpty()) {
        throw new Refusal(
            clause.place(),
            "the function symbol "
                + functions.iterator().next()
                + " makes the Herbrand universe infinite",
            "bound the terms with --depth N; a constant has depth 0");
      }
    }
    this.depth = depth == null || functions.isEmpty() ? 0 : depth;
    if (constants.isEmpty()) {
      constants.add(Atom.of("a"));
      notes.add("the program has no constant, so `a` is added to its universe");
    }
    if (!functions.isEmpty()) {
      notes.add(
          "this is a lower bound of the model: only terms up to depth "
              + depth
              + " are considered");
    }
  }

  private void addSymbols(Term root) {
    ArrayDeque<Term> later = new ArrayDeque<>();
    for (Term term = root; term != null; term = later.poll()) {
      if (term instanceof Struct struct && struct.arity() > 0) {
        functions.add(struct.functor);
        Collections.addAll(later, struct.args());
      } else if (!(term instanceof Slot)) {
        constants.add(term);
      }
    }
  }

  /** What a reader of the model should know about its universe. */
  List<String> notes() {
    return notes;
  }

  /** The number of terms up to a depth; infinite if a double cannot hold it. */
  double size(int maxDepth) {
    double size = constants.size();
    for (int level = 0; level < maxDepth && Double.isFinite(size); level++) {
      watch.tick();
      double below = size;
      size = constants.size();
      for (Functor function : functions) {
        size += Math.pow(below, function.arity);
      }
    }
    return size;
  }

  /** The terms up to a depth. The caller has checked their number. */
  List<Term> terms(int maxDepth) {
    for (int level = levels.size(); level <= maxDepth; level++) {
      List<Term> terms = new ArrayList<>(constants);
      List<Term> below = levels.get(level - 1);
      if (below != null) {
        for (Functor function : functions) {
          Tuples.each(
              Collections.nCopies(function.arity, below),
              args -> {
                watch.tick();
                terms.add(Struct.of(function, args.toArray(new Term[0])));
              });
        }
      }
      levels.put(level, terms);
    }
    return Objects.requireNonNull(levels.get(maxDepth));
  }

  /** Where a ground term of the universe stands among all its terms. */
  int position(Term term) {
    if (positions.isEmpty()) {
      terms(depth).forEach(each -> positions.put(each, positions.size()));
    }
    return Objects.requireNonNull(positions.get(term));
  }

  /**
   * Notes for each variable of a term how deep its value may be.
   *
   * @return false if the term is too deep already
   */
  boolean room(Term term, Map<Slot, Integer> room) {
    if (term instanceof Atomic) {
      return true;
    }
    List<Term> level = List.of(term);
    for (int left = depth; !level.isEmpty(); left--) {
      if (left < 0) {
        return false;
      }
      List<Term> below = new ArrayList<>();
      for (Term part : level) {
        watch.tick();
        if (part instanceof Slot slot) {
          room.merge(slot, left, Math::min);
        } else if (part instanceof Struct struct) {
          Collections.addAll(below, struct.args());
        }
      }
      level = below;
    }
    return true;
  }
}
