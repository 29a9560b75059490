package dev.extenso.load;

import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import java.util.ArrayDeque;
import java.util.List;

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

  private final Loader loader;
  private final ArrayDeque<Block> blocks = new ArrayDeque<>();

  Conditions(Loader loader) {
    this.loader = loader;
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
    block.active = !block.decided && (condition.isEmpty() || holds(condition.get(0), 0));
    block.decided |= block.active;
  }

  private Block current(Node directive) {
    if (blocks.isEmpty()) {
      throw new Rejected(directive.span(), "there is no :- if before this", null);
    }
    return blocks.getFirst();
  }

  private boolean holds(Node condition, int depth) {
    List<Node> args = Forms.args(condition);
    return switch (depth > MAX_DEPTH ? "" : key(condition)) {
      case "true/0" -> true;
      case "fail/0", "false/0" -> false;
      case "\\+/1", "not/1" -> !holds(args.get(0), depth + 1);
      case ",/2" -> holds(args.get(0), depth + 1) && holds(args.get(1), depth + 1);
      case ";/2" -> holds(args.get(0), depth + 1) || holds(args.get(1), depth + 1);
      case "catch/3" -> holds(args.get(0), depth + 1);
      case "current_prolog_flag/2" -> hasFlag(condition);
      case "current_predicate/1" -> exists(Declarations.indicator(Forms.unqualified(args.get(0))));
      case "exists_source/1" -> {
        String library = Directives.libraryName(args.get(0));
        if (library == null) {
          throw undecidable(condition);
        }
        yield Libraries.has(library);
      }
      default -> throw undecidable(condition);
    };
  }

  private boolean exists(Functor name) {
    return loader.checker.defines(name) || loader.library.typeOf(name) != null;
  }

  /** Programs ask for the dialect to choose their built-ins, and ours follow SWI-Prolog's. */
  private static boolean hasFlag(Node condition) {
    String value =
        switch (Directives.word(Forms.arg(condition, 0))) {
          case "bounded" -> "false";
          case "occurs_check" -> "true";
          case "dialect" -> "swi";
          default -> throw undecidable(condition);
        };
    Node asked = Forms.arg(condition, 1);
    return asked instanceof Node.Variable || Directives.word(asked).equals(value);
  }

  private static Rejected undecidable(Node condition) {
    return new Rejected(
        condition.span(),
        "this condition cannot be decided while the file is read",
        "it can use true, false, \\+, current_predicate/1, exists_source(library(Name)),\n"
            + "and current_prolog_flag/2 of bounded, dialect and occurs_check.");
  }

  private static String key(Node node) {
    Atom name = Forms.name(node);
    return name == null ? "" : name.name + "/" + Forms.args(node).size();
  }
}
