package dev.extenso.builtins.control;

import dev.extenso.builtins.support.Args;
import dev.extenso.constraint.Attribute;
import dev.extenso.constraint.Snapshot;
import dev.extenso.machine.Builtin;
import dev.extenso.machine.Choice;
import dev.extenso.machine.Cont;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Machine;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Attributes that programs put on variables, each under the name of the module that has its hooks.
 */
public final class UserAttributes {
  private static final Functor ATT = Functor.of("att", 3);
  private static final Functor QUALIFIED = Functor.of(":", 2);
  private static final Values VALUES = new Values();
  private static final Goals SHOWN = new Goals();

  private UserAttributes() {}

  /** Each variable's modules and their values, in the order in which they were first put. */
  private static final class Values extends Attribute<Map<Atom, Term>> {
    Map<Atom, Term> of(Term variable) {
      return Objects.requireNonNullElse(get(variable), Map.of());
    }

    void change(Machine m, Term variable, Atom module, @Nullable Term value) {
      Map<Atom, Term> changed = new LinkedHashMap<>(of(variable));
      changed.compute(module, (name, old) -> value);
      m.expectWaking();
      m.extend(Values.class, this);
      put(m, variable, changed.isEmpty() ? null : changed);
    }

    @Override
    protected boolean bound(Machine m, Map<Atom, Term> values, Term term) {
      values.forEach(
          (module, value) ->
              m.schedule(Struct.of(QUALIFIED, module, Struct.of("attr_unify_hook", value, term))));
      return true;
    }

    @Override
    protected boolean aliased(Machine m, Map<Atom, Term> values, Var other) {
      if (anyOn(other)) {
        return bound(m, values, other);
      }
      put(m, other, values);
      return true;
    }

    @Override
    protected List<Term> residuals(Var variable, Map<Atom, Term> values) {
      List<Term> goals = new ArrayList<>();
      values.forEach((module, value) -> goals.add(Struct.of("put_attr", variable, module, value)));
      return goals;
    }

    /**
     * The copy's variable may have met a term or another such variable, which the hook must hear.
     */
    @Override
    protected boolean impose(Machine m, Term residual) {
      Struct goal = (Struct) residual;
      Term target = goal.arg(0).deref();
      Atom module = (Atom) goal.arg(1).deref();
      if (target instanceof Var && !of(target).containsKey(module)) {
        change(m, target, module, goal.arg(2));
        return true;
      }
      m.expectWaking();
      return bound(m, Map.of(module, goal.arg(2)), target);
    }
  }

  /** What attribute_goals//1 has said about a variable. It lasts only until a snapshot is taken. */
  private static final class Goals extends Attribute<List<Term>> {
    @Override
    protected boolean bound(Machine m, List<Term> goals, Term term) {
      return true;
    }

    @Override
    protected boolean aliased(Machine m, List<Term> goals, Var other) {
      return true;
    }

    @Override
    protected List<Term> residuals(Var variable, List<Term> goals) {
      return goals;
    }

    @Override
    protected boolean impose(Machine m, Term residual) {
      m.schedule(residual);
      return true;
    }
  }

  /** A snapshot for people to read: attributes are as attribute_goals//1 describes them. */
  public static Snapshot described(Machine m, Term term) {
    if (m.extension(Values.class) == null) {
      return Snapshot.of(m, term);
    }
    Choice before = m.push(Cont.FAIL);
    Map<Var, List<Term>> described = new LinkedHashMap<>();
    for (Var variable : Attribute.reached(m, term)) {
      List<Term> goals = new ArrayList<>();
      VALUES.of(variable).forEach((module, value) -> describe(m, variable, module, value, goals));
      described.put(variable, goals);
    }
    described.forEach(
        (variable, goals) -> {
          if (variable.deref() instanceof Var open) {
            VALUES.put(m, open, null);
            SHOWN.put(m, open, goals);
          }
        });
    Snapshot snapshot = Snapshot.of(m, term);
    m.pop(before);
    return snapshot;
  }

  private static void describe(Machine m, Var variable, Atom module, Term value, List<Term> into) {
    Functor hook = Functor.of("attribute_goals", 3);
    Var goals = m.newVar();
    if (m.once(Struct.of("current_predicate", Struct.of(QUALIFIED, module, hook.indicator())))
        && m.once(Struct.of(QUALIFIED, module, Struct.of(hook, variable, goals, Atom.NIL)))) {
      Terms.items(goals, into);
    } else {
      into.add(Struct.of("put_attr", variable, module, value));
    }
  }

