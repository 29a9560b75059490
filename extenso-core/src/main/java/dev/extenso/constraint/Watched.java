package dev.extenso.constraint;

import dev.extenso.machine.Attributed;
import dev.extenso.machine.Cell;
import dev.extenso.machine.Chain;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;
import dev.extenso.term.Var;

/** An individual variable that constraints wait on. */
final class Watched extends Attributed {
  final Cell<Chain<Constraint>> watchers = new Cell<>();
  private final Constraints store;

  private Watched(Var plain, Constraints store) {
    super(plain);
    this.store = store;
  }

  static void watch(Constraints store, Term term, Constraint constraint) {
    Machine m = store.m;
    if (!(term.deref() instanceof Var variable) || variable instanceof UnknownRelation) {
      return;
    }
    Watched watched = variable instanceof Watched known ? known : new Watched(variable, store);
    if (watched != variable) {
      m.bind(variable, watched);
    }
    Chain<Constraint> rest = watched.watchers.get();
    while (rest != null && !rest.head.isAlive()) {
      rest = rest.tail;
    }
    watched.watchers.set(m, new Chain<>(constraint, rest));
  }

  @Override
  protected boolean bound(Machine m) {
    store.wakeAll(watchers.get());
    return store.propagate();
  }
}
