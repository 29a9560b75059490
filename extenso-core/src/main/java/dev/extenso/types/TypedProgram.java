package dev.extenso.types;

import dev.extenso.core.Definition;
import dev.extenso.core.GoalClause;
import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.core.Type;
import dev.extenso.core.Variable;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Int;
import dev.extenso.term.Term;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.TypeReason.Cause;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A checked program, against which any number of threads can check goals. */
public final class TypedProgram {
  /**
   * How to read a goal.
   *
   * @param paper whether it is in the paper's notation
   * @param reporting whether its variables are reported, as a query's are and a directive's are not
   * @param parameters the types of the variables that the host binds
   * @param created the global names that exist only because earlier goals asserted them
   * @param context where its names are looked up
   */
  public record Setting(
      boolean paper,
      boolean reporting,
      Map<String, Type> parameters,
      Set<Functor> created,
      Atom context) {}

  final TypeEnvironment environment;
  private final List<Definition> definitions;
  private final Map<Functor, Definition> byName = new HashMap<>();
  private final List<Term> dynamicClauses;
  private @Nullable Mentions mentions;

  final Attempt.Individuals individuals =
      new Attempt.Individuals() {
        @Override
        public boolean include(Atom name) {
          return mentions().include(name);
        }
      };

  TypedProgram(
      TypeEnvironment environment, List<Definition> definitions, List<Term> dynamicClauses) {
    this.environment = environment;
    this.definitions = definitions;
    this.dynamicClauses = dynamicClauses;
    for (Definition definition : definitions) {
      byName.put(definition.name(), definition);
    }
  }

  public Signatures library() {
    return environment.library;
  }

  /** The names that it was checked with. They must not be changed. */
  public Modules modules() {
    return environment.modules;
  }

  public List<Definition> definitions() {
    return definitions;
  }

  public @Nullable Definition definition(Functor name) {
    return byName.get(name);
  }

  /** Whether the program has clauses or a declaration for a predicate of this name. */
  public boolean defines(Atom name) {
    return !environment.named(name).isEmpty();
  }

  /** The program's or the library's predicate that an unknown one was probably meant to be. */
  public @Nullable Functor nearest(Functor unknown) {
    return SpellChecker.nearest(unknown, environment);
  }

  /** Computed on first use. */
  public synchronized Mentions mentions() {
    if (mentions == null) {
      mentions = Mentions.in(definitions, dynamicClauses);
    }
    return mentions;
  }

  /** The goal in the core language, or null if it has errors. */
  public @Nullable GoalClause query(
      Node goal, Setting setting, List<SourceDiagnostic> diagnostics) {
    Scopes scopes = new Scopes(List.of(goal), setting.paper(), setting.parameters().keySet());
    for (int number = 0; ; number++) {
      Attempt attempt = new Attempt(environment, individuals, number);
      attempt.asserted.addAll(setting.created());
      Map<Asserted.Claim, Span> claims = new LinkedHashMap<>();
      Asserted.collect(goal, setting.context(), environment.library, claims);
      environment.claim(claims.keySet(), attempt.asserted);
      Typing typing = new Typing(attempt, scopes, setting.paper(), setting.context());
      for (Map.Entry<String, Type> parameter : setting.parameters().entrySet()) {
        Local local = scopes.root.names.get(parameter.getKey());
        if (local != null) {
          Type taking = new Type.Arrow(parameter.getValue(), Type.O);
          local.type =
              Scheme.of(taking, new TypeReason(Cause.DECLARED, null, null)).instantiate().get(0);
          local.insisted = true;
        }
      }
      Draft draft = typing.goals.goal(goal);
      attempt.solve(List.of(scopes), goal.span());
      if (!attempt.demoted) {
        if (!report(attempt, diagnostics)) {
          return null;
        }
        scopes.settle(setting.reporting());
        Elaborator elaborator = new Elaborator(scopes, new Finalizer(List.of()), setting.context());
        List<Variable> variables = elaborator.bind(scopes.root);
        return new GoalClause(variables, elaborator.expr(draft), goal.span());
      }
    }
  }

  private boolean report(Attempt attempt, List<SourceDiagnostic> diagnostics) {
    diagnostics.addAll(attempt.diagnostics);
    if (!attempt.failed) {
      diagnostics.addAll(SpellChecker.warnings(attempt.unknown, environment));
    }
    return !attempt.failed;
  }

  /**
   * The types of an expression: one, or for a name one for each arity, or none after an error.
   * {@code name/2} picks an arity.
   */
  public List<Type> types(Node expression, boolean paper, List<SourceDiagnostic> diagnostics) {
    Node term = Forms.flatten(expression);
    List<Integer> arities = List.of(-1);
    Atom name = Forms.name(term);
    if (Forms.is(term, Functor.SLASH)
        && Forms.arg(term, 1) instanceof Node.Constant constant
        && constant.value() instanceof Int arity
        && Forms.name(Forms.arg(term, 0)) != null
        && arity.value >= 0
        && arity.value <= Scheme.MAX_SIZE) {
      term = Forms.arg(term, 0);
      arities = List.of((int) arity.value);
    } else if (name != null && !Forms.isExpression(term) && name != Forms.CALL) {
      arities = environment.missing(name, Forms.args(term).size(), 0);
    } else if (name == null && !(term instanceof Node.Application)) {
      arities = List.of();
    }
    List<Type> types = new ArrayList<>();
    for (int arity : arities) {
      Type type = type(term, arity, paper, diagnostics);
      if (type != null) {
        types.add(type);
      }
    }
    return arities.isEmpty() ? List.of(Type.I) : types;
  }

  /** The type of a predicate expression, at an arity if that is not negative. */
  private @Nullable Type type(
      Node term, int arity, boolean paper, List<SourceDiagnostic> diagnostics) {
    Scopes scopes = new Scopes(List.of(term), paper, Set.of());
    TypeReason origin = new TypeReason(Cause.WRITTEN, term.span());
    for (int number = 0; ; number++) {
      Attempt attempt = new Attempt(environment, individuals, number);
      Ty type =
          arity < 0
              ? Ty.somePredicate(origin)
              : Ty.arrows(Ty.open(arity, Ty.Role.APPLIED_ARGUMENT), new Ty.Truth(origin), origin);
      Argument.read(
          new Typing(attempt, scopes, paper, Modules.USER), term, type, Argument.Place.LAMBDA_BODY);
      attempt.solve(List.of(scopes), term.span());
      if (!attempt.demoted) {
        return report(attempt, diagnostics) ? new Finalizer(List.of(type)).type(type) : null;
      }
    }
  }
}
