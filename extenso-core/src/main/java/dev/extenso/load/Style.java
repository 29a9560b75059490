package dev.extenso.load;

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
  private final Map<Functor, Span> firstClauses = new HashMap<>();
  private final Set<Functor> scattered = new HashSet<>();
  private @Nullable Map<Atom, HeadArgument> headArguments;
  private @Nullable Functor last;
  private boolean singletons = true;
  private boolean together = true;

  Style(Problems problems) {
    this.problems = problems;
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
    if (singletons && !rule.paper()) {
      checkSingletons(written);
    }
    if (!rule.partial() && rule.functor() != last) {
      checkTogether(rule.functor(), rule.span());
    }
    if (rule.name().name.startsWith("$")) {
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

  private void checkSingletons(Node clause) {
    List<Node.Variable> variables = Nodes.variables(clause);
    if (variables.isEmpty()) {
      return;
    }
    Map<String, Integer> counts = new HashMap<>();
    for (Node.Variable variable : variables) {
      counts.put(variable.name(), counts.getOrDefault(variable.name(), 0) + 1);
    }
    List<String> names = new ArrayList<>();
    Span first = null;
    for (Node.Variable variable : variables) {
      if (counts.getOrDefault(variable.name(), 0) == 1 && !variable.name().startsWith("_")) {
        names.add(variable.name());
        first = first == null ? variable.span() : first;
      }
    }
    if (first != null) {
      problems.accept(
          SourceDiagnostic.warning(
              first,
              (names.size() == 1 ? "singleton variable " : "singleton variables ")
                  + String.join(", ", names),
              "a variable that occurs once matches anything. If that is meant, write _"
                  + names.get(0)
                  + "."));
    }
  }

  private void checkTogether(Functor name, Span span) {
    last = name;
    Span earlier = firstClauses.putIfAbsent(name, span);
    String word = name.name.name;
    if (earlier == null
        && name.arity == 2
        && (word.equals("term_expansion") || word.equals("goal_expansion"))) {
      problems.accept(
          SourceDiagnostic.warning(
              span,
              name + " is not applied to the program's text",
              "nothing runs while a program is read. Write the clauses out, or assert them."));
    }
    if (earlier != null && together && scattered.add(name)) {
      boolean sameFile = earlier.source() == span.source();
      problems.accept(
          new SourceDiagnostic(
              SourceDiagnostic.Severity.WARNING,
              span,
              "the clauses of " + name + " are not together",
              List.of(new SourceDiagnostic.Note(earlier, "its first clause is here")),
              "they all count. If that is meant, add :- "
                  + (sameFile ? "discontiguous " : "multifile ")
                  + name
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
