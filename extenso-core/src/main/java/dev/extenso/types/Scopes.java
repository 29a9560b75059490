package dev.extenso.types;

import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.text.Span;
import dev.extenso.types.Region.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says which variable each occurrence of a name is, and what binds it.
 *
 * <pre>
 * p(N, L) :- maplist([X]&gt;&gt;(Y is X * N, Y &gt; 0), L), not(q(N, Z)).
 *            N and L belong to the clause, X and Y to the lambda, Z to the negation
 * </pre>
 *
 * Lambdas are resolved before inference, because two of them may use one name at different types.
 * The rest waits for {@link #settle}, because only the types tell a binder from a term.
 */
final class Scopes {
  private static final class Occurrence {
    final Node.Variable node;
    final Region region;

    Occurrence(Node.Variable node, Region region) {
      this.node = node;
      this.region = region;
    }
  }

  final Region root = new Region(Kind.CLAUSE, null);
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final IdentityHashMap<Node, Local> locals = new IdentityHashMap<>(8);
  private final IdentityHashMap<Node, Node> templates = new IdentityHashMap<>(2);
  private final List<Local> all = new ArrayList<>();

  /** By the first argument of the term that opens each: goals are rebuilt, but not their parts. */
  private final IdentityHashMap<Node, Region> regions = new IdentityHashMap<>(2);

  /**
   * Resolves the names in a clause's parts.
   *
   * @param paper whether a variable without a binder is free however deep it stands
   * @param given names that belong to the clause wherever they stand
   */
  Scopes(List<Node> parts, boolean paper, Set<String> given) {
    Set<String> binders = new HashSet<>();
    ArrayDeque<Node> nodes = new ArrayDeque<>();
    ArrayDeque<Region> places = new ArrayDeque<>();
    push(parts, root, nodes, places);
    while (!nodes.isEmpty()) {
      visit(nodes.pop(), places.pop(), nodes, places, binders);
    }
    Map<Region, Set<String>> direct = new HashMap<>();
    for (Occurrence occurrence : regions.isEmpty() ? List.<Occurrence>of() : occurrences) {
      String name = occurrence.node.name();
      boolean free = given.contains(name) || (paper && !binders.contains(name));
      Region scope = free ? root : occurrence.region.scope;
      direct.putIfAbsent(scope, new HashSet<>());
      Objects.requireNonNull(direct.get(scope)).add(name);
    }
    for (Occurrence occurrence : occurrences) {
      resolve(occurrence, direct);
    }
  }

  private void visit(
      Node node,
      Region region,
      ArrayDeque<Node> nodes,
      ArrayDeque<Region> places,
      Set<String> binders) {
    if (node instanceof Node.Variable variable) {
      occurrences.add(new Occurrence(variable, region));
    } else if (node instanceof Node.Application application) {
      push(application.args(), region, nodes, places);
      push(List.of(application.function()), region, nodes, places);
    } else if (node instanceof Node.Compound compound) {
      List<Node> args = compound.args();
      LambdaHead head =
          compound.name() == Forms.LAMBDA && args.size() >= 2 ? LambdaHead.of(args.get(0)) : null;
      if (head != null) {
        Region lambda = open(Kind.LAMBDA, args.get(0), region);
        push(args.subList(2, args.size()), region, nodes, places);
        push(args.subList(1, 2), lambda, nodes, places);
        push(head.parameters(), lambda, nodes, places);
        push(head.shared(), region, nodes, places);
        addNames(head.parameters(), binders);
      } else if (compound.name() == Forms.CARET && args.size() == 2) {
        Region quantifier = open(Kind.QUANTIFIER, args.get(0), region);
        addNames(args.subList(0, 1), quantifier.quantified);
        binders.addAll(quantifier.quantified);
        push(args, quantifier, nodes, places);
      } else if (args.size() == 1 && Forms.isNegation(compound.name())) {
        push(args, open(Kind.NEGATION, args.get(0), region), nodes, places);
      } else {
        push(args, region, nodes, places);
      }
    }
  }

  private static void addNames(List<Node> nodes, Set<String> names) {
    for (Node node : nodes) {
      // Stops at another ^, so that a long tower of powers is not walked once for each level.
      if (!Forms.is(node, Forms.CARET, 2)) {
        for (Node.Variable variable : Nodes.variables(node)) {
          names.add(variable.name());
        }
      }
    }
  }

  private Region open(Kind kind, Node key, Region parent) {
    Region region = new Region(kind, parent);
    regions.put(key, region);
    return region;
  }

  private static void push(
      List<Node> parts, Region region, ArrayDeque<Node> nodes, ArrayDeque<Region> places) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      if (!(parts.get(i) instanceof Node.Constant)) {
        nodes.push(parts.get(i));
        places.push(region);
      }
    }
  }

  private void resolve(Occurrence occurrence, Map<Region, Set<String>> direct) {
    String name = occurrence.node.name();
    boolean anonymous = name.equals("_");
    Region home = occurrence.region.scope;
    for (Region outer = home.parent; outer != null && !anonymous; outer = outer.scope.parent) {
      if (direct.getOrDefault(outer.scope, Set.of()).contains(name)) {
        home = outer.scope;
      }
    }
    Local local = anonymous ? null : home.names.get(name);
    if (local == null) {
      local = new Local(name, home);
      all.add(local);
      home.names.put(name, local);
    }
    locals.put(occurrence.node, local);
  }

  /** Forgets the last attempt at inference, except which variables it demoted. */
  void reset() {
    for (Local local : all) {
      local.type = local.demoted == null ? Ty.open() : new Ty.Individual(local.demoted);
      local.faulty = false;
      local.insisted = false;
    }
    for (Region region : regions.values()) {
      region.real = false;
    }
  }

  List<Local> all() {
    return all;
  }

  /** Notes a term whose variables are only copied, as the first argument of findall is. */
  void addTemplate(Node term) {
    for (Node.Variable variable : Nodes.variables(term)) {
      templates.put(variable, term);
    }
  }

  /** Whether nothing before this occurrence can have bound its variable. */
  boolean isFirstUse(Node variable) {
    Local local = local(variable);
    for (Occurrence occurrence : occurrences) {
      if (local(occurrence.node) == local && !templates.containsKey(occurrence.node)) {
        return occurrence.node == variable;
      }
    }
    return false;
  }

  /** Whether a lambda has a variable from outside that does not stand before its slash. */
  boolean captures(Node lambda, Region region) {
    return !captured(lambda, region).isEmpty();
  }

  /** The occurrences of such variables. */
  List<Node.Variable> captured(Node lambda, Region region) {
    Set<Local> declared = new HashSet<>();
    for (Node shared : Objects.requireNonNull(LambdaHead.ofLambda(lambda)).shared()) {
      for (Node.Variable variable : Nodes.variables(shared)) {
        declared.add(local(variable));
      }
    }
    List<Node.Variable> captured = new ArrayList<>();
    for (Node.Variable variable : Nodes.variables(lambda)) {
      Region home = local(variable).home;
      while (home != null && home != region) {
        home = home.parent;
      }
      if (home == null && !declared.contains(local(variable))) {
        captured.add(variable);
      }
    }
    return captured;
  }

  Local local(Node variable) {
    return Objects.requireNonNull(locals.get(variable));
  }

  /** The region of this kind that the term with this first argument opens, if it was written. */
  @Nullable Region region(Kind kind, Node firstArgument) {
    Region region = regions.get(firstArgument);
    return region != null && region.kind == kind ? region : null;
  }

  /** A variable that the text does not have, bound by a region that it does not have either. */
  Node.Variable invent(Node.Variable node, Region binder, Ty type) {
    Local local = new Local(node.name(), binder);
    local.type = type;
    local.implicit = true;
    binder.bound.add(local);
    locals.put(node, local);
    return node;
  }

  /** One new variable for each type, as the parameters of a lambda. */
  List<Node> invent(Region binder, List<Ty> types, Span span) {
    List<Node> variables = new ArrayList<>();
    for (Ty type : types) {
      variables.add(invent(new Node.Variable("V" + (variables.size() + 1), span), binder, type));
    }
    return variables;
  }

  /**
   * Fills in what each region binds.
   *
   * @param reporting whether this is a query whose named variables are reported
   */
  void settle(boolean reporting) {
    if (regions.isEmpty()) {
      root.bound.addAll(all);
      return;
    }
    Map<Local, List<Occurrence>> groups = new LinkedHashMap<>();
    Map<Region, Map<String, Local>> hoisted = new HashMap<>();
    for (Occurrence occurrence : occurrences) {
      Local local = hoist(local(occurrence.node), hoisted);
      groups.putIfAbsent(local, new ArrayList<>());
      Objects.requireNonNull(groups.get(local)).add(occurrence);
    }
    for (Map.Entry<Local, List<Occurrence>> group : groups.entrySet()) {
      Local local = group.getKey();
      boolean reported = reporting && local.home == root && !local.name.startsWith("_");
      place(local, group.getValue(), local.home, !reported);
    }
  }

  /** The variables of a lambda that is only a term belong to the scope that holds the term. */
  private static Local hoist(Local local, Map<Region, Map<String, Local>> hoisted) {
    Region scope = local.home;
    while (!scope.real && scope.parent != null) {
      scope = scope.parent.scope;
    }
    if (scope == local.home) {
      return local;
    }
    hoisted.putIfAbsent(scope, new HashMap<>());
    Map<String, Local> names = Objects.requireNonNull(hoisted.get(scope));
    Local shared = local.name.equals("_") ? null : names.get(local.name);
    if (shared == null) {
      shared = new Local(local.name, scope);
      shared.type = local.type;
      names.put(local.name, shared);
    }
    return shared;
  }

  /** Binds a variable at a region, or further in if a binder lies around each occurrence. */
  private void place(Local local, List<Occurrence> group, Region region, boolean negations) {
    Map<Region, List<Occurrence>> inner = new LinkedHashMap<>();
    boolean covered = region.kind != Kind.QUANTIFIER;
    boolean quantifiers = true;
    for (int i = 0; i < group.size() && covered; i++) {
      Region binder = outermostBinder(group.get(i), region, negations);
      if (binder == null) {
        covered = false;
      } else {
        quantifiers &= binder.kind == Kind.QUANTIFIER;
        inner.putIfAbsent(binder, new ArrayList<>());
        Objects.requireNonNull(inner.get(binder)).add(group.get(i));
      }
    }
    if (covered && (region.kind != Kind.NEGATION || quantifiers || inner.size() == 1)) {
      for (Map.Entry<Region, List<Occurrence>> part : inner.entrySet()) {
        place(local, part.getValue(), part.getKey(), negations);
      }
      return;
    }
    Local placed = new Local(local.name, region);
    placed.type = local.type;
    region.bound.add(placed);
    for (Occurrence occurrence : group) {
      locals.put(occurrence.node, placed);
    }
  }

  private static @Nullable Region outermostBinder(
      Occurrence occurrence, Region within, boolean negations) {
    Region binder = null;
    for (Region step = occurrence.region; step != within && step != null; step = step.parent) {
      boolean binds =
          step.kind == Kind.NEGATION ? negations : step.quantified.contains(occurrence.node.name());
      if (binds && step.real) {
        binder = step;
      }
    }
    return binder;
  }
}
