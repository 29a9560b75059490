package dev.extenso.constraint;

import dev.extenso.machine.Attributed;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Roster;
import dev.extenso.term.Atom;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An individual variable with a value for each {@link Attribute} that has put one. */
final class AttributedVar extends Attributed implements Roster.Member {
  /** One of a list, in the order in which they were put. */
  private record Entry<T>(Attribute<T> client, T value, @Nullable Entry<?> next) {
    Entry<T> before(@Nullable Entry<?> rest) {
      return new Entry<>(client, value, rest);
    }

    boolean tell(Machine m, Term now) {
      return (now instanceof Var other && !(now instanceof UnknownRelation))
          ? client.aliased(m, value, other)
          : client.bound(m, value, now);
    }

    void describe(Var variable, List<Term> literals) {
      for (Term goal : client.residuals(variable, value)) {
        literals.add(Struct.of(Literals.WHEN, client, goal, Atom.TRUE));
      }
    }
  }

  private final Cell<Entry<?>> entries;

  private AttributedVar(Machine m, Var plain) {
    super(plain);
    entries = new Cell<>(m);
  }

  static AttributedVar of(Machine m, Var variable) {
    if (!variable.isConstrained()) {
      m.bind(variable, new AttributedVar(m, variable));
      Cell<Chain<Term>> noted = Constraints.of(m).attributed;
      if (noted.get() != null) {
        Chain.push(m, noted, variable);
      }
    }
    return (AttributedVar) variable.deref();
  }

  @Override
  public boolean isAlive() {
    return ref == null;
  }

  boolean hasAttributes() {
    return entries.get() != null;
  }

  @Nullable Theory<?> theory() {
    for (Entry<?> entry = entries.get(); entry != null; entry = entry.next()) {
      if (entry.client() instanceof Theory<?> theory) {
        return theory;
      }
    }
    return null;
  }

  @SuppressWarnings("unchecked") // An entry's value has its client's type.
  <T> @Nullable T get(Attribute<T> client) {
    for (Entry<?> entry = entries.get(); entry != null; entry = entry.next()) {
      if (entry.client() == client) {
        return (T) entry.value();
      }
    }
    return null;
  }

  <T> void put(Machine m, Attribute<T> client, @Nullable T value) {
    Entry<?> last = value == null ? null : new Entry<>(client, value, null);
    entries.set(m, without(client, entries.get(), last));
  }

  /** The entries of other clients, followed by some more. */
  private static @Nullable Entry<?> without(
      Attribute<?> client, @Nullable Entry<?> entry, @Nullable Entry<?> more) {
    if (entry == null) {
      return more;
    }
    Entry<?> rest = without(client, entry.next(), more);
    return entry.client() == client ? rest : entry.before(rest);
  }

  /** Adds the clients' residual goals, as literals. */
  void describe(List<Term> literals) {
    for (Entry<?> entry = entries.get(); entry != null; entry = entry.next()) {
      entry.describe(this, literals);
    }
  }

  @Override
  protected boolean bound(Machine m) {
    for (Entry<?> entry = entries.get(); entry != null; entry = entry.next()) {
      // An earlier client may have bound the variable that this one was aliased to.
      if (!entry.tell(m, deref())) {
        return false;
      }
    }
    return true;
  }
}
