package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.syntax.Lexemes;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Operators;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Span;
import dev.extenso.types.Referents.Referent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the names in one clause or goal mean. It infers the clause's types once more, against
 * the checked program, since only they tell a predicate from a term. So checking records nothing
 * for editors, and a clause is understood even if another of its predicate has an error.
 */
public final class ClauseSurvey {
  /** How a clause names a predicate. */
  public enum Role {
    HEAD,
    DECLARATION,
    USE
  }

  /** Hears what is found. Of two reports about one place, the first counts. */
  public interface Findings {
    /** A predicate's name, with the type that it has just here if that is known. */
    void predicate(Span name, Referent predicate, Role role, @Nullable Type instance);

    /** All the places of one variable. */
    void variable(List<Span> places, @Nullable Type type);
  }

  private static final Set<String> DECLARING =
      Set.of("dynamic", "thread_local", "discontiguous", "multifile", "table", "meta_predicate");

  /** The terms whose parts are goals, or heads, if they themselves are. */
  private static final Set<String> CONNECTIVES = Set.of(":-", ",", ";", "->", "*->", "\\+", ":");

  /** A part still to be looked at. A term is callable where its name is taken for a predicate's. */
  private record Part<T>(T it, Atom context, boolean callable) {}

  private final Referents referents;
  private final Lexemes tokens;
  private final Findings findings;
  private final Node written;

  /** The written terms by name and start, since goals are rebuilt with other spans. */
  private final Map<Atom, TreeMap<Integer, Node>> byName = new HashMap<>();

  private final Set<Node> data = Collections.newSetFromMap(new IdentityHashMap<>());
  private Role role = Role.USE;

  public ClauseSurvey(Referents referents, Lexemes tokens, Findings findings, Node written) {
    this.referents = referents;
    this.tokens = tokens;
    this.findings = findings;
    this.written = written;
    Forms.Walk walk = new Forms.Walk(written);
    for (Node next = walk.next(); next != null; next = walk.next()) {
      Atom name = Forms.name(next);
      if (name != null) {
        byName.computeIfAbsent(name, key -> new TreeMap<>()).putIfAbsent(next.span().start(), next);
      }
    }
  }

  /** Surveys the clause that the written term was read as. */
  public void clause(SourceClause rule) {
    Referent own = referents.own(rule.owner(), rule.functor());
    report(rule.name(), rule.span(), own, Role.HEAD, null);
    for (Node arg : rule.args()) {
      term(arg, rule.context(), false);
    }
    if (!rule.isRow()) {
      infer(rule.args(), rule.body(), own, rule.paper(), rule.context());
    }
  }

  /** Surveys the written term as a goal, or as the goal of a directive. */
  public void goal(boolean paper, Atom context) {
    for (Node part : Forms.operands(written, Functor.COMMA)) {
      Atom name = Forms.name(part);
      if (Forms.is(part, Operators.HAS_TYPE, 2)) {
        typeDeclaration(part, context);
      } else if (name != null && !Forms.args(part).isEmpty()) {
        role = DECLARING.contains(name.name) ? Role.DECLARATION : Role.USE;
        if (role == Role.DECLARATION || name.name.equals("initialization")) {
          term(Forms.arg(part, 0), context, true);
        }
        role = Role.USE;
      }
    }
    if (!Forms.is(written, Operators.HAS_TYPE, 2)) {
      infer(List.of(), written, null, paper, context);
    }
  }

  private void typeDeclaration(Node declaration, Atom context) {
    int arity = 0;
    for (Node rest = Forms.arg(declaration, 1);
        Forms.is(rest, Functor.ARROW);
        rest = Forms.arg(rest, 1)) {
      arity++;
    }
    for (Node each : Forms.operands(Forms.arg(declaration, 0), Functor.COMMA)) {
      Node named = Forms.is(each, Functor.SLASH) ? Forms.arg(each, 0) : each;
      Atom name = Forms.name(named);
      if (name != null) {
        report(
            named,
            referents.own(Modules.moduleOf(context), name.functor(arity)),
            Role.DECLARATION,
            null);
      }
    }
  }

