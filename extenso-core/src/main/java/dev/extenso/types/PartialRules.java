package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Gives a clause at a predicate type the arguments that it lacks.
 *
 * <pre>
 * ancestor &lt;- closure(parent).     ancestor(V0, V1) :- closure(parent)(V0, V1).
 * small &lt;- [X]&gt;&gt;(X &lt; 9).           small(X) :- X &lt; 9.
 * </pre>
 */
final class PartialRules {
  private PartialRules() {}

  static SourceClause complete(SourceClause rule, int missing) {
    Node body = Objects.requireNonNull(rule.body());
    LambdaHead lambda = LambdaHead.ofLambda(body);
    List<Node> more = new ArrayList<>();
    if (lambda != null && lambda.parameters().size() == missing && canLift(rule, body, lambda)) {
      more.addAll(lambda.parameters());
      body = Forms.arg(body, 1);
    } else if (missing > 0) {
      FreshNames names = new FreshNames(rule.parts());
      for (int i = 0; i < missing; i++) {
        more.add(names.variable("V", body.span()));
      }
      body = new Node.Application(body, more, body.span());
    }
    List<Node> args = Forms.concat(rule.args(), more);
    return new SourceClause(
        rule.name(),
        args,
        body,
        SourceClause.Form.ORDINARY,
        rule.paper(),
        rule.owner(),
        rule.context(),
        rule.span());
  }

  /** A cut in a lambda must not reach the other clauses. */
  private static boolean canLift(SourceClause rule, Node body, LambdaHead lambda) {
    Set<String> taken = new HashSet<>();
    for (Node arg : rule.args()) {
      for (Node.Variable variable : Nodes.variables(arg)) {
        taken.add(variable.name());
      }
    }
    for (Node parameter : lambda.parameters()) {
      if (!(parameter instanceof Node.Variable variable) || !taken.add(variable.name())) {
        return false;
      }
    }
    for (Node goal : Control.leaves(Forms.arg(body, 1))) {
      if (Forms.is(goal, Atom.CUT, 0)) {
        return false;
      }
    }
    return lambda.shared().isEmpty();
  }
}
