package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operator;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.TermWriter;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.types.Forms;
import dev.extenso.types.Rejected;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps a module's operators from the files that do not import them. */
final class OperatorScopes {
  private final Operators current;

  /** The tables of the files whose reading is waiting for a module, the innermost first. */
  private final ArrayDeque<Operators> outer = new ArrayDeque<>();

  /** What the modules so far have declared for themselves. */
  private final List<Operator> hidden = new ArrayList<>();

  OperatorScopes(Operators current) {
    this.current = current;
  }

  /** Starts a module, which has the operators of the module user. */
  void enter() {
    outer.push(current.copy());
    current.assign(outer.getLast());
  }

  void leave() {
    Set<List<Object>> kept = new HashSet<>();
    for (Operator operator : outer.getLast().all()) {
      kept.add(key(operator));
    }
    for (Operator operator : current.all()) {
      if (!kept.contains(key(operator))) {
        hidden.add(operator);
      }
    }
    current.assign(outer.pop());
  }

  private static List<Object> key(Operator operator) {
    return List.of(operator.name(), operator.type(), operator.priority());
  }

  /** The operators that are in force, with the hidden ones; null if there are none of those. */
  static @Nullable Operators withHidden(Operators visible, List<Operator> hidden) {
    if (hidden.isEmpty()) {
      return null;
    }
    Operators all = visible.copy();
    for (Operator operator : hidden) {
      all.declare(operator.priority(), operator.type(), operator.name());
    }
    return all;
  }

  List<Operator> hidden() {
    return hidden;
  }

  /**
   * Acts on {@code op/3}, unless it has variables.
   *
   * @throws Rejected if it is wrong
   */
  boolean declare(Node goal) {
    if (!Nodes.variables(goal).isEmpty() || !(Nodes.toTerm(goal).term() instanceof Struct op)) {
      return false;
    }
    try {
      declare(op);
      if (Forms.module(Forms.arg(goal, 2), Modules.LIBRARY) == Modules.USER) {
        for (Operators table : outer) {
          table.declare(op.arg(0), op.arg(1), op.arg(2));
        }
      }
    } catch (PrologError error) {
      Term cause = error.ball() instanceof Struct ball ? ball.arg(0) : error.ball();
      throw new Rejected(
          goal.span(),
          "this operator cannot be declared: " + TermWriter.readable(current).write(cause),
          "op/3 takes a priority from 0 to 1200, one of xfx, xfy, yfx, fy, fx, xf and yf,\n"
              + "and an atom or a list of atoms.");
    }
    return true;
  }

  void declare(Struct op) {
    current.declare(op.arg(0), op.arg(1), op.arg(2));
  }

  /** Acts on an {@code op/3} that a directive would probably reach, if directives were run. */
  boolean guess(Node goal) {
    try {
      return declare(goal);
    } catch (Rejected wrong) {
      return false;
    }
  }
}
