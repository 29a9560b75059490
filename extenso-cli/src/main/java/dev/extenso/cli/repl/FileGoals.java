package dev.extenso.cli.repl;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Parser;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Num;
import dev.extenso.term.Str;
import dev.extenso.term.Term;
import dev.extenso.text.Source;
import dev.extenso.types.Forms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Recognises Prolog's goals for loading files, which the REPL does itself so that they last. */
final class FileGoals {
  /**
   * With one of these outside brackets, the text before the first comma is not simply run first.
   */
  private static final Set<String> WEAKER = Set.of(";", "|", "->", "*->");

  private FileGoals() {}

  /** Null if the goal does not start with one of them. */
  static Entry.@Nullable FileGoal read(String text) {
    int comma = -1;
    int at = 0;
    for (Piece piece : Piece.split(text)) {
      if (piece.depth() == 0 && WEAKER.contains(piece.text())) {
        return null;
      }
      comma = comma < 0 && piece.depth() == 0 && piece.text().equals(",") ? at : comma;
      at += piece.text().length();
    }
    String first = comma < 0 ? text : text.substring(0, comma);
    String rest = comma < 0 ? "" : text.substring(comma + 1).strip();
    Node goal = new Parser(new Source("", first), new Operators(), error -> {}).goal();
    Atom name = goal == null ? null : Forms.name(goal);
    if (goal == null || name == null || (comma >= 0 && rest.replace(".", "").isBlank())) {
      return null;
    }
    List<String> files = new ArrayList<>();
    ReplCommand command =
        switch (name.name + "/" + Forms.args(goal).size()) {
          case "make/0" -> ReplCommand.MAKE;
          case "[|]/2" -> addNames(goal, files) ? ReplCommand.LOAD : null;
          case "consult/1" -> addNames(Forms.arg(goal, 0), files) ? ReplCommand.LOAD : null;
          case "use_module/1", "ensure_loaded/1" ->
              addNames(Forms.arg(goal, 0), files) ? ReplCommand.MAKE : null;
          case "unload_file/1" -> addNames(Forms.arg(goal, 0), files) ? ReplCommand.UNLOAD : null;
          default -> null;
        };
    return command == null ? null : new Entry.FileGoal(command, files, name.name, text, rest);
  }

  /** Whether it is a file's name or a list of them. */
  private static boolean addNames(Node node, List<String> files) {
    List<Node> items = Forms.operands(node, Functor.CONS);
    if (items.size() > 1 && !Forms.is(items.remove(items.size() - 1), Atom.NIL, 0)) {
      return false;
    }
    for (Node item : items) {
      StringJoiner path = new StringJoiner("/");
      for (Node segment : Forms.operands(item, Functor.SLASH)) {
        Term value = segment instanceof Node.Constant constant ? constant.value() : Atom.NIL;
        if (value == Atom.NIL || value instanceof Num) {
          return false;
        }
        path.add(value instanceof Str string ? string.value : ((Atom) value).name);
      }
      files.add(path.toString());
    }
    return true;
  }
}
