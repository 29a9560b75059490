package dev.extenso.cli.repl;

import dev.extenso.api.Answer;
import dev.extenso.api.Answers;
import dev.extenso.api.Program;
import dev.extenso.api.Query;
import dev.extenso.api.Session;
import dev.extenso.api.UncaughtException;
import dev.extenso.api.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a session's queries did to its dynamic predicates, to carry over to a changed program. */
final class Assertions {
  private static final String DATABASE =
      "predicate_property(_H, dynamic), functor(_H, Name, Arity),"
          + " findall(_T, (clause(_H, _B), format(atom(_T), '~k', [(_H :- _B)])), Clauses)";
  private static final String CLEAR =
      "dynamic(Name/Arity), functor(_H, Name, Arity), retractall(_H)";
  private static final String ADD = "term_to_atom(_C, Text), assertz(_C)";

  private record Indicator(Value name, Value arity) {}

  private final Map<Indicator, List<Value>> loaded;
  private final Map<Indicator, List<Value>> changed;

  private Assertions(Map<Indicator, List<Value>> loaded, Map<Indicator, List<Value>> changed) {
    this.loaded = loaded;
    this.changed = changed;
  }

  static Assertions madeIn(Session session, Program program) {
    Map<Indicator, List<Value>> changed = database(session.query(DATABASE));
    Map<Indicator, List<Value>> loaded =
        changed.isEmpty() ? Map.of() : database(program.query(DATABASE));
    changed.entrySet().removeIf(entry -> entry.getValue().equals(loaded.get(entry.getKey())));
    return new Assertions(loaded, changed);
  }

  /** Makes the same changes, keeping what the new program's text adds to or drops from the old. */
  void repeatIn(Session session, Answering answering) {
    Map<Indicator, List<Value>> fresh =
        changed.isEmpty() ? Map.of() : database(session.query(DATABASE));
    changed.forEach(
        (predicate, clauses) -> {
          List<Value> before = loaded.getOrDefault(predicate, List.of());
          List<Value> after = fresh.getOrDefault(predicate, List.of());
          List<Value> merged = without(clauses, without(before, after));
          merged.addAll(without(after, before));
          try {
            run(
                session
                    .query(CLEAR)
                    .bind("Name", predicate.name())
                    .bind("Arity", predicate.arity()));
            Query add = session.query(ADD);
            merged.forEach(clause -> run(add.bind("Text", clause)));
          } catch (UncaughtException nowStatic) {
            String name = predicate.name() + "/" + predicate.arity();
            answering.complain(
                "warning: what was asserted for "
                    + name
                    + " is dropped, since the program now defines it"
                    + "\nhelp: to mix the two, first type :- dynamic "
                    + name
                    + ".");
          }
        });
  }

  /** The difference of two bags, in the order of the first. */
  private static List<Value> without(List<Value> all, List<Value> some) {
    Map<Value, Integer> counts = new HashMap<>();
    some.forEach(clause -> counts.merge(clause, 1, Integer::sum));
    List<Value> rest = new ArrayList<>();
    for (Value clause : all) {
      if (counts.merge(clause, -1, Integer::sum) < 0) {
        rest.add(clause);
      }
    }
    return rest;
  }

  private static Map<Indicator, List<Value>> database(Query query) {
    Map<Indicator, List<Value>> database = new LinkedHashMap<>();
    try (Answers answers = query.answers()) {
      for (Answer answer : answers) {
        database.put(
            new Indicator(answer.get("Name"), answer.get("Arity")), answer.get("Clauses").asList());
      }
    }
    return database;
  }

  private static void run(Query query) {
    try (Answers answers = query.answers()) {
      if (!answers.iterator().hasNext()) {
        throw new IllegalStateException("failed: " + query);
      }
    }
  }
}
