package dev.extenso.load;

import dev.extenso.core.GoalClause;
import dev.extenso.core.Modules;
import dev.extenso.core.Type;
import dev.extenso.notation.NotationReader;
import dev.extenso.syntax.Node;
import dev.extenso.syntax.Operator;
import dev.extenso.syntax.Operators;
import dev.extenso.syntax.Quotes;
import dev.extenso.term.Atom;
import dev.extenso.term.Functor;
import dev.extenso.text.Source;
import dev.extenso.text.SourceDiagnostic;
import dev.extenso.types.Forms;
import dev.extenso.types.Problems;
import dev.extenso.types.TypedProgram;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads goals and checks them against a program. Each option changes this reader and returns it.
 */
public final class GoalReader {
  /** A goal, or null if one of the diagnostics is an error. */
  public record Checked(@Nullable GoalClause query, List<SourceDiagnostic> diagnostics) {}

  /** One type; for a name, one for each arity; none if one of the diagnostics is an error. */
  public record Typed(List<Type> types, List<SourceDiagnostic> diagnostics) {}

  private final TypedProgram program;
  private final List<Operator> hidden;
  private Operators operators;
  private Quotes doubleQuotes;
  private Quotes backQuotes;
  private Map<String, Type> parameters = Map.of();
  private Set<Functor> created = Set.of();

  GoalReader(
      TypedProgram program,
      Operators operators,
      List<Operator> hidden,
      Quotes doubleQuotes,
      Quotes backQuotes) {
    this.hidden = hidden;
    this.program = program;
    this.operators = operators;
    this.doubleQuotes = doubleQuotes;
    this.backQuotes = backQuotes;
  }

  public GoalReader operators(Operators current) {
    operators = current;
    return this;
  }

  public GoalReader doubleQuotes(Quotes meaning) {
    doubleQuotes = meaning;
    return this;
  }

  public GoalReader backQuotes(Quotes meaning) {
    backQuotes = meaning;
    return this;
  }

  /** The types of the variables that the host binds. They stay among the query's variables. */
  public GoalReader parameters(Map<String, Type> types) {
    parameters = types;
    return this;
  }

  /** The predicates that earlier goals created by asserting. They hide the library's. */
  public GoalReader created(Set<Functor> names) {
    created = names;
    return this;
  }

  /** A goal in either notation. The full stop and a leading {@code ?-} are optional. */
  public Checked query(Source text) {
    Problems problems = new Problems();
    Node goal = parse(text, problems);
    boolean paper = NotationReader.isGoal(text.text());
    TypedProgram.Setting setting =
        new TypedProgram.Setting(paper, true, parameters, created, Modules.USER);
    GoalClause query = goal == null ? null : program.query(goal, setting, problems.found);
    return new Checked(query, problems.found);
  }

  /** The type of an expression, such as {@code closure}, {@code map/3} or {@code map(succ)}. */
  public Typed type(Source text) {
    Problems problems = new Problems();
    Node node = parse(text, problems);
    boolean paper = NotationReader.isGoal(text.text());
    List<Type> types = node == null ? List.of() : program.types(node, paper, problems.found);
    return new Typed(types, problems.found);
  }

  @Nullable Node parse(Source text, Problems problems) {
    if (NotationReader.isGoal(text.text())) {
      return NotationReader.goal(text, problems.found);
    }
    Node goal = new ClauseReader(text, operators, hidden, problems).goal(doubleQuotes, backQuotes);
    return goal != null && Forms.is(goal, Atom.of("?-"), 1) ? Forms.arg(goal, 0) : goal;
  }
}
