package dev.extenso.load;

import dev.extenso.core.Type;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operator;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quotes;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Str;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import dev.extenso.types.TypeSyntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
      if (!handle(Forms.unqualified(part))) {
        goals.add(part);
      }
    }
    if (goals.size() == parts.size()) {
      loader.plan.add(kind, directive, file.paper);
    } else if (!goals.isEmpty()) {
      Node rest = goals.get(goals.size() - 1);
      for (int i = goals.size() - 2; i >= 0; i--) {
        rest = new Node.Compound(Functor.COMMA.name, List.of(goals.get(i), rest), directive.span());
      }
      loader.plan.add(kind, rest, file.paper);
    }
  }

  private boolean handle(Node goal) {
    List<Node> args = Forms.args(goal);
    Atom name = Forms.name(goal);
    if (name == null || args.isEmpty()) {
      return false;
    }
    Node first = args.get(0);
    if (name == Operators.HAS_TYPE && args.size() == 2) {
      return (file.paper || !loader.operators.isRedeclared(name)) && type(first, args.get(1));
    }
    if (first instanceof Node.Variable) {
      // Only running the directive can tell what it means.
      return false;
    }
    Declarations declarations = new Declarations(loader);
    switch (name.name + "/" + args.size()) {
      case "op/3" -> {
        return operator(goal);
      }
      case "set_prolog_flag/2" -> {
        return flag(first, args.get(1));
      }
      case "dynamic/1", "dynamic/2", "thread_local/1" -> declarations.dynamic(first);
      case "discontiguous/1", "multifile/1" -> declarations.scattered(first);
      case "table/1" -> declarations.table(first);
      case "initialization/1" -> file.initializations.add(first);
      case "initialization/2" -> initialization(first, word(args.get(1)));
      case "include/1" -> file.open(fileName(first), first.span(), true);
      case "ensure_loaded/1", "consult/1", "load_files/1", "load_files/2" -> load(first);
      case "use_module/1", "use_module/2", "reexport/1", "reexport/2", "autoload/1", "autoload/2" ->
          load(first);
      case "[|]/2" -> load(goal);
      case "module/2" -> module(goal);
      case "style_check/1" -> loader.style.set(first);
      case "meta_predicate/1", "module_transparent/1", "public/1", "volatile/1", "mode/1" -> {}
      case "encoding/1", "det/1", "license/1", "expects_dialect/1" -> {}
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
      loader.checker.declareType(name, type, each.span().to(written.span()));
    }
    return true;
  }

  private boolean operator(Node goal) {
    if (!Nodes.variables(goal).isEmpty() || !(Nodes.toTerm(goal).term() instanceof Struct op)) {
      return false;
    }
    try {
      loader.operators.declare(op.arg(0), op.arg(1), op.arg(2));
    } catch (PrologError error) {
      Term cause = error.ball() instanceof Struct ball ? ball.arg(0) : error.ball();
      throw new Rejected(
          goal.span(),
          "this operator cannot be declared: " + TermWriter.readable(loader.operators).write(cause),
          "op/3 takes a priority from 0 to 1200, one of xfx, xfy, yfx, fy, fx, xf and yf,\n"
              + "and an atom or a list of atoms.");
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
      case "main" -> loader.plan.add(PendingSteps.Kind.MAIN, goal, file.paper);
      case "now" -> loader.plan.add(PendingSteps.Kind.RUN, goal, file.paper);
      default -> file.initializations.add(goal);
    }
  }

  private void module(Node header) {
    loader.problems.accept(
        SourceDiagnostic.warning(
            header.span(),
            "there are no modules, so the names in this file are not hidden",
            "all files share one name space. Rename any private predicates that clash."));
    for (Node export : Declarations.items(Forms.arg(header, 1))) {
      if (Forms.is(export, Atom.of("op"), 3)) {
        operator(export);
      }
    }
  }

  private void load(Node files) {
    for (Node each : Declarations.items(files)) {
      String library = libraryName(each);
      if (library == null) {
        file.open(fileName(each), each.span(), false);
        continue;
      }
      for (Operator operator : Libraries.operators(library)) {
        loader.operators.declare(operator.priority(), operator.type(), operator.name());
      }
      if (!Libraries.has(library)) {
        SourceDiagnostic missing = Libraries.missing(library, each.span());
        file.foreignSyntax |= missing.isError();
        loader.problems.accept(missing);
      }
    }
  }

  static @Nullable String libraryName(Node node) {
    return Forms.is(node, Atom.of("library"), 1) ? fileName(Forms.arg(node, 0)) : null;
  }

  /** An atom, a string, or segments such as {@code lib/util}. */
  private static String fileName(Node node) {
    ArrayDeque<String> segments = new ArrayDeque<>();
    for (Node segment : Forms.operands(node, Functor.SLASH)) {
      if (!(segment instanceof Node.Constant constant)) {
        throw new Rejected(
            node.span(), "this is not a file name", "write it in quotes, as in 'lib/util.pl'.");
      }
      segments.add(constant.value() instanceof Str text ? text.value : constant.value().toString());
    }
    return String.join("/", segments);
  }

  /** An atom's name; the empty string for anything else. */
  static String word(Node node) {
    return node instanceof Node.Constant constant && constant.value() instanceof Atom atom
        ? atom.name
        : "";
  }
}
