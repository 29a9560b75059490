package dev.extenso.constraint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.extenso.engine.Engine;
import dev.extenso.library.Catalog;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Host;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.machine.Settings;
import dev.extenso.term.Atom;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** A small solver that the engine knows nothing of, beside dif/2 and freeze/2. */
class AttributeTest {
  /** The integers that a variable may become. */
  private static final class Allowed extends Attribute<Set<Long>> {
    boolean restrict(Machine m, Term term, Set<Long> values) {
      if (!(term.deref() instanceof Var variable)) {
        return term.deref() instanceof Int number && values.contains(number.value);
      }
      Set<Long> common = new TreeSet<>(values);
      Set<Long> known = get(variable);
      common.retainAll(known == null ? values : known);
      if (common.size() == 1) {
        return m.unify(variable, Int.of(common.iterator().next()));
      }
      put(m, variable, common);
      return !common.isEmpty();
    }

    @Override
    protected boolean bound(Machine m, Set<Long> values, Term term) {
      return restrict(m, term, values);
    }

    @Override
    protected boolean aliased(Machine m, Set<Long> values, Var other) {
      return restrict(m, other, values);
    }

    @Override
    protected List<Term> residuals(Var variable, Set<Long> values) {
      List<Term> members = values.stream().<Term>map(Int::of).toList();
      return List.of(Struct.of("among", variable, Terms.list(members)));
    }

    @Override
    protected boolean impose(Machine m, Term residual) {
      Set<Long> values = new TreeSet<>();
      Literals.items(Literals.second(residual)).forEach(item -> values.add(((Int) item).value));
      return restrict(m, Literals.first(residual), values);
    }
  }

  private final Allowed allowed = new Allowed();
  private final Machine m =
      new Machine(
          new Engine(Catalog.standard(), List.of(), Map.of(), name -> false, Settings.DEFAULT)
              .newSession(Host.sandbox()),
          LimitGuard.none(),
          new Mode(Mode.Waking.ALWAYS));

  private Var among(Long... values) {
    Var variable = m.newVar();
    assertThat(allowed.restrict(m, variable, Set.of(values))).isTrue();
    return variable;
  }

  private boolean holds(String name, Term... args) {
    return m.once(Struct.of(name, args));
  }

  @Test
  void aBindingIsChecked() {
    Var x = among(1L, 2L);
    assertThat(m.unifiable(x, Int.of(3))).isFalse();
    assertThat(m.unifiable(x, Atom.of("a"))).isFalse();
    assertThat(holds("member", x, Terms.list(List.of(Int.of(0), Int.of(2))))).isTrue();
    assertThat(x.deref()).isEqualTo(Int.of(2));
  }

  @Test
  void aliasesShareWhatBothAllow() {
    Var x = among(1L, 2L, 3L);
    Var y = among(2L, 3L, 4L);
    assertThat(m.unifiable(x, among(7L, 8L))).isFalse();
    assertThat(m.unify(x, y)).isTrue();
    assertThat(allowed.get(x)).containsExactly(2L, 3L);
    assertThat(m.unify(among(3L, 9L), y)).isTrue();
    assertThat(x.deref()).isEqualTo(Int.of(3));
  }

  @Test
  void backtrackingRestoresAValueAndTheVersion() {
    Choice start = m.push(Cont.FAIL);
    Var x = among(1L, 2L, 3L);
    Object version = Constraints.of(m).version();
    Choice choice = m.push(Cont.FAIL);
    allowed.restrict(m, x, Set.of(1L, 2L));
    assertThat(Constraints.of(m).version()).isNotNull().isNotSameAs(version);
    allowed.put(m, x, null);
    assertThat(m.unifiable(x, Int.of(9))).isTrue();
    m.pop(choice);
    assertThat(allowed.get(x)).containsExactly(1L, 2L, 3L);
    assertThat(Constraints.of(m).version()).isSameAs(version);
    m.pop(start);
    assertThat(Constraints.of(m).version()).isNull();
  }

  @Test
  void clientsShareAVariableWhicheverIsOlder() {
    for (boolean frozenFirst : new boolean[] {true, false}) {
      Var early = m.newVar();
      Var x = among(1L, 2L, 3L);
      Var other = frozenFirst ? early : m.newVar();
      Var seen = m.newVar();
      assertThat(holds("dif", other, Int.of(1))).isTrue();
      assertThat(holds("freeze", other, Struct.of("=", seen, other))).isTrue();
      assertThat(holds("=", x, other)).isTrue();
      assertThat(holds("=", x, Int.of(1))).isFalse();
      assertThat(holds("=", x, Int.of(4))).isFalse();
      assertThat(holds("=", x, among(2L, 5L))).isTrue();
      assertThat(seen.deref()).isEqualTo(Int.of(2));
    }
  }

  @Test
  void copiesTakeTheResiduals() {
    Var x = among(1L, 2L, 3L);
    assertThat(holds("dif", x, Int.of(1))).isTrue();
    Var copied = m.newVar();
    Var caught = m.newVar();
    assertThat(holds("copy_term", x, copied)).isTrue();
    Term raise = Struct.of("throw", Struct.of("ball", x));
    assertThat(holds("catch", raise, Struct.of("ball", caught), Atom.TRUE)).isTrue();
    for (Var copy : List.of(copied, caught)) {
      assertThat(allowed.get(copy)).containsExactly(1L, 2L, 3L);
      assertThat(m.unifiable(copy, Int.of(1))).isFalse();
      assertThat(m.unify(copy, Int.of(2))).isTrue();
    }
    assertThat(x.deref()).isInstanceOf(Var.class);
    assertThat(Snapshot.of(m, x).unify(m, Int.of(4))).isFalse();
  }

  @Test
  void residualsAreShownAsGoals() {
    Term shown = Struct.of("among", m.newVar(), Terms.list(List.of(Int.of(1), Int.of(2))));
    assertThat(holds("copy_term", among(1L, 2L), m.newVar(), Terms.list(List.of(shown)))).isTrue();
  }
}