  private void infer(
      List<Node> head, @Nullable Node body, @Nullable Referent own, boolean paper, Atom context) {
    List<Node> parts = body == null ? head : Forms.concat(head, List.of(body));
    Scopes scopes = new Scopes(parts, paper, Set.of());
    Type known = own == null ? null : referents.type(own);
    Attempt attempt;
    List<Ty> parameters;
    Draft draft;
    int number = 0;
    do {
      attempt = new Attempt(referents.environment, referents.program.individuals, number++);
      parameters =
          known == null
              ? Ty.open(head.size(), Ty.Role.ANY)
              : Scheme.rigid(known, new TypeReason(TypeReason.Cause.DECLARED, null, null));
      if (own != null && known == null) {
        attempt.group.put(own.name(), parameters);
      }
      Typing typing = new Typing(attempt, scopes, paper, context);
      typing.head(head, parameters);
      draft = body == null ? Draft.TRUE : typing.goals.goal(body);
      attempt.solve(List.of(scopes), written.span());
    } while (attempt.demoted);
    boolean small = !attempt.solver.hasOverflowed();
    Finalizer types = small ? new Finalizer(parameters) : null;
    walk(draft, context, attempt.failed ? null : types);
    leftOver(context);
    variables(parts, scopes, types, attempt.failed, own != null && referents.isDynamic(own));
  }

