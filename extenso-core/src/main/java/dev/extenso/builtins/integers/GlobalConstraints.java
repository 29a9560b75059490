package dev.extenso.builtins.integers;

import dev.extenso.fd.Vocabulary;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Machine;
import dev.extenso.term.Term;

/** Constraints on whole lists of variables. */
public final class GlobalConstraints {
  private GlobalConstraints() {}

  @Builtin(
      name = "all_different",
      doc = "The items differ. A value that one takes leaves the domains of the others.",
      example = "X in 1..2, all_different([X, 1])",
      answer = "X = 2")
  public static boolean allDifferent(Machine m, Term items) {
    return Vocabulary.post(m, "all_different", items);
  }

  @Builtin(
      name = "all_distinct",
      doc = "As all_different/1, and leaves only the values that some solution of it has.",
      example = "[_X, _Y] ins 1..2, _Z in 1..3, all_distinct([_X, _Y, _Z]), Z = _Z",
      answer = "Z = 3")
  public static boolean allDistinct(Machine m, Term items) {
    return Vocabulary.post(m, "all_distinct", items);
  }

  @Builtin(
      name = "element",
      doc = "The item at a position, counted from 1, has a value.",
      example = "element(I, [10, 20, 30], 20)",
      answer = "I = 2")
  public static boolean element(Machine m, Term index, Term items, Term value) {
    return Vocabulary.post(m, "element", index, items, value);
  }

  @Builtin(
      name = "tuples_in",
      doc = "Each list of the first argument is one of the lists of integers in the second.",
      example = "tuples_in([[2, Y]], [[1, 5], [2, 7]])",
      answer = "Y = 7")
  public static boolean tuplesIn(Machine m, Term tuples, Term relation) {
    return Vocabulary.post(m, "tuples_in", tuples, relation);
  }

  @Builtin(
      name = "global_cardinality",
      doc = "Each item is a key of the Key-Count pairs, and each key occurs Count times.",
      example = "global_cardinality([1, X, 1], [1-2, 3-N])",
      answer = "X = 3, N = 1")
  public static boolean cardinality(Machine m, Term items, Term pairs) {
    return Vocabulary.post(m, "global_cardinality", items, pairs);
  }

  @Builtin(
      name = "circuit",
      doc = "The items are the successors of nodes 1, 2 and so on in one cycle through all.",
      example = "circuit([2, Y, Z])",
      answer = "Y = 3, Z = 1")
  public static boolean circuit(Machine m, Term successors) {
    return Vocabulary.post(m, "circuit", successors);
  }

  @Builtin(
      name = "cumulative",
      doc = "As cumulative/2 with the limit 1.",
      example = "S in 0..2, cumulative([task(0, 2, _, 1, a), task(S, 1, _, 1, b)])",
      answer = "S = 2")
  public static boolean cumulative(Machine m, Term tasks) {
    return Vocabulary.post(m, "cumulative", tasks);
  }

  @Builtin(
      name = "cumulative",
      doc =
          "The tasks, each task(Start, Duration, End, Use, Name), never use more than [limit(L)] at once.",
      example = "S in 0..2, cumulative([task(0, 2, _, 2, a), task(S, 1, _, 2, b)], [limit(3)])",
      answer = "S = 2")
  public static boolean cumulative(Machine m, Term tasks, Term options) {
    return Vocabulary.post(m, "cumulative", tasks, options);
  }

  @Builtin(
      name = "serialized",
      doc = "Tasks with these starts and integer durations do not overlap.",
      example = "S in 0..2, serialized([0, S], [2, 3])",
      answer = "S = 2")
  public static boolean serialized(Machine m, Term starts, Term durations) {
    return Vocabulary.post(m, "serialized", starts, durations);
  }

  @Builtin(
      name = "disjoint2",
      doc = "The rectangles, each Name(X, Width, Y, Height), do not overlap.",
      example = "X in 0..2, disjoint2([r(0, 2, 0, 2), r(X, 1, 1, 1)])",
      answer = "X = 2")
  public static boolean disjoint(Machine m, Term rectangles) {
    return Vocabulary.post(m, "disjoint2", rectangles);
  }

  @Builtin(
      name = "lex_chain",
      doc = "The lists are in dictionary order; equal ones may follow each other.",
      example = "X in 0..1, lex_chain([[1, 5], [X, 5]])",
      answer = "X = 1")
  public static boolean lexChain(Machine m, Term lists) {
    return Vocabulary.post(m, "lex_chain", lists);
  }
}
