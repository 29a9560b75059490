package dev.extenso.types;

import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Translates grammar rules, whether they are source nodes or terms built at run time.
 *
 * <pre>
 * pair(X) --&gt; [a], item(X), !.     pair(X, [a|S0], S) :- item(X, S0, S1), !, S1 = S.
 * </pre>
 */
abstract class Grammar<T> {
  enum Fault {
    NOT_CALLABLE,
    NOT_A_LIST,
    TOO_DEEP
  }

  /** The library's append/3, which no program can hide. */
  private static final Atom APPEND = Atom.of("$append");

  private int depth;

  abstract boolean isVariable(T term);

  abstract @Nullable Atom name(T term);

  abstract List<T> args(T term);

  /** The codes of a string; null for any other term. */
  abstract @Nullable List<T> codes(T term);

  /** An atom or compound term that stems from the given part of the rule. */
  abstract T build(Atom name, List<T> args, T from);

  abstract T fresh(T from);

  /** A term that has no name, with more arguments; null if it cannot take any. */
  abstract @Nullable T apply(T term, List<T> more);

  abstract RuntimeException fault(Fault fault, T culprit);

  /** The clause for {@code left --> right}. */
  final T rule(T left, T right, T whole) {
    boolean pushback = is(left, Functor.COMMA);
    T start = fresh(left);
    T end = fresh(left);
    List<T> goals = new ArrayList<>();
    List<T> parts = chain(right, Functor.COMMA);
    T input = start;
    if (pushback) {
      T middle = fresh(left);
      goals.add(sequence(parts, start, middle));
      goals.add(body(args(left).get(1), end, middle));
    } else if (isTerminals(parts.get(0)) && !isOpenList(parts.get(0))) {
      // In the head, the first terminals can be indexed.
      input = terminals(parts.get(0), parts.size() == 1 ? end : start);
      if (parts.size() > 1) {
        goals.add(sequence(parts.subList(1, parts.size()), start, end));
      }
    } else {
      goals.add(sequence(parts, start, end));
    }
    T head = extend(pushback ? args(left).get(0) : left, input, end);
    return goals.isEmpty()
        ? head
        : build(Functor.NECK.name, List.of(head, join(Functor.COMMA, goals, right)), whole);
  }

  /** The goal that says the body describes the list from {@code start} up to {@code end}. */
  final T body(T body, T start, T end) {
    if (++depth > Typing.MAX_DEPTH) {
      throw fault(Fault.TOO_DEEP, body);
    }
    T goal = translate(body, start, end);
    depth--;
    return goal;
  }

  private T translate(T body, T start, T end) {
    List<T> args = args(body);
    Atom name = name(body);
    if (isVariable(body)) {
      return build(Forms.PHRASE, List.of(body, start, end), body);
    }
    if (isOpenList(body)) {
      return build(APPEND, List.of(body, end, start), body);
    }
    if (isTerminals(body)) {
      return equal(start, terminals(body, end), body);
    }
    if (name == null) {
      return extend(body, start, end);
    }
    if (is(body, Functor.COMMA)) {
      return sequence(chain(body, Functor.COMMA), start, end);
    }
    if (is(body, Functor.SEMICOLON) || is(body, Functor.BAR)) {
      List<T> alternatives = new ArrayList<>();
      for (T alternative : chain(body, name.functor(2))) {
        alternatives.add(body(alternative, start, end));
      }
      return join(Functor.SEMICOLON, alternatives, body);
    }
    if (is(body, Functor.ARROW) || is(body, Functor.SOFT_ARROW)) {
      T middle = fresh(body);
      T condition = body(args.get(0), start, middle);
      return build(name, List.of(condition, body(args.get(1), middle, end)), body);
    }
    if (name.name.equals(":") && args.size() == 2) {
      return build(name, List.of(args.get(0), body(args.get(1), start, end)), body);
    }
    T test;
    if (is(body, Functor.CURLY)) {
      test = args.get(0);
    } else if (name == Atom.CUT && args.isEmpty()) {
      test = body;
    } else if (name == Atom.CURLY && args.isEmpty()) {
      return equal(start, end, body);
    } else if (name.name.equals("\\+") && args.size() == 1) {
      test = build(name, List.of(body(args.get(0), start, fresh(body))), body);
    } else {
      return extend(body, start, end);
    }
    return join(Functor.COMMA, List.of(test, equal(start, end, body)), body);
  }

  private T sequence(List<T> parts, T start, T end) {
    List<T> goals = new ArrayList<>();
    T before = start;
    for (int i = 0; i < parts.size(); i++) {
      T after = i == parts.size() - 1 ? end : fresh(parts.get(i));
      goals.addAll(chain(body(parts.get(i), before, after), Functor.COMMA));
      before = after;
    }
    return join(Functor.COMMA, goals, parts.get(0));
  }

  private T extend(T nonterminal, T start, T end) {
    Atom name = name(nonterminal);
    List<T> args = args(nonterminal);
    if (name != null && name.name.equals(":") && args.size() == 2) {
      return build(name, List.of(args.get(0), extend(args.get(1), start, end)), nonterminal);
    }
    T goal =
        name == null
            ? apply(nonterminal, List.of(start, end))
            : build(name, Forms.concat(args, List.of(start, end)), nonterminal);
    if (goal == null) {
      throw fault(Fault.NOT_CALLABLE, nonterminal);
    }
    return goal;
  }

  private boolean isTerminals(T term) {
    return is(term, Functor.CONS) || is(term, Atom.NIL.functor(0)) || codes(term) != null;
  }

  private boolean isOpenList(T term) {
    List<T> items = chain(term, Functor.CONS);
    return items.size() > 1 && isVariable(items.get(items.size() - 1));
  }

  private T terminals(T written, T tail) {
    List<T> items = codes(written);
    if (items == null) {
      items = chain(written, Functor.CONS);
      if (!is(items.remove(items.size() - 1), Atom.NIL.functor(0))) {
        throw fault(Fault.NOT_A_LIST, written);
      }
    }
    return join(Functor.CONS, Forms.concat(items, List.of(tail)), written);
  }

  private T equal(T left, T right, T from) {
    return build(Functor.EQUALS.name, List.of(left, right), from);
  }

  private boolean is(T term, Functor functor) {
    return name(term) == functor.name && args(term).size() == functor.arity;
  }

  private List<T> chain(T term, Functor link) {
    List<T> items = new ArrayList<>();
    T rest = term;
    while (is(rest, link)) {
      items.add(args(rest).get(0));
      rest = args(rest).get(1);
    }
    items.add(rest);
    return items;
  }

  private T join(Functor link, List<T> items, T from) {
    T joined = items.get(items.size() - 1);
    for (int i = items.size() - 2; i >= 0; i--) {
      joined = build(link.name, List.of(items.get(i), joined), from);
    }
    return joined;
  }
}