  private void variables(
      List<Node> parts, Scopes scopes, @Nullable Finalizer types, boolean failed, boolean stored) {
    List<Node.Variable> nodes = new ArrayList<>();
    Set<Node> doubtful = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Node part : parts) {
      Forms.Walk walk = new Forms.Walk(part);
      for (Node next = walk.next(); next != null; next = walk.next()) {
        if (next instanceof Node.Variable variable && isWritten(variable)) {
          nodes.add(variable);
          Local local = scopes.local(variable);
          if (failed && (local.faulty || local.type.isUndecided())) {
            doubtful.add(variable);
          }
        }
      }
    }
    scopes.settle(false);
    Map<Local, List<Node.Variable>> groups = new LinkedHashMap<>();
    for (Node.Variable node : nodes) {
      groups.computeIfAbsent(scopes.local(node), key -> new ArrayList<>()).add(node);
    }
    groups.forEach(
        (local, group) -> {
          Type type =
              types == null || doubtful.contains(group.get(0)) ? null : types.type(local.type);
          findings.variable(
              group.stream().map(Node::span).distinct().toList(), stored ? Type.I : type);
        });
  }

  private static boolean isWritten(Node.Variable variable) {
    Span span = variable.span();
    return span.end() - span.start() == variable.name().length()
        && span.text().equals(variable.name());
  }

  private void walk(Draft root, Atom outermost, @Nullable Finalizer types) {
    ArrayDeque<Part<Draft>> later = new ArrayDeque<>();
    for (Part<Draft> next = new Part<>(root, outermost, false); next != null; next = later.poll()) {
      Draft draft = next.it();
      Atom context = draft instanceof Draft.Within within ? within.context() : next.context();
      long callable =
          next.callable() && (draft instanceof Draft.Hole || draft instanceof Draft.Within) ? 1 : 0;
      if (draft instanceof Draft.Call call) {
        callable = call(call, types);
      } else if (draft instanceof Draft.Data given) {
        term(given.term(), context, next.callable());
      } else if (draft instanceof Draft.Named named) {
        term(named.term(), context, true);
      } else if (draft instanceof Draft.Equal equal) {
        term(equal.left(), context, false);
        term(equal.right(), context, false);
      }
      List<Draft> parts = parts(draft);
      for (int i = 0; i < parts.size(); i++) {
        later.add(new Part<>(parts.get(i), context, i < Long.SIZE && (callable >>> i & 1) != 0));
      }
    }
  }

  private static List<Draft> parts(Draft draft) {
    if (draft instanceof Draft.Call call) {
      return call.args();
    } else if (draft instanceof Draft.Hole hole) {
      return List.of(hole.filled);
    } else if (draft instanceof Draft.Within within) {
      return List.of(within.part());
    } else if (draft instanceof Draft.Apply apply) {
      return Forms.concat(List.of(apply.function()), apply.args());
    } else if (draft instanceof Draft.Lambda lambda) {
      return List.of(lambda.body());
    } else if (draft instanceof Draft.Junction junction) {
      return junction.parts();
    } else if (draft instanceof Draft.Exists exists) {
      return List.of(exists.body());
    } else if (draft instanceof Draft.Called called) {
      return List.of(called.formula());
    }
    List<Draft> parts = new ArrayList<>();
    for (Draft.Branch branch :
        draft instanceof Draft.Cases cases ? cases.branches() : List.<Draft.Branch>of()) {
      parts.add(branch.condition() == null ? Draft.TRUE : branch.condition());
      parts.add(branch.then());
    }
    return parts;
  }

  /** Returns the arguments, as bits, in which a term names a predicate. */
  private long call(Draft.Call call, @Nullable Finalizer types) {
    Referent called = new Referent(call.name(), call.library());
    Functor name = call.library() ? call.name() : referents.written(called);
    if (!call.library() && !referents.environment.has(call.name())) {
      // The checker leaves some calls to find their predicate when they run.
      Referent found = referents.exactly(referents.module(called), name);
      called = found == null ? called : found;
    }
    report(
        name.name,
        call.span(),
        called,
        Role.USE,
        types == null ? null : types.predicate(call.types()));
    return referents.environment.modules.qualifiedArguments(
        called.library() ? Modules.LIBRARY : referents.module(called), name);
  }

  /** A term names a predicate if it is callable, an indicator, or spelled just like a head. */
  private void term(Node root, Atom outermost, boolean callable) {
    ArrayDeque<Part<Node>> later = new ArrayDeque<>();
    for (Part<Node> next = new Part<>(root, outermost, callable);
        next != null;
        next = later.poll()) {
      Node node = next.it();
      Atom name = Forms.name(node);
      data.add(node);
      if (name == null || indicator(node, next.context())) {
        continue;
      }
      List<Node> args = Forms.args(node);
      boolean connective = CONNECTIVES.contains(name.name);
      Functor functor = name.functor(args.size());
      Referent meant =
          next.callable() && !connective
              ? referents.atLeast(next.context(), functor, true)
              : args.isEmpty() ? null : referents.inProgram(next.context(), functor);
      if (meant != null) {
        report(node, meant, role, null);
      }
      boolean qualified = Forms.isQualified(node);
      for (Node arg : qualified ? args.subList(1, 2) : args) {
        later.add(
            new Part<>(arg, Forms.module(node, next.context()), next.callable() && connective));
      }
    }
  }

  private boolean indicator(Node node, Atom context) {
    Functor name = Forms.indicator(node);
    if (name == null) {
      return false;
    }
    Node named = Forms.unqualified(Forms.arg(node, 0));
    data.add(named);
    Referent meant = referents.exactly(Forms.module(Forms.arg(node, 0), context), name);
    if (meant != null) {
      report(named, meant, role, null);
    }
    return true;
  }

  /** The built-ins that leave no call of their own, such as {@code call/N} and {@code setof/3}. */
  private void leftOver(Atom context) {
    for (Map.Entry<Atom, TreeMap<Integer, Node>> named : byName.entrySet()) {
      for (Node node : named.getValue().values()) {
        Functor name = named.getKey().functor(Forms.args(node).size());
        boolean vanishes =
            Control.isControl(name.name, name.arity)
                || MetaGoals.isMetaGoal(name)
                || Forms.isNegation(name.name);
        Referent meant = vanishes && !data.contains(node) ? referents.exactly(context, name) : null;
        if (meant != null) {
          report(node, meant, Role.USE, null);
        }
      }
    }
  }

  /** Reports the first term with this name that is written within a span. */
  private void report(Atom name, Span within, Referent meant, Role how, @Nullable Type instance) {
    TreeMap<Integer, Node> named = byName.get(name);
    Map.Entry<Integer, Node> first = named == null ? null : named.ceilingEntry(within.start());
    if (first != null && first.getKey() < within.end()) {
      report(first.getValue(), meant, how, instance);
    }
  }

  private void report(Node node, Referent meant, Role how, @Nullable Type instance) {
    Atom name = Forms.name(node);
    Span span =
        name == null || node.span().source() != written.span().source()
            ? null
            : tokens.nameOf(name, node.span(), Forms.args(node));
    if (span != null) {
      findings.predicate(span, meant, how, instance);
    }
  }
}
