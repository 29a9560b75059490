package dev.extenso.engine;

import dev.extenso.core.Definition;
import dev.extenso.core.Modules;
import dev.extenso.core.Signatures;
import dev.extenso.core.Type;
import dev.extenso.machine.Procedure;
import dev.extenso.machine.SessionState;
import dev.extenso.store.Database;
import dev.extenso.term.Functor;
import dev.extenso.types.Checker;
import dev.extenso.types.Inventory;
import dev.extenso.types.SourcePredicate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The compiled forms of the predicates that were loaded into a running session. Their clauses are
 * in its database, so that they can be listed and changed; each is checked when it is first called.
 */
public final class LoadedCode implements SessionState.Derived {
  private final Map<Functor, Optional<Procedure>> compiled = new HashMap<>();

  /** The names of those, as they are written. */
  private final Set<Functor> names = new HashSet<>();

  private long version;

  private LoadedCode() {}

  public static LoadedCode of(SessionState session) {
    LoadedCode code = session.state(LoadedCode.class);
    code = code == null ? session.set(LoadedCode.class, new LoadedCode()) : code;
    if (code.version != Database.of(session).sourcesLost()) {
      code.version = Database.of(session).sourcesLost();
      code.clear();
    }
    return code;
  }

  /** Whether a session has rules that were loaded into it, or predicates of modules that were. */
  public static boolean isUsed(SessionState session) {
    Database database = Database.of(session);
    for (Functor name : database.names()) {
      SourcePredicate source = Objects.requireNonNull(database.find(name)).source();
      if (source != null && (!source.isOnlyFacts() || source.module != Modules.USER)) {
        return true;
      }
    }
    return false;
  }

  private void clear() {
    compiled.clear();
    names.clear();
  }

  /** Forgets the code, if it may depend on a predicate that has been given other clauses. */
  public void changed(SourcePredicate predicate, Signatures library) {
    if (names.contains(predicate.written) || library.typeOf(predicate.written) != null) {
      clear();
    }
  }

  /** What a session has, for the checker. */
  public static Inventory inventory(SessionState session) {
    ProcedureTable program = (ProcedureTable) session.procedures;
    Map<Functor, Type> typed = new LinkedHashMap<>();
    for (Definition definition : program.definitions().values()) {
      if (!definition.dynamic()) {
        typed.put(definition.name(), definition.type());
      }
    }
    for (Functor external : program.externals()) {
      typed.put(external, Type.firstOrder(external.arity));
    }
    List<SourcePredicate> sources = new ArrayList<>();
    List<Functor> dynamic = new ArrayList<>();
    Database database = Database.of(session);
    for (Functor name : database.names()) {
      SourcePredicate source = Objects.requireNonNull(database.find(name)).source();
      if (source == null || source.isOnlyFacts()) {
        dynamic.add(name);
      } else {
        sources.add(source);
      }
    }
    return new Inventory(sources, typed, dynamic);
  }

  @Nullable Procedure find(Functor name, ProcedureTable program, SessionState session) {
    Database.Entry entry = Database.of(session).find(name);
    SourcePredicate source = entry == null ? null : entry.source();
    if (source == null || source.isOnlyFacts()) {
      return null;
    }
    if (!compiled.containsKey(name)) {
      List<Definition> definitions =
          Checker.checkFor(source, program.library(), session.lookup.modules(), inventory(session))
              .definitions();
      ProcedureTable table = program.extendedBy(definitions);
      for (Definition definition : definitions) {
        compiled.putIfAbsent(definition.name(), Optional.of(table.own(definition.name())));
        names.add(Modules.written(definition.name()));
      }
      // A predicate with a type error is run as if it were asserted.
      compiled.putIfAbsent(name, Optional.empty());
      names.add(source.written);
    }
    return Objects.requireNonNull(compiled.get(name)).orElse(null);
  }
}
