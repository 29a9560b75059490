package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.core.Namespace;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operator;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Order;
import dev.extenso.term.Struct;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import dev.extenso.types.SourceClause;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The directives that load other files, and say which of their names a module sees. */
final class Imports {
  private static final Atom AS = Atom.of("as");
  private static final Atom OP = Atom.of("op");

  private final FileReading file;
  private final Loader loader;

  Imports(FileReading file) {
    this.file = file;
    this.loader = file.loader;
  }

  /** {@code module(Name, Exports)}. */
  void header(Node header) {
    Atom name =
        Forms.arg(header, 0) instanceof Node.Variable
            ? file.baseName()
            : Forms.name(Forms.arg(header, 0));
    if (name == null || !Forms.args(Forms.arg(header, 0)).isEmpty()) {
      throw new Rejected(
          Forms.arg(header, 0).span(),
          "a module's name must be an atom",
          "write :- module(shop, [price/1]).");
    }
    file.startModule(name, header.span());
    export(Forms.arg(header, 1));
  }

  void export(Node exports) {
    Namespace space = loader.modules.open(file.module());
    for (Node export : Declarations.items(exports)) {
      if (!Forms.is(export, OP, 3)) {
        space.exports.add(Declarations.indicator(export));
      } else if (loader.operatorScopes.declare(export)) {
        space.operators.add((Struct) Nodes.toTerm(export).term());
      }
    }
  }

  /** {@code import(Module:Name/Arity)}. */
  void importOne(Node qualified) {
    Atom from = Declarations.module(qualified, file.module());
    take(
        file.module(),
        Declarations.indicator(Forms.unqualified(qualified)),
        from,
        qualified.span());
  }

  /**
   * Loads files, and imports from those that are modules.
   *
   * @param wanted a list of imports, {@code except(List)}, or null for all
   * @param again whether the module exports what it imports
   */
  void load(Node files, @Nullable Node wanted, boolean again) {
    for (Declarations.Item each : Declarations.items(files, file.module())) {
      Node name = each.node();
      SourcePaths paths = new SourcePaths(loader, file.place(name.span()));
      String library = SourcePaths.libraryName(name);
      SourcePaths.Found found =
          library == null ? paths.require(name) : Libraries.has(library) ? null : paths.find(name);
      if (found != null) {
        Atom module = file.load(found, each.module(), name.span());
        if (module != Modules.USER) {
          importFrom(module, each.module(), wanted, again, name.span());
        }
      } else if (library != null) {
        useLibrary(library, each.module(), wanted, again, name.span());
      }
    }
  }

  private void useLibrary(
      String library, Atom into, @Nullable Node wanted, boolean again, Span span) {
    if (!Libraries.has(library)) {
      SourceDiagnostic missing = Libraries.missing(library, span);
      file.foreignSyntax |= missing.isError();
      loader.problems.accept(missing);
      return;
    }
    Namespace space = loader.modules.open(into);
    loader.expansion.records |= library.equals("record");
    for (Operator operator : Libraries.operators(library)) {
      Struct op =
          Struct.of(
              "op",
              Int.of(operator.priority()),
              Atom.of(operator.type().name().toLowerCase(Locale.ROOT)),
              operator.name());
      loader.operatorScopes.declare(op);
      if (again) {
        space.operators.add(op);
      }
    }
    if (!isList(wanted)) {
      space.libraries.add(library);
    }
    for (Node item : wanted == null ? List.<Node>of() : items(wanted)) {
      if (Forms.is(item, AS, 2)) {
        alias(item, Modules.LIBRARY, into, again);
      } else if (isList(wanted) && !Forms.is(item, OP, 3) && into != Modules.USER) {
        Functor name = Declarations.indicator(item);
        if (loader.library.typeOf(name) != null) {
          space.imports.putIfAbsent(name, Modules.LIBRARY);
        }
      }
    }
  }

  private static boolean isList(@Nullable Node wanted) {
    return wanted != null && (Forms.is(wanted, Functor.CONS) || Forms.is(wanted, Atom.NIL, 0));
  }

