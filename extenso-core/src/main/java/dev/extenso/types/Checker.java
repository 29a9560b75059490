package dev.extenso.types;

import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.core.TableMode;
import dev.extenso.core.Type;
import dev.extenso.syntax.Node;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Checks a program's text, once. The phases: complete the heads of {@code <-} clauses, name the
 * predicates, order them, infer each group's types, elaborate.
 */
public final class Checker {
  /** Starts the name of a test's predicate. An error in one leaves only that one undefined. */
  public static final String TEST_PREFIX = "$test ";

  /** A pulse that never stops the work. */
  public static final Runnable NO_PULSE =
      new Runnable() {
        @Override
        public void run() {}
      };

  private final TypeEnvironment environment;
  private final List<SourceDiagnostic> diagnostics;
  private final Runnable pulse;
  private final Map<Functor, SourcePredicate> procedures = new LinkedHashMap<>();

  private Checker(
      Signatures library,
      Modules modules,
      Inventory around,
      List<SourceDiagnostic> diagnostics,
      Runnable pulse) {
    this.environment = new TypeEnvironment(library, modules);
    this.diagnostics = diagnostics;
    this.pulse = pulse;
    for (Map.Entry<Functor, Type> typed : around.typed().entrySet()) {
      TypeReason origin = new TypeReason(TypeReason.Cause.DECLARED, null, typed.getKey());
      environment.define(typed.getKey(), Scheme.of(typed.getValue(), origin));
    }
    environment.asserted().addAll(around.dynamic());
    for (SourcePredicate source : around.sources()) {
      add(source, source.name);
    }
  }

  /**
   * Checks a whole text. Predicates with errors have no definitions in the result.
   *
   * @param around what it is loaded into; null if it is a program of its own
   * @param whole whether every clause could be read; if not, a missing predicate is no news
   * @param pulse runs for each clause, and may throw to stop the work
   */
  public static TypedProgram check(
      ProgramText text,
      @Nullable Inventory around,
      boolean whole,
      List<SourceDiagnostic> diagnostics,
      Runnable pulse) {
    int before = diagnostics.size();
    text.completeHeads(diagnostics);
    boolean complete = whole && diagnostics.size() == before;
    Modules modules = around == null ? text.modules.copy() : text.modules;
    Checker checker =
        new Checker(
            text.library, modules, around == null ? Inventory.EMPTY : around, diagnostics, pulse);
    checker.name(text, around == null);
    for (SourcePredicate procedure : text.procedures.values()) {
      checker.add(procedure, modules.global(procedure.module, procedure.written));
    }
    for (SourcePredicate declaration : text.declarations.values()) {
      if (complete && !text.has(declaration.name)) {
        diagnostics.add(withoutClauses(declaration, text));
      }
    }
    return checker.infer(
        CheckingOrder.all(checker.procedures, checker.environment), text.dynamicClauses, complete);
  }

  /**
   * Checks only those of a session's sources that a goal needs the types of. The warnings are of
   * unknown predicates.
   *
   * @param text what is being loaded, for the predicates that its goals will make
   */
  public static TypedProgram checkFor(
      Node goal,
      Atom context,
      Signatures library,
      Modules modules,
      Inventory session,
      @Nullable ProgramText text,
      List<SourceDiagnostic> diagnostics) {
    Checker checker = new Checker(library, modules, session, diagnostics, NO_PULSE);
    if (text != null) {
      checker.name(text, false);
    }
    return checker.infer(
        CheckingOrder.from(goal, checker.procedures, checker.environment.in(context)),
        List.of(),
        true);
  }

  /** Checks all of a session's sources. */
  public static TypedProgram checkAll(Signatures library, Modules modules, Inventory session) {
    Checker checker = new Checker(library, modules, session, new ArrayList<>(), NO_PULSE);
    return checker.infer(
        CheckingOrder.all(checker.procedures, checker.environment), List.of(), false);
  }

  /** A program without predicates. */
  public static TypedProgram empty(Signatures library, Modules modules) {
    return new TypedProgram(new TypeEnvironment(library, modules), List.of(), List.of());
  }

  /** Checks a session's source, and those that it needs the types of. */
  public static TypedProgram checkFor(
      SourcePredicate root, Signatures library, Modules modules, Inventory session) {
    Node any = new Node.Variable("_", root.span);
    Node goal =
        Forms.compound(root.written.name, Collections.nCopies(root.name.arity, any), root.span);
    return checkFor(goal, root.module, library, modules, session, null, new ArrayList<>());
  }

  private void name(ProgramText text, boolean alone) {
    Modules modules = environment.modules;
    boolean flat = modules.isFlat();
    for (Asserted.Claim claim : text.claims.keySet()) {
      flat &= claim.context() == Modules.USER;
    }
    if (flat || !alone) {
      environment.claim(text.claims.keySet(), environment.asserted());
    } else {
      Naming naming = new Naming(text, modules, diagnostics);
      naming.keepPlainNames();
      environment.asserted().addAll(naming.asserted());
    }
  }

  private void add(SourcePredicate source, Functor global) {
    SourcePredicate procedure =
        source.name == global && !source.matching && source.table == null
            ? source
            : source.as(global);
    if (procedure.matching) {
      procedure.rules.put(
          Integer.MAX_VALUE, Matching.lastResort(source.module, source.written, source.span));
    }
    procedures.put(global, procedure);
    if (procedure.dynamic) {
      environment.asserted().add(global);
    }
    if (procedure.swi) {
      environment.putInSwiFile(global);
    }
    environment.define(
        global,
        procedure.declared == null
            ? Scheme.anything(global.arity)
            : Scheme.of(procedure.declared, procedure.declaredOrigin().ownedBy(global)));
  }

  /** Makes the predicates that a table's lattices name global. */
  private void findJoins(SourcePredicate procedure) {
    if (procedure.table != null) {
      List<TableMode> modes = new ArrayList<>();
      for (TableMode mode : procedure.table) {
        Functor join = mode.join();
        TypeEnvironment local = environment.in(procedure.module);
        modes.add(
            join == null || local.owner(join) == Modules.LIBRARY
                ? mode
                : new TableMode(mode.kind(), local.global(join)));
      }
      procedure.table = List.copyOf(modes);
    }
  }

  private TypedProgram infer(
      List<List<SourcePredicate>> groups, List<Term> dynamicClauses, boolean complete) {
    for (SourcePredicate procedure : procedures.values()) {
      findJoins(procedure);
    }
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

  private static SourceDiagnostic withoutClauses(SourcePredicate declaration, ProgramText text) {
    Functor name = declaration.written;
    for (SourcePredicate procedure : text.named(name.name)) {
      Functor other = procedure.written;
      if (procedure.module == declaration.module && procedure.declared == null) {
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
