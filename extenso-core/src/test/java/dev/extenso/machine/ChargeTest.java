package dev.extenso.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.engine.Engine;
import dev.extenso.library.Catalog;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A built-in whose work grows with its input deepens the branch, and takes no more steps. */
class ChargeTest {
  private static final int LENGTH = 20_000;

  private final Engine engine =
      new Engine(Catalog.standard(), List.of(), Map.of(), name -> false, Settings.DEFAULT);

  private static Term numbers() {
    List<Term> items = new ArrayList<>();
    for (int i = 0; i < LENGTH; i++) {
      items.add(Int.of('a' + i % 26));
    }
    return Terms.list(items);
  }

  private static Term variables(Machine m) {
    List<Term> items = new ArrayList<>();
    for (int i = 0; i < LENGTH; i++) {
      items.add(m.newVar());
    }
    return Terms.list(items);
  }

  private void assertCharged(Function<Machine, Struct> making) {
    Mode mode = new Mode(Mode.Waking.NEVER);
    Machine m = new Machine(engine.newSession(Host.sandbox()), LimitGuard.none(), mode);
    Struct goal = making.apply(m);
    assertThat(m.once(goal)).isTrue();
    assertThat(m.depth()).as("depth of %s", goal.functor).isBetween(LENGTH / 2L, LENGTH * 5L);
    assertThat(m.steps()).as("steps of %s", goal.functor).isLessThan(20);
  }

  @Test
  void lists() {
    for (String name : List.of("sort", "msort", "length", "flatten", "list_to_set")) {
      assertCharged(m -> Struct.of(name, numbers(), m.newVar()));
    }
    assertCharged(m -> Struct.of("length", m.newVar(), Int.of(LENGTH)));
  }

  @Test
  void text() {
    Atom text = Atom.of("a".repeat(LENGTH));
    assertCharged(m -> Struct.of("atom_codes", text, m.newVar()));
    assertCharged(m -> Struct.of("atom_codes", m.newVar(), numbers()));
    assertCharged(m -> Struct.of("atom_concat", text, text, m.newVar()));
    assertCharged(m -> Struct.of("term_to_atom", numbers(), m.newVar()));
  }

  @Test
  void terms() {
    assertCharged(m -> Struct.of("copy_term", variables(m), m.newVar()));
    assertCharged(m -> Struct.of("term_variables", variables(m), m.newVar()));
    assertCharged(m -> Struct.of("=..", m.newVar(), Struct.cons(Atom.of("f"), numbers())));
    assertCharged(m -> Struct.of("==", numbers(), numbers()));
    assertCharged(m -> Struct.of("=", numbers(), numbers()));
  }
}
