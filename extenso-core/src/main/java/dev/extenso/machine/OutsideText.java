package dev.extenso.machine;

import dev.extenso.arith.Arithmetic;
import dev.extenso.arith.Functions;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Visits;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The texts from outside a program that arithmetic would take for numbers: a constant's name such
 * as {@code inf}, a string of one character, or a list of one character. Once noted, such a text is
 * evaluated only where the source writes it in an expression. Atoms are shared between programs, so
 * each session has its own record, to which each table and parameter adds. It is thread-safe.
 */
public final class OutsideText implements SessionState.Inherited, Predicate<Term> {
  /**
   * Stand for every list of one character, and every such string, so that the record stays small.
   */
  private static final Term CHARACTER = Atom.NIL;

  private static final Term STRING = new Str("");

  private volatile Set<Term> noted = Set.of();

  public static OutsideText of(SessionState session) {
    OutsideText known = session.state(OutsideText.class);
    return known == null ? session.set(OutsideText.class, new OutsideText()) : known;
  }

  /** Notes the texts in a term that has come from outside. */
  public void note(Term term) {
    if (!(term instanceof Struct whole)) {
      noteLeaf(term);
      return;
    }
    ArrayDeque<Struct> later = new ArrayDeque<>();
    Visits visits = null;
    int cells = 0;
    for (Struct struct = whole; struct != null; struct = later.poll()) {
      visits = visits == null && (cells += struct.arity()) > Visits.FREE ? new Visits() : visits;
      if (visits != null && !visits.enters(struct)) {
        continue;
      }

      if (struct.is(Functor.CONS)
          && struct.arg(1).deref() == Atom.NIL
          && struct.arg(0).deref() instanceof Atom item
          && Arithmetic.isCharacter(item.name)) {
        add(CHARACTER);
      }
      for (int i = struct.arity() - 1; i >= 0; i--) {
        if (struct.arg(i).deref() instanceof Struct part) {
          later.push(part);
        } else {
          noteLeaf(struct.arg(i).deref());
        }
      }
    }
  }

  private void noteLeaf(Term leaf) {
    String text = leaf instanceof Atom atom ? atom.name : leaf instanceof Str own ? own.value : "";
    if (Constants.NAMES.contains(text)) {
      add(Atom.of(text));
    }
    if (leaf instanceof Str && Arithmetic.isCharacter(text)) {
      add(STRING);
    }
  }

  private void add(Term text) {
    if (!noted.contains(text)) {
      addAll(Set.of(text));
    }
  }

  /** Adds what another record has noted so far. */
  public void include(OutsideText other) {
    Set<Term> more = other.noted;
    if (!noted.containsAll(more)) {
      addAll(more);
    }
  }

  private synchronized void addAll(Set<Term> more) {
    Set<Term> all = new HashSet<>(noted);
    all.addAll(more);
    noted = all;
  }

  /** Whether an atom, a string or a list of one atom has been noted. */
  @Override
  public boolean test(Term text) {
    return noted.contains(text instanceof Struct ? CHARACTER : text instanceof Str ? STRING : text);
  }

  @Override
  public OutsideText fork() {
    OutsideText copy = new OutsideText();
    copy.noted = noted;
    return copy;
  }

  private static final class Constants {
    static final Set<String> NAMES = new HashSet<>();

    static {
      for (Functor function : Functions.all()) {
        if (function.arity == 0) {
          NAMES.add(function.name.name);
        }
      }
    }
  }
}
