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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An individual variable with a value for each {@link Attribute} that has put one. */
final class AttributedVar extends Attributed implements Roster.Member {
  private record Entry<T>(Attribute<T> client, T value) {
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

  private final Cell<List<Entry<?>>> entries;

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
    return !entries().isEmpty();
  }

  @Nullable Theory<?> theory() {
    for (Entry<?> entry : entries()) {
      if (entry.client() instanceof Theory<?> theory) {
        return theory;
      }
    }
    return null;
  }

  private List<Entry<?>> entries() {
    return Objects.requireNonNullElse(entries.get(), List.of());
  }

  @SuppressWarnings("unchecked") // An entry's value has its client's type.
  <T> @Nullable T get(Attribute<T> client) {
    List<Entry<?>> all = entries();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).client() == client) {
        return (T) all.get(i).value();
      }
    }
    return null;
  }

  <T> void put(Machine m, Attribute<T> client, @Nullable T value) {
    List<Entry<?>> next = new ArrayList<>(entries());
    next.removeIf(entry -> entry.client() == client);
    if (value != null) {
      next.add(new Entry<>(client, value));
    }
    entries.set(m, List.copyOf(next));
  }

  /** Adds the clients' residual goals, as literals. */
  void describe(List<Term> literals) {
    entries().forEach(entry -> entry.describe(this, literals));
  }

  @Override
  protected boolean bound(Machine m) {
    for (Entry<?> entry : entries()) {
      // An earlier client may have bound the variable that this one was aliased to.
      if (!entry.tell(m, deref())) {
        return false;
      }
    }
    return true;
  }
}
