package dev.extenso.load;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Conditional compilation in one file: {@code if}, {@code elif}, {@code else}, {@code endif}. */
final class Conditions {
  private static final int MAX_DEPTH = 100;

  private static final class Block {
    final Span span;
    boolean active;

    /** Whether no later branch can be taken. */
    boolean decided;

    Block(Span span, boolean decided) {
      this.span = span;
      this.decided = decided;
    }
  }

  private final FileReading file;
  private final Loader loader;
  private final ArrayDeque<Block> blocks = new ArrayDeque<>();

  Conditions(FileReading file) {
    this.file = file;
    this.loader = file.loader;
  }

  boolean isActive() {
    return blocks.isEmpty() || blocks.getFirst().active;
  }

  /** Whether the directive is one of these. */
  boolean take(Node directive) {
    switch (key(directive)) {
      case "if/1" -> {
        blocks.push(new Block(directive.span(), !isActive()));
        branch(directive);
      }
      case "elif/1", "else/0" -> branch(directive);
      case "endif/0" -> blocks.remove(current(directive));
      default -> {
        return false;
      }
    }
    return true;
  }

  void finish() {
    for (Block block : blocks) {
      loader.problems.accept(
          SourceDiagnostic.error(block.span, "this if has no end", "add :- endif."));
    }
  }

  private void branch(Node directive) {
    Block block = current(directive);
    List<Node> condition = Forms.args(directive);
    block.active = false;
    block.active = !block.decided && (condition.isEmpty() || holds(condition.get(0)));
    block.decided |= block.active;
  }

  private Block current(Node directive) {
    if (blocks.isEmpty()) {
      throw new Rejected(directive.span(), "there is no :- if before this", null);
    }
    return blocks.getFirst();
  }

  private boolean holds(Node condition) {
    Boolean plain = decide(condition, 0);
    if (plain != null) {
      return plain;
    } else if (!loader.staging.canRun()) {
      loader.staging.skip(condition.span(), "this condition is taken to hold");
      return true;
    }
    try {
      return loader.staging.ask(
              Nodes.toTerm(condition).term(), Atom.NIL, file.place(condition.span()))
          != null;
    } catch (Rejected raised) {
      loader.problems.accept(raised.diagnostic().asWarning());
      return false;
    }
  }

  /** Whether a condition holds; null if only running it can tell. */
  private @Nullable Boolean decide(Node condition, int depth) {
    List<Node> args = Forms.args(condition);
    String key = depth > MAX_DEPTH ? "" : key(condition);
    Boolean first =
        switch (key) {
          case "\\+/1", "not/1", ",/2", ";/2", "catch/3" -> decide(args.get(0), depth + 1);
          default -> null;
        };
    return switch (key) {
      case "true/0" -> true;
      case "fail/0", "false/0" -> false;
      case "\\+/1", "not/1" -> first == null ? null : Boolean.valueOf(!first);
      case ",/2" -> Boolean.TRUE.equals(first) ? second(args, depth) : first;
      case ";/2" -> Boolean.FALSE.equals(first) ? decide(args.get(1), depth + 1) : first;
      case "catch/3" -> first;
      case "current_prolog_flag/2" -> hasFlag(condition);
      case "current_predicate/1" -> exists(args.get(0));
      case "exists_source/1" -> existsSource(args.get(0));
      default -> null;
    };
  }

  /** The second half of a conjunction, unless the first may have bound something for it. */
  private @Nullable Boolean second(List<Node> parts, int depth) {
    for (Node.Variable variable : Nodes.variables(parts.get(0))) {
      if (!variable.name().equals("_")) {
        return null;
      }
    }
    return decide(parts.get(1), depth + 1);
  }

  private @Nullable Boolean exists(Node indicator) {
    if (!Nodes.variables(indicator).isEmpty()) {
      return null;
    }
    Functor name = Declarations.indicator(Forms.unqualified(indicator));
    Atom module = Declarations.module(indicator, file.module());
    if (loader.modules.visible(module, name, loader.staging) != null) {
      return true;
    }
    return loader.text.isChangedByGoals(name) ? null : Boolean.FALSE;
  }

  private @Nullable Boolean existsSource(Node name) {
    if (!Nodes.variables(name).isEmpty()) {
      return null;
    }
    String library = SourcePaths.libraryName(name);
    return (library != null && Libraries.has(library))
        || new SourcePaths(loader, file.place(name.span())).find(name) != null;
  }

  /** Programs ask for the dialect to choose their built-ins, and ours follow SWI-Prolog's. */
  private static @Nullable Boolean hasFlag(Node condition) {
    String value =
        switch (Directives.word(Forms.arg(condition, 0))) {
          case "bounded" -> "false";
          case "occurs_check" -> "true";
          case "dialect" -> "swi";
          default -> "";
        };
    Node asked = Forms.arg(condition, 1);
    return value.isEmpty()
        ? null
        : Boolean.valueOf(asked instanceof Node.Variable || Directives.word(asked).equals(value));
  }

  private static String key(Node node) {
    Atom name = Forms.name(node);
    return name == null ? "" : name.name + "/" + Forms.args(node).size();
  }
}
