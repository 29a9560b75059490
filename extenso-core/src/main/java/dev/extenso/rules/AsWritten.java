package dev.extenso.rules;

import dev.extenso.core.Clause;
import dev.extenso.core.Expr;
import dev.extenso.core.Variable;
import dev.extenso.machine.Numbering;
import dev.extenso.machine.Procedure;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lowers clauses for people to follow, and remembers what lowering would lose. {@code \+} and its
 * kin stay calls, and each else branch begins with {@code true(Condition)}, which does nothing.
 */
public final class AsWritten {
  /** The expression of a procedure, whose first arguments are the captured slots. */
  public record Lifted(Expr expr, List<Term> captured, Map<Integer, Variable> variables) {}

  /** The tuples of an expression that is a ground relation in braces, or null. */
  public static @Nullable List<List<Term>> tuples(Expr expr) {
    if (!(expr instanceof Expr.Lambda lambda)) {
      return null;
    }
    Expr body = lambda.body();
    List<List<Term>> tuples = new ArrayList<>();
    for (Expr alternative :
        body instanceof Expr.Or or
            ? or.parts()
            : body.equals(Expr.FALSE) ? List.<Expr>of() : List.of(body)) {
      List<Expr> tests = alternative instanceof Expr.And and ? and.parts() : List.of(alternative);
      List<Term> tuple = new ArrayList<>();
      for (int i = 0; i < tests.size() && tests.size() == lambda.parameters().size(); i++) {
        if (tests.get(i) instanceof Expr.Equal equal
            && equal.left().equals(new Slot(lambda.parameters().get(i).index()))
            && equal.right().knownGround()) {
          tuple.add(equal.right());
        }
      }
      if (tuple.size() != lambda.parameters().size()) {
        return null;
      }
      tuples.add(tuple);
    }
    return tuples;
  }

  /** Whether a procedure is such a relation. */
  public boolean isListed(Procedure part) {
    return listed.contains(part);
  }

  private final IdentityHashMap<Rule, List<String>> names = new IdentityHashMap<>();
  private final IdentityHashMap<Procedure, Lifted> lifted = new IdentityHashMap<>();
  private final Set<Procedure> listed = new HashSet<>();
  private final Context context;

  public AsWritten(Context context) {
    this.context = context;
  }

  public Rule lower(Functor owner, boolean library, Clause clause) {
    Origin origin = new Origin(owner, owner, null, null, library, true, false, null);
    return Lowering.clause(context, origin, clause, this);
  }

  /** The name of each slot of a rule; empty for one that has none. */
  public List<String> names(Rule rule) {
    return names.getOrDefault(rule, List.of());
  }

  public @Nullable Lifted lifted(Procedure part) {
    return lifted.get(part);
  }

  void noteLifted(Procedure part, Lifted from) {
    lifted.put(part, from);
    if (tuples(from.expr()) != null) {
      listed.add(part);
    }
  }

  /** The terms are those of the rule, before its slots were numbered afresh. */
  void noteRule(Rule rule, List<Term> terms, Map<Integer, Variable> variables) {
    Numbering numbering = new Numbering();
    terms.forEach(term -> Terms.map(term, numbering));
    List<String> found = new ArrayList<>();
    for (Term slot : numbering.leaves()) {
      Variable variable = variables.get(((Slot) slot).index);
      found.add(variable == null ? "" : variable.name());
    }
    names.put(rule, found);
  }
}
