package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lambdas that may mean something else in SWI-Prolog. There each call copies the
 * variables that a lambda takes from its clause, which makes no difference if they are bound by
 * then.
 */
public final class Sharing {
  private Sharing() {}

  /**
   * The first use in a lambda of a variable that it shares and might bind; null if there is none.
   */
  public static Node.@Nullable Variable firstDoubt(SourceClause rule) {
    Node body = rule.body();
    Scopes scopes = null;
    Set<String> used = new HashSet<>();
    Forms.Walk walk = body == null ? null : new Forms.Walk(body);
    for (Node next; walk != null && (next = walk.next()) != null; ) {
      if (next instanceof Node.Variable variable) {
        used.add(variable.name());
      } else if (Forms.isLambda(next)) {
        walk.skip();
        scopes = scopes == null ? new Scopes(rule.parts(), false, Set.of()) : scopes;
        Region region = scopes.region(Region.Kind.LAMBDA, Forms.arg(next, 0));
        for (Node.Variable variable :
            region == null ? List.<Node.Variable>of() : scopes.captured(next, region)) {
          if (!used.contains(variable.name()) && mayBind(next, variable)) {
            return variable;
          }
        }
      }
    }
    return null;
  }

  private static boolean mayBind(Node lambda, Node.Variable variable) {
    for (Node goal : Control.leaves(Forms.arg(lambda, 1))) {
      for (Node input : inputs(goal)) {
        for (Node.Variable read : Nodes.variables(input)) {
          if (read == variable) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** The arguments that a goal only reads, or that all but always come bound. */
  private static List<Node> inputs(Node goal) {
    Atom name = Forms.name(goal);
    List<Node> args = Forms.args(goal);
    return switch (name == null || args.isEmpty() ? "" : name.name) {
      case "<", ">", "=<", ">=", "=:=", "=\\=", "==", "\\==", "\\=", "\\+" -> args;
      case "@<", "@>", "@=<", "@>=", "write", "writeln", "print" -> args;
      case "format" -> args.subList(args.size() == 3 ? 1 : 0, args.size());
      case "is", "member", "memberchk", "nth0", "nth1" -> args.subList(1, Math.min(2, args.size()));
      default -> List.of();
    };
  }
}
