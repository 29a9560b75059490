package dev.extenso.datalog;

import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A first-order relation: a list of facts, with any duplicates, or the set that rules derive. */
public final class View {
  /** The predicate that users know it by. */
  public final Functor owner;

  /** What it is for, if a rewriting made it: for people. */
  public final String role;

  public final int arity;
  public final transient @Nullable List<Term> facts;
  public final List<DatalogRule> rules = new ArrayList<>();

  /** The column in which a table keeps only the best value, or -1. */
  public int best = -1;

  /** Whether the best value is the least. */
  public boolean least;

  /** Whether it has a row for each proof, as facts have for each clause. */
  public boolean duplicates;

  /** Whether a call in Prolog's order gives each answer once, as a declared table does. */
  boolean declared;

  /** The columns that a call must bind. */
  final BitSet needs = new BitSet();

  /** The columns that a call may bind only to an integer, or it raises an error. */
  final BitSet integers = new BitSet();

  boolean mayRaise;

  /** Whether all that it reaches are calls and equations. */
  boolean positive = true;

  /** The views that it is recursive with, itself included. Empty if it is not recursive. */
  Set<View> cycle = Set.of();

  View(Functor owner, String role, int arity, @Nullable List<Term> facts) {
    this.owner = owner;
    this.role = role;
    this.arity = arity;
    this.facts = facts;
    this.duplicates = facts != null;
  }

  static List<Term> select(List<Term> args, BitSet columns) {
    List<Term> selected = new ArrayList<>();
    for (int i = columns.nextSetBit(0); i >= 0; i = columns.nextSetBit(i + 1)) {
      selected.add(args.get(i));
    }
    return selected;
  }

  @Override
  public String toString() {
    String name = owner.name.name;
    String shown =
        name.equals("$query") ? "the goal" : name.substring(name.startsWith("$") ? 1 : 0);
    return role.isEmpty() ? shown : role + " " + shown;
  }
}
