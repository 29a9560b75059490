package dev.extenso.machine;

import dev.extenso.term.Census;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How calls are searched. Code is linked for one mode, so it never has to ask.
 *
 * <p>In a complete mode, no cut is waiting between a call and the search that it belongs to. That
 * is what lets the search suspend the call. Modes of one program are interned.
 */
public final class Mode implements Census.Shared {
  /** Where compiled clauses stop to run the goals that a binding woke. */
  public enum Waking {
    /** Only where code that the program's text does not show may have delayed a goal. */
    NEVER,
    /** Before side effects: enough for postponed negations, which are pure. */
    BEFORE_EFFECTS,
    /** After every unification, as freeze/2 needs. */
    ALWAYS
  }

  /** The kinds of search. */
  public enum Kind {
    /** Prolog's order. */
    ORDERED,
    COMPLETE,
    /** Complete, inside a negation with unbound variables, which order must not be able to see. */
    GUARDED,

    /** Complete, with side effects, so it cannot start again: whatever might loop is tabled. */
    CAUTIOUS
  }

  /** How far a procedure is tabled. */
  public enum Tabling {
    NONE,
    /** Except for calls that descend into a term. */
    OPEN_CALLS,
    ALL_CALLS,
    /** And its recursion goes through cuts, so ground calls do without those that end a clause. */
    UNCUT
  }

  public final Kind kind;
  public final Waking waking;
  private final Map<Procedure, Tabling> tabled;
  private final List<Mode> family;
  private final Mode ordered;
  private @Nullable Mode plain;
  private volatile @Nullable Mode alwaysWaking;
  private int bitsDealt;

  /** The variants of a mode that tables part of a query, which must go when the query does. */
  final @Nullable Map<Procedure, Variant> variants;

  /** Prolog's order, as the first of a new family of modes. */
  public Mode(Waking waking) {
    this.kind = Kind.ORDERED;
    this.waking = waking;
    this.tabled = Map.of();
    this.family = new ArrayList<>();
    this.ordered = this;
    this.variants = null;
  }

  private Mode(Mode parent, Kind kind, Map<Procedure, Tabling> tabled, List<Mode> family) {
    this.kind = kind;
    this.waking = parent.waking;
    this.tabled = tabled;
    this.family = family;
    this.ordered = parent.ordered;
    this.variants = family == ordered.family ? null : new ConcurrentHashMap<>();
  }

  /** Bits are dealt in turn, so that few procedures share one. */
  long nextBit() {
    synchronized (ordered.family) {
      return 1L << (ordered.bitsDealt++ & 63);
    }
  }

  public boolean isComplete() {
    return kind != Kind.ORDERED;
  }

  public Mode ordered() {
    return ordered;
  }

  public Tabling tabling(Procedure procedure) {
    return tabled.getOrDefault(procedure, Tabling.NONE);
  }

  public Set<Procedure> tabled() {
    return tabled.keySet();
  }

  /** The complete mode of this family that tables nothing undeclared. */
  public Mode plain() {
    if (plain == null) {
      plain = ordered.find(Kind.COMPLETE, Map.of(), ordered.family);
    }
    return plain;
  }

  /** The same search, in the family whose code wakes goals after every unification. */
  Mode alwaysWaking() {
    Mode known = waking == Waking.ALWAYS ? this : alwaysWaking;
    if (known != null) {
      return known;
    }
    synchronized (ordered.family) {
      Mode twin = alwaysWaking;
      if (twin == null) {
        Mode root = this == ordered ? new Mode(Waking.ALWAYS) : ordered.alwaysWaking();
        List<Mode> among = variants == null ? root.family : new ArrayList<>();
        twin = this == ordered ? root : root.find(kind, tabled, among);
        alwaysWaking = twin;
      }
      return twin;
    }
  }

  /** This complete mode's tables under another kind of complete search. */
  public Mode as(Kind other) {
    return other == kind ? this : find(other, tabled, family);
  }

  public Mode with(Procedure procedure, Tabling how) {
    Map<Procedure, Tabling> more = new LinkedHashMap<>(tabled);
    more.put(procedure, how);
    boolean leaves = procedure.isTemporary() && variants == null;
    return find(kind, more, leaves ? new ArrayList<>() : family);
  }

  private Mode find(Kind wanted, Map<Procedure, Tabling> tables, List<Mode> among) {
    synchronized (ordered.family) {
      for (Mode mode : among) {
        if (mode.kind == wanted && mode.tabled.equals(tables)) {
          return mode;
        }
      }
      Mode mode = new Mode(this, wanted, tables, among);
      among.add(mode);
      return mode;
    }
  }
}
