package dev.extenso.load;

import dev.extenso.core.Modules;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Nodes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.text.Span;
import dev.extenso.types.Forms;
import dev.extenso.types.Problems;
import dev.extenso.types.SourceClause;
import dev.extenso.types.TypedProgram;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Warns of clauses that are legal but probably not what was meant. */
final class Style {
  private record HeadArgument(Functor owner, Span span) {}

  private final Problems problems;
  private final Modules modules;
  private final Misreadings misreadings;
  private final Map<Functor, Span> firstClauses = new HashMap<>();
  private final Set<Functor> scattered = new HashSet<>();
  private @Nullable Map<Atom, HeadArgument> headArguments;
  private @Nullable Functor last;
  private boolean singletons = true;
  private boolean together = true;

  Style(Problems problems, Modules modules) {
    this.modules = modules;
    this.problems = problems;
    this.misreadings = new Misreadings(problems);
  }

  void watchHeadArguments() {
    headArguments = new LinkedHashMap<>();
  }

  boolean watchesHeadArguments() {
    return headArguments != null;
  }

  void allowScattered(Functor name) {
    scattered.add(name);
  }

  /** The argument of {@code style_check/1}. */
  void set(Node options) {
    for (Node option : Declarations.items(options)) {
      if (Forms.args(option).size() == 1) {
        boolean on = Forms.name(option) != Functor.MINUS.name;
        switch (Directives.word(Forms.arg(option, 0))) {
          case "singleton" -> singletons = on;
          case "discontiguous" -> together = on;
          default -> {}
        }
      }
    }
  }

  void check(SourceClause rule, Node written) {
    boolean generated = TestUnits.isGenerated(rule.name().name);
    boolean explained = !rule.paper() && !generated && misreadings.check(rule, written);
    if (explained && rule.body() == null) {
      return;
    }
    if (singletons && !rule.paper() && !explained) {
      checkSingletons(written, rule.body() == null);
    }
    Functor name = modules.global(rule.owner(), rule.functor());
    if (!rule.partial() && !generated && name != last) {
      checkTogether(name, rule.span());
    }
    if (generated) {
      return;
    }
    for (Node arg : rule.args()) {
      if (headArguments != null
          && arg instanceof Node.Constant constant
          && constant.value() instanceof Atom atom) {
        headArguments.putIfAbsent(atom, new HeadArgument(rule.functor(), arg.span()));
      }
    }
  }

  /** The variables that occur once in a clause, and whose names do not say so. */
  static List<Node.Variable> singletons(Node clause) {
    List<Node.Variable> variables = Nodes.variables(clause);
    if (variables.isEmpty()) {
      return variables;
    }
    Map<String, Integer> counts = new HashMap<>();
    for (Node.Variable variable : variables) {
      counts.put(variable.name(), counts.getOrDefault(variable.name(), 0) + 1);
    }
    List<Node.Variable> found = new ArrayList<>();
    for (Node.Variable variable : variables) {
      if (counts.getOrDefault(variable.name(), 0) == 1 && !variable.name().startsWith("_")) {
        found.add(variable);
      }
    }
    return found;
  }

  private void checkSingletons(Node clause, boolean fact) {
    List<Node.Variable> found = singletons(clause);
    if (found.isEmpty()) {
      return;
    }
    List<String> names = new ArrayList<>();
    for (Node.Variable variable : found) {
      names.add(variable.name());
    }
    String first = names.get(0);
    String help =
        "a variable that occurs once matches anything. If that is meant, write _" + first + ".";
    if (fact && first.length() > 2 && found.size() == Nodes.variables(clause).size()) {
      help += "\nA constant starts with a small letter, or is in quotes: '" + first + "'.";
    }
    problems.accept(
        SourceDiagnostic.warning(
            found.get(0).span(),
            (names.size() == 1 ? "singleton variable " : "singleton variables ")
                + String.join(", ", names),
            help));
  }

  private void checkTogether(Functor name, Span span) {
    last = name;
    Span earlier = firstClauses.putIfAbsent(name, span);
    if (earlier != null && together && scattered.add(name)) {
      boolean sameFile = earlier.source() == span.source();
      problems.accept(
          new SourceDiagnostic(
              SourceDiagnostic.Severity.WARNING,
              span,
              "the clauses of " + Modules.written(name) + " are not together",
              List.of(new SourceDiagnostic.Note(earlier, "its first clause is here")),
              "they all count. If that is meant, add :- "
                  + (sameFile ? "discontiguous " : "multifile ")
                  + Modules.written(name)
                  + "."));
    }
  }

  void checkHeadArguments(TypedProgram program) {
    if (headArguments == null) {
      return;
    }
    for (Map.Entry<Atom, HeadArgument> entry : headArguments.entrySet()) {
      HeadArgument argument = entry.getValue();
      if (program.defines(entry.getKey()) && program.definition(argument.owner()) != null) {
        problems.accept(
            SourceDiagnostic.warning(
                argument.span(),
                entry.getKey() + " is an atom here, not the predicate of that name",
                "a head cannot match a predicate. To call the one that an atom P names,\n"
                    + "write call(P, X)."));
      }
    }
  }
}
