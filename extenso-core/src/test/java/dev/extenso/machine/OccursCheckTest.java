package dev.extenso.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * What the occurs check remembers stays true under bindings, assignments, cuts and backtracking.
 */
class OccursCheckTest {
  private static final class Stack extends Choices {
    @Override
    public void checkLimits() {}

    @Override
    public void charge(long work) {}
  }

  private record Point(Choice choice, int terms, int variables) {}

  private final Stack m = new Stack();
  private final List<Term> terms = new ArrayList<>();
  private final List<Var> variables = new ArrayList<>();
  private final Deque<Point> points = new ArrayDeque<>();
  private int skipped;

  @Test
  void itAgreesWithAWalkThatRemembersNothing() {
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      terms.clear();
      variables.clear();
      points.clear();
      terms.add(Atom.NIL);
      variables.add(m.newVar());
      for (int step = 0; step < 300; step++) {
        change(random);
        Term term = pick(random, terms);
        if (pick(random, variables).deref() instanceof Var sought) {
          skipped +=
              term instanceof Struct struct && struct.isWatched() && !sought.isWatched() ? 1 : 0;
          assertThat(m.occurs(sought, term))
              .as("seed %d, step %d", seed, step)
              .isEqualTo(Terms.anyLeaf(term, leaf -> leaf == sought));
        }
        assertThat(m.isGround(term))
            .as("seed %d, step %d", seed, step)
            .isEqualTo(Terms.isGround(term));
      }
    }
    assertThat(skipped).isGreaterThan(10);
  }

  private void change(Random random) {
    switch (random.nextInt(10)) {
      case 0, 1 -> grow(random);
      case 2 -> variables.add(m.newVar());
      case 3, 4 -> {
        if (pick(random, variables).deref() instanceof Var variable) {
          m.bindChecked(variable, small(random).deref());
        }
      }
      case 5 -> points.push(new Point(m.push(Cont.FAIL), terms.size(), variables.size()));
      case 6 -> leave(random.nextBoolean());
      case 7 -> terms.add(Struct.of("box", small(random)).asMutable());
      default -> assign(random);
    }
  }

  private void grow(Random random) {
    Term list = pick(random, terms);
    boolean open = random.nextBoolean();
    for (int i = random.nextInt(80); i >= 0; i--) {
      list =
          Struct.cons(open && random.nextInt(20) == 0 ? pick(random, variables) : Int.of(i), list);
      if (random.nextInt(10) == 0) {
        terms.add(list);
      }
    }
  }

  private Term small(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> Int.of(0);
      case 1 -> pick(random, variables);
      case 2 -> Struct.of("f", pick(random, variables));
      default -> pick(random, terms);
    };
  }

  private void leave(boolean backtrack) {
    Point point = points.poll();
    if (point != null && backtrack) {
      m.pop(point.choice());
      terms.subList(point.terms(), terms.size()).clear();
      variables.subList(point.variables(), variables.size()).clear();
    } else if (point != null) {
      m.cut(point.choice().previous);
    }
  }

  private void assign(Random random) {
    if (pick(random, terms) instanceof Struct box && box.isMutable()) {
      Term old = box.arg(0);
      m.trail(
          new Change() {
            @Override
            public void undo() {
              box.set(0, old);
              box.groundForNow &= old.knownGround();
            }

            @Override
            public Object capture() {
              return null;
            }

            @Override
            public void redo(Object captured) {}
          });
      Var fresh = m.newVar();
      variables.add(fresh);
      m.assign(box, 0, random.nextBoolean() ? Int.of(1) : Struct.of("g", fresh));
    }
  }

  /** Recent items are the likeliest. */
  private static <T> T pick(Random random, List<T> items) {
    return items.get(items.size() - 1 - random.nextInt(1 + random.nextInt(items.size())));
  }
}
