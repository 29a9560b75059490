package dev.extenso.reference;

import dev.extenso.core.Definition;
import dev.extenso.core.Expr;
import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.notation.Expressions;
import dev.extenso.notation.ProgramClauses;
import dev.extenso.term.Functor;
import dev.extenso.term.Slot;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A program of H: for each predicate constant, the right-hand sides of its clauses. */
public final class ProgramOfH {
  private static final String HELP =
      "H has only conjunction, disjunction, equality, lambdas and existential variables;"
          + " `extenso query` runs the whole language";

  private final Map<Functor, Definition> own = new LinkedHashMap<>();
  private final Function<Functor, @Nullable Definition> library;
  private final Map<Instance, List<Expr>> clauses = new HashMap<>();

  /** A predicate constant at a type without variables. */
  record Instance(Functor name, boolean library, Type type) {
    static Instance of(Expr.Constant constant) {
      return new Instance(constant.name(), constant.library(), constant.type());
    }
  }

  /**
   * A program over a library.
   *
   * @param library the definition of a library predicate, or null if it is written in Java
   */
  public ProgramOfH(List<Definition> definitions, Function<Functor, @Nullable Definition> library) {
    for (Definition definition : definitions) {
      own.put(definition.name(), definition);
    }
    this.library = library;
  }

  /** The program's own predicates in order, with {@code i} for their type variables. */
  List<Expr.Constant> predicates() {
    List<Expr.Constant> predicates = new ArrayList<>();
    for (Definition definition : own.values()) {
      Type type = Substitution.instantiate(definition.type(), Map.of());
      predicates.add(new Expr.Constant(definition.name(), false, type, definition.span()));
    }
    return predicates;
  }

  /** The right-hand sides, at this instance of the predicate's type. */
  List<Expr> clauses(Instance instance) {
    List<Expr> bodies = clauses.get(instance);
    if (bodies == null) {
      bodies = logicalConstant(instance);
      if (bodies == null) {
        Definition definition = Objects.requireNonNull(definition(instance));
        Map<Integer, Type> types = new HashMap<>();
        match(definition.type(), instance.type(), types);
        Substitution substitution = Substitution.ofTypes(types);
        bodies = ProgramClauses.of(definition).stream().map(substitution::apply).toList();
      }
      clauses.put(instance, bodies);
    }
    return bodies;
  }

  private @Nullable Definition definition(Instance instance) {
    return instance.library() ? library.apply(instance.name()) : own.get(instance.name());
  }

  private static void match(Type general, Type instance, Map<Integer, Type> types) {
    if (general instanceof Type.Parameter parameter) {
      types.put(parameter.index(), instance);
    } else if (general instanceof Type.Arrow arrow && instance instanceof Type.Arrow other) {
      match(arrow.parameter(), other.parameter(), types);
      match(arrow.result(), other.result(), types);
    }
  }

  /** The library's names for H's own constants. {@code complete/1} only chooses a search. */
  private static @Nullable List<Expr> logicalConstant(Instance instance) {
    if (!instance.library()) {
      return null;
    }
    return switch (instance.name().toString()) {
      case "true/0" -> List.of(Expr.TRUE);
      case "fail/0", "false/0" -> List.of(Expr.FALSE);
      case "=/2", "unify_with_occurs_check/2" -> {
        List<Variable> sides = List.of(new Variable("X", 0, Type.I), new Variable("Y", 1, Type.I));
        yield List.of(new Expr.Lambda(sides, new Expr.Equal(new Slot(0), new Slot(1))));
      }
      case "complete/1" -> {
        Variable goal = new Variable("G", 0, Type.O);
        yield List.of(new Expr.Lambda(List.of(goal), new Expr.Reference(goal)));
      }
      default -> null;
    };
  }

  /** An expression that the roots can reach, and the library predicate that led to it, if any. */
  record Reached(Expr expr, Span place, Expr.@Nullable Constant entry) {}

  /**
   * The roots and the right-hand sides of every predicate that they can reach.
   *
   * @throws Refusal if any of it is outside H
   */
  List<Reached> reach(List<Reached> roots) {
    List<Reached> reached = new ArrayList<>(roots);
    Set<Instance> seen = new HashSet<>();
    for (int i = 0; i < reached.size(); i++) {
      Reached from = reached.get(i);
      for (Expr part : Expressions.parts(from.expr())) {
        requireH(part, from);
        if (part instanceof Expr.Constant constant
            && seen.add(new Instance(constant.name(), constant.library(), Type.O))
            && logicalConstant(Instance.of(constant)) == null) {
          Definition definition = requireDefinition(constant, from);
          Expr.Constant entry =
              from.entry() == null && constant.library() ? constant : from.entry();
          Span place = entry == null ? definition.span() : entry.span();
          for (Expr body : ProgramClauses.of(definition)) {
            reached.add(new Reached(body, place, entry));
          }
        }
      }
    }
    return reached;
  }

  private static void requireH(Expr expr, Reached from) {
    if (expr instanceof Expr.Cut cut) {
      throw outside("the cut (!)", cut.span(), from);
    } else if (expr instanceof Expr.Conditional choice) {
      throw outside(
          choice.soft() ? "the soft cut (*->)" : "if-then-else (->)", choice.span(), from);
    } else if (expr instanceof Expr.Named named) {
      throw outside("calling an individual as a predicate (call/N)", named.span(), from);
    }
  }

  private Definition requireDefinition(Expr.Constant constant, Reached from) {
    Definition definition = definition(Instance.of(constant));
    if (definition == null && !constant.library()) {
      throw new Refusal(
          constant.span(),
          "unknown predicate " + constant.name(),
          "define it; a clause whose body is `fail` makes it empty");
    }
    if (definition == null) {
      throw outside("the built-in " + constant.name(), constant.span(), from);
    }
    if (definition.dynamic() && definition.clauses().isEmpty() && definition.facts().isEmpty()) {
      throw outside("the dynamic predicate " + constant.name(), constant.span(), from);
    }
    List<TableMode> modes = definition.table();
    if (modes != null && modes.stream().anyMatch(mode -> mode.kind() != TableMode.Kind.INDEX)) {
      throw outside("the table with modes for " + constant.name(), constant.span(), from);
    }
    return definition;
  }

  private static Refusal outside(String construct, Span span, Reached from) {
    Expr.Constant entry = from.entry();
    return entry == null
        ? new Refusal(span, construct + " is outside H, the paper's language", HELP)
        : new Refusal(
            entry.span(),
            entry.name() + " is outside H, the paper's language: it uses " + construct,
            HELP);
  }
}
