package dev.extenso.api;

import dev.extenso.library.Declaration;
import dev.extenso.library.Help;
import dev.extenso.syntax.Quoting;
import dev.extenso.text.Span;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What the names in a program's text mean, for editors. The text may have errors: in a clause that
 * cannot be read, the meanings are guessed. It is immutable.
 */
public final class Outline {
  /**
   * A stretch of one of the {@link #texts}.
   *
   * @param source a text's name, or a file's absolute and normalized path
   * @param start the index of its first {@code char}
   * @param end the index after its last
   */
  public record Extent(String source, int start, int end) {
    static Extent of(Span span) {
      return new Extent(span.source().name(), span.start(), span.end());
    }
  }

  /**
   * A predicate of the program or the library, or an unknown one that is called.
   *
   * @param module its module; empty for the library's
   * @param name its name, quoted if it needs to be
   * @param arity how many arguments it has
   * @param type empty if it is unknown, or has an error
   * @param dynamic whether its clauses are in the database
   * @param doc what the library's reference says of it, or empty
   * @param example a query and its answers from the reference, or empty
   */
  public record Symbol(
      String module,
      String name,
      int arity,
      String type,
      boolean dynamic,
      String doc,
      String example) {
    static Symbol of(Declaration entry) {
      String example =
          entry.example().isEmpty() ? "" : "?- " + entry.example() + ".\n" + entry.answer();
      return new Symbol(
          "",
          Quoting.atom(entry.name().name.name),
          entry.name().arity,
          entry.parsedType().show(),
          false,
          entry.doc(),
          example);
    }
  }

  /** How a text names a predicate. */
  public enum Role {
    /** In the head of one of its clauses. */
    HEAD,
    /** In a directive such as {@code dynamic}, or with its type. */
    DECLARATION,
    /** In a call, as a value, or in a term that stands for it. */
    USE
  }

  /**
   * A predicate's name in a text.
   *
   * @param extent where the name is
   * @param symbol what it means
   * @param role how it is used
   * @param type the instance of the predicate's type that is used here, or empty
   * @param clause the clause or directive around it
   */
  public record Mention(Extent extent, Symbol symbol, Role role, String type, Extent clause) {}

  /**
   * One variable of a clause. Two lambdas may each have their own of one name.
   *
   * @param extents where it is written, in order
   * @param type empty if an error keeps it from being inferred
   * @param clause the clause or directive around it
   */
  public record ClauseVariable(List<Extent> extents, String type, Extent clause) {}

  private final Outlining.Found found;
  private final Function<String, Outline> goals;

  Outline(Outlining.Found found, Function<String, Outline> goals) {
    this.found = found;
    this.goals = goals;
  }

  /** The library's predicates, in the order of its reference. */
  public static List<Symbol> library() {
    return Reference.SYMBOLS;
  }

  private static final class Reference {
    static final List<Symbol> SYMBOLS = Help.everything().stream().map(Symbol::of).toList();
  }

  /** The errors and warnings that {@link Program.Builder#check} gives. */
  public List<Diagnostic> diagnostics() {
    return found.diagnostics();
  }

  /** The texts that were read, by name. They have no byte order mark, and lines end with LF. */
  public Map<String, String> texts() {
    return found.texts();
  }

  /** The program's own predicates. */
  public List<Symbol> symbols() {
    return found.symbols();
  }

  /** Every name that means a predicate, text by text and in order. */
  public List<Mention> mentions() {
    return found.mentions();
  }

  /** The variables of every clause and directive. */
  public List<ClauseVariable> variables() {
    return found.variables();
  }

  /** Where directives name files, each with the name of that file's text. */
  public Map<Extent, String> links() {
    return found.links();
  }

  /**
   * The outline of a goal that is asked of this program. Its one text is named {@code goal}.
   *
   * @throws LimitException if a limit is reached, or the thread is interrupted
   */
  public Outline ofGoal(String goal) {
    return goals.apply(goal);
  }
}
