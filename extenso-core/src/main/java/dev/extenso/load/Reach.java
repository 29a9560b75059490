package dev.extenso.load;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Operator;
import dev.extenso.term.Atom;
import dev.extenso.types.Forms;
import dev.extenso.types.ProgramText;
import dev.extenso.types.SourceClause;
import dev.extenso.types.SourcePredicate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The names that some goals mention, themselves or in the rules that they may call. */
final class Reach {
  private final ProgramText text;
  private final Set<Atom> names = new HashSet<>();

  /** The {@code op/3} goals among them. */
  final List<Node> operators = new ArrayList<>();

  private boolean changesReading;

  Reach(ProgramText text) {
    this.text = text;
  }

  Reach add(Node goal) {
    ArrayDeque<Node> later = new ArrayDeque<>();
    for (Node part = goal; part != null; part = later.poll()) {
      Forms.Walk walk = new Forms.Walk(part);
      for (Node next = walk.next(); next != null; next = walk.next()) {
        Atom name = Forms.name(next);
        if (name != null) {
          note(name, next);
          if (names.add(name)) {
            addRules(name, later);
          }
        }
      }
    }
    return this;
  }

  private void addRules(Atom name, ArrayDeque<Node> later) {
    for (SourcePredicate predicate : text.named(name)) {
      for (SourceClause rule : predicate.rules()) {
        later.addAll(rule.parts());
      }
    }
  }

  private void note(Atom name, Node term) {
    List<Node> args = Forms.args(term);
    switch (name.name) {
      case "op" -> {
        if (args.size() == 3
            && (args.get(1) instanceof Node.Variable
                || Operator.Type.named(Directives.word(args.get(1))) != null)) {
          operators.add(term);
          changesReading = true;
        }
      }
      case "double_quotes", "back_quotes", "term_expansion", "goal_expansion" ->
          changesReading = true;
      case "consult", "ensure_loaded", "use_module", "load_files" ->
          changesReading |= text.named(name).isEmpty();
      default -> {}
    }
  }

  boolean has(Atom name) {
    return names.contains(name);
  }

  /** Whether running them may change how the text after them is read. */
  boolean changesReading() {
    return changesReading;
  }
}
