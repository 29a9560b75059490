package dev.extenso.types;

import dev.extenso.core.Clause;
import dev.extenso.core.Expr;
import dev.extenso.core.Written;
import dev.extenso.syntax.Node;
import dev.extenso.term.PackedFacts;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Source;
import dev.extenso.text.Span;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A predicate's ground facts. There may be millions, so of their syntax only offsets are kept. */
final class Facts implements Written {
  private static final int FIELDS = 4;

  List<Term> heads = new ArrayList<>();

  /** By the first run that each holds. */
  private final TreeMap<Integer, Source> sources = new TreeMap<>();

  private @Nullable Source lastSource;
  private int runCount;

  /**
   * For each run of facts from one place: the index of its first, its number among the program's
   * clauses, its start and its end. A written fact is a run, and so is a whole table.
   */
  private int[] runs = new int[0];

  private List<Node> firstArguments = List.of();

  void add(Term head, List<Node> arguments, int number, Span span) {
    if (heads.isEmpty()) {
      firstArguments = arguments;
    }
    startRun(number, span);
    heads.add(head);
  }

  void addAll(List<? extends Term> table, int number, Span span) {
    if (!table.isEmpty()) {
      startRun(number, span);
      if (table instanceof PackedFacts packed && heads.isEmpty()) {
        heads = packed;
      } else {
        heads.addAll(table);
      }
    }
  }

  /** Packed facts are not wrapped, so that the store can tell. */
  List<Term> view() {
    return heads instanceof PackedFacts ? heads : Collections.unmodifiableList(heads);
  }

  private void startRun(int number, Span span) {
    int at = runCount * FIELDS;
    if (at == runs.length) {
      runs = Arrays.copyOf(runs, 2 * at + FIELDS);
    }
    runs[at] = heads.size();
    runs[at + 1] = number;
    runs[at + 2] = span.start();
    runs[at + 3] = span.end();
    if (span.source() != lastSource) {
      lastSource = span.source();
      sources.put(runCount, lastSource);
    }
    runCount++;
  }

  private int run(int index) {
    int low = 0;
    for (int high = runCount - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (runs[middle * FIELDS] <= index) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  int number(int index) {
    return runs[run(index) * FIELDS + 1];
  }

  @Override
  public List<Term> terms() {
    return heads;
  }

  @Override
  public Span span(int index) {
    int run = run(index);
    Source source = Objects.requireNonNull(sources.floorEntry(run)).getValue();
    return new Span(source, runs[run * FIELDS + 2], runs[run * FIELDS + 3]);
  }

  /** Why a parameter is an individual. There is at least one fact. */
  TypeReason origin(int parameter) {
    if (firstArguments.isEmpty()) {
      return new TypeReason(Cause.HEAD_TERM, span(0));
    }
    Node argument = firstArguments.get(parameter);
    return new TypeReason(TypeReason.matching(argument), argument.span());
  }

  Clause clause(int index) {
    List<Expr> head = new ArrayList<>();
    for (int i = 0; heads.get(index) instanceof Struct struct && i < struct.arity(); i++) {
      head.add(new Expr.Individual(struct.arg(i)));
    }
    return new Clause(head, List.of(), Expr.TRUE, heads.get(index), span(index));
  }
}