  /** The members of a list of imports, or of the list in {@code except(List)}. */
  private static List<Node> items(Node wanted) {
    List<Node> items = new ArrayList<>();
    Node rest = Forms.is(wanted, Atom.of("except"), 1) ? Forms.arg(wanted, 0) : wanted;
    for (; Forms.is(rest, Functor.CONS); rest = Forms.arg(rest, 1)) {
      items.add(Forms.arg(rest, 0));
    }
    return items;
  }

  void importFrom(Atom module, Atom into, @Nullable Node wanted, boolean again, Span span) {
    Namespace from = loader.modules.open(module);
    Set<Functor> named = new LinkedHashSet<>();
    List<Node> patterns = new ArrayList<>();
    for (Node item : wanted == null ? List.<Node>of() : items(wanted)) {
      if (Forms.is(item, OP, 3)) {
        patterns.add(item);
      } else if (!Forms.is(item, AS, 2)) {
        named.add(Declarations.indicator(item));
      } else {
        Functor old = alias(item, module, into, again);
        if (!isList(wanted)) {
          named.add(old);
        }
      }
    }
    Set<Functor> names = new LinkedHashSet<>(isList(wanted) ? named : from.exports);
    if (!isList(wanted)) {
      names.removeAll(named);
    }
    for (Functor name : names) {
      if (!from.exports.contains(name)) {
        loader.problems.accept(
            SourceDiagnostic.warning(
                span,
                "the module " + module + " does not export " + name,
                "it is imported all the same."));
      }
      take(into, name, module, span);
    }
    Namespace space = loader.modules.open(into);
    for (Struct op : List.copyOf(from.operators)) {
      if (matchesAny(patterns, op) == isList(wanted)) {
        loader.operatorScopes.declare(op);
        if (again) {
          space.operators.add(op);
        }
      }
    }
    if (again) {
      space.exports.addAll(names);
    }
  }

  private static boolean matchesAny(List<Node> patterns, Struct op) {
    for (Node pattern : patterns) {
      boolean matches = true;
      for (int i = 0; i < op.arity(); i++) {
        Node part = Forms.arg(pattern, i);
        matches &=
            part instanceof Node.Variable || Order.identical(Nodes.toTerm(part).term(), op.arg(i));
      }
      if (matches) {
        return true;
      }
    }
    return false;
  }

  private void take(Atom into, Functor name, Atom from, Span span) {
    Modules modules = loader.modules;
    if (into == from) {
      return;
    }
    Atom before = modules.origin(into, name, loader.staging);
    Atom origin = Objects.requireNonNullElse(modules.origin(from, name, loader.staging), from);
    if (before == null || before == Modules.LIBRARY) {
      modules.open(into).imports.put(name, from);
    } else if (before != origin) {
      loader.problems.accept(
          SourceDiagnostic.warning(
              span,
              name
                  + " is not imported from "
                  + from
                  + ", since "
                  + (before == into ? "it is defined here" : "it comes from " + before),
              "write "
                  + from
                  + ": before a goal to call that one, or import it with "
                  + name
                  + " as another_name."));
    }
  }

  /** Defines {@code new} as a call of {@code old/N}, for {@code old/N as new}. Returns the old. */
  private Functor alias(Node item, Atom from, Atom into, boolean again) {
    Functor old = Declarations.indicator(Forms.arg(item, 0));
    Atom name = Forms.name(Forms.arg(item, 1));
    Span span = item.span();
    if (name == null) {
      throw new Rejected(span, "the new name must be an atom", "write reverse/2 as backwards.");
    }
    List<Node> args = new ArrayList<>();
    for (int i = 0; i < old.arity; i++) {
      args.add(new Node.Variable("V" + i, span));
    }
    Node call =
        Forms.compound(
            Modules.QUALIFIED.name,
            List.of(new Node.Constant(from, span), Forms.compound(old.name, args, span)),
            span);
    if (loader.text.find(into, name.functor(old.arity)) == null) {
      loader.plan.addClauses(
          loader.text.add(
              new SourceClause(
                  name, args, call, SourceClause.Form.ORDINARY, false, into, into, span)));
    }
    if (again) {
      loader.modules.open(into).exports.add(name.functor(old.arity));
    }
    return old;
  }
}
