package dev.extenso.store;

import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Places inside the arguments of a head, for an index on the parts that a call has bound. A path is
 * the position of an argument, then of an argument of that, and so on.
 *
 * <pre>noun(_, [the, cat], [])   against   noun(n(C), [the, C|R], R)   hashes the second word</pre>
 */
final class KeyPaths {
  /** Only so many of a call's bound nodes are considered, the shallowest first. */
  private static final int MOST = 96;

  /** The clauses are judged by about this many of them. */
  private static final int SAMPLES = 256;

  private final List<int[]> paths;

  private KeyPaths(List<int[]> paths) {
    this.paths = paths;
  }

  /**
   * Choices of the places that a call has bound and the clauses differ in: those that every clause
   * has bound, then also those that nearly all have, then those that most have.
   */
  static List<KeyPaths> choices(Term[] args, ClauseTable table) {
    List<Struct> heads = new ArrayList<>();
    Random draws = new Random(table.count);
    for (int i = 0; i < Math.min(table.count, SAMPLES); i++) {
      heads.add(
          (Struct) table.hashingAlike(table.count <= SAMPLES ? i : draws.nextInt(table.count)));
    }
    List<int[]> telling = new ArrayList<>();
    List<Integer> gaps = new ArrayList<>();
    for (int[] path : bound(args)) {
      Set<Long> values = new HashSet<>();
      int open = 0;
      for (Struct head : heads) {
        long hash = hash(head.arg(path[0]), path);
        open += hash == ClauseIndex.OPEN ? 1 : 0;
        values.add(hash);
      }
      if (values.size() > (open == 0 ? 1 : 2)) {
        telling.add(path);
        gaps.add(open);
      }
    }
    List<KeyPaths> choices = new ArrayList<>();
    int size = 0;
    for (int tolerated : new int[] {0, heads.size() / 16, heads.size() / 2}) {
      List<int[]> chosen = new ArrayList<>();
      for (int i = 0; i < telling.size(); i++) {
        if (gaps.get(i) <= tolerated) {
          chosen.add(telling.get(i));
        }
      }
      if (chosen.size() > size) {
        size = chosen.size();
        choices.add(new KeyPaths(chosen));
      }
    }
    return choices;
  }

  private static List<int[]> bound(Term[] args) {
    List<int[]> paths = new ArrayList<>();
    List<Term> parts = new ArrayList<>();
    addBound(new int[0], args, paths, parts);
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Struct struct) {
        addBound(paths.get(i), struct.args(), paths, parts);
      }
    }
    return paths;
  }

  private static void addBound(int[] above, Term[] args, List<int[]> paths, List<Term> parts) {
    for (int i = 0; i < args.length && paths.size() < MOST; i++) {
      if (!(args[i].deref() instanceof Var)) {
        int[] path = Arrays.copyOf(above, above.length + 1);
        path[above.length] = i;
        paths.add(path);
        parts.add(args[i].deref());
      }
    }
  }

  /** The hash of a call's arguments, or of a head if those are null. */
  long hash(Term @Nullable [] args, Term head) {
    int key = 0;
    for (int[] path : paths) {
      long hash = hash(args == null ? ((Struct) head).arg(path[0]) : args[path[0]], path);
      if (hash == ClauseIndex.OPEN) {
        return hash;
      }
      key = ClauseIndex.mix(key, (int) hash);
    }
    return key;
  }

  /** Where a term ends before the path does, so does every bound term that it unifies with. */
  private static long hash(Term argument, int[] path) {
    Term term = argument.deref();
    for (int i = 1;
        i < path.length && term instanceof Struct struct && path[i] < struct.arity();
        i++) {
      term = struct.arg(path[i]).deref();
    }
    return ClauseIndex.top(term);
  }
}
