package dev.extenso.types;

import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects a program's clauses and declarations, for a {@link Checker}. */
public final class ProgramText implements Modules.Known {
  final Signatures library;
  final Modules modules;

  /** By global name, in the order of the text. */
  final Map<Functor, SourcePredicate> procedures = new LinkedHashMap<>();

  final Map<Functor, SourcePredicate> declarations = new LinkedHashMap<>();

  /** The predicates that goals change, each with the first place that does. */
  final Map<Asserted.Claim, Span> claims = new LinkedHashMap<>();

  final List<Term> dynamicClauses = new ArrayList<>();

  private final Map<Atom, List<SourcePredicate>> byName = new HashMap<>();
  private final Map<Integer, SourceClause> partial = new LinkedHashMap<>();
  private final Map<SourcePredicate, Integer> changes = new LinkedHashMap<>();
  private @Nullable SourcePredicate lastChanged;
  private int count;

  public ProgramText(Signatures library, Modules modules) {
    this.library = library;
    this.modules = modules;
  }

  @Override
  public boolean has(Functor global) {
    return procedures.containsKey(global);
  }

  @Override
  public boolean isDynamic(Functor global) {
    SourcePredicate procedure = procedures.get(global);
    return procedure != null && procedure.dynamic;
  }

  @Override
  public Signatures library() {
    return library;
  }

  public @Nullable SourcePredicate find(Atom module, Functor name) {
    return procedures.get(modules.global(module, name));
  }

  /** The predicates, of any module and arity, that are written with a name. */
  public List<SourcePredicate> named(Atom name) {
    return byName.getOrDefault(name, List.of());
  }

  /**
   * Adds a clause.
   *
   * @return the clause as a term if its predicate is dynamic, for the caller to assert
   * @throws Rejected if the predicate can have no such clause
   */
  public List<Term> add(SourceClause rule) {
    Node body = rule.body();
    if (body != null) {
      noteGoal(body, rule.context());
    }
    if (rule.partial()) {
      modules.open(rule.owner());
      partial.put(count++, rule);
      return List.of();
    }
    SourcePredicate procedure = forClause(rule.owner(), rule.functor(), rule.span(), count++);
    procedure.swi |= rule.context() != Modules.moduleOf(rule.context());
    if (procedure.dynamic) {
      return List.of(dynamicClause(procedure, rule));
    }
    if (body == null && Forms.areGround(rule.args())) {
      procedure.facts.add(rule.term(), rule.args(), count, rule.span());
    } else {
      procedure.rules.put(count, rule);
      procedure.matching |= rule.form() == SourceClause.Form.MATCHING;
    }
    count++;
    return List.of();
  }

  /** Adds a ground fact that follows another of its predicate. Returns it if that is dynamic. */
  public List<Term> addRow(Atom module, Struct head, Span span) {
    SourcePredicate procedure = forClause(module, head.functor, span, count++);
    if (procedure.dynamic) {
      dynamicClauses.add(head);
      procedure.initial.add(head, List.of(), count, span);
      return List.of(procedure.qualified(head));
    }
    procedure.facts.add(head, List.of(), count++, span);
    return List.of();
  }

  /** Adds ground facts that have no syntax. Returns them if their predicate is dynamic. */
  public List<Term> addFacts(Functor name, List<? extends Term> heads, Span span) {
    SourcePredicate procedure = forClause(Modules.USER, name, span, count++);
    if (procedure.dynamic) {
      dynamicClauses.addAll(heads);
      return List.copyOf(heads);
    }
    procedure.facts.addAll(heads, count++, span);
    procedure.hosted = true;
    return List.of();
  }

  /** Adds a first-order predicate that the host implements. It gets no definition. */
  public void addExternal(Functor name, Span span) {
    SourcePredicate procedure = forClause(Modules.USER, name, span, count++);
    procedure.external = true;
    if (procedure.dynamic || !procedure.rules.isEmpty() || !procedure.facts.heads.isEmpty()) {
      throw implementedByHost(name, procedure.span);
    }
  }

  private static Rejected implementedByHost(Functor name, Span span) {
    return new Rejected(span, name + " is implemented by the host", "choose another name.");
  }

  /** Notes which predicates a goal asserts, so that they count as the program's own. */
  public void noteGoal(Node goal, Atom context) {
    Asserted.collect(goal, context, library, claims);
  }

  /** Whether a goal, in any module, changes a predicate that is written so. */
  public boolean isChangedByGoals(Functor name) {
    for (Asserted.Claim claim : claims.keySet()) {
      if (claim.name() == name) {
        return true;
      }
    }
    return false;
  }

  /** The predicates with clauses that some goal changes. */
  public List<SourcePredicate> changedByGoals() {
    List<SourcePredicate> changed = new ArrayList<>();
    for (Asserted.Claim claim : claims.keySet()) {
      Atom module = modules.target(Modules.moduleOf(claim.context()), claim.name(), this);
      SourcePredicate procedure = find(module, claim.name());
      if (procedure != null) {
        changed.add(procedure);
      }
    }
    return changed;
  }

  /** Makes a predicate exist, so that without clauses it fails. */
  public void declare(Atom module, Functor name, Span span) {
    procedure(module, name, span, Integer.MAX_VALUE);
  }

  public void declareTable(Atom module, Functor name, List<TableMode> modes, Span span) {
    procedure(module, name, span, Integer.MAX_VALUE).table = List.copyOf(modes);
  }

