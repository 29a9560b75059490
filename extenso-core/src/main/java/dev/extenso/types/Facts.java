package dev.extenso.types;

import dev.extenso.core.Clause;
import dev.extenso.core.Expr;
import dev.extenso.syntax.Node;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.Source;
import dev.extenso.text.Span;
import dev.extenso.types.Origin.Cause;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A predicate's ground facts. There may be millions, so of their syntax only offsets are kept. */
final class Facts {
  private static final int FIELDS = 3;

  final List<Term> heads = new ArrayList<>();
  private final List<Source> sources = new ArrayList<>();

  /** For each fact: its number among the program's clauses, its start and its end. */
  private int[] places = new int[0];

  private List<Node> firstArguments = List.of();

  /** The arguments are empty if the fact has no syntax. */
  void add(Term head, List<Node> arguments, int number, Span span) {
    int at = heads.size() * FIELDS;
    if (at == 0) {
      firstArguments = arguments;
    }
    if (at == places.length) {
      places = Arrays.copyOf(places, 2 * at + FIELDS);
    }
    places[at] = number;
    places[at + 1] = span.start();
    places[at + 2] = span.end();
    heads.add(head);
    sources.add(span.source());
  }

  int number(int index) {
    return places[index * FIELDS];
  }

  Span span(int index) {
    return new Span(sources.get(index), places[index * FIELDS + 1], places[index * FIELDS + 2]);
  }

  /** Why a parameter is an individual. There is at least one fact. */
  Origin origin(int parameter) {
    if (firstArguments.isEmpty()) {
      return new Origin(Cause.HEAD_TERM, span(0));
    }
    Node argument = firstArguments.get(parameter);
    return new Origin(Origin.matching(argument), argument.span());
  }

  Clause clause(int index) {
    List<Expr> head = new ArrayList<>();
    for (int i = 0; heads.get(index) instanceof Struct struct && i < struct.arity(); i++) {
      head.add(new Expr.Individual(struct.arg(i)));
    }
    return new Clause(head, List.of(), Expr.TRUE, heads.get(index), span(index));
  }
}
