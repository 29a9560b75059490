package dev.extenso.differential;

import dev.extenso.core.Type;
import dev.extenso.differential.Form.Name;
import dev.extenso.reference.Basic;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Parser;
import dev.extenso.term.Atom;
import dev.extenso.term.Slot;
import dev.extenso.text.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * An answer, read back from the line that a user sees.
 *
 * @param values one for each of the goal's unknowns; variable {@code i} is slot {@code i}
 * @param constraints as a formula whose free variables are the unknowns and those of the values
 */
record Reply(
    String text, List<Basic> values, List<Name> variables, Form constraints, boolean undefined) {
  private static final Operators OPERATORS = new Operators();

  /** One reply, or a true and an undefined one if a constraint has {@code undefined} inside. */
  static List<Reply> read(String text, List<Name> unknowns) {
    Node line =
        new Parser(
                new Source("answer", text),
                OPERATORS,
                error -> {
                  throw new IllegalArgumentException("unreadable answer " + text);
                })
            .goal();
    Reader reader = new Reader(unknowns, false);
    Reply certain = reader.reply(text, line);
    if (!reader.metUndefined) {
      return List.of(certain);
    }
    Reply possible = new Reader(unknowns, true).reply(text + ", undefined", line);
    return List.of(certain, possible);
  }

  boolean isGround() {
    return Basic.isGround(values);
  }

  private static final class Reader {
    private final List<Name> unknowns;
    private final List<Name> variables;

    private final boolean hopeful;
    private boolean negated;
    boolean metUndefined;

    /** A hopeful reader gives {@code undefined} the value that helps the constraints to hold. */
    Reader(List<Name> unknowns, boolean hopeful) {
      this.hopeful = hopeful;
      this.unknowns = unknowns;
      this.variables = new ArrayList<>(unknowns);
    }

    Reply reply(String text, Node line) {
      List<Basic> values = new ArrayList<>();
      for (Name unknown : unknowns) {
        values.add(
            unknown.type() == Type.I
                ? new Basic.Individual(new Slot(values.size()))
                : new Basic.Relation(unknown.type().parameters().size(), List.of()));
      }
      List<Node> conditions = new ArrayList<>();
      boolean undefined = hopeful;
      for (Node part : items(line)) {
        if (is(part, "=", 2)) {
          int index = unknowns.indexOf(variable((Node.Variable) arg(part, 0)));
          values.set(index, value(arg(part, 1), unknowns.get(index).type()));
        } else if (is(part, "undefined", 0)) {
          undefined = true;
        } else if (!is(part, "true", 0)) {
          conditions.add(part);
        }
      }
      List<Name> shown = List.copyOf(variables);
      Form constraints =
          quantify(new Form.All(conditions.stream().map(this::formula).toList()), shown);
      return new Reply(text, values, shown, constraints, undefined);
    }

    /** Each other variable is local to the innermost {@code not} that holds all its occurrences. */
    private static Form quantify(Form scope, List<Name> outer) {
      List<Name> locals = new ArrayList<>();
      for (Name name : scope.free()) {
        if (!outer.contains(name) && !isWithinOneNot(name, scope)) {
          locals.add(name);
        }
      }
      List<Name> known = new ArrayList<>(outer);
      known.addAll(locals);
      return new Form.Some(locals, quantifyInside(scope, known), false);
    }

    private static Form quantifyInside(Form form, List<Name> known) {
      return form instanceof Form.Not not
          ? new Form.Not(quantify(not.body(), known))
          : form.map(part -> quantifyInside(part, known));
    }

    private static boolean isWithinOneNot(Name name, Form form) {
      List<Form> holders = form.children().stream().filter(part -> part.has(name)).toList();
      return form instanceof Form.Not
          || (holders.size() == 1 && isWithinOneNot(name, holders.get(0)));
    }

    private Name variable(Node.Variable variable) {
      for (Name known : variables) {
        if (known.text().equals(variable.name())) {
          return known;
        }
      }
      variables.add(
          new Name(variable.name().equals("_") ? "_" + variables.size() : variable.name(), Type.I));
      return variables.get(variables.size() - 1);
    }

    private Basic value(Node node, Type type) {
      if (type == Type.I) {
        return new Basic.Individual(
            Nodes.toTerm(node, variable -> new Slot(variables.indexOf(variable(variable)))));
      } else if (type == Type.O) {
        return new Basic.Relation(0, is(node, "true", 0) ? List.of(List.of()) : List.of());
      }
      List<Type> types = type.parameters();
      List<List<Basic>> tuples = new ArrayList<>();
      if (!is(node, "{}", 0)) {
        Node content = is(arg(node, 0), "|", 2) ? arg(arg(node, 0), 0) : arg(node, 0);
        // The last tuple's parentheses leave no trace, so the parts are counted off.
        List<Node> parts = items(content);
        for (int start = 0; start < parts.size(); start += types.size()) {
          List<Basic> tuple = new ArrayList<>();
          for (int i = 0; i < types.size(); i++) {
            tuple.add(value(parts.get(start + i), types.get(i)));
          }
          tuples.add(tuple);
        }
      }
      return new Basic.Relation(types.size(), tuples);
    }

    private Form formula(Node node) {
      if (node instanceof Node.Application call) {
        return new Form.Call(term(call.function()), call.args().stream().map(this::term).toList());
      } else if (is(node, "true", 0)) {
        return Form.truth(true);
      } else if (is(node, ",", 2) || is(node, ";", 2)) {
        List<Form> parts = List.of(formula(arg(node, 0)), formula(arg(node, 1)));
        return is(node, ",", 2) ? new Form.All(parts) : new Form.Any(parts);
      } else if (is(node, "not", 1)) {
        negated = !negated;
        Form body = formula(arg(node, 0));
        negated = !negated;
        return new Form.Not(body);
      } else if (is(node, "undefined", 0)) {
        metUndefined = true;
        return Form.truth(hopeful != negated);
      } else if (is(node, "dif", 2)) {
        return new Form.Not(equation(arg(node, 0), arg(node, 1)));
      } else if (is(node, "=", 2)) {
        return equation(arg(node, 0), arg(node, 1));
      }
      throw new IllegalArgumentException("not a constraint: " + node.span().source().text());
    }

    private Form equation(Node left, Node right) {
      if (left instanceof Node.Compound a && right instanceof Node.Compound b) {
        List<Form> parts = new ArrayList<>();
        for (int i = 0; i < a.args().size(); i++) {
          parts.add(equation(a.args().get(i), b.args().get(i)));
        }
        return new Form.All(parts);
      }
      return new Form.Equal(term(left), term(right));
    }

    private Form term(Node node) {
      return node instanceof Node.Variable variable
          ? variable(variable)
          : Form.constant(((Node.Constant) node).value().toString());
    }

    private static List<Node> items(Node node) {
      if (!is(node, ",", 2)) {
        return List.of(node);
      }
      List<Node> items = new ArrayList<>(items(arg(node, 0)));
      items.addAll(items(arg(node, 1)));
      return items;
    }

    private static boolean is(Node node, String name, int arity) {
      return node instanceof Node.Compound compound
          ? compound.name().name.equals(name) && compound.args().size() == arity
          : arity == 0
              && node instanceof Node.Constant constant
              && constant.value() == Atom.of(name);
    }

    private static Node arg(Node node, int index) {
      return ((Node.Compound) node).args().get(index);
    }
  }
}