  /** Makes a predicate dynamic. Returns the clauses it had, for the caller to assert. */
  public List<Term> declareDynamic(Atom module, Functor name, Span span) {
    SourcePredicate procedure = forClause(module, name, span, count++);
    if (procedure.dynamic) {
      return List.of();
    }
    List<Term> clauses = procedure.clausesFrom(0);
    for (SourceClause rule : procedure.rules.values()) {
      dynamicClause(procedure, rule);
    }
    for (int i = 0; i < procedure.facts.heads.size(); i++) {
      procedure.initial.add(
          procedure.facts.heads.get(i), List.of(), count, procedure.facts.span(i));
    }
    dynamicClauses.addAll(procedure.facts.heads);
    forget(procedure);
    procedure.span = span;
    procedure.dynamic = true;
    return clauses;
  }

  /** Drops the clauses that a static predicate has so far. */
  public void forget(SourcePredicate procedure) {
    procedure.facts = new Facts();
    procedure.rules.clear();
    procedure.matching = false;
    changes.put(procedure, 0);
  }

  /**
   * Declares a predicate's type.
   *
   * @throws Rejected if it has another
   */
  public void declareType(Atom module, Atom name, Type type, Span span) {
    Functor written = name.functor(type.parameters().size());
    SourcePredicate declaration =
        new SourcePredicate(modules.global(module, written), module, written, span, 0);
    declaration.declared = type;
    SourcePredicate earlier = declarations.putIfAbsent(declaration.name, declaration);
    if (earlier != null && !type.equals(earlier.declared)) {
      throw new Rejected(
          new SourceDiagnostic(
              SourceDiagnostic.Severity.ERROR,
              span,
              written + " is declared with two types",
              List.of(new SourceDiagnostic.Note(earlier.span, "this is the other")),
              "remove one. A type variable, such as A, covers several types."));
    }
    SourcePredicate procedure = procedures.get(declaration.name);
    if (procedure != null) {
      attachType(procedure);
    }
  }

  private void attachType(SourcePredicate procedure) {
    SourcePredicate declaration = declarations.get(procedure.name);
    if (declaration != null) {
      procedure.declared = declaration.declared;
      procedure.declaration = declaration.span;
    }
  }

  /**
   * The predicates that have changed since this was last called. Each comes with the number of its
   * first new clause, or with 0 if all its clauses are to be taken anew.
   */
  public Map<SourcePredicate, Integer> takeChanges() {
    completeHeads(new ArrayList<>());
    Map<SourcePredicate, Integer> taken = new LinkedHashMap<>(changes);
    changes.clear();
    lastChanged = null;
    return taken;
  }

  /**
   * Gives the clauses written with {@code <-} the arguments that they lack, where that is clear.
   */
  void completeHeads(List<SourceDiagnostic> diagnostics) {
    if (partial.isEmpty()) {
      return;
    }
    TypeEnvironment environment = new TypeEnvironment(library, modules);
    for (SourcePredicate procedure : procedures.values()) {
      environment.define(procedure.name, Scheme.anything(procedure.name.arity));
    }
    for (Map.Entry<Integer, SourceClause> entry :
        Arities.complete(partial, declarations.values(), environment, diagnostics).entrySet()) {
      SourceClause rule = entry.getValue();
      try {
        SourcePredicate procedure =
            forClause(rule.owner(), rule.functor(), rule.span(), entry.getKey());
        if (procedure.dynamic) {
          throw new Rejected(
              rule.span(),
              procedure.written + " is dynamic, so its clauses cannot be written with <-",
              "write out its arguments, and use :-.");
        }
        procedure.rules.put(entry.getKey(), rule);
        changes.put(procedure, 0);
        partial.remove(entry.getKey());
      } catch (Rejected rejected) {
        diagnostics.add(rejected.diagnostic());
      }
    }
  }

  private Term dynamicClause(SourcePredicate procedure, SourceClause rule) {
    for (Node part : rule.parts()) {
      Forms.Walk walk = new Forms.Walk(part);
      for (Node next = walk.next(); next != null; next = walk.next()) {
        if (next instanceof Node.Application application
            && application.function() instanceof Node.Variable variable) {
          throw new Rejected(
              next.span(),
              variable.name() + " is applied as a predicate, but " + rule.functor() + " is dynamic",
              "the database holds terms, and a predicate is a set, not a term.\nWrite call("
                  + variable.name()
                  + ", X), which calls the predicate that a term names.");
        }
      }
    }
    Term clause = rule.term();
    dynamicClauses.add(clause);
    procedure.initial.add(clause, List.of(), count, rule.span());
    return rule.qualified(clause);
  }

  private SourcePredicate forClause(Atom module, Functor name, Span span, int number) {
    SourcePredicate procedure = procedure(module, name, span, number);
    if (procedure.external) {
      throw implementedByHost(name, span);
    }
    if (number < procedure.number) {
      procedure.number = number;
      procedure.span = span;
    }
    return procedure;
  }

  private SourcePredicate procedure(Atom module, Functor name, Span span, int number) {
    Functor global = modules.global(module, name);
    SourcePredicate procedure = procedures.get(global);
    if (procedure == null) {
      if (Control.isReserved(name)) {
        String neck = Slips.ofNeck(span);
        throw new Rejected(
            span,
            name == Functor.COMMA
                ? "a clause cannot be a conjunction"
                : name + " is a control construct, so it cannot be defined",
            neck != null
                ? neck
                : name == Functor.COMMA
                    ? "look for a full stop that should be a comma, or a missing :- after the head."
                    : "choose another name, or look for a full stop that ends a clause too early.");
      }
      modules.open(module);
      procedure = new SourcePredicate(global, module, name, span, number);
      procedures.put(global, procedure);
      byName.put(name.name, Forms.concat(named(name.name), List.of(procedure)));
      attachType(procedure);
      changes.put(procedure, 0);
    }
    if (procedure != lastChanged) {
      lastChanged = procedure;
      changes.putIfAbsent(procedure, number);
    }
    return procedure;
  }
}
