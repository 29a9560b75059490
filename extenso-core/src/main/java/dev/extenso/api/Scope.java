package dev.extenso.api;

import dev.extenso.load.GoalReader;
import dev.extenso.load.LoadedProgram;
import dev.extenso.term.Functor;
import dev.extenso.term.Term;
import java.util.Collection;
import java.util.List;
import java.util.Map;

final class Scope {
  final LoadedProgram text;
  final Options options;
  final boolean keepsChanges = false;

  Scope(LoadedProgram text, Options options) {
    this.text = text;
    this.options = options;
  }

  static Scope start(LoadedProgram text, Map<Functor, JavaPredicate> functions, Options options) {
    throw new UnsupportedOperationException("queries need the engine");
  }

  Query query(String goal) {
    throw new UnsupportedOperationException();
  }

  GoalReader goals() {
    return text.goals();
  }

  Scope fork() {
    return this;
  }

  Scope frozen() {
    return this;
  }

  void close() {}

  void assertClause(Term clause) {}

  Answers run(
      dev.extenso.core.Query goal,
      Collection<Parameter> parameters,
      List<String> variables,
      Options how,
      dev.extenso.machine.Limits limits) {
    throw new UnsupportedOperationException();
  }
}
