package dev.extenso.constraint;

import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes sure that the restricted variables which an answer leaves out can have values. Each group
 * of variables that constraints connect is tried by itself, and the values are taken back.
 */
final class HiddenValues extends Cont {
  private final Constraints store;
  private final Set<Term> visible;
  private final List<AttributedVar> hidden;
  private final Set<Term> done = new HashSet<>();
  private final Cont next;
  private int position;
  private boolean found = true;

  private HiddenValues(
      Constraints store, Set<Term> visible, List<AttributedVar> hidden, Cont next) {
    this.store = store;
    this.visible = visible;
    this.hidden = hidden;
    this.next = next;
  }

  static Cont then(Constraints store, Term template, Cont next) {
    List<AttributedVar> hidden = store.restricted.living();
    if (hidden.isEmpty()) {
      return next;
    }
    Set<Term> visible = new Projection(store, template).visible;
    hidden.removeIf(visible::contains);
    return hidden.isEmpty() ? next : new HiddenValues(store, visible, hidden, next);
  }

  @Override
  public @Nullable Cont run(Machine m) {
    while (position < hidden.size() && done.contains(hidden.get(position))) {
      position++;
    }
    if (!found || position == hidden.size()) {
      return found ? next : null;
    }
    AttributedVar first = hidden.get(position);
    List<Var> group = new ArrayList<>();
    for (Term reached : new Projection(store, first).visible) {
      if (Theory.of(reached) != null && !visible.contains(reached)) {
        group.add((Var) reached);
      }
    }
    done.addAll(group);
    found = false;
    Choice choice = m.push(this);
    Cont success =
        Cont.of(
            solved -> {
              found = true;
              m.cut(choice);
              return null;
            });
    // The values may have left a denial with a choice to make.
    Cont settle = Cont.of(bound -> Settling.then(store, Settling.Level.CHOICES, first, success));
    return Objects.requireNonNull(first.theory()).enumerate(m, group, settle);
  }
}
