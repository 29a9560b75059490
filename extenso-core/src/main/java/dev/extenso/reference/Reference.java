package dev.extenso.reference;

import dev.extenso.core.GoalClause;
import dev.extenso.syntax.Operators;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The paper's proof procedure and minimum model, as lines of text. Both throw {@link Refusal} for
 * what they cannot take on, and {@link Abandoned} when they give up.
 */
public final class Reference {
  private final ProgramOfH program;
  private final Operators operators;
  private final BooleanSupplier stop;

  /**
   * Both views of one program.
   *
   * @param stop asked at short intervals whether to give up
   */
  public Reference(ProgramOfH program, Operators operators, BooleanSupplier stop) {
    this.program = program;
    this.operators = operators;
    this.stop = stop;
  }

  /**
   * Writes refutations as they are found, each with its answer, or {@code false} if there is none.
   *
   * @param brief whether to leave out the β and □ steps
   * @return how many there were, up to the limit
   */
  public long prove(GoalClause query, long limit, boolean brief, Consumer<String> lines) {
    long count =
        each(
            new Prover(program, query, stop),
            limit,
            (refutation, number) -> {
              if (number > 1) {
                lines.accept("");
              }
              new RefutationPrinter(refutation, brief, new Watch(stop)).text(lines);
              lines.accept(refutation.answer(operators));
            });
    if (count == 0) {
      lines.accept("false");
    }
    return count;
  }

  /** Like {@link #prove}, but writes one Graphviz graph, with a proof tree for each refutation. */
  public long draw(GoalClause query, long limit, boolean brief, Consumer<String> lines) {
    Prover prover = new Prover(program, query, stop);
    lines.accept("digraph proof {");
    lines.accept("  node [shape=box];");
    try {
      // A tree is never cut short, so that the graph stays well formed.
      return each(
          prover,
          limit,
          (refutation, number) -> {
            List<String> tree = new ArrayList<>();
            new RefutationPrinter(refutation, brief, new Watch(stop))
                .dot(number, refutation.answer(operators), tree::add);
            tree.forEach(lines);
          });
    } finally {
      lines.accept("}");
    }
  }

  private static long each(Prover prover, long limit, BiConsumer<Refutation, Long> action) {
    return Watch.guarded(
        () -> {
          long count = 0;
          while (count < limit) {
            Optional<Refutation> refutation = prover.next();
            if (refutation.isEmpty()) {
              break;
            }
            action.accept(refutation.get(), ++count);
          }
          return count;
        });
  }

  /**
   * Writes the minimum Herbrand model, one fact a line.
   *
   * @param depth the deepest terms to consider, or null for a program without function symbols
   * @param stages whether to list what each T_P↑n adds instead
   * @param notes gets remarks about the result, such as that it is a lower bound
   */
  public void model(
      @Nullable Integer depth, boolean stages, Consumer<String> lines, Consumer<String> notes) {
    Model.Listing listing = Model.list(program, depth, stages, stop);
    listing.notes().forEach(notes);
    BasicPrinter printer = new BasicPrinter(operators);
    int stage = 0;
    for (Model.Fact fact : listing.facts()) {
      while (stages && stage < fact.stage()) {
        lines.accept("% T_P↑" + ++stage);
      }
      lines.accept(printer.fact(fact.name().name, fact.arguments()));
    }
  }
}
