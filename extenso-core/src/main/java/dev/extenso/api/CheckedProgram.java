package dev.extenso.api;

import dev.extenso.core.Definition;
import dev.extenso.core.GoalClause;
import dev.extenso.library.Catalog;
import dev.extenso.load.GoalReader;
import dev.extenso.load.LoadedProgram;
import dev.extenso.load.TestUnits;
import dev.extenso.machine.Library;
import dev.extenso.machine.LimitGuard;
import dev.extenso.machine.Stopped;
import dev.extenso.notation.CorePrinter;
import dev.extenso.reference.Reference;
import dev.extenso.reference.Refusal;
import dev.extenso.syntax.Quoting;
import dev.extenso.term.Functor;
import dev.extenso.term.PrologError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A program that has been checked but not run: its types, and its meaning by the definitions of the
 * paper. It is immutable.
 */
@SuppressWarnings("exports") // Users need not have JSpecify.
public final class CheckedProgram {
  /** How {@link #prove} writes refutations. */
  public enum ProofOption {
    /** Without the β and □ steps. */
    BRIEF,
    /** As proof trees in one Graphviz graph. */
    DOT
  }

  private final LoadedProgram text;
  private final List<Diagnostic> warnings;
  private final Limits limits;

  CheckedProgram(LoadedProgram text, List<Diagnostic> warnings, Limits limits) {
    this.text = text;
    this.warnings = warnings;
    this.limits = limits;
  }

  /** A copy with other limits on the time and memory of {@link #prove} and {@link #model}. */
  public CheckedProgram limits(Limits bounds) {
    return new CheckedProgram(text, warnings, bounds);
  }

  /** What checking warned of. It looks for more than loading does. */
  public List<Diagnostic> warnings() {
    return warnings;
  }

  /** A line {@code name :: type} for each of the program's predicates. */
  public List<String> types() {
    return types(text);
  }

  static List<String> types(LoadedProgram text) {
    List<String> lines = new ArrayList<>();
    for (Definition definition : text.definitions()) {
      String name = definition.name().name.name;
      if (!TestUnits.isGenerated(name)) {
        lines.add(Quoting.atom(name) + " :: " + definition.type().show());
      }
    }
    return Collections.unmodifiableList(lines);
  }

  /** The program in the paper's language H. */
  public String core() {
    return CorePrinter.program(text.definitions(), Catalog.standard());
  }

  /**
   * Writes refutations of a goal as they are found, step by step, each with its answer.
   *
   * @param most how many to look for
   * @return how many there were
   * @throws RejectedException if the goal has errors, or can reach something outside H
   * @throws LimitException if a limit is reached, or the thread is interrupted
   */
  public long prove(String goal, long most, Set<ProofOption> options, Consumer<String> lines) {
    GoalReader.Checked checked = text.query(goal);
    GoalClause query = checked.query();
    if (query == null) {
      throw new RejectedException(Diagnostic.all(checked.diagnostics()));
    }
    boolean brief = options.contains(ProofOption.BRIEF);
    return consult(
        reference ->
            options.contains(ProofOption.DOT)
                ? reference.draw(query, most, brief, lines)
                : reference.prove(query, most, brief, lines));
  }

  /**
   * Writes the minimum Herbrand model, one fact a line.
   *
   * @param depth the deepest terms to consider, or null for a program without function symbols
   * @param stages whether to group the facts by the stage of the fixed point that adds them
   * @return remarks about the result, such as that it is a lower bound
   * @throws RejectedException if the program is outside H, or its model is too large
   * @throws LimitException if a limit is reached, or the thread is interrupted
   */
  public List<String> model(@Nullable Integer depth, boolean stages, Consumer<String> lines) {
    return consult(
        reference -> {
          List<String> notes = new ArrayList<>();
          reference.model(depth, stages, lines, notes::add);
          return notes;
        });
  }

  private <T> T consult(Function<Reference, T> work) {
    if (text.isGuessed()) {
      throw new RejectedException(
          "what this program's clauses are depends on running its expansions or conditions, which is outside H",
          null);
    }
    LimitGuard clock = limits.start();
    BooleanSupplier stop =
        () -> {
          clock.check(0);
          return false;
        };
    try {
      dev.extenso.reference.ProgramOfH program =
          new dev.extenso.reference.ProgramOfH(text.definitions(), CheckedProgram::inLibrary);
      return work.apply(new Reference(program, text.operators(), stop));
    } catch (Refusal refusal) {
      throw new RejectedException(List.of(new Diagnostic(refusal.diagnostic())));
    } catch (dev.extenso.reference.Abandoned stopped) {
      throw new LimitException("error: " + stopped.getMessage(), LimitException.Kind.MEMORY);
    } catch (Stopped | PrologError | VirtualMachineError e) {
      throw Failures.outsideQuery(e, "");
    }
  }

  private static @Nullable Definition inLibrary(Functor name) {
    Library.Entry entry = Catalog.standard().find(name);
    return entry == null ? null : entry.definition();
  }
}
