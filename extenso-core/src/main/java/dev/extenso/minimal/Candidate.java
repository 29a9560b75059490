package dev.extenso.minimal;

import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Snapshot;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Stored;
import dev.extenso.tabling.Subsumption;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * An answer with closed relations.
 *
 * @param values one for each variable of the goal, with slots; a relation is a list of tuples
 * @param literals the constraints on its individuals
 */
public record Candidate(
    Struct values, BitSet relations, List<Term> literals, boolean undefined, boolean ground) {
  /** A tuple of the relation at some position among the values. */
  record Fact(int relation, Struct tuple) {}

  static Candidate of(
      Struct found, BitSet relations, List<Fact> tuples, List<Term> literals, boolean undefined) {
    Term[] values = found.args();
    for (int i = relations.nextSetBit(0); i >= 0; i = relations.nextSetBit(i + 1)) {
      List<Term> ground = new ArrayList<>();
      List<Term> open = new ArrayList<>();
      for (Fact fact : tuples) {
        if (fact.relation() == i) {
          (fact.tuple().ground ? ground : open).add(fact.tuple());
        }
      }
      ground.sort(Order::compare);
      values[i] = Terms.list(ground, Terms.list(open));
    }
    Struct all = Struct.of(found.functor, values);
    return new Candidate(all, relations, literals, undefined, all.ground);
  }

  /** Its values with closed relations in place of the lists. */
  static Struct closed(Struct values, BitSet relations) {
    Term[] closed = values.args();
    relations.stream().forEach(i -> closed[i] = Members.relation(closed[i]));
    return Struct.of(values.functor, closed);
  }

  public Snapshot answer() {
    return Snapshot.of(closed(values, relations), literals);
  }

  Stored key() {
    return Snapshot.of(
            Struct.of(Functor.MINUS, values, undefined ? Atom.FALSE : Atom.TRUE), literals)
        .key();
  }

  /** How many tuples its relations hold. */
  int size() {
    return relations.stream().map(i -> Literals.items(values.arg(i)).size()).sum();
  }

  /** An answer's values with only the tuples of one relation changed. */
  static Struct with(Struct values, int relation, List<Term> tuples) {
    Term[] changed = values.args();
    changed[relation] = Terms.list(tuples);
    return Struct.of(values.functor, changed);
  }

  /** Whether some instance of this has the other's individuals and only tuples that it has. */
  boolean subsumes(Candidate other) {
    return (!undefined || other.undefined)
        && new Subsumption(values, literals)
            .covers(new Subsumption(other.values, other.literals), relations);
  }
}
