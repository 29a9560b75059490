package dev.extenso.minimal;

import dev.extenso.constraint.Literals;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Universal;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A closed relation: its first argument is the list of its tuples. */
public final class Members extends Universal {
  private static final Members INSTANCE = new Members();

  private Members() {
    super(Functor.of("$members", 1));
  }

  /** The relation with exactly these tuples, given as a list. */
  static Struct relation(Term tuples) {
    return INSTANCE.goal(tuples);
  }

  /** The tuples of a term, if it is a closed relation. */
  public static @Nullable List<Term> tuples(Term term) {
    return Closure.is(term) && Closure.of(term) instanceof Members
        ? Literals.items(((Struct) term).arg(0))
        : null;
  }

  /** Matches the arguments after the first with each tuple that the first lists. */
  static @Nullable Cont member(Machine m, Term[] args, Cont next) {
    Struct tuple = UnknownRelation.tuple(Arrays.copyOfRange(args, 1, args.length));
    return m.alternatives(tuple, Literals.items(args[0]).iterator(), next);
  }

  @Override
  protected @Nullable Cont call(Machine m, Term[] args, Cont next) {
    return member(m, args, next);
  }
}
