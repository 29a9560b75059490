package dev.extenso.types;

import dev.extenso.core.Definition;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Collects a program's clauses and declarations, then checks them once. The phases: complete the
 * heads of {@code <-} clauses, order the predicates, infer each group's types, elaborate.
 */
public final class Checker {
  /** A pulse that never stops the work. */
  public static final Runnable NO_PULSE =
      new Runnable() {
        @Override
        public void run() {}
      };

  /** Starts the name of a test's predicate. An error in one leaves only that one undefined. */
  public static final String TEST_PREFIX = "$test ";

  private final Set<Functor> asserted = new HashSet<>();
  private final TypeEnvironment environment;
  private final List<SourceDiagnostic> diagnostics;
  private final Runnable pulse;
  private final Map<Functor, SourcePredicate> procedures = new LinkedHashMap<>();
  private final Map<Functor, SourcePredicate> declarations = new LinkedHashMap<>();
  private final Map<Integer, SourceClause> partial = new LinkedHashMap<>();
  private final List<Term> dynamicClauses = new ArrayList<>();
  private int count;

  /** The pulse runs for each clause, and may throw to stop the work. */
  public Checker(Signatures library, List<SourceDiagnostic> diagnostics, Runnable pulse) {
    this.environment = new TypeEnvironment(library, asserted);
    this.diagnostics = diagnostics;
    this.pulse = pulse;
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
      noteGoal(body);
    }
    if (rule.partial()) {
      partial.put(count++, rule);
      return List.of();
    }
    SourcePredicate procedure = forClause(rule.functor(), rule.span(), count++);
    if (procedure.dynamic) {
      return List.of(dynamicClause(rule));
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
  public List<Term> addRow(Struct head, Span span) {
    SourcePredicate procedure = forClause(head.functor, span, count++);
    if (procedure.dynamic) {
      dynamicClauses.add(head);
      return List.of(head);
    }
    procedure.facts.add(head, List.of(), count++, span);
    return List.of();
  }

  /** Adds ground facts that have no syntax. Returns them if their predicate is dynamic. */
  public List<Term> addFacts(Functor name, List<? extends Term> heads, Span span) {
    SourcePredicate procedure = forClause(name, span, count++);
    if (procedure.dynamic) {
      dynamicClauses.addAll(heads);
      return List.copyOf(heads);
    }
    procedure.facts.addAll(heads, count++, span);
    return List.of();
  }

  /** Adds a first-order predicate that the host implements. It gets no definition. */
  public void addExternal(Functor name, Span span) {
    SourcePredicate procedure = forClause(name, span, count++);
    procedure.external = true;
    if (procedure.dynamic || !procedure.rules.isEmpty() || !procedure.facts.heads.isEmpty()) {
      throw implementedByHost(name, procedure.span);
    }
  }

  private static Rejected implementedByHost(Functor name, Span span) {
    return new Rejected(span, name + " is implemented by the host", "choose another name.");
  }

  /** Whether the clauses and declarations so far have this predicate. */
  public boolean defines(Functor name) {
    return procedures.containsKey(name);
  }

  /** Notes which predicates a goal asserts, so that they count as the program's own. */
  public void noteGoal(Node goal) {
    Asserted.collect(goal, environment, asserted);
  }

  /** Makes a predicate exist, so that without clauses it fails. */
  public void declare(Functor name, Span span) {
    procedure(name, span, Integer.MAX_VALUE);
  }

  public void declareTable(Functor name, List<TableMode> modes, Span span) {
    procedure(name, span, Integer.MAX_VALUE).table = List.copyOf(modes);
  }

  /** Makes a predicate dynamic. Returns the clauses it had, for the caller to assert. */
  public List<Term> declareDynamic(Functor name, Span span) {
    SourcePredicate old = forClause(name, span, count++);
    if (old.dynamic) {
      return List.of();
    }
    SourcePredicate procedure = new SourcePredicate(name, span, old.number);
    procedure.dynamic = true;
    procedure.table = old.table;
    procedures.put(name, procedure);
    List<Term> clauses = new ArrayList<>();
    int fact = 0;
    for (Map.Entry<Integer, SourceClause> entry : old.rules.entrySet()) {
      while (fact < old.facts.heads.size() && old.facts.number(fact) < entry.getKey()) {
        clauses.add(old.facts.heads.get(fact++));
      }
      clauses.add(dynamicClause(entry.getValue()));
    }
    clauses.addAll(old.facts.heads.subList(fact, old.facts.heads.size()));
    dynamicClauses.addAll(old.facts.heads);
    return clauses;
  }

  public void declareType(Atom name, Type type, Span span) {
    SourcePredicate declaration =
        new SourcePredicate(name.functor(type.parameters().size()), span, 0);
    declaration.declared = type;
    SourcePredicate earlier = declarations.putIfAbsent(declaration.name, declaration);
    if (earlier != null && !type.equals(earlier.declared)) {
      diagnostics.add(
          new SourceDiagnostic(
              SourceDiagnostic.Severity.ERROR,
              span,
              declaration.name + " is declared with two types",
              List.of(new SourceDiagnostic.Note(earlier.span, "this is the other")),
              "remove one. A type variable, such as A, covers several types."));
    }
  }

  private Term dynamicClause(SourceClause rule) {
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
    return clause;
  }

  private SourcePredicate forClause(Functor name, Span span, int number) {
    SourcePredicate procedure = procedure(name, span, number);
    if (procedure.external) {
      throw implementedByHost(name, span);
    }
    if (number < procedure.number) {
      procedure.number = number;
      procedure.span = span;
    }
    return procedure;
  }

  private SourcePredicate procedure(Functor name, Span span, int number) {
    SourcePredicate procedure = procedures.get(name);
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
      procedure = new SourcePredicate(name, span, number);
      procedures.put(name, procedure);
      environment.define(name, Scheme.anything(name.arity));
    }
    return procedure;
  }

