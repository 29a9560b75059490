package dev.extenso.load;

import dev.extenso.core.Modules;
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

/**
 * The directives that name predicates: dynamic, discontiguous, multifile, table and meta_predicate.
 */
final class Declarations {

  private static final Atom AS = Atom.of("as");
  private static final Atom DOUBLE_SLASH = Atom.of("//");
  private static final Atom LATTICE = Atom.of("lattice");
  private static final TableMode INDEX = new TableMode(Kind.INDEX, null);

  /** A member of a list or a sequence, and the module that it is in. */
  record Item(Node node, Atom module) {}

  private final Loader loader;
  private final Atom module;

  Declarations(Loader loader, Atom module) {
    this.loader = loader;
    this.module = module;
  }

  void dynamic(Node indicators) {
    for (Item item : items(indicators, module)) {
      Functor name = indicator(item.node());
      Atom owner = loader.modules.origin(item.module(), name, loader.staging);
      // Declaring an imported dynamic predicate again does not make another.
      if (owner == null
          || owner == item.module()
          || !loader.staging.isDynamic(loader.modules.global(owner, name))) {
        loader.plan.addClauses(loader.text.declareDynamic(item.module(), name, item.node().span()));
        loader.style.allowScattered(loader.modules.global(item.module(), name));
      }
    }
  }

  void scattered(Node indicators, boolean multifile) {
    for (Item item : items(indicators, module)) {
      Functor name = indicator(item.node());
      Functor global = loader.modules.global(item.module(), name);
      if (multifile) {
        loader.redefinitions.allowInSeveralFiles(item.module(), name, item.node().span());
      }
      if (!loader.staging.has(global)) {
        loader.text.declare(item.module(), name, item.node().span());
      }
      loader.style.allowScattered(global);
    }
  }

  void table(Node specifications) {
    for (Item each : items(specifications, module)) {
      Node item = each.node();
      Atom name = Forms.name(item);
      if (name == null || Forms.is(item, Functor.SLASH) || Forms.is(item, DOUBLE_SLASH, 2)) {
        Functor tabled = indicator(item);
        loader.text.declareTable(
            each.module(), tabled, Collections.nCopies(tabled.arity, INDEX), item.span());
      } else {
        List<TableMode> modes = new ArrayList<>();
        for (Node mode : Forms.args(item)) {
          modes.add(mode(mode));
        }
        loader.text.declareTable(each.module(), name.functor(modes.size()), modes, item.span());
      }
    }
  }

  void metaPredicate(Node heads) {
    for (Item item : items(heads, module)) {
      Atom name = Forms.name(item.node());
      List<Node> args = Forms.args(item.node());
      long qualified = 0;
      for (int i = 0; i < Math.min(args.size(), Long.SIZE); i++) {
        boolean goal =
            args.get(i) instanceof Node.Constant constant && constant.value() instanceof Int;
        if (goal || List.of(":", "^", "//").contains(Directives.word(args.get(i)))) {
          qualified |= 1L << i;
        }
      }
      if (name != null) {
        loader.modules.open(item.module()).metaArguments.put(name.functor(args.size()), qualified);
      }
    }
  }

  private static TableMode mode(Node mode) {
    if (mode instanceof Node.Variable) {
      return INDEX;
    }
    if (Forms.is(mode, LATTICE, 1)) {
      return new TableMode(Kind.LATTICE, join(Forms.unqualified(Forms.arg(mode, 0))));
    } else if (Forms.is(mode, Atom.of("po"), 1)) {
      Node order = Forms.unqualified(Forms.arg(mode, 0));
      Atom name = Forms.args(order).isEmpty() ? Forms.name(order) : null;
      Functor functor = name == null ? indicator(order) : name.functor(2);
      if (functor.arity == 2) {
        return new TableMode(Kind.PO, functor);
      }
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
              "use _, min, max, first, last, lattice(Name/3) or po(Name/2). To add up, use aggregate_all/3.");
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
    Functor named = Forms.indicator(node);
    if (named != null) {
      return named;
    }
    throw new Rejected(
        node.span(),
        "this does not name a predicate",
        "write its name and its number of arguments, as in edge/2.");
  }

  /** The module of {@code M:name/arity} or {@code (M:name)/arity}, or else the one given. */
  static Atom module(Node node, Atom otherwise) {
    Node item = Forms.unqualified(node);
    boolean indicator = Forms.is(item, Functor.SLASH) || Forms.is(item, DOUBLE_SLASH, 2);
    Atom outer = Forms.module(node, otherwise);
    return indicator ? Forms.module(Forms.arg(item, 0), outer) : outer;
  }

  /** The members of a list or a sequence, without module names and {@code as} options. */
  static List<Node> items(Node node) {
    List<Node> nodes = new ArrayList<>();
    for (Item item : items(node, Modules.USER)) {
      nodes.add(item.node());
    }
    return nodes;
  }

  /** The same, each with its module. */
  static List<Item> items(Node node, Atom module) {
    List<Item> items = new ArrayList<>();
    ArrayDeque<Item> later = new ArrayDeque<>();
    for (Item next = new Item(node, module); next != null; next = later.poll()) {
      Node item = Forms.unqualified(next.node());
      Atom in = Modules.moduleOf(module(next.node(), next.module()));
      if (Forms.is(item, Functor.COMMA) || Forms.is(item, Functor.CONS)) {
        later.push(new Item(Forms.arg(item, 1), in));
        later.push(new Item(Forms.arg(item, 0), in));
      } else if (Forms.is(item, AS, 2)) {
        later.push(new Item(Forms.arg(item, 0), in));
      } else if (!Forms.is(item, Atom.NIL, 0)) {
        items.add(new Item(item, in));
      }
    }
    return items;
  }
}
