package dev.extenso.minimal;

import dev.extenso.constraint.Literals;
import dev.extenso.constraint.Settling;
import dev.extenso.constraint.Snapshot;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.grounding.Members;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Mode;
import dev.extenso.tabling.TableAnswer;
import dev.extenso.tabling.TabledSearch;
import dev.extenso.term.Atom;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the answers whose relations hold at most so many tuples. Raising the limit by one at a time
 * gives answers smallest first, whatever the program: it is slower than grounding but needs neither
 * ground tuples nor an end.
 */
final class Deepening extends TabledSearch {
  private final BitSet relations;

  /** The answer that the machine stopped at, or null if it stopped at the end. */
  @Nullable Candidate found;

  Deepening(Machine m, Snapshot start, BitSet relations) {
    super(m, start, Mode.Kind.COMPLETE);
    this.relations = relations;
  }

  @Override
  protected void prepare(Struct template) {
    for (int i = relations.nextSetBit(0); i >= 0; i = relations.nextSetBit(i + 1)) {
      UnknownRelation.of(m, (Var) template.arg(i).deref()).counted = true;
    }
  }

  @Override
  protected Settling.Level settling() {
    return Settling.Level.EQUATIONS;
  }

  @Override
  protected Set<Term> closed(Term template) {
    Set<Term> closed = new HashSet<>();
    for (int i = relations.nextSetBit(0); i >= 0; i = relations.nextSetBit(i + 1)) {
      closed.add(((Struct) template).arg(i).deref());
    }
    return closed;
  }

  @Override
  protected Cont answer(TableAnswer answer) {
    Struct values = (Struct) answer.value.term();
    List<Term> owners = Arrays.asList(values.args());
    List<Candidate.Fact> tuples = new ArrayList<>();
    List<Term> literals = new ArrayList<>();
    for (int i = relations.nextSetBit(0); i >= 0; i = relations.nextSetBit(i + 1)) {
      // An inner minimal/1 may have closed it.
      for (Term tuple :
          Objects.requireNonNullElse(Members.tuples(values.arg(i)), List.<Term>of())) {
        tuples.add(new Candidate.Fact(i, (Struct) tuple));
      }
    }
    for (Term literal : answer.value.literals()) {
      if (literal.is(Literals.HOLDS) || literal.is(Literals.UNKNOWN)) {
        int relation = owners.indexOf(((Struct) literal).arg(0));
        Struct tuple = literal.is(Literals.HOLDS) ? (Struct) ((Struct) literal).arg(1) : null;
        if (relation < 0 || (tuple != null && UnknownRelation.isHigherOrder(tuple))) {
          throw PrologError.undecidable(
              Struct.of("minimal", Atom.of("...")),
              "minimal answers are defined for unknown relations over individuals only");
        } else if (tuple != null) {
          tuples.add(new Candidate.Fact(relation, tuple));
        }
      } else {
        literals.add(literal);
      }
    }
    found = Candidate.of(values, relations, tuples, literals, answer.isUndefined());
    return Cont.STOP;
  }

  @Override
  protected Cont exhausted() {
    found = null;
    return Cont.STOP;
  }
}
