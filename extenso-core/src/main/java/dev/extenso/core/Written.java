package dev.extenso.core;

import dev.extenso.term.Term;
import dev.extenso.text.Span;
import java.util.List;

/** Clauses as terms with slots, each with its place in the source. */
public interface Written {
  List<Term> terms();

  Span span(int index);
}
