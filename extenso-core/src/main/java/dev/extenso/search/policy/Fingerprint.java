package dev.extenso.search.policy;

import dev.extenso.constraint.Theory;
import dev.extenso.constraint.UnknownRelation;
import dev.extenso.machine.Closure;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Stored;
import dev.extenso.term.Atomic;
import dev.extenso.term.Int;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A hash of a call up to the names of its variables. Past so many nodes of an argument, parts count
 * by identity. Mistaking two calls for one only tables a procedure needlessly.
 *
 * @param flat whether the arguments hold no compound term but closures
 * @param relations the unknown relations among them
 */
public record Fingerprint(long hash, boolean flat, List<UnknownRelation> relations) {
  static final int LEAST_NODES = 16;

  public static Fingerprint of(Procedure procedure, Term[] args, int nodes) {
    Numbering numbering = new Numbering();
    Term[] parts = new Term[Math.min(nodes, 32) + 1];
    List<UnknownRelation> relations = List.of();
    long print = System.identityHashCode(procedure);
    boolean flat = true;
    for (Term arg : args) {
      int room = nodes;
      int size = 1;
      parts[0] = arg;
      for (int next = 0; next < size; next++) {
        Term part = parts[next].deref();
        long hash;
        if (part instanceof Struct struct && (room -= struct.arity()) >= 0) {
          hash = struct.functor.hash;
          flat &= Closure.is(struct);
          parts = size + struct.arity() > parts.length ? Arrays.copyOf(parts, nodes + 1) : parts;
          for (int i = 0; i < struct.arity(); i++) {
            parts[size++] = struct.arg(i);
          }
        } else if (part instanceof Var variable) {
          if (variable.isConstrained() && part instanceof UnknownRelation relation) {
            relations = relations.isEmpty() ? new ArrayList<>() : relations;
            relations.add(relation);
          }
          long restriction = variable.isConstrained() ? Theory.fingerprint(variable) : 0;
          flat &= restriction == 0;
          hash = numbering.apply(part).hashCode() + restriction;
        } else {
          flat &= part instanceof Atomic;
          hash = part instanceof Int number ? number.value : part.hashCode();
        }
        print = mix(print, hash);
      }
    }
    return new Fingerprint(print, flat, relations);
  }

  private static long mix(long print, long hash) {
    return (Long.rotateLeft(print, 29) ^ hash) * 0x9e3779b97f4a7c15L;
  }

  /** Whether such calls are as few as the values that the program names. */
  boolean isPlain() {
    return flat && relations.isEmpty();
  }

  /** Whether its answers are cheap to compare, and a table would lose little by not seeing it. */
  boolean isComparable() {
    boolean comparable = flat;
    for (UnknownRelation relation : relations) {
      comparable &= relation.isSmall() && (relation.counted || !relation.isDenied());
    }
    return comparable;
  }

  /** The hash of an answer, which also depends on what the relations hold. */
  long withTuples() {
    long print = hash;
    for (UnknownRelation relation : relations) {
      print = mix(print, Stored.of(Terms.list(relation.distinctTuples())).hashCode());
    }
    return print;
  }
}
