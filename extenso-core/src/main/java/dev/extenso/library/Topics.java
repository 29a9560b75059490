package dev.extenso.library;

import dev.extenso.builtins.control.ControlTopics;
import dev.extenso.builtins.flags.FlagPredicates;
import dev.extenso.builtins.integers.ArithmeticConstraints;
import dev.extenso.builtins.integers.DomainPredicates;
import dev.extenso.builtins.integers.GlobalConstraints;
import dev.extenso.builtins.io.CsvRows;
import dev.extenso.builtins.io.Io;
import dev.extenso.builtins.lists.Positions;
import dev.extenso.builtins.lists.Sorting;
import dev.extenso.builtins.numbers.Chance;
import dev.extenso.builtins.numbers.Counting;
import dev.extenso.builtins.numbers.Evaluation;
import dev.extenso.builtins.solutions.Aggregates;
import dev.extenso.builtins.solutions.Bags;
import dev.extenso.builtins.solutions.Sequences;
import dev.extenso.builtins.state.Environment;
import dev.extenso.builtins.state.Globals;
import dev.extenso.builtins.state.Loads;
import dev.extenso.builtins.state.MutableMap;
import dev.extenso.builtins.state.Records;
import dev.extenso.builtins.terms.Comparison;
import dev.extenso.builtins.terms.GrammarRules;
import dev.extenso.builtins.terms.Inspection;
import dev.extenso.builtins.terms.Mutation;
import dev.extenso.builtins.terms.TypeTests;
import dev.extenso.builtins.testing.TestGoals;
import dev.extenso.builtins.testing.TestReports;
import dev.extenso.builtins.text.Bytes;
import dev.extenso.builtins.text.Characters;
import dev.extenso.builtins.text.Conversions;
import dev.extenso.builtins.text.Fields;
import dev.extenso.builtins.text.RegularExpressions;
import dev.extenso.builtins.text.Slices;
import dev.extenso.builtins.time.Dates;
import dev.extenso.builtins.tracing.Debugger;
import java.util.List;

/** Everything that is in the library, in the order of the reference page. */
public final class Topics {
  public static final List<Topic> ALL =
      List.of(
          new Topic("Control", ControlTopics.CLASSES),
          new Topic("The database", ControlTopics.DATABASE),
          new Topic("Relations", List.of(), "relations.hopl"),
          new Topic("Higher-order list predicates", List.of(), "apply.hopl"),
          new Topic("Lists", List.of(Positions.class, Sorting.class), "lists.hopl"),
          new Topic(
              "Answers of a goal",
              List.of(Aggregates.class, Bags.class, Sequences.class),
              "solutions.hopl"),
          new Topic("Arithmetic", List.of(Evaluation.class, Counting.class), "numbers.hopl"),
          new Topic(
              "Constraints over integers: library(clpfd)",
              List.of(ArithmeticConstraints.class, GlobalConstraints.class, DomainPredicates.class),
              "clpfd.hopl"),
          new Topic("Type tests", List.of(TypeTests.class)),
          new Topic("Comparing terms", List.of(Comparison.class)),
          new Topic(
              "Inspecting terms",
              List.of(Inspection.class, Mutation.class),
              "terms.hopl",
              "record.hopl"),
          new Topic(
              "Atoms and strings",
              List.of(
                  Conversions.class,
                  Slices.class,
                  Fields.class,
                  Characters.class,
                  Bytes.class,
                  RegularExpressions.class),
              "text.hopl"),
          new Topic("Pairs and options", List.of(), "pairs.hopl"),
          new Topic("Ordered sets", List.of(), "ordsets.hopl"),
          new Topic("Associations", List.of(), "assoc.hopl", "rbtrees.hopl"),
          new Topic("Tables changed in place", List.of(MutableMap.class), "tables.hopl"),
          new Topic("Priority queues", List.of(), "heaps.hopl"),
          new Topic("Graphs", List.of(), "ugraphs.hopl"),
          new Topic("Grammars", List.of(GrammarRules.class), "grammar.hopl"),
          new Topic("Errors", List.of(), "errors.hopl"),
          new Topic("Tests", List.of(TestGoals.class, TestReports.class), "plunit.hopl"),
          new Topic("Random numbers", List.of(Chance.class), "random.hopl"),
          new Topic("Reading and writing terms", Io.TERMS, "messages.hopl", "charsio.hopl"),
          new Topic("Streams and files", Io.STREAMS, "files.hopl"),
          new Topic("CSV", List.of(CsvRows.class), "csv.hopl"),
          new Topic("Dates and times", List.of(Dates.class), "dates.hopl"),
          new Topic("The tracer", List.of(Debugger.class)),
          new Topic("Older names", List.of(), "legacy.hopl"),
          new Topic("Loading and modules", List.of(Loads.class), "loading.hopl"),
          new Topic(
              "State and environment",
              List.of(
                  FlagPredicates.class,
                  Globals.class,
                  Records.class,
                  Environment.class,
                  Help.class),
              "system.hopl"));

  private Topics() {}
}
