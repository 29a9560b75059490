package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Order;
import dev.extenso.term.Slot;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Terms;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.SourceClause;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies a program's {@code term_expansion/2} and {@code goal_expansion/2} to its own text. */
final class ExpansionHooks {
  static final Functor TERMS = Functor.of("term_expansion", 2);
  static final Functor GOALS = Functor.of("goal_expansion", 2);
  private static final Functor RECORD = Functor.of("$record_clauses", 2);
  private static final Atom SYSTEM = Atom.of("system");

  private final Loader loader;

  /** The modules that have each hook. */
  private final Map<Functor, Set<Atom>> hooks = new HashMap<>();

  /** The functions that {@code arithmetic_function/1} has declared, each with its module. */
  final Map<Functor, Atom> functions = new HashMap<>();

  /** Whether {@code library(record)} has been imported. */
  boolean records;

  private int variables;

  ExpansionHooks(Loader loader) {
    this.loader = loader;
  }

  /** Notes the hooks that exist by now. */
  void lookForHooks() {
    for (Functor hook : List.of(TERMS, GOALS)) {
      for (Atom module : loader.modules.names()) {
        if (loader.modules.owns(module, hook, loader.staging)) {
          hooks.putIfAbsent(hook, new HashSet<>());
          Objects.requireNonNull(hooks.get(hook)).add(module);
        }
      }
    }
  }

  /** Notes a clause that has been added. */
  void added(SourceClause rule) {
    if (!rule.partial() && (rule.functor() == TERMS || rule.functor() == GOALS)) {
      boolean first = !hooks.containsKey(rule.functor());
      lookForHooks();
      if (first && !loader.staging.canRun()) {
        loader.staging.skip(rule.span(), rule.functor() + " is not applied");
      }
    }
  }

  boolean has(Functor hook) {
    return hooks.containsKey(hook) && loader.staging.canRun();
  }

  /** The clauses and directives that a term stands for. */
  List<Node> terms(Node term, LoadPlace place) {
    List<Node> terms = List.of(term);
    for (Atom module : modules(TERMS, place)) {
      List<Node> expanded = new ArrayList<>();
      for (Node each : terms) {
        Node result = apply(TERMS, module, each, place, new ArrayList<>());
        Node rest = result == null ? each : result;
        for (; result != null && Forms.is(rest, Functor.CONS); rest = Forms.arg(rest, 1)) {
          expanded.add(Forms.arg(rest, 0));
        }
        if (result == null || !Forms.is(rest, Atom.NIL, 0)) {
          expanded.add(rest);
        }
      }
      terms = expanded;
    }
    return terms;
  }

  /** The clauses that {@code :- record Specifications} stands for. */
  List<Node> record(Node specifications, LoadPlace place) {
    if (!loader.staging.canRun()) {
      loader.staging.skip(place.span(), "the predicates of this record are not made");
      return List.of();
    }
    Node clauses = apply(RECORD, Modules.USER, specifications, place, new ArrayList<>());
    List<Node> found = new ArrayList<>();
    for (Node rest = clauses;
        rest != null && Forms.is(rest, Functor.CONS);
        rest = Forms.arg(rest, 1)) {
      found.add(Forms.arg(rest, 0));
    }
    return found;
  }

  /** What the first hook that applies makes of a goal; null if none does. */
  @Nullable Node goal(Node goal, LoadPlace place) {
    for (Atom module : modules(GOALS, place)) {
      List<Node> parts = new ArrayList<>();
      Node result = apply(GOALS, module, goal, place, parts);
      if (result != null) {
        parts.add(result);
        return GoalExpansion.join(Functor.COMMA, parts);
      }
    }
    return null;
  }

  /** The modules whose hook applies, in order. */
  private List<Atom> modules(Functor hook, LoadPlace place) {
    if (!has(hook)) {
      return List.of();
    }
    Set<Atom> chain = new LinkedHashSet<>();
    for (Atom at = Modules.moduleOf(place.context()); chain.add(at); ) {
      at = loader.modules.open(at).parent;
    }
    chain.add(SYSTEM);
    chain.retainAll(hooks.get(hook));
    return List.copyOf(chain);
  }

  /**
   * Null if the hook fails, or gives back what it was given.
   *
   * @param bindings gains an equation for each variable of the node that the hook binds
   */
  private @Nullable Node apply(
      Functor hook, Atom module, Node node, LoadPlace place, List<Node> bindings) {
    Nodes.Named given = Nodes.toTerm(node);
    List<Term> slots = new ArrayList<>();
    while (slots.size() <= given.names().size()) {
      slots.add(Slot.of(slots.size()));
    }
    Term call = Struct.of(hook, given.term(), slots.get(slots.size() - 1));
    Term answer =
        loader.staging.ask(Struct.of(Modules.QUALIFIED, module, call), Terms.list(slots), place);
    List<Term> values = new ArrayList<>();
    if (answer == null || Terms.items(answer, values) != Atom.NIL) {
      return null;
    }
    Term result = values.remove(values.size() - 1);
    if (Order.identical(result, given.term())
        && Order.identical(Terms.list(values), Terms.list(slots.subList(0, values.size())))) {
      return null;
    }
    Span span = node.span();
    Map<Integer, String> names = new HashMap<>();
    Function<Term, Node> naming =
        slot ->
            new Node.Variable(
                names.computeIfAbsent(((Slot) slot).index, index -> freshName()), span);
    for (int i = 0; i < values.size(); i++) {
      String name = given.names().get(i);
      if (!name.equals("_")
          && !(values.get(i) instanceof Slot slot && names.putIfAbsent(slot.index, name) == null)) {
        Node value = Nodes.of(values.get(i), naming, span, loader.pulse);
        bindings.add(
            Forms.compound(
                Functor.EQUALS.name, List.of(new Node.Variable(name, span), value), span));
      }
    }
    return Nodes.of(result, naming, span, loader.pulse);
  }

  /** A variable's name that no text can have. */
  String freshName() {
    return "_#" + ++variables;
  }
}
