package dev.extenso.load;

import dev.extenso.core.TableMode;
import dev.extenso.core.TableMode.Kind;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The directives that name predicates: dynamic, discontiguous, multifile and table. */
final class Declarations {
  /** The most arguments that a declaration may give a predicate. */
  private static final int MAX_ARITY = 100_000;

  private static final Atom AS = Atom.of("as");
  private static final Atom DOUBLE_SLASH = Atom.of("//");
  private static final Atom LATTICE = Atom.of("lattice");
  private static final TableMode INDEX = new TableMode(Kind.INDEX, null);

  private final Loader loader;

  Declarations(Loader loader) {
    this.loader = loader;
  }

  void dynamic(Node indicators) {
    for (Node item : items(indicators)) {
      Functor name = indicator(item);
      loader.plan.addClauses(loader.checker.declareDynamic(name, item.span()));
      loader.style.allowScattered(name);
    }
  }

  void scattered(Node indicators) {
    for (Node item : items(indicators)) {
      Functor name = indicator(item);
      loader.checker.declare(name, item.span());
      loader.style.allowScattered(name);
    }
  }

  void table(Node specifications) {
    for (Node item : items(specifications)) {
      Atom name = Forms.name(item);
      if (name == null || Forms.is(item, Functor.SLASH) || Forms.is(item, DOUBLE_SLASH, 2)) {
        Functor tabled = indicator(item);
        loader.checker.declareTable(tabled, Collections.nCopies(tabled.arity, INDEX), item.span());
      } else {
        List<TableMode> modes = new ArrayList<>();
        for (Node mode : Forms.args(item)) {
          modes.add(mode(mode));
        }
        loader.checker.declareTable(name.functor(modes.size()), modes, item.span());
      }
    }
  }

  private static TableMode mode(Node mode) {
    if (mode instanceof Node.Variable) {
      return INDEX;
    }
    if (Forms.is(mode, LATTICE, 1)) {
      return new TableMode(Kind.LATTICE, join(Forms.unqualified(Forms.arg(mode, 0))));
    }
    return switch (Directives.word(mode)) {
      case "index", "+" -> INDEX;
      case "min" -> new TableMode(Kind.MIN, null);
      case "max" -> new TableMode(Kind.MAX, null);
      case "first", "-" -> new TableMode(Kind.FIRST, null);
      case "last" -> new TableMode(Kind.LAST, null);
      default ->
          throw new Rejected(
              mode.span(),
              "this is not a table mode",
              "use _, min, max, first, last or lattice(Name/3).");
    };
  }

  private static Functor join(Node join) {
    Atom name = Forms.name(join);
    Functor functor =
        name == null || Forms.is(join, Functor.SLASH)
            ? indicator(join)
            : name.functor(Forms.args(join).isEmpty() ? 3 : Forms.args(join).size());
    if (functor.arity != 3) {
      throw new Rejected(
          join.span(),
          "a lattice's predicate must have 3 arguments",
          "it takes the old value and the new one, and gives the one to keep.");
    }
    return functor;
  }

  /** {@code name/arity}, or {@code name//arity} for a grammar rule. */
  static Functor indicator(Node node) {
    int hidden = Forms.is(node, DOUBLE_SLASH, 2) ? 2 : 0;
    if ((hidden > 0 || Forms.is(node, Functor.SLASH))
        && Forms.unqualified(Forms.arg(node, 0)) instanceof Node.Constant name
        && name.value() instanceof Atom atom
        && Forms.arg(node, 1) instanceof Node.Constant arity
        && arity.value() instanceof Int count
        && count.value >= 0
        && count.value <= MAX_ARITY) {
      return atom.functor((int) count.value + hidden);
    }
    throw new Rejected(
        node.span(),
        "this does not name a predicate",
        "write its name and its number of arguments, as in edge/2.");
  }

  /** The members of a list or a sequence, without module names and {@code as} options. */
  static List<Node> items(Node node) {
    List<Node> items = new ArrayList<>();
    ArrayDeque<Node> later = new ArrayDeque<>();
    for (Node next = node; next != null; next = later.poll()) {
      Node item = Forms.unqualified(next);
      if (Forms.is(item, Functor.COMMA) || Forms.is(item, Functor.CONS)) {
        later.push(Forms.arg(item, 1));
        later.push(Forms.arg(item, 0));
      } else if (Forms.is(item, AS, 2)) {
        later.push(Forms.arg(item, 0));
      } else if (!Forms.is(item, Atom.NIL, 0)) {
        items.add(item);
      }
    }
    return items;
  }
}
