package dev.extenso.notation;

import dev.extenso.core.Expr;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Writes an expression as the paper does, with parentheses around every operand that is not a name.
 * Outside H, a cut is {@code !}, a choice is {@code if C then T else E}, and a goal that is built
 * at run time is {@code call T}.
 */
public final class ExpressionPrinter {
  private final StringBuilder out = new StringBuilder();
  private final Map<Integer, String> names;
  private final Set<String> visible;
  private final @Nullable Predicate<Functor> extensible;

  private ExpressionPrinter(Map<Integer, String> free, @Nullable Predicate<Functor> extensible) {
    this.names = new HashMap<>(free);
    this.visible = new HashSet<>(free.values());
    this.extensible = extensible;
  }

  /**
   * The expression, for people to read.
   *
   * @param free the names of its free variables, by index. No binder takes one of them.
   */
  public static String show(Expr expr, Map<Integer, String> free) {
    ExpressionPrinter printer = new ExpressionPrinter(free, null);
    printer.bare(expr);
    return printer.out.toString();
  }

  /**
   * A closed expression, with {@code ∧ 1} wherever its type would otherwise be lost.
   *
   * @param extensible whether a predicate of the same name takes more arguments
   */
  static String clause(Expr expr, Predicate<Functor> extensible) {
    ExpressionPrinter printer = new ExpressionPrinter(Map.of(), extensible);
    printer.body(expr);
    return printer.out.toString();
  }

  private String name(int index) {
    return Objects.requireNonNull(names.get(index), "a variable without a binder");
  }

  private void term(Term term) {
    TermPrinter.write(term, this::name, out);
  }

  private void operand(Expr expr) {
    boolean simple =
        expr instanceof Expr.Individual
            || expr instanceof Expr.Reference
            || expr instanceof Expr.Constant
            || expr instanceof Expr.Truth
            || expr instanceof Expr.Known
            || expr instanceof Expr.Cut;
    out.append(simple ? "" : "(");
    bare(expr);
    out.append(simple ? "" : ")");
  }

  private void bare(Expr expr) {
    if (expr instanceof Expr.Individual individual) {
      term(individual.term());
    } else if (expr instanceof Expr.Reference reference) {
      out.append(name(reference.variable().index()));
    } else if (expr instanceof Expr.Known known) {
      out.append(name(known.variable().index()));
    } else if (expr instanceof Expr.Constant constant) {
      out.append(TermPrinter.name(constant.name().name));
    } else if (expr instanceof Expr.Truth truth) {
      out.append(truth.value() ? '1' : '0');
    } else if (expr instanceof Expr.Apply apply) {
      application(apply);
    } else if (expr instanceof Expr.And and) {
      join(and.parts(), " ∧ ");
    } else if (expr instanceof Expr.Or or) {
      join(or.parts(), " ∨ ");
    } else if (expr instanceof Expr.Equal equal) {
      term(equal.left());
      out.append(" ≈ ");
      term(equal.right());
    } else if (expr instanceof Expr.Lambda || expr instanceof Expr.Exists) {
      binder(expr);
    } else {
      outsideH(expr);
    }
  }

  private void outsideH(Expr expr) {
    if (expr instanceof Expr.Named named) {
      out.append("call ");
      term(named.term());
    } else if (expr instanceof Expr.Opaque opaque) {
      out.append("call ");
      operand(opaque.body());
    } else if (expr instanceof Expr.Conditional choice) {
      out.append(choice.soft() ? "if* " : "if ");
      operand(choice.condition());
      out.append(" then ");
      operand(choice.then());
      out.append(" else ");
      operand(choice.otherwise());
    } else {
      out.append('!');
    }
  }

  private void join(List<Expr> parts, String sign) {
    for (int i = 0; i < parts.size(); i++) {
      out.append(i == 0 ? "" : sign);
      operand(parts.get(i));
    }
  }

  private void application(Expr.Apply apply) {
    if (apply.function() instanceof Expr.Apply || apply.function() instanceof Expr.Named) {
      bare(apply.function());
    } else {
      operand(apply.function());
    }
    for (Expr argument : apply.arguments()) {
      out.append(' ');
      if (extensible != null && argument instanceof Expr.Truth truth) {
        // A bare 0 or 1 is a number wherever the function's type leaves it open.
        out.append(truth.value() ? "(1 ∧ 1)" : "(0 ∧ 0)");
      } else {
        operand(argument);
      }
    }
  }

  private void binder(Expr expr) {
    List<Variable> variables = Expressions.bound(expr);
    List<@Nullable String> hidden = new ArrayList<>();
    for (Variable variable : variables) {
      String name = spelling(variable.name());
      for (int i = 1; !visible.add(name); i++) {
        name = spelling(variable.name()) + (i == 1 ? "'" : Integer.toString(i));
      }
      hidden.add(names.put(variable.index(), name));
      out.append(expr instanceof Expr.Lambda ? "λ" + name + "." : "∃" + name);
    }
    if (expr instanceof Expr.Lambda lambda) {
      body(lambda.body());
    } else {
      Expr body = ((Expr.Exists) expr).body();
      out.append(body instanceof Expr.Exists ? "" : "(");
      bare(body);
      out.append(body instanceof Expr.Exists ? "" : ")");
    }
    for (int i = variables.size() - 1; i >= 0; i--) {
      int index = variables.get(i).index();
      String outer = hidden.get(i);
      visible.remove(outer == null ? names.remove(index) : names.put(index, outer));
    }
  }

  private void body(Expr body) {
    boolean unclear = body.type() == Type.O && mayTakeMore(body);
    if (body instanceof Expr.Apply || body instanceof Expr.Equal) {
      operand(body);
    } else {
      bare(body);
    }
    out.append(unclear ? " ∧ 1" : "");
  }

  /** With both q/1 and q/2 defined, {@code p ← λX.(q X)} could define p/1 or p/2. */
  private boolean mayTakeMore(Expr expr) {
    if (expr instanceof Expr.Apply apply) {
      return mayTakeMore(apply.function());
    } else if (expr instanceof Expr.And and) {
      return and.parts().stream().allMatch(this::mayTakeMore);
    } else if (expr instanceof Expr.Or or) {
      return or.parts().stream().allMatch(this::mayTakeMore);
    } else if (extensible == null) {
      return false;
    }
    return expr instanceof Expr.Constant constant
        ? extensible.test(constant.name())
        : expr instanceof Expr.Named || expr instanceof Expr.Known;
  }

  /** A name that reads back as a variable, and as the same one each time. */
  public static String spelling(String name) {
    boolean valid = !name.isEmpty() && !name.equals("_") && Scanner.startsVariable(name.charAt(0));
    for (int i = 0; valid && i < name.length(); i++) {
      valid = Scanner.isWordPart(name.charAt(i)) || name.charAt(i) == '\'';
    }
    return valid ? name : "V";
  }
}
