package dev.extenso.types;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.extenso.core.Clause;
import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.load.LoadedProgram;
import dev.extenso.term.Slot;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks elaborated code by the typing rules of the core language, with no inference. */
final class WellTyped {
  private final LoadedProgram program;
  private final Map<Integer, Variable> inScope = new HashMap<>();
  private final Set<Integer> everBound = new HashSet<>();

  /** Whether a predicate that is found by name may be handed another predicate. */
  private final boolean higherOrderNames;

  private WellTyped(LoadedProgram program, boolean higherOrderNames) {
    this.program = program;
    this.higherOrderNames = higherOrderNames;
  }

  static void check(LoadedProgram program, boolean higherOrderNames) {
    for (Definition definition : program.definitions()) {
      for (Clause clause : definition.clauses()) {
        WellTyped checker = new WellTyped(program, higherOrderNames);
        checker.bind(clause.variables());
        assertEquals(
            definition.type().parameters(), clause.head().stream().map(checker::type).toList());
        assertEquals(Type.O, checker.type(clause.body()));
      }
    }
  }

  private void bind(List<Variable> variables) {
    for (Variable variable : variables) {
      assertTrue(everBound.add(variable.index()), "bound twice");
      inScope.put(variable.index(), variable);
    }
  }

  private void inside(List<Variable> variables, Expr body) {
    assertTrue(!variables.isEmpty());
    bind(variables);
    assertTrue(type(body).isPredicate());
    variables.forEach(variable -> inScope.remove(variable.index()));
  }

  private void term(Term term) {
    Terms.eachLeaf(
        term,
        leaf -> {
          Variable variable = inScope.get(((Slot) leaf).index);
          assertNotNull(variable, "out of scope");
          assertEquals(Type.I, variable.type());
        });
  }

  private Type type(Expr expr) {
    if (expr instanceof Expr.Individual individual) {
      term(individual.term());
    } else if (expr instanceof Expr.Reference reference) {
      assertEquals(reference.variable(), inScope.get(reference.variable().index()));
      assertTrue(reference.type() != Type.I);
    } else if (expr instanceof Expr.Known known) {
      assertEquals(known.variable(), inScope.get(known.variable().index()));
      assertTrue(known.type().isPredicate());
    } else if (expr instanceof Expr.Constant constant) {
      Definition definition = constant.library() ? null : program.definition(constant.name());
      assertEquals(constant.name().arity, constant.type().parameters().size());
      assertTrue(
          definition == null || isInstance(definition.type(), constant.type(), new HashMap<>()));
    } else if (expr instanceof Expr.Apply apply) {
      List<Type> arguments = apply.arguments().stream().map(this::type).toList();
      assertEquals(type(apply.function()).parameters().subList(0, arguments.size()), arguments);
    } else if (expr instanceof Expr.Lambda lambda) {
      inside(lambda.parameters(), lambda.body());
    } else if (expr instanceof Expr.Exists exists) {
      assertEquals(Type.O, exists.body().type());
      inside(exists.variables(), exists.body());
    } else if (expr instanceof Expr.And and) {
      and.parts().forEach(part -> assertEquals(and.type(), type(part)));
    } else if (expr instanceof Expr.Or or) {
      or.parts().forEach(part -> assertEquals(or.type(), type(part)));
    } else if (expr instanceof Expr.Equal equal) {
      term(equal.left());
      term(equal.right());
    } else if (expr instanceof Expr.Named named) {
      term(named.term());
      int arity = named.type().parameters().size();
      assertTrue(higherOrderNames || named.type().equals(Type.firstOrder(arity)), "leaks");
    } else if (expr instanceof Expr.Opaque opaque) {
      assertEquals(Type.O, type(opaque.body()));
    } else if (expr instanceof Expr.Conditional choice) {
      List.of(choice.condition(), choice.then(), choice.otherwise())
          .forEach(part -> assertEquals(Type.O, type(part)));
    }
    return expr.type();
  }

  private static boolean isInstance(Type general, Type special, Map<Type, Type> chosen) {
    if (general instanceof Type.Parameter) {
      return chosen.computeIfAbsent(general, key -> special).equals(special);
    }
    return (general instanceof Type.Arrow a && special instanceof Type.Arrow b)
        ? isInstance(a.parameter(), b.parameter(), chosen)
            && isInstance(a.result(), b.result(), chosen)
        : general == special;
  }
}
