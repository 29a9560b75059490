package dev.extenso.ordered;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A Prolog term of the judges' own. The spelling of its name says whether it is a variable or a
 * natural number.
 *
 * @param copy tells apart the variables of two uses of one clause
 */
record Tree(String name, List<Tree> args, int copy) implements Comparable<Tree> {
  static final String CONS = "[|]";
  static final Tree NIL = of("[]");
  static final Tree TRUE = of("true");
  static final Tree FAIL = of("fail");

  static Tree of(String name, Tree... args) {
    return new Tree(name, List.of(args), 0);
  }

  static Tree number(long value) {
    return of(Long.toString(value));
  }

  static Tree list(List<Tree> items, Tree tail) {
    Tree list = tail;
    for (int i = items.size() - 1; i >= 0; i--) {
      list = of(CONS, items.get(i), list);
    }
    return list;
  }

  Tree arg(int index) {
    return args.get(index);
  }

  boolean is(String functor, int arity) {
    return args.size() == arity && name.equals(functor);
  }

  boolean isVariable() {
    char first = name.charAt(0);
    return first == '_' || (first >= 'A' && first <= 'Z');
  }

  boolean isNumber() {
    return Character.isDigit(name.charAt(0));
  }

  long value() {
    return Long.parseLong(name);
  }

  boolean has(Predicate<Tree> wanted) {
    for (Tree arg : args) {
      if (arg.has(wanted)) {
        return true;
      }
    }
    return wanted.test(this);
  }

  boolean isGround() {
    return !has(Tree::isVariable);
  }

  Tree map(UnaryOperator<Tree> change) {
    if (args.isEmpty()) {
      return this;
    }
    List<Tree> changed = new ArrayList<>(args.size());
    for (Tree arg : args) {
      changed.add(change.apply(arg));
    }
    return new Tree(name, changed, 0);
  }

  Tree mapVariables(UnaryOperator<Tree> change) {
    return isVariable() ? change.apply(this) : map(arg -> arg.mapVariables(change));
  }

  /** Of a clause. */
  Tree head() {
    return is(":-", 2) ? arg(0) : this;
  }

  /** Of a clause. */
  Tree body() {
    return is(":-", 2) ? arg(1) : TRUE;
  }

  /** The items of a list, up to its tail. */
  List<Tree> items() {
    List<Tree> items = new ArrayList<>();
    for (Tree rest = this; rest.is(CONS, 2); rest = rest.arg(1)) {
      items.add(rest.arg(0));
    }
    return items;
  }

  /** The standard order, on ground terms. */
  @Override
  public int compareTo(Tree other) {
    if (isNumber() || other.isNumber()) {
      return isNumber() && other.isNumber()
          ? Long.compare(value(), other.value())
          : isNumber() ? -1 : 1;
    }
    int order = Integer.compare(args.size(), other.args.size());
    order = order != 0 ? order : name.compareTo(other.name);
    for (int i = 0; order == 0 && i < args.size(); i++) {
      order = arg(i).compareTo(other.arg(i));
    }
    return order;
  }

  @Override
  public String toString() {
    return text(1200);
  }

  private String text(int room) {
    Integer priority = args.size() == 2 ? TreeReader.INFIX.get(name) : null;
    if (priority != null) {
      String text =
          arg(0).text(TreeReader.leftRoom(priority))
              + (name.equals(",") ? ", " : " " + name + " ")
              + arg(1).text(TreeReader.rightRoom(priority));
      return priority > room ? "(" + text + ")" : text;
    } else if (is(":-", 1)) {
      return ":- " + arg(0);
    } else if (is(CONS, 2)) {
      Tree tail = this;
      while (tail.is(CONS, 2)) {
        tail = tail.arg(1);
      }
      return "[" + commas(items()) + (tail.equals(NIL) ? "" : "|" + tail) + "]";
    }
    return args.isEmpty() ? name : name + "(" + commas(args) + ")";
  }

  private static String commas(List<Tree> trees) {
    return trees.stream().map(tree -> tree.text(999)).collect(joining(", "));
  }
}