  private static Var unbound(Term term) {
    if (term instanceof Var variable) {
      return variable;
    }
    throw PrologError.error(Struct.of("uninstantiation_error", term));
  }

  @Builtin(
      name = "put_attr",
      effect = Effect.SIDE_EFFECT,
      doc =
          "Gives a variable a value under a module's name, until backtracking. Binding it then calls Module:attr_unify_hook(Value, Other).",
      example = "put_attr(X, colour, red)",
      answer = "put_attr(X, colour, red)")
  public static void put(Machine m, Term variable, Term module, Term value) {
    VALUES.change(m, unbound(variable), Args.atom(module), value);
  }

  @Builtin(
      name = "get_attr",
      effect = Effect.SIDE_EFFECT,
      doc = "The value that a variable has under a module's name.",
      example = "put_attr(_X, colour, red), get_attr(_X, colour, C)",
      answer = "C = red")
  public static boolean get(Machine m, Term variable, Term module, Term value) {
    Term known = VALUES.of(variable).get(Args.atom(module));
    return known != null && m.unify(value, known);
  }

  @Builtin(
      name = "del_attr",
      effect = Effect.SIDE_EFFECT,
      doc = "Takes a module's value off a variable, if it has one.",
      example = "put_attr(X, colour, red), del_attr(X, colour)")
  public static void delete(Machine m, Term variable, Term module) {
    if (VALUES.of(variable).containsKey(Args.atom(module))) {
      VALUES.change(m, variable, (Atom) module, null);
    }
  }

  @Builtin(
      name = "get_attrs",
      effect = Effect.SIDE_EFFECT,
      doc =
          "All that put_attr/3 has given a variable, as att(Module, Value, More). Fails if that is nothing.",
      example = "put_attr(_X, colour, red), get_attrs(_X, A)",
      answer = "A = att(colour, red, [])")
  public static boolean getAll(Machine m, Term variable, Term attributes) {
    List<Map.Entry<Atom, Term>> entries = new ArrayList<>(VALUES.of(variable).entrySet());
    Term all = Atom.NIL;
    for (int i = entries.size() - 1; i >= 0; i--) {
      all = Struct.of(ATT, entries.get(i).getKey(), entries.get(i).getValue(), all);
    }
    return all != Atom.NIL && m.unify(attributes, all);
  }

  @Builtin(
      name = "put_attrs",
      effect = Effect.SIDE_EFFECT,
      doc = "Replaces all that put_attr/3 has given a variable.",
      example = "put_attrs(X, att(colour, red, []))",
      answer = "put_attr(X, colour, red)")
  public static void putAll(Machine m, Term variable, Term attributes) {
    deleteAll(m, unbound(variable));
    Term rest = attributes;
    for (; rest instanceof Struct.S3 first && first.functor == ATT; rest = first.a2.deref()) {
      VALUES.change(m, variable, Args.atom(first.a0.deref()), first.a1);
    }
    if (rest != Atom.NIL) {
      throw Args.expected("attributes", rest);
    }
  }

  @Builtin(
      name = "del_attrs",
      effect = Effect.SIDE_EFFECT,
      doc = "Takes off a variable all that put_attr/3 has given it.",
      example = "put_attr(X, colour, red), del_attrs(X)")
  public static void deleteAll(Machine m, Term variable) {
    if (VALUES.get(variable) != null) {
      VALUES.put(m, variable, null);
    }
  }

  @Builtin(
      name = "term_attvars",
      effect = Effect.ORDERED,
      doc = "The constrained variables in a term, and those that their constraints reach.",
      example = "dif(_X, a), term_attvars(f(_X, _), _L), length(_L, N)",
      answer = "N = 1")
  public static boolean constrainedVariables(Machine m, Term term, Term variables) {
    return m.unify(variables, Terms.list(Attribute.reached(m, term)));
  }

  @Builtin(
      name = "call_residue_vars",
      type = "o -> i -> o",
      effect = Effect.SIDE_EFFECT,
      doc = "Calls a goal, and gives the variables that it has constrained and left unbound.",
      example = "call_residue_vars((dif(X, a), dif(Y, a), Y = b), L)",
      answer = "Y = b, L = [X], dif(X, a)")
  public static @Nullable Cont residue(Machine m, Term goal, Term variables, Cont next) {
    return Attribute.noting(m, goal, variables, next);
  }

  @Builtin(
      name = "copy_term_nat",
      effect = Effect.ORDERED,
      doc = "A copy without the constraints on its variables.",
      example = "dif(_X, a), copy_term_nat(_X, a), _X = b")
  public static boolean plainCopy(Machine m, Term term, Term copy) {
    return m.unify(copy, m.copy(term));
  }
}