  /**
   * Checks the program. Predicates with errors have no definitions in the result.
   *
   * @param whole whether every clause could be read; if not, a missing predicate is no news
   */
  public TypedProgram check(boolean whole) {
    int before = diagnostics.size();
    if (!partial.isEmpty()) {
      completeHeads();
    }
    for (SourcePredicate procedure : procedures.values()) {
      if (procedure.matching) {
        procedure.rules.put(count++, Matching.lastResort(procedure.name, procedure.span));
      }
    }
    boolean complete = whole && diagnostics.size() == before;
    attachDeclarations(complete);
    List<List<SourcePredicate>> groups =
        CheckingOrder.groups(new ArrayList<>(procedures.values()), environment);
    // Whether a name is ever an individual depends on the types, so presume not, and see.
    Names individuals = new Names();
    while (true) {
      Map<Functor, Definition> definitions = new HashMap<>();
      Map<Functor, Span> unknown = new LinkedHashMap<>();
      List<SourceDiagnostic> found = new ArrayList<>();
      Set<Atom> presumed = new HashSet<>();
      for (List<SourcePredicate> group : groups) {
        Inference inference = new Inference(group, environment, individuals, pulse);
        inference.publish();
        for (Definition definition : inference.definitions()) {
          definitions.put(definition.name(), definition);
        }
        boolean test = group.get(0).name.name.name.startsWith(TEST_PREFIX);
        for (SourceDiagnostic diagnostic : inference.attempt.diagnostics) {
          found.add(test ? diagnostic.asWarning() : diagnostic);
        }
        presumed.addAll(inference.attempt.presumed);
        inference.attempt.addUnknown(unknown);
      }
      TypedProgram program = new TypedProgram(environment, inOrder(definitions), dynamicClauses);
      if (!individuals.learn(presumed, program)) {
        diagnostics.addAll(found);
        if (complete) {
          diagnostics.addAll(SpellChecker.warnings(unknown, environment));
        }
        return program;
      }
    }
  }

  private static final class Names implements Attempt.Individuals {
    private final Set<Atom> known = new HashSet<>();

    @Override
    public boolean include(Atom name) {
      return known.contains(name);
    }

    boolean learn(Set<Atom> presumed, TypedProgram program) {
      boolean learnt = false;
      for (Atom name : presumed) {
        learnt |= program.mentions().include(name) && known.add(name);
      }
      return learnt;
    }
  }

  private void completeHeads() {
    Map<Integer, SourceClause> rules =
        new TreeMap<>(Arities.complete(partial, declarations.keySet(), environment, diagnostics));
    for (Map.Entry<Integer, SourceClause> entry : rules.entrySet()) {
      SourceClause rule = entry.getValue();
      try {
        SourcePredicate procedure = forClause(rule.functor(), rule.span(), entry.getKey());
        if (procedure.dynamic) {
          throw new Rejected(
              rule.span(),
              procedure.name + " is dynamic, so its clauses cannot be written with <-",
              "write out its arguments, and use :-.");
        }
        procedure.rules.put(entry.getKey(), rule);
      } catch (Rejected rejected) {
        diagnostics.add(rejected.diagnostic());
      }
    }
  }

  private void attachDeclarations(boolean complete) {
    for (SourcePredicate declaration : declarations.values()) {
      Functor name = declaration.name;
      SourcePredicate procedure = procedures.get(name);
      if (procedure != null && declaration.declared != null) {
        procedure.declared = declaration.declared;
        procedure.declaration = declaration.span;
        TypeReason origin = procedure.declaredOrigin().ownedBy(name);
        environment.define(name, Scheme.of(declaration.declared, origin));
      } else if (complete) {
        diagnostics.add(withoutClauses(declaration));
      }
    }
  }

  private SourceDiagnostic withoutClauses(SourcePredicate declaration) {
    Functor name = declaration.name;
    for (Functor other : environment.named(name.name)) {
      SourcePredicate procedure = procedures.get(other);
      if (procedure != null && !declarations.containsKey(other)) {
        return new SourceDiagnostic(
            SourceDiagnostic.Severity.ERROR,
            declaration.span,
            "this type gives "
                + name.name
                + " "
                + Mismatches.count(name.arity, "argument")
                + ", but its clauses have "
                + other.arity,
            List.of(new SourceDiagnostic.Note(procedure.span, other + " is defined here")),
            "a type has one arrow for each argument.");
      }
    }
    return SourceDiagnostic.warning(declaration.span, name + " has a type but no clauses", null);
  }

  /** In the order of their first clauses; then those that are only declared. */
  private List<Definition> inOrder(Map<Functor, Definition> definitions) {
    TreeMap<Long, Definition> ordered = new TreeMap<>();
    for (SourcePredicate procedure : procedures.values()) {
      Definition definition = definitions.get(procedure.name);
      if (definition != null) {
        ordered.put(((long) procedure.number << Integer.SIZE) + ordered.size(), definition);
      }
    }
    return List.copyOf(ordered.values());
  }
}
