package dev.extenso.fd;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;

/** Sets of integers as terms, such as {@code 1..3 \/ 7 \/ 9..sup}. */
public final class DomainSyntax {
  private static final Functor RANGE = Functor.of("..", 2);
  private static final Functor UNION = Functor.of("\\/", 2);
  private static final Atom INF = Atom.of("inf");
  private static final Atom SUP = Atom.of("sup");
  private static final Atom EMPTY = Atom.of("empty");

  private DomainSyntax() {}

  public static IntSet read(Term domain) {
    IntSetBuilder set = new IntSetBuilder();
    ArrayDeque<Term> parts = new ArrayDeque<>(2);
    Visits visits = new Visits();
    for (Term next = domain; next != null; next = parts.poll()) {
      Term part = next.deref();
      if (part instanceof Struct.S2 union && union.functor == UNION) {
        if (visits.enters(union)) {
          parts.push(union.a1);
          parts.push(union.a0);
        }
      } else if (part instanceof Struct.S2 range && range.functor == RANGE) {
        Term low = range.a0.deref();
        Term high = range.a1.deref();
        set.add(
            low == INF ? Endpoint.INF : integer(low, domain),
            high == SUP ? Endpoint.SUP : integer(high, domain));
      } else {
        Endpoint value = integer(part, domain);
        set.add(value, value);
      }
    }
    return set.build();
  }

  private static Endpoint integer(Term term, Term domain) {
    Endpoint value = Endpoint.ifInteger(term);
    if (value == null) {
      throw term instanceof Var
          ? PrologError.instantiation()
          : PrologError.domain("clpfd_domain", domain);
    }
    return value;
  }

  /** An FD set is a domain, or {@code empty}. */
  public static IntSet readSet(Term set) {
    return set.deref() == EMPTY ? IntSet.EMPTY : read(set);
  }

  public static Term writeSet(IntSet set) {
    return set.isEmpty() ? EMPTY : write(set);
  }

  /** A lone interval is written as a range even if it has one member or none. */
  public static Term write(IntSet set) {
    if (set.intervals() <= 1) {
      return set.isEmpty()
          ? Struct.of(RANGE, Int.of(1), Int.of(0))
          : Struct.of(RANGE, set.min.term(), set.max.term());
    }
    Term whole = interval(set, 0);
    for (int i = 1; i < set.intervals(); i++) {
      whole = Struct.of(UNION, whole, interval(set, i));
    }
    return whole;
  }

  private static Term interval(IntSet set, int index) {
    Endpoint low = set.low(index);
    return low.is(set.high(index))
        ? low.term()
        : Struct.of(RANGE, low.term(), set.high(index).term());
  }
}
