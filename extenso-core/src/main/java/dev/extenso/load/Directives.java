package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import dev.extenso.types.TypeSyntax;
import java.util.ArrayList;
import java.util.List;

/** Acts on the directives that say how to read a program. The others become steps. */
final class Directives {
  private final FileReading file;
  private final Loader loader;

  Directives(FileReading file) {
    this.file = file;
    this.loader = file.loader;
  }

  void take(Node directive, PendingSteps.Kind kind) {
    List<Node> goals = new ArrayList<>();
    List<Node> parts = Forms.operands(directive, Functor.COMMA);
    for (Node part : parts) {
      if (!handle(Forms.unqualified(part), Modules.moduleOf(Forms.module(part, file.module())))) {
        goals.add(part);
      }
    }
    if (goals.size() == parts.size()) {
      file.addGoal(kind, directive);
    } else if (!goals.isEmpty()) {
      file.addGoal(kind, GoalExpansion.join(Functor.COMMA, goals));
    }
  }

  private boolean handle(Node goal, Atom module) {
    List<Node> args = Forms.args(goal);
    Atom name = Forms.name(goal);
    if (name == null || args.isEmpty()) {
      return false;
    }
    Node first = args.get(0);
    if (name == Operators.HAS_TYPE && args.size() == 2) {
      return (file.paper || !loader.operators.isRedeclared(name)) && type(first, args.get(1));
    }
    if (first instanceof Node.Variable && !name.name.equals("module")) {
      // Only running the directive can tell what it means.
      return false;
    }
    Declarations declarations = new Declarations(loader, module);
    Imports imports = new Imports(file);
    switch (name.name + "/" + args.size()) {
      case "op/3" -> {
        return loader.operatorScopes.declare(goal);
      }
      case "set_prolog_flag/2" -> {
        return flag(first, args.get(1));
      }
      case "dynamic/1", "dynamic/2", "thread_local/1" -> declarations.dynamic(first);
      case "discontiguous/1", "multifile/1" ->
          declarations.scattered(first, name.name.equals("multifile"));
      case "meta_predicate/1" -> declarations.metaPredicate(first);
      case "arithmetic_function/1" -> {
        for (Declarations.Item item : Declarations.items(first, module)) {
          loader.expansion.functions.put(Declarations.indicator(item.node()), item.module());
        }
      }
      case "table/1" -> declarations.table(first);
      case "initialization/1" -> file.initializations.add(first);
      case "initialization/2" -> initialization(first, word(args.get(1)));
      case "include/1" -> file.include(first);
      case "ensure_loaded/1",
          "consult/1",
          "load_files/1",
          "load_files/2",
          "use_module/1",
          "autoload/1",
          "reexport/1",
          "[|]/2" -> {
        Node files = name == Functor.CONS.name ? goal : first;
        if (!Nodes.variables(files).isEmpty()) {
          return false;
        }
        imports.load(files, null, name.name.equals("reexport"));
      }
      case "use_module/2", "autoload/2", "reexport/2" ->
          imports.load(first, args.get(1), name.name.equals("reexport"));
      case "module/2", "module/3" -> imports.header(goal);
      case "export/1" -> {
        if (module == Modules.USER) {
          return false;
        }
        imports.export(first);
      }
      case "import/1" -> {
        if (Declarations.module(first, module) == module
            || loader.staging.has(Functor.of("import", 1))) {
          return false;
        }
        imports.importOne(first);
      }
      case "record/1" -> {
        if (!loader.expansion.records) {
          return false;
        }
        for (Node clause : loader.expansion.record(first, file.place(goal.span()))) {
          file.takeExpanded(clause, false);
        }
      }
      case "expects_dialect/1" -> file.expectDialect(word(first));
      case "style_check/1" -> loader.style.set(first);
      case "module_transparent/1", "public/1", "volatile/1", "mode/1" -> {}
      case "encoding/1", "det/1", "license/1" -> {}
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean type(Node names, Node written) {
    Type type = TypeSyntax.read(written);
    for (Node each : Forms.operands(names, Functor.COMMA)) {
      boolean indicator = Forms.is(each, Functor.SLASH);
      Atom name = indicator ? Declarations.indicator(each).name : Forms.name(each);
      if (name == null || (!indicator && !Forms.args(each).isEmpty())) {
        throw new Rejected(
            each.span(),
            "a type is declared for a predicate's name",
            "write :- closure :: (A -> A -> o) -> A -> A -> o.");
      }
      if (indicator && Declarations.indicator(each).arity != type.parameters().size()) {
        throw new Rejected(
            each.span(),
            "this type is that of " + name.functor(type.parameters().size()),
            "a type has one arrow for each argument.");
      }
      file.watch.notPlain();
      loader.text.declareType(file.module(), name, type, each.span().to(written.span()));
    }
    return true;
  }

  private boolean flag(Node flag, Node value) {
    boolean doubled = word(flag).equals("double_quotes");
    if (value instanceof Node.Variable || (!doubled && !word(flag).equals("back_quotes"))) {
      return false;
    }
    Quotes meaning = Quotes.named(word(value));
    if (meaning == null) {
      throw new Rejected(
          value.span(), "this is no value of " + word(flag), "use codes, chars, atom or string.");
    }
    if (doubled) {
      loader.doubleQuotes = meaning;
    } else {
      loader.backQuotes = meaning;
    }
    return true;
  }

  private void initialization(Node goal, String when) {
    switch (when) {
      case "main" -> file.addGoal(PendingSteps.Kind.MAIN, goal);
      case "now" -> file.addGoal(PendingSteps.Kind.RUN, goal);
      default -> file.initializations.add(goal);
    }
  }

  /** An atom's name; the empty string for anything else. */
  static String word(Node node) {
    return node instanceof Node.Constant constant && constant.value() instanceof Atom atom
        ? atom.name
        : "";
  }
}
