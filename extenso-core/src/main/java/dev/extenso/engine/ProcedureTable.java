package dev.extenso.engine;

import dev.extenso.analysis.CallGraph;
import dev.extenso.constraint.Constraints;
import dev.extenso.core.Definition;
import dev.extenso.core.PlainWords;
import dev.extenso.machine.Code;
import dev.extenso.machine.Effect;
import dev.extenso.machine.Library;
import dev.extenso.machine.Machine;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.Procedures;
import dev.extenso.machine.SessionState;
import dev.extenso.machine.Settings;
import dev.extenso.machine.Site;
import dev.extenso.machine.Variant;
import dev.extenso.rules.BuiltinProcedure;
import dev.extenso.rules.Context;
import dev.extenso.rules.Origin;
import dev.extenso.rules.Primitive;
import dev.extenso.rules.Rule;
import dev.extenso.rules.RuleProcedure;
import dev.extenso.store.Database;
import dev.extenso.term.Functor;
import dev.extenso.term.Struct;
import dev.extenso.term.Term;
import dev.extenso.term.Var;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One program's procedures, made when they are first named. */
final class ProcedureTable implements Procedures {
  private final Library library;
  private final Map<Functor, Definition> definitions = new LinkedHashMap<>();
  private final Map<Functor, Supplied> externals;
  private final Settings settings;
  private final Map<Functor, Procedure> own = new ConcurrentHashMap<>();
  private final Map<Functor, Procedure> borrowed = new ConcurrentHashMap<>();
  private final Map<Functor, Procedure> resolved = new ConcurrentHashMap<>();

  final Context context;
  private final BackEnd backEnd;

  /** The program's table, if this one has only what a session has loaded. */
  private final @Nullable ProcedureTable parent;

  ProcedureTable(
      Library library,
      Collection<Definition> program,
      Map<Functor, Supplied> externals,
      Settings settings) {
    this(library, program, externals, settings, null);
  }

  /** A table of further definitions, which see all of this one's. */
  ProcedureTable extendedBy(Collection<Definition> more) {
    return new ProcedureTable(library, more, Map.of(), settings, this);
  }

  private ProcedureTable(
      Library library,
      Collection<Definition> program,
      Map<Functor, Supplied> externals,
      Settings settings,
      @Nullable ProcedureTable parent) {
    this.parent = parent;
    this.library = library;
    this.externals = Map.copyOf(externals);
    this.settings = settings;

    for (Definition definition : program) {
      definitions.put(definition.name(), definition);
    }

    this.backEnd = new BackEnd(this, settings);
    this.context = backEnd.context;
  }

  @Override
  public Procedure resolve(Functor name, SessionState session) {
    Procedure found = resolved.get(name);
    if (found == null) {
      found =
          definitions.containsKey(name) || externals.containsKey(name) ? null : findInLibrary(name);
      found = found == null ? own(name) : found;
      resolved.put(name, found);
    }
    return found.inLibrary() && Database.of(session).find(name) != null ? own(name) : found;
  }

  @Override
  public boolean exists(Functor name, SessionState session) {
    return definitions.containsKey(name)
        || externals.containsKey(name)
        || Database.of(session).find(name) != null;
  }

  @Override
  public @Nullable Procedure loaded(Functor name, SessionState session) {
    return LoadedCode.of(session).find(name, this, session);
  }

  Set<Functor> externals() {
    return externals.keySet();
  }

  @Override
  public Procedure own(Functor name) {
    Procedure known = own.get(name);
    if (known != null) {
      return known;
    }
    Definition definition = definitions.get(name);
    Supplied external = externals.get(name);
    Procedure made;
    if (parent != null && definition == null) {
      made = parent.own(name);
    } else if (external != null) {
      made = external.procedure(name, false);
    } else if (definition == null || definition.dynamic()) {
      made = new DynamicProcedure(name, definition);
    } else if (definition.facts().size() > RuleProcedure.MOST_FACTS && definition.table() == null) {
      made = new FactProcedure(name, definition.facts(), false);
    } else {
      made =
          new RuleProcedure(
              context, parent == null ? Origin.of(definition, null) : Origin.loaded(definition));
    }
    return Objects.requireNonNullElse(own.putIfAbsent(name, made), made);
  }

  @Override
  public Procedure library(Functor name) {
    return Objects.requireNonNull(findInLibrary(name), name.name.name);
  }

  private @Nullable Procedure findInLibrary(Functor name) {
    Procedure known = parent == null ? borrowed.get(name) : parent.findInLibrary(name);
    if (known != null) {
      return known;
    }
    Procedure made = primitive(name);
    Library.Entry entry = made == null ? library.find(name) : null;
    if (entry != null) {
      Definition definition = entry.definition();
      made =
          definition == null
              ? new BuiltinProcedure(name, entry)
              : new RuleProcedure(context, Origin.of(definition, entry.effect()));
    }
    return made == null ? null : Objects.requireNonNullElse(borrowed.putIfAbsent(name, made), made);
  }

  private @Nullable Procedure primitive(Functor name) {
    Primitive.Kind kind =
        switch (name.name.name) {
          case "call" -> name.arity > 0 ? Primitive.Kind.NAMED : null;
          case "$apply" -> name.arity > 0 ? Primitive.Kind.APPLY : null;
          case "=" -> name.arity == 2 ? Primitive.Kind.UNIFY : null;
          case "true" -> name.arity == 0 ? Primitive.Kind.TRUE : null;
          case "fail", "false" -> name.arity == 0 ? Primitive.Kind.FAIL : null;
          default -> null;
        };
    return kind == null ? null : context.primitive(kind);
  }

  @Override
  public Library library() {
    return library;
  }

  @Override
  public Map<Functor, Definition> definitions() {
    return Collections.unmodifiableMap(definitions);
  }

  @Override
  public boolean changesTerms() {
    return context.changesTerms();
  }

  @Override
  public void startChangingTerms() {
    context.startChangingTerms();
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Effect effect(Procedure procedure, SessionState session) {
    return CallGraph.cause(procedure, session).effect();
  }

  @Override
  public boolean isFixedAndPure(Procedure procedure) {
    boolean mayBeHidden =
        procedure.inLibrary()
            && (procedure instanceof RuleProcedure || PlainWords.include(procedure.name));
    return !mayBeHidden
        && (procedure.inLibrary()
            ? procedure.declaredEffect() != Effect.SIDE_EFFECT
            : CallGraph.component(procedure).neverActs());
  }

  @Override
  public Code link(Variant variant, Machine m) {
    return backEnd.front(variant, m.session);
  }

  @Override
  public boolean addTuple(Machine m, Var relation, Term[] tuple) {
    return Constraints.of(m).addTuple(relation, tuple);
  }

  @Override
  public Procedure part(List<Term> head, List<Struct> body) {
    Origin origin = Origin.query().part(head.size());
    return new RuleProcedure(
        context, origin, List.of(Rule.of(head, body, new Site(origin.owner(), null))), false);
  }
}
