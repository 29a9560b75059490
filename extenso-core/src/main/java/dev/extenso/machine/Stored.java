package dev.extenso.machine;

import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import org.jspecify.annotations.Nullable;

/**
 * A term outside any machine: its variables are slots, numbered from left to right. Two are equal
 * if the terms they were made from are variants.
 */
public final class Stored {
  public final Term term;
  public final int slots;
  private int hash;
  private int weight = -1;

  public Stored(Term term, int slots) {
    this.term = term;
    this.slots = slots;
  }

  public static Stored of(Term term) {
    Numbering numbering = new Numbering();
    Term pattern = Terms.map(term, numbering);
    return new Stored(pattern, numbering.leaves().size());
  }

  /** A copy with new variables. */
  public Term instance(Bindings m) {
    return term.knownGround() ? term : m.build(term, new Term[slots]);
  }

  /** Unifies a new copy with a term. */
  public boolean unify(Bindings m, Term other) {
    return term.knownGround() ? m.unify(term, other) : m.match(term, other, new Term[slots]);
  }

  /** About how many steps it costs to copy, hash or compare this, beyond the least. */
  public int weight() {
    if (weight < 0) {
      weight = weight(term);
    }
    return weight;
  }

  /** The same for any term. */
  public static int weight(Term pattern) {
    boolean flat = true;
    for (int i = 0; pattern instanceof Struct struct && i < struct.arity(); i++) {
      flat &= !(struct.arg(i).deref() instanceof Struct);
    }
    return flat ? 0 : Terms.cells(pattern, 1 << 20);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stored that && that.slots == slots && Order.identical(that.term, term);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = Terms.hash(term);
    }
    return hash;
  }

  @Override
  public String toString() {
    return term.toString();
  }
}
